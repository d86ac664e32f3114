// A result as plain tables and sentences, for the terminal and for a report that is opened without JavaScript.
import type { Choice, Result } from '../release/result';
import {
  bandWarning,
  formatInterval,
  formatMeasure,
  formatNumber,
  formatPeople,
  formatPercent,
  isCoordinates,
  nounOf,
  plural,
} from './words';

export interface TextTable {
  title: string;
  heading: string[];
  rows: (string | number)[][];
}

const AXES_SHOWN = 4;
const NAMES_SHOWN = 6;
const SHARE = { name: 'people', unit: 'share', better: 'higher' } as const;
/** Enough for any sum of money to be exact. */
const ALL_DIGITS = 14;

function selectionTable({ selected, space, shares }: Result): TextTable {
  const axes = selected.every(({ point }) => point) ? (space?.axes ?? []).slice(0, AXES_SHOWN) : [];
  const named = selected.some(({ label, id }) => label !== id && !(space && isCoordinates(label)));
  const priced = selected.some(({ price }) => price !== undefined);
  const served = !shares && selected.some(({ people }) => people !== undefined);
  return {
    title: 'Selection',
    heading: [
      '#',
      'id',
      ...(named ? ['name'] : []),
      ...axes.map(({ name }) => name),
      ...(priced ? ['price'] : []),
      ...(served ? ['people served'] : []),
      ...(shares ? ['stands for'] : []),
    ],
    rows: selected.map(({ id, label, point = {}, price = 0, people = 0 }, i) => [
      i + 1,
      id,
      ...(named ? [label] : []),
      ...axes.map(({ name }) => Number(point[name]?.toPrecision(8))),
      ...(priced ? [formatNumber(price, ALL_DIGITS)] : []),
      ...(served ? [formatPeople(people)] : []),
      ...(shares ? [formatPercent(shares.selected[i], 2)] : []),
    ]),
  };
}

function curveTable({ curve, measure, estimated }: Result): TextTable {
  return {
    title: 'Figures',
    heading: ['first', ...(estimated ? [`${measure.name} (estimate)`] : [measure.name, '95% interval'])],
    rows: curve.map((point) => [
      point.k,
      formatMeasure(point.value, measure),
      ...(estimated ? [] : [formatInterval(point, measure)]),
    ]),
  };
}

function withinTable({ within = [], distances, measure, estimated }: Result): TextTable {
  const unit = distances?.unit ?? measure.unit;
  return {
    title: 'How near people are',
    heading: ['within', ...(estimated ? ['people (estimate)'] : ['people', '95% interval'])],
    rows: within.map((ring) => [
      `${formatNumber(ring.distance, ALL_DIGITS)} ${unit}`.trim(),
      formatPercent(ring.value),
      ...(estimated ? [] : [formatInterval(ring, SHARE)]),
    ]),
  };
}

export const tablesOf = (result: Result): TextTable[] =>
  [selectionTable(result), curveTable(result), withinTable(result)].filter(({ rows }) => rows.length > 0);

const namesOf = (choices: Choice[]): string =>
  choices.length > NAMES_SHOWN ? '' : ` (${choices.map(({ label }) => label).join('; ')})`;

/** What the tables do not say. */
export function remarksOn(result: Result): string[] {
  const { existing, funds, target, selected, curve, notes } = result;
  const money = (amount: number): string => formatNumber(amount, ALL_DIGITS);
  return [
    existing &&
      `The figures include ${plural(existing.length, `existing ${nounOf(result)}`)}${namesOf(existing)}, and start at what ${existing.length === 1 ? 'it achieves' : 'they achieve'} alone.`,
    funds &&
      `The selection costs ${money(funds.spent)} of ${money(funds.total)}, which leaves ${money(Math.max(0, Number((funds.total - funds.spent).toFixed(8))))}.`,
    target?.reached &&
      `By the noisy demand, it takes ${plural(selected.length, nounOf(result))} to reach ${formatPercent(target.share)} of the people.`,
    // The noisy demand may have promised the target, and the measured curve have refuted it.
    target?.reached === false &&
      `The selection reaches about ${formatPercent(curve.at(-1)!.value)} of the people, and misses the target of ${formatPercent(target.share)}.`,
    bandWarning(result),
    ...notes,
  ].filter((line) => typeof line === 'string');
}
