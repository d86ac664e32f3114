import seedrandom from 'seedrandom';
import type { Result } from '../../src/release/result';

export const HOSTILE = ['<img src=x onerror="document.title=1">', '</script><script>document.title=1</script>', '=1+1'];

const cost = (epsilon) => ({ epsilon: String(epsilon), delta: '0' });
const range = (count: number) => Array.from({ length: count }, (_, index) => index);

/** At most 12 checkpoints, as a run has. */
function curveOf(k: number, valueAt: (k: number) => number, band: number) {
  const checkpoints = k <= 12 ? range(k).map((i) => i + 1) : range(12).map((i) => Math.round(k ** (i / 11)));
  return [...new Set(checkpoints)].map((k) => ({
    k,
    value: valueAt(k),
    low: valueAt(k) - band,
    high: valueAt(k) + band,
  }));
}

export function itemsResult(labels = ['Park', 'Library', 'Bike lanes', 'Trees'], changes = {}): Result {
  return {
    version: 1,
    id: 'first',
    objective: 'coverage',
    method: 'stream',
    private: true,
    spent: cost(1),
    unit: { person: null },
    stages: [{ name: 'choose', ...cost(1) }],
    selected: labels.map((label, index) => ({ id: `c${index}`, label })),
    curve: curveOf(labels.length, (k) => 0.8 * (1 - 0.5 ** k), 0.01),
    measure: { name: 'share covered', unit: 'share', better: 'higher' },
    people: 60_123,
    candidates: { seen: 900, retained: 640, ignored: 0 },
    notes: [],
    ...changes,
  };
}

export const featuresResult = (labels = ['Health', 'Blood pressure', 'Age']) =>
  itemsResult(labels, {
    objective: 'features',
    curve: curveOf(labels.length, (k) => 0.16 * (1 - 0.5 ** k), 0.01),
    measure: { name: 'mutual information', unit: 'bits', better: 'higher' },
  });

/** Sites at these points, each in a cloud of 1,000 people that is `cloud` wide on every axis. */
export function sitesResult(bounds: Record<string, number[]>, points: number[][], cloud: number, changes = {}): Result {
  const random = seedrandom('clouds');
  const axes = Object.entries(bounds).map(([name, [low, high]]) => ({ name, low, high }));
  const onGlobe = 'latitude' in bounds;
  return itemsResult([], {
    objective: 'k-medians',
    selected: points.map((point, index) => ({
      id: String(index),
      label: `Site ${index + 1}`,
      point: Object.fromEntries(axes.map(({ name }, axis) => [name, point[axis]])),
      people: 1000,
    })),
    curve: curveOf(points.length, (k) => 4 / Math.sqrt(k), 0.01),
    measure: { name: 'mean distance', unit: onGlobe ? 'km' : '', better: 'lower' },
    space: { metric: onGlobe ? 'great-circle' : 'euclidean', axes },
    demand: points.flatMap((point) => range(10).map(() => [...point.map((at) => at + cloud * (random() - 0.5)), 100])),
    ...changes,
  });
}

/** Sites on a spiral in a city at 60° north. */
export function cityResult(k = 20, changes = {}): Result {
  const reach = (index: number) => 0.1 * Math.sqrt(index / k);
  const points = range(k).map((i) => [60 + reach(i) * Math.sin(2.4 * i), -70 + 2 * reach(i) * Math.cos(2.4 * i)]);
  return sitesResult({ latitude: [59.8, 60.2], longitude: [-70.4, -69.6] }, points, 0.03, changes);
}

/** A curve through these values, from `first` choices on. */
export const curveThrough = (values: number[], first = 0, band = 0.01) =>
  values.map((value, index) => ({ k: first + index, value, low: value - band, high: value + band }));

/** Four zones without coordinates, one clinic that exists and two new ones. The last zone is in reach of the second alone. */
export const clinicsResult = (changes = {}): Result =>
  itemsResult([], {
    objective: 'max-cover',
    noun: 'site',
    existing: [{ id: 'old', label: 'Old clinic' }],
    selected: [
      { id: 'north', label: 'North', people: 300 },
      { id: 'south', label: 'South', people: 300 },
    ],
    curve: curveThrough([0.4, 0.7, 0.9]),
    measure: { name: 'people within 15 min', unit: 'share', better: 'higher' },
    distances: { unit: 'min', travel: true, within: 15 },
    within: [{ distance: 10, value: 0.62, low: 0.6, high: 0.64 }],
    zones: {
      ids: ['Z1', 'Z2', 'Z3', 'Z4'],
      people: [400, 300, 200, 100],
      listed: 4,
      trips: [
        [0, 5],
        [0, 30, 1, 10],
        [0, 20, 2, 4],
        [2, 25],
      ],
    },
    ...changes,
  });

/** A message that shows the first result, with a ledger that holds them all. */
export function resultMessage(...results: Result[]) {
  const at = (index: number) => new Date(Date.UTC(2025, 0, 2, index)).toISOString();
  const spent = results.reduce((sum, result) => sum + Number(result.spent.epsilon), 0);
  return {
    type: 'result' as const,
    run: { at: at(0), config: { data: 'people.csv' }, result: results[0] },
    statement: {
      name: 'people.csv',
      state: results[0].private ? ('private' as const) : ('public' as const),
      person: null,
      budget: cost(5),
      spent: cost(spent),
      remaining: cost(5 - spent),
      overspent: false,
      runs: results.map((result, index) => {
        const { id, objective, method, spent } = result;
        return { id, at: at(index), objective, method, k: result.selected.length, private: result.private, spent };
      }),
      changes: [{ id: 'budget', at: at(0), budget: cost(5) }],
    },
  };
}

export function comparisonMessage(sizes = [10, 25, 50]) {
  const settings = [
    ...['0.1', '1'].flatMap((epsilon) => ['stream', 'gumbel', 'laplace'].map((method) => ({ method, epsilon }))),
    ...['sieve', 'greedy', 'random'].map((method) => ({ method, epsilon: null })),
  ];
  const factors = { greedy: 1, stream: 1.05, sieve: 1.4, gumbel: 2.5, laplace: 3, random: 4 };
  const rows = settings.flatMap((setting) =>
    sizes.map((k) => {
      const factor = factors[setting.method];
      return {
        ...setting,
        k,
        mean: factor / Math.sqrt(k),
        spread: (factor - 1) / 40,
        seconds: k / 9 / factor,
        retained: k * 7,
      };
    }),
  );
  const { measure } = cityResult();
  return { type: 'comparison', comparison: { data: 'open.csv', measure, runs: 20, rows, notes: ['A remark.'] } };
}

export function previewMessage() {
  const rows = ['0.03', '0.1', '0.3', '1', '3'].map((epsilon) => {
    const loss = 0.01 / Number(epsilon);
    return { epsilon, loss, lossLow: loss / 2, lossHigh: 1.5 * loss, band: 2 * loss };
  });
  const { measure } = cityResult();
  const model = 'They are drawn from an earlier run.';
  return {
    type: 'preview',
    preview: { data: 'people.csv', model, people: 60_000, measure, epsilon: '1', runs: 3, rows, enough: '0.3' },
  };
}
