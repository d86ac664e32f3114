// Generated, seeded data for the benchmarks.
import fs from 'node:fs';
import path from 'node:path';
import seedrandom from 'seedrandom';

const BATCH = 100_000;
const CITIES = [
  [40.7, -74],
  [51.5, -0.1],
  [35.7, 139.7],
  [-33.9, 151.2],
  [-23.5, -46.6],
  [6.5, 3.4],
  [19, 72.9],
];

export const globe = (latitude, longitude) => ({
  type: 'k-medians',
  latitude: 'lat',
  longitude: 'lon',
  bounds: { latitude, longitude },
});
export const CITY = globe([40.4, 41], [-74.4, -73.6]);
export const WORLD = globe([-60, 70], [-180, 180]);

/** Writes `rows` lines unless the file is there already, and gives its name. */
function table(folder, name, header, rows, lineMaker) {
  const file = path.join(folder, name);
  if (fs.existsSync(file)) return name;
  const line = lineMaker(seedrandom.xor4096(name));
  fs.writeFileSync(file, `${header}\n`);
  for (let done = 0; done < rows; done += BATCH) {
    fs.appendFileSync(
      file,
      Array.from({ length: Math.min(BATCH, rows - done) }, (_, i) => `${line(done + i)}\n`).join(''),
    );
  }
  return name;
}

export const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** People in districts of unequal size around some cities, to five decimals: nearly every row is a point of its own. */
export function locations(folder, rows, cities = 1) {
  const place = seedrandom.xor4096('districts');
  const districts = Array.from({ length: 40 * cities }, (_, i) => {
    const [lat, lon] = CITIES[i % cities];
    return { lat: lat + 0.06 * normal(place), lon: lon + 0.08 * normal(place), spread: 0.004 + 0.02 * place() };
  });
  return table(folder, `locations-${cities}-${rows}.csv`, 'time,lat,lon,base', rows, (random) => (row) => {
    const { lat, lon, spread } = districts[Math.floor(random() ** 2 * districts.length)];
    return `t${row % 1440},${(lat + spread * normal(random)).toFixed(5)},${(lon + spread * normal(random)).toFixed(5)},B${row % 5}`;
  });
}

/** The same rows, which together stand for this many people. */
export function counted(folder, rows, people) {
  const [header, ...lines] = fs.readFileSync(path.join(folder, locations(folder, rows)), 'utf8').split('\n');
  return table(
    folder,
    `counted-${people}.csv`,
    `${header},people`,
    rows,
    () => (row) => `${lines[row]},${people / rows}`,
  );
}

/** Points spread evenly around each of some cities. */
export function uniform(folder, name, rows, cities = 1) {
  return table(folder, `${name}-${cities}-${rows}.csv`, 'lat,lon', rows, (random) => (row) => {
    const [lat, lon] = CITIES[row % cities];
    return `${(lat + 0.58 * (random() - 0.5)).toFixed(6)},${(lon + 0.78 * (random() - 0.5)).toFixed(6)}`;
  });
}

export function baskets(folder, rows, items) {
  const basket = (random) => () => Array.from({ length: 4 }, () => `i${Math.floor(items ** random()) - 1}`).join(';');
  return {
    data: table(folder, 'baskets.csv', 'items', rows, basket),
    objective: { type: 'coverage', item: 'items', separator: ';' },
    candidates: { file: table(folder, 'items.csv', 'item', items, () => (row) => `i${row}`), id: 'item' },
    k: 20,
  };
}

export function survey(folder, rows) {
  const columns = Array.from({ length: 18 }, (_, i) => `q${i}`);
  const answers = (random) => () => {
    const label = random() < 0.2 ? 1 : 0;
    return [label, ...columns.map((_, i) => Math.floor((2 + (i % 5)) * random() ** (1 + label / (1 + i))))].join();
  };
  return {
    data: table(folder, 'survey.csv', ['label', ...columns].join(), rows, answers),
    objective: { type: 'features', label: 'label' },
    candidates: { columns },
    k: 3,
  };
}

/** People by zone, of very unequal size, with a table of minutes to some sites. */
export function zoned(folder, rows, zones, sites) {
  const random = seedrandom.xor4096('zones');
  const [homes, stops] = [zones, sites].map((length) => Array.from({ length }, () => [normal(random), normal(random)]));
  const minutes = ([x, y]) =>
    stops.map(([a, b]) => (2 + 12 * Math.hypot(x - a, y - b) * (1 + random() / 3)).toFixed(1));
  const header = ['zone', ...stops.map((_, i) => `s${i}`)].join();
  const file = table(folder, `minutes-${zones}.csv`, header, zones, () => (row) => `z${row},${minutes(homes[row])}`);
  return {
    data: table(folder, `zoned-${zones}.csv`, 'zone', rows, (random) => () => `z${Math.floor(zones * random() ** 2)}`),
    objective: { type: 'k-medians', zone: 'zone', travel: { file, unit: 'min' } },
    k: Math.ceil(sites / 8),
  };
}

/** Vectors of 48 numbers around 60 topics. The people favour some topics, and the examples do not. */
export function messages(folder, rows, examples) {
  const place = seedrandom.xor4096('topics');
  const topics = Array.from({ length: 60 }, () => Array.from({ length: 48 }, () => normal(place)));
  const near = (skew) => (random) => () =>
    `"[${topics[Math.floor(topics.length * random() ** skew)].map((value) => (value + 0.7 * normal(random)).toFixed(2))}]"`;
  return {
    data: table(folder, 'messages.csv', 'embedding', rows, near(3)),
    objective: { type: 'exemplars', vector: 'embedding' },
    candidates: { file: table(folder, 'examples.csv', 'embedding', examples, near(1)) },
    k: 10,
  };
}
