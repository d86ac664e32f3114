import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { duckdb } from '../../support/formats';

const RIDES = "SELECT 'r' || i % 90 AS rider_id, 40.7 AS Lat, -74 AS Lon FROM range(300) t(i)";

async function exported(...names) {
  const folder = mkdtempSync(join(tmpdir(), 'privsel-docs-'));
  await duckdb(...names.map((name) => `COPY (${RIDES}) TO '${join(folder, name)}'`));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  rmSync(folder, { recursive: true });
  return files;
}

export default exported('pickups.csv', 'pickups.parquet');
