import * as boxes from './box';
import type { GeoBox, LonLat } from './box';
import type { Edges, StoredCoasts } from './format';
import { readPart, storedTowns } from './store';
import type { Basemap, MapSheet, Town } from './types';

/** Natural Earth's finest lines are drawn for a scale of 1 to 10 million. In km. */
const ATLAS_ERROR = 0.8;
/** Lines keep a point for about every so-manieth of the box's side. */
const DETAIL = 1000;
/** In degrees. For more of the world than this, the page's own coarse coasts serve. */
const WIDEST = 120;
/** In km. A small box gets a second sheet of this reach, which serves until the page's own coasts do. */
const FAR = 700;
/** Towns are ranked within squares, from one for the whole box to 2^LEVELS on a side. */
const LEVELS = 7;

/**
 * The towns of a box, those that most deserve a label first. Where there are more than `limit`, each part of the box
 * keeps its largest, so that a thinly settled part is not left blank.
 */
export function townsIn(box: GeoBox, limit = 1500): Town[] {
  const all = storedTowns(box).sort((a, b) => b.population - a.population);
  const kept = new Set(all.slice(0, Math.ceil(limit / 2)));
  for (let level = 0; level <= LEVELS && kept.size < limit; level++) {
    const squares = new Set<number>();
    const cell = (share: number) => Math.floor(share * 2 ** level);
    for (const town of all) {
      const column = cell(boxes.eastOf(box.longitude[0], town.at[0]) / boxes.widthOf(box));
      const square = column * 2 ** (LEVELS + 1) + cell((town.at[1] - box.latitude[0]) / boxes.heightOf(box));
      if (!squares.has(square) && kept.size < limit) kept.add(town);
      squares.add(square);
    }
  }
  for (const town of all) if (kept.size < limit) kept.add(town);
  return all.filter((town) => kept.has(town)).map(({ name, at, population }) => ({ name, at, population }));
}

/** West, south, east and north. */
function edgesOf(line: LonLat[]): Edges {
  const edges: Edges = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of line) {
    edges[0] = Math.min(edges[0], x);
    edges[1] = Math.min(edges[1], y);
    edges[2] = Math.max(edges[2], x);
    edges[3] = Math.max(edges[3], y);
  }
  return edges;
}

/** A stored line, without the points that lie within `tolerance` degrees of the one before. */
function unpack(steps: number[], step: number, tolerance: number): LonLat[] {
  const line: LonLat[] = [];
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
    x += steps[i];
    y += steps[i + 1];
    const last = line[line.length - 1];
    const isEnd = i === 0 || i === steps.length - 2;
    if (isEnd || Math.abs(x * step - last[0]) + Math.abs(y * step - last[1]) > tolerance)
      line.push([x * step, y * step]);
  }
  return line;
}

/** The line on each turn of the globe on which it may reach into the box. */
function reaching(line: LonLat[], [west, south, east, north]: Edges): LonLat[][] {
  const [left, bottom, right, top] = edgesOf(line);
  return [-360, 0, 360]
    .filter((turn) => left + turn <= east && right + turn >= west && bottom <= north && top >= south)
    .map((turn) => line.map(([x, y]) => [x + turn, y]));
}

/** Sutherland and Hodgman's clipping: one edge of the box after the other. */
function clip(ring: LonLat[], edges: Edges): LonLat[] {
  return edges.reduce((points, edge, side) => {
    const axis = side % 2;
    const isInside = (point: LonLat) => (side < 2 ? point[axis] >= edge : point[axis] <= edge);
    const kept: LonLat[] = [];
    points.forEach((to, i) => {
      const from = points.at(i - 1)!;
      if (isInside(from) !== isInside(to)) {
        const share = (edge - from[axis]) / (to[axis] - from[axis]);
        kept.push([from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
      }
      if (isInside(to)) kept.push(to);
    });
    return kept;
  }, ring);
}

let coasts: StoredCoasts | undefined;

function sheetOf(box: GeoBox): MapSheet {
  const { step, land, borders } = (coasts ??= readPart<StoredCoasts>('coasts')!);
  const tolerance = boxes.heightOf(box) / DETAIL;
  const edges: Edges = [box.longitude[0], box.latitude[0], box.longitude[0] + boxes.widthOf(box), box.latitude[1]];
  const near = (lines: number[][]) => lines.flatMap((steps) => reaching(unpack(steps, step, tolerance), edges));
  const tidy = (line: LonLat[]) => line.map((point) => point.map((degrees) => Number(degrees.toFixed(3))) as LonLat);
  const rings = near(land).map((ring) => clip(ring, edges));
  return {
    box,
    land: rings.filter((ring) => ring.length > 3).map(tidy),
    borders: near(borders).map(tidy),
    error: Math.max(ATLAS_ERROR, (tolerance * boxes.KM_PER_DEGREE) / 2),
  };
}

/** What to draw beneath a box. It reaches well beyond, to fill a pane of any shape and to allow zooming out. */
export function basemapOf(shown: GeoBox): Basemap {
  const side = Math.max(...boxes.sizeInKm(shown));
  const near = side / 2 + Math.min(1200, Math.max(60, 1.5 * side));
  const reaches = near < FAR / 2 ? [near, FAR] : [near];
  const around = reaches.map((km) => boxes.roundBox(boxes.boxAround(boxes.centreOf(shown), km)));
  // The box itself is what people zoom into, so it gets most of the names.
  const towns = [townsIn(shown), ...around.map((box) => townsIn(box, 400))].flat();
  const distinct = new Map(towns.map((town) => [String(town.at), town]));
  return {
    towns: [...distinct.values()].sort((a, b) => b.population - a.population),
    sheets: around.filter((box) => boxes.widthOf(box) <= WIDEST).map(sheetOf),
  };
}
