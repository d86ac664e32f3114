import { canonical } from './text';

const WHOLE_AS_FRACTION = /^(-?\d+)[.,]00?$/;
/** A hexadecimal id such as 12e45 has neither the point nor the plus. */
const SCIENTIFIC = /^(\d)(?:[.,](\d+)e\+?|e\+)(\d{1,2})$/i;
const CASELESS = /^[^\s@]+@[^\s@]+\.\w+$|^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const MAY_CHANGE = /[.,+-]/;

/**
 * One text for the spellings that surely name one person: 7 and 7.0, 1e+05 and 100000, and an e-mail address or a UUID
 * in any letter case. All other ids stay exactly as they are.
 */
export function personId(text: string): string {
  if (!MAY_CHANGE.test(text)) return text;
  if (CASELESS.test(text)) return text.toLowerCase();
  const [, first, fraction = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (first === undefined) return text.replace(WHOLE_AS_FRACTION, '$1');
  const digits = fraction.replace(/0+$/, '');
  return digits.length <= Number(exponent) ? first + digits.padEnd(Number(exponent), '0') : text;
}

/** Whether a number is written as spreadsheets and C shorten it, where R's 1e+05 is exact. */
export function looksRounded(text: string): boolean {
  const [, first, fraction = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  return first !== undefined && fraction.length < Number(exponent) && (fraction.length > 1 || Number(exponent) > 10);
}

/** How many of these different ids equal another but for letter case, spaces or zeros. */
export function countLookalikes(ids: readonly string[]): number {
  return ids.length - new Set(ids.map((id) => canonical(id.replaceAll(' ', '')))).size;
}

/** A spreadsheet keeps 15 digits of a number, and writes zeros for the rest. */
export function endInLostDigits(ids: readonly string[]): boolean {
  const long = ids.filter((id) => id.length > 15 && /^[1-9]\d+$/.test(id));
  const zeros = long.reduce((sum, id) => sum + id.length - 15, 0);
  return zeros >= 4 && long.filter((id) => id.endsWith('0')).length > 0.9 * long.length;
}
