/** The number that these 16 bits stand for in IEEE 754's half precision. */
export function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** Each is exact, so a whole number divided by one rounds as its decimal would. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** 40.769 for the 32-bit number that stands for it, so that it falls on the same side of a bound or a cut. */
export function shortestDecimal(float: number): number {
  if (Number.isInteger(float) || !Number.isFinite(float)) return float;
  const exponent = Math.floor(Math.log10(Math.abs(float)));
  for (let digits = 6; digits <= 9; digits++) {
    const scale = POWERS_OF_TEN[digits - 1 - exponent];
    const decimal = scale ? Math.round(float * scale) / scale : Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

/** No double has a larger exponent, and a longer spelling would only cost memory. */
const LARGEST_EXPONENT = 400;

/** The one spelling of a number such as `1.50e3`, with all its digits and no exponent: `1500`. */
export function plainDecimal(written: string): string {
  const [, sign, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(written) ?? [];
  if (whole === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return written;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, '0');
  const units = Math.max(1, point);
  let end = digits.length;
  while (end > units && digits[end - 1] === '0') end--;
  const text = digits.slice(0, units).replace(/^0+(?=\d)/, '') + (end > units ? `.${digits.slice(units, end)}` : '');
  return text === '0' ? text : sign + text;
}
