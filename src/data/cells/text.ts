// eslint-disable-next-line no-control-regex -- old programs pad with NUL and end a file with Ctrl-Z
const PADDING = /[\s\x00-\x1f\u200b\u200e\u200f\u2060]/;
/** Printable ASCII that starts with a letter or a digit, and ends in no space. */
const PLAIN = /^\w[ -~]*$(?<! )/;
const NOT_ASCII = /[\u0080-\uffff]/;
/** How exports keep a spreadsheet from turning 007 into 7. */
const TEXT_FORMULA = /^="([^"]*)"$/;

export const MISSING = new Set([
  ...['', '.', '..', '?', 'na', 'n/a', 'n.a.', 'nan', 'nat', 'null'],
  ...['missing', 'undefined', '\\n', '<na>', '<null>', '(null)', '(blank)'],
  ...['#n/a', '#na', '#nv', '#null!', '#value!', '#ref!', '#div/0!', '#num!', '#name?', '#spill!', '#calc!'],
  ...['#field!', '#blocked!', '#connect!', '#busy!', '#unknown!', '#python!', '#error!', '#getting_data'],
]);
/** No id and no number, but often a real answer. */
export const NOTHING = new Set(['none', 'nil', '-', '--', '–', '—']);
const LONGEST_MISSING = 13;
const DECIMAL = /^(?:\+|(-))?0*(\d+)(?:\.(\d*?)0*)?$/;

/** An id or a name from outside a table, in the form in which cells are compared. */
export const asCell = (written: unknown): string => String(written).trim().normalize();

/** Without padding, and in Unicode form NFC. */
export function cleanText(raw: string): string {
  if (PLAIN.test(raw)) return raw;
  let start = 0;
  let end = raw.length;
  while (start < end && PADDING.test(raw[start])) start++;
  while (start < end && PADDING.test(raw[end - 1])) end--;
  const text = raw.slice(start, end).replace(TEXT_FORMULA, '$1');
  return NOT_ASCII.test(text) ? text.normalize() : text;
}

export const isMissingAnswer = (text: string): boolean =>
  text.length <= LONGEST_MISSING && MISSING.has(text.toLowerCase());

export const isMissing = (text: string): boolean =>
  isMissingAnswer(text) || (text.length <= 4 && NOTHING.has(text.toLowerCase()));

/** One text for all spellings of an answer: in lower case, with single spaces, and a number without idle zeros. */
export function canonical(text: string): string {
  const [, sign = '', whole, fraction] = (text.length < 40 && DECIMAL.exec(text)) || [];
  if (whole === undefined) return text.toLowerCase().replace(/\s+/g, ' ');
  const digits = fraction ? `${whole}.${fraction}` : whole;
  return digits === '0' ? digits : sign + digits;
}
