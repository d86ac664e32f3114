// Writes the gazetteer to the path that it is given. src/places/format.ts describes the file.
import { cross, group, sort } from 'd3-array';
import fs from 'node:fs';
import { brotliCompressSync } from 'node:zlib';
import { mesh, feature } from 'topojson-client';
import * as format from '../../src/places/format';
import { areasOf } from './areas';
import { atlas, readTowns, unwrap, type SourceTown } from './sources';

/** In degrees: about 500 m, which is finer than the atlas is true. */
const COAST_STEP = 0.005;
/** Where no town lies within about a degree, a coast is so many times coarser. */
const WILDERNESS = 12;

const differences = (values: number[], gap = 1) => values.map((value, i) => value - (values[i - gap] ?? 0));

function packTowns(towns: SourceTown[], areaOf: (town: SourceTown) => number): format.StoredTowns {
  // Neighbours come together, so that the differences are small.
  const sorted = sort(
    towns,
    areaOf,
    ({ at }) => Math.floor(at[1] * 4),
    ({ at }) => at[0],
  );
  const steps = (axis: number) => differences(sorted.map(({ at }) => Math.round(at[axis] * format.STEPS_PER_DEGREE)));
  return {
    names: sorted.map(({ name }) => name).join('\n'),
    longitudes: steps(0),
    latitudes: steps(1),
    populations: sorted.map(({ population }) => Math.round(Math.log(population) / Math.log(format.POPULATION_BASE))),
    areas: differences(sorted.map(areaOf)),
  };
}

function packLine(line: number[][]): number[] {
  const steps = line.map((point) => {
    const coarseness = settled.has(squareOf(point)) ? 1 : WILDERNESS;
    return point.map((degrees) => coarseness * Math.round(degrees / COAST_STEP / coarseness));
  });
  return differences(steps.filter((point, i) => String(point) !== String(steps[i - 1])).flat(), 2);
}

function packCoasts(): format.StoredCoasts {
  const rings = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) => geometry.coordinates.flat());
  const land = rings.map(unwrap).map((ring) => {
    const [first, last] = [ring[0], ring.at(-1)];
    // Antarctica's coast goes all the way round, and closes over the pole.
    return Math.abs(first[0] - last[0]) > 180 ? [...ring, [last[0], -90], [first[0], -90], first] : ring;
  });
  const borders = mesh(atlas, atlas.objects.countries, (a, b) => a !== b).coordinates;
  return {
    step: COAST_STEP,
    land: land.map(packLine).filter((ring) => ring.length > 6),
    borders: borders.map(packLine),
  };
}

const towns = readTowns();
const squareOf = ([x, y]: number[]) => `${(Math.floor(x) + 720) % 360} ${Math.floor(y)}`;
const settled = new Set(towns.flatMap(({ at: [x, y] }) => cross([x - 0.5, x + 0.5], [y - 0.5, y + 0.5]).map(squareOf)));
const { areas, areaOf } = areasOf(towns);
const tiles = group(towns, ({ at }) => format.tileName(format.tileRow(at[1]), format.tileColumn(at[0])));
const parts = [
  ['areas', areas],
  ['coasts', packCoasts()],
  ...[...tiles].map(([name, tile]) => [name, packTowns(tile, areaOf)]),
];

const index: format.Index = {};
let start = 0;
const packed = parts.map(([name, part]) => {
  const bytes = brotliCompressSync(JSON.stringify(part));
  index[name] = [start, bytes.length];
  start += bytes.length;
  return bytes;
});
const head = Buffer.from(`....${JSON.stringify(index)}`);
head.writeUInt32LE(head.length - 4);
fs.writeFileSync(process.argv[2], Buffer.concat([head, ...packed]));
