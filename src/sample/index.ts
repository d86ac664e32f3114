import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sampleCsv } from './city';

const DATA = 'residents.csv';

const CONFIG = `// Where should an invented city put 20 clinics? Hover over a key to see what it means.
{
  "data": "${DATA}",
  "objective": {
    "type": "k-medians",
    "latitude": "latitude",
    "longitude": "longitude",
    // Bounds are published, so they come from a map and never from the data.
    "bounds": { "latitude": [40, 40.18], "longitude": [-40, -39.66] }
  },
  // The places to choose from: 120 × 120 points over the bounds.
  "candidates": { "grid": 120 },
  "k": 20,
  // What one run takes from the file's budget.
  "epsilon": 1,
  "people": 100000
}
`;

const FOLLOW_UP = `// A second question, which is free once clinics.privsel.json has been run:
// where do 12 clinics bring most people within 2 km?
{
  "data": "${DATA}",
  "objective": {
    "type": "max-cover",
    "within": 2,
    "latitude": "latitude",
    "longitude": "longitude",
    "bounds": { "latitude": [40, 40.18], "longitude": [-40, -39.66] }
  },
  "candidates": { "grid": 120 },
  "k": 12,
  // In place of "epsilon": answer from what the latest run released. The data is not opened.
  "reuse": "latest"
}
`;

/** Writes the sample city and its configs into a folder. A file that is already there is left as it is. */
export async function writeSample(folder: string): Promise<{ data: string; config: string; followUp: string }> {
  const files = {
    data: join(folder, DATA),
    config: join(folder, 'clinics.privsel.json'),
    followUp: join(folder, 'walking-distance.privsel.json'),
  };
  await mkdir(folder, { recursive: true });
  await create(files.data, sampleCsv());
  await create(files.config, CONFIG);
  await create(files.followUp, FOLLOW_UP);
  return files;
}

const create = (file: string, text: string): Promise<void> =>
  writeFile(file, text, { flag: 'wx' }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });
