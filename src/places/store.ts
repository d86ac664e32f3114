import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { boxContains, eastOf, widthOf, type GeoBox } from './box';
import * as format from './format';
import type { Town } from './types';

export interface StoredTown extends Town {
  /** Its position among the areas. */
  area: number;
}

let file: { index: format.Index; parts: Buffer } | undefined;
const tiles = new Map<string, StoredTown[]>();

/** The build puts the file beside this module and beside the bundles. */
function open(): NonNullable<typeof file> {
  const bytes = readFileSync(new URL(format.FILE_NAME, import.meta.url));
  const end = 4 + bytes.readUInt32LE();
  return { index: JSON.parse(bytes.toString('utf8', 4, end)), parts: bytes.subarray(end) };
}

export function readPart<Part>(name: string): Part | undefined {
  const { index, parts } = (file ??= open());
  const place = index[name];
  return place && JSON.parse(brotliDecompressSync(parts.subarray(place[0], place[0] + place[1])).toString());
}

function readTile(name: string): StoredTown[] {
  const stored = readPart<format.StoredTowns>(name);
  let [x, y, area] = [0, 0, 0];
  return (stored?.names.split('\n') ?? []).map((name, i) => ({
    name,
    at: [(x += stored!.longitudes[i]) / format.STEPS_PER_DEGREE, (y += stored!.latitudes[i]) / format.STEPS_PER_DEGREE],
    population: Math.round(format.POPULATION_BASE ** stored!.populations[i]),
    area: (area += stored!.areas[i]),
  }));
}

/** Every town in a box, in no order. */
export function storedTowns(box: GeoBox): StoredTown[] {
  const around = 360 / format.TILE;
  const first = format.tileColumn(box.longitude[0]);
  const reach = eastOf(first * format.TILE - 180, box.longitude[0]) + widthOf(box);
  const columns = Math.min(around, Math.floor(reach / format.TILE) + 1);
  const towns: StoredTown[] = [];
  for (let row = format.tileRow(box.latitude[0]); row <= format.tileRow(box.latitude[1]); row++) {
    for (let column = first; column < first + columns; column++) {
      const name = format.tileName(row, column % around);
      if (!tiles.has(name)) tiles.set(name, readTile(name));
      for (const town of tiles.get(name)!) if (boxContains(box, town.at)) towns.push(town);
    }
  }
  return towns;
}
