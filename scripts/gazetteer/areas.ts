// Countries, regions and counties, each with a box. The atlas outlines only countries; the others span their towns.
import { extent, greatest, group, rollup, sum } from 'd3-array';
import { feature } from 'topojson-client';
import { narrowing } from '../../src/places/box';
import type { Edges, StoredArea } from '../../src/places/format';
import { atlas, listedTowns, regionNames, unwrap, type SourceTown } from './sources';

/** An island, a mainland or a town. */
interface Part {
  edges: Edges;
  weight: number;
}

/** In degrees. A part that is further from the rest is a far one, unless it holds this share of the towns. */
const FAR = { land: 3, town: 4.5 };
const LARGE_SHARE = 0.1;
/** With fewer towns than this, their span says little of a county's. */
const COUNTY_TOWNS = 4;
const OTHER_NAMES = {
  US: ['USA', 'America'],
  GB: ['Great Britain', 'Britain'],
  NL: ['Holland'],
  CZ: ['Czech Republic'],
  CI: ['Ivory Coast'],
  CD: ['Democratic Republic of the Congo', 'DRC'],
  AE: ['UAE'],
};

const join = (a: Edges, b: Edges) => a.map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, b[i])) as Edges;
const gapBetween = (a: Edges, b: Edges) =>
  Math.max(Math.max(a[0] - b[2], b[0] - a[2]) * narrowing(b[1]), a[1] - b[3], b[1] - a[3]);
const tidy = (edges: Edges) => edges.map((edge, i) => (i < 2 ? Math.floor : Math.ceil)(edge * 100) / 100) as Edges;

/** Grows a box from the weightiest part, over all that lie near. */
function boxesOf(parts: Part[], far: number, margin = 0): Pick<StoredArea, 'main' | 'whole'> {
  const seed = greatest(parts, ({ weight }) => weight).edges;
  const total = sum(parts, ({ weight }) => weight);
  let left = parts.map(({ edges: [west, south, east, north], weight }) => {
    const turn = 360 * Math.round((seed[0] + seed[2] - west - east) / 720);
    return { edges: [west + turn, south, east + turn, north] as Edges, weight };
  });
  let main = seed;
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    left = left.filter(({ edges, weight }) => {
      const isFar = gapBetween(main, edges) > far && weight < LARGE_SHARE * total;
      if (!isFar) main = join(main, edges);
      return isFar;
    });
  }
  const widen = (edges: Edges) => {
    const by = margin && Math.max(0.04, margin * Math.sqrt((edges[2] - edges[0]) * (edges[3] - edges[1])));
    return tidy(edges.map((edge, i) => (i < 2 ? edge - by : edge + by)) as Edges);
  };
  const whole = left.length > 0 ? widen(left.map(({ edges }) => edges).reduce(join, main)) : undefined;
  return { main: widen(main), whole };
}

/** A region reaches somewhat beyond its outermost towns. The middle one by longitude is surely not a far one. */
function spanOf(towns: SourceTown[]) {
  const middle = towns.toSorted((a, b) => a.at[0] - b.at[0])[towns.length >> 1];
  return boxesOf(
    towns.map((town) => ({ edges: [...town.at, ...town.at], weight: town === middle ? 1.1 : 1 })),
    FAR.town,
    0.07,
  );
}

function outlineOf(features, towns: SourceTown[]) {
  const polygons = features.flatMap(({ geometry }) =>
    geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates,
  );
  return boxesOf(
    polygons.map(([ring]) => {
      const [[west, east], [south, north]] = [0, 1].map((axis) => extent(unwrap(ring), (point) => point[axis]));
      const holds = ({ at: [x, y] }) => y >= south && y <= north && (x - west + 720) % 360 <= east - west;
      return { edges: [west, south, east, north], weight: towns.filter(holds).length };
    }),
    FAR.land,
  );
}

/** In English, and in the country's main language. */
function countryNames(code: string, features): string[] {
  const inLanguage = (language: string, style?: 'short') =>
    new Intl.DisplayNames(language, { type: 'region', style }).of(code);
  const { language } = new Intl.Locale(`und-${code}`).maximize();
  const names = [inLanguage('en').replace(' & ', ' and '), inLanguage('en', 'short'), inLanguage(`${language}`)];
  return [
    ...new Set([
      ...names,
      ...features.slice(0, 1).map(({ properties }) => properties.name),
      ...(OTHER_NAMES[code] ?? []),
    ]),
  ];
}

export function areasOf(towns: SourceTown[]): { areas: StoredArea[]; areaOf(town: SourceTown): number } {
  const areas: StoredArea[] = [];
  const positions = new Map<string, number>();
  const add = (key: string, area: StoredArea) => positions.set(key, areas.push(area) - 1);
  const areaOf = ({ region, country }: SourceTown) => positions.get(region) ?? positions.get(country);
  const populations = (level: string) =>
    rollup(
      towns,
      (all) => Number(sum(all, (town) => town.population).toPrecision(2)),
      (town) => town[level],
    );

  // The atlas has the numeric codes of ISO 3166, which a locale turns into letters.
  const outlines = group(
    feature(atlas, atlas.objects.countries).features,
    ({ id }) => id && new Intl.Locale(`und-${id}`).region,
  );
  const ofCountries = populations('country');
  for (const [code, own] of group(towns, ({ country }) => country)) {
    const features = outlines.get(code) ?? [];
    const boxes = features.length > 0 ? outlineOf(features, own) : spanOf(own);
    add(code, {
      kind: 'country',
      names: countryNames(code, features),
      code,
      population: ofCountries.get(code),
      ...boxes,
    });
  }
  for (const kind of ['region', 'county'] as const) {
    const people = populations(kind);
    for (const [key, own] of group(listedTowns, (town) => town[kind])) {
      if (!regionNames.has(key) || !people.has(key) || (kind === 'county' && own.length < COUNTY_TOWNS)) continue;
      const code = kind === 'region' ? /\.([A-Z]+)$/.exec(key)?.[1] : undefined;
      add(key, {
        kind,
        names: [regionNames.get(key)],
        code,
        parent: areaOf(own[0]),
        population: people.get(key),
        ...spanOf(own),
      });
    }
  }
  return { areas, areaOf };
}
