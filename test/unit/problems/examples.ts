import fc from 'fast-check';
import { features, items, question, type Person, type Question } from '../../support/people';
import { repeat, sum } from '../../support/statistics';

export interface Example {
  asked: Question;
  /** A usable row. They cluster and tie, as real ones do. */
  row: fc.Arbitrary<Person[number]>;
  /** One person's value from 0 to 1, straight from the definition. */
  plain(person: Person, set: unknown[]): number;
}

const RADIAN = Math.PI / 180;
/** So many candidates that the lanes' lattice is fine enough to compare with the definition. */
const MANY = 1e8;

export const euclidean = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
export const manhattan = (a, b) => sum(a.map((value, axis) => Math.abs(value - b[axis])));

/** Vincenty's form, which is accurate at every angle and shares nothing with the product's chords. */
export function greatCircle([latitude, longitude], [otherLatitude, otherLongitude]): number {
  const [a, b, across] = [latitude, otherLatitude, otherLongitude - longitude].map((degrees) => degrees * RADIAN);
  const { sin, cos } = Math;
  const opposite = Math.hypot(cos(b) * sin(across), cos(a) * sin(b) - sin(a) * cos(b) * cos(across));
  return 6371.0088 * Math.atan2(opposite, sin(a) * sin(b) + cos(a) * cos(b) * cos(across));
}

export const globe = (latitude, longitude, more?) => ({
  type: 'k-medians',
  latitude: 'lat',
  longitude: 'lon',
  bounds: { latitude, longitude },
  ...more,
});

export const flat = (metric: string, ranges: number[][], more?) => ({
  type: 'k-medians',
  metric,
  columns: ranges.map((_, axis) => `x${axis}`),
  bounds: Object.fromEntries(ranges.map((range, axis) => [`x${axis}`, range])),
  ...more,
});

/** The point at these shares of the bounds. */
export const pointAt = ({ bounds }, shares: number[]) =>
  Object.values(bounds).map(([low, high], axis) => {
    const value = low + shares[axis] * (high < low ? high + 360 - low : high - low);
    return high < low && value > 180 ? value - 360 : value;
  });

/** Eighths lie on candidates and halfway between them. */
const share = fc.oneof(
  fc.nat(8).map((eighths) => eighths / 8),
  fc.nat(1e6).map((millionths) => millionths / 1e6),
  fc.nat(1000).map((step) => 0.3 + step / 50_000),
);

function sites(spec, distance, cap: number): Example {
  const axes = Object.keys(spec.bounds).length;
  const asked = question(spec, { grid: 5 }, [], MANY);
  const nearest = (row, set) =>
    Math.min(cap, ...set.map((site) => distance(row, Object.values(asked.model.show(site).point))));
  return {
    asked,
    row: fc
      .tuple(...repeat(axes, () => share))
      .map((shares) => pointAt(spec, shares))
      .filter((point) => spec.columns || point.some((value) => value !== 0)),
    plain: (person, set) => sum(person.map((row) => 1 - nearest(row, set) / cap)) / person.length,
  };
}

const IDS = [...'abcdefgh'];
const coverage: Example = {
  asked: items(IDS),
  row: fc.tuple(
    fc.array(fc.constantFrom(...IDS, 'no candidate'), { maxLength: 4 }).map((wishes) => wishes.join(';')),
    fc.integer({ min: -2, max: 12 }).map((tenths) => tenths / 10),
  ),
  plain: (person, set) =>
    Math.max(
      0,
      ...person.map(([wishes, value]) =>
        set.some((item) => wishes.split(';').includes(coverage.asked.model.show(item).id)) ? Math.min(1, value) : 0,
      ),
    ),
};

const coverageUpTo3: Example = {
  asked: question(
    { type: 'coverage', item: 'item', separator: ';', value: 'value', maxValue: 1, upTo: 3 },
    { file: 'items.csv' },
    IDS.map((id) => [id]),
  ),
  row: coverage.row,
  plain(person, set) {
    const values = [...new Set(set)].map((item) => coverage.plain(person, [item]));
    return sum(values.sort((a, b) => b - a).slice(0, 3)) / 3;
  },
};

const unit = [0, 1];

export const DECOMPOSABLE: [string, Example][] = Object.entries({
  coverage,
  'coverage up to 3': coverageUpTo3,
  'sites in a city': sites(globe([40.5, 41], [-74.25, -73.75], { radius: 20 }), greatCircle, 20),
  'sites across the antimeridian': sites(globe([-20, 20], [160, -160], { radius: 3000 }), greatCircle, 3000),
  'sites on the whole globe': sites(globe([-90, 90], [-180, 180]), greatCircle, Math.PI * 6371.0088),
  'sites on a line': sites(flat('euclidean', [[-1e90, 1e90]]), euclidean, 2e90),
  'Euclidean sites': sites(flat('euclidean', [unit, [0, 2], [-1, 1]]), euclidean, 3),
  'Manhattan sites': sites(flat('manhattan', [unit, [10, 14]]), manhattan, 5),
});

export const INFORMATION = { asked: features([...'abcdef']), row: fc.tuple(...repeat(7, () => fc.nat(2))) };

export const EVERY_OBJECTIVE = [...DECOMPOSABLE, ['features', INFORMATION]];

const badCell = fc.constantFrom(
  NaN,
  Infinity,
  -Infinity,
  1e308,
  -1e308,
  5e-324,
  -0,
  361,
  '',
  'text',
  'a;a;a;a',
  '__proto__',
);

/** Whatever a person's rows may hold: bad cells among good ones, and thousands of repeats. */
export const anyPerson = (row: Example['row']): fc.Arbitrary<Person> => {
  const spoilt = fc.tuple(row, badCell, fc.nat()).map(([cells, cell, at]) => cells.with(at % cells.length, cell));
  return fc
    .tuple(fc.array(fc.oneof(row, spoilt), { minLength: 1, maxLength: 6 }), fc.constantFrom(1, 1, 1, 3000))
    .map(([rows, times]) => [...repeat(times, () => rows[0]), ...rows.slice(1)]);
};

export const peopleOf = (row: Example['row'], maxLength: number) =>
  fc.array(fc.array(row, { minLength: 1, maxLength: 3 }), { maxLength, size: 'max' });

export const countedRows = (row: Example['row'], maxLength: number, most: number) =>
  fc.array(fc.record({ cells: row, count: fc.integer({ min: 1, max: most }) }), { maxLength, size: 'max' });

/** Some of the candidates, in any order. */
export const someOf = ({ candidates }: Question, maxLength: number) =>
  fc
    .uniqueArray(fc.nat(candidates.length - 1), { minLength: 1, maxLength, size: 'max' })
    .map((indices) => indices.map((index) => candidates[index]));
