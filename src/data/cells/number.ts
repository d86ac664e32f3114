export type DecimalMark = '.' | ',';

/** What a file or its config says about a lone mark before three digits, as in 1,234 and 1.234. */
export interface NumberStyle {
  comma: 'decimal' | 'thousands' | 'unknown';
  dot: 'decimal' | 'thousands';
  /** Semicolons alone suggest the decimal comma, so that 52.000 may well be thousands. */
  isGuess?: boolean;
}

export const ALWAYS_DECIMAL: NumberStyle = { comma: 'decimal', dot: 'decimal' };

export function numberStyle(decimal: DecimalMark | undefined, delimiter?: string): NumberStyle {
  if (decimal === ',') return { comma: 'decimal', dot: 'thousands' };
  if (decimal === '.') return { comma: 'thousands', dot: 'decimal' };
  if (delimiter === ';') return { comma: 'decimal', dot: 'decimal', isGuess: true };
  return { comma: 'unknown', dot: 'decimal' };
}

const LONGEST = 400;
const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
/** Groups of three, or of two before the last as in India; then the other mark and a fraction. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,' ’])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?$/;

/** With ASCII digits, minus signs and spaces. */
export const plainSigns = (text: string): string => text.normalize('NFKC').replace(/[\u2010-\u2015\u2212]/g, '-');

/** Without a currency sign, and with the minus of accountants, (5) or 5-, in front. */
const bare = (text: string): string =>
  plainSigns(text)
    .replace(/ ?\p{Sc} ?/u, '')
    .replace(/^\((.*)\)$|^(.*)-$/, '-$1$2');

export const isAmbiguous = (text: string): boolean => TWO_WAYS.exec(bare(text))?.[1] === ',';

/** Whether a number that was read with decimals, in a file of semicolons, looks more like thousands. */
export const mayBeThousands = (text: string): boolean => TWO_WAYS.test(bare(text)) && /\.|,000/.test(text);

/** A finite number, or NaN. */
export function parseNumber(cell: string, style: NumberStyle): number {
  if (cell.length > LONGEST) return NaN;
  const text = PLAIN.test(cell) ? cell : bare(cell);
  const mark = TWO_WAYS.exec(text)?.[1];
  const meaning = mark === undefined ? 'decimal' : mark === ',' ? style.comma : style.dot;
  if (meaning === 'unknown') return NaN;
  if (meaning === 'decimal' && PLAIN.test(text)) {
    const value = Number(text.replace(',', '.'));
    return Number.isFinite(value) ? value : NaN;
  }
  const grouped = GROUPED.exec(text);
  const value = grouped ? Number(`${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

const BELOW =
  /^(?:(<=|=<|≤|up to|at most)|<|under|below|less than) ?(.+)$|^(.+) (?:or|and) (?:less|fewer|under|below|younger)$/;
const ABOVE =
  /^(?:(>=|=>|≥|at least)|>|over|above|more than) ?(.+)$|^(.+?) ?(?:\+|(?:or|and) (?:more|over|above|older))$/;
const BETWEEN = /^(-?[^-]+?) ?(?:-|\.\.| to ) ?(.+)$/;

/** A number so little above or below `value` that no cut lies between them. */
const beside = (value: number, side: 1 | -1): number =>
  value + side * (Math.abs(value) * Number.EPSILON || Number.MIN_VALUE);

/** The least and the greatest number that `> 89`, `90+`, `<5` or `20-29` can mean. */
export function parseRange(cell: string, style: NumberStyle): [low: number, high: number] | undefined {
  if (cell.length > LONGEST) return undefined;
  const text = plainSigns(cell).toLowerCase();
  const number = (part = ''): number => parseNumber(part.replace(/ ?%$/, ''), style);
  const limit = ([, orEqual, after, before]: RegExpExecArray, side: 1 | -1): number =>
    orEqual || before ? number(after ?? before) : beside(number(after), side);
  const [below, above, between] = [BELOW, ABOVE, BETWEEN].map((pattern) => pattern.exec(text));
  const low = below ? -Infinity : above ? limit(above, 1) : number(between?.[1]);
  const high = below ? limit(below, -1) : above ? Infinity : number(between?.[2]);
  return low <= high ? [low, high] : undefined;
}
