import { WIDE_BAND, type Measure } from '../release/measure';
import { nounOf, type Result } from '../release/result';
import { describeUnit } from '../release/unit';
import { formatAmount, formatNumber, formatPercent, plural, suspicionAfter } from '../words';

export * from '../words';

export { nounOf, WIDE_BAND };

/** The label of a site that has no name only repeats its coordinates. */
export const isCoordinates = (label: string): boolean => /^-?\d[-+\d.e]*(, (-?\d[-+\d.e]*|…))*$/.test(label);

export const titleOf = (result: Result, data: string): string =>
  `${plural(result.selected.length, nounOf(result))} from ${data}`;

/** "0.492 km", "84.5%" or "0.127 bits". */
export function formatMeasure(value: number, { unit }: Measure, digits = 3): string {
  return unit === 'share' ? formatPercent(value, digits) : `${formatNumber(value, digits)} ${unit}`.trim();
}

/** "0.48 to 0.5 km", with enough digits for the ends to differ. */
export function formatInterval({ low, high }: { low: number; high: number }, measure: Measure): string {
  const digits = [3, 4, 5].find((count) => formatNumber(low, count) !== formatNumber(high, count)) ?? 3;
  const from = measure.unit === 'share' ? formatPercent(low, digits) : formatNumber(low, digits);
  return `${from} to ${formatMeasure(high, measure, digits)}`;
}

/** The guarantee in plain words, a sentence at a time. */
export function guarantee(result: Result): string[] {
  if (!result.private) {
    return ['Not private: the data was declared public, so this run spent nothing and promises nobody any privacy.'];
  }
  const { epsilon, delta } = result.paid ?? result.spent;
  return [
    'This result is differentially private: it limits what anyone can learn about any one person, whatever else they know.',
    `Someone who is 50% sure that a person is in the data can be at most ${suspicionAfter(epsilon)} sure after seeing it.`,
    ...(result.reuses
      ? [
          `It cost nothing more, since it is worked out from what run ${result.reuses} released. The bound is for the two together.`,
        ]
      : []),
    ...(delta === '0'
      ? []
      : [`That bound has a slack of δ = ${formatAmount(delta)}, roughly the chance that it fails.`]),
    describeUnit(result.unit),
  ];
}

/** A warning when the noise leaves the last value of the curve in doubt. */
export function bandWarning({ curve, measure }: Result): string | undefined {
  const last = curve[curve.length - 1];
  const reach = (last.high - last.low) / 2;
  if (reach <= WIDE_BAND * Math.abs(last.value)) return undefined;
  const relative = reach < Math.abs(last.value) ? ` (±${formatPercent(reach / Math.abs(last.value), 2)})` : '';
  return (
    `The band is too wide to trust: ${formatMeasure(last.value, measure)} could be anything from ` +
    `${formatInterval(last, measure)}${relative}. A larger ε or more people would narrow it.`
  );
}
