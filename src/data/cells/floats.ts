/** The number that these 16 bits stand for in IEEE 754's half precision. */
export function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** 40.769 for the 32-bit number that stands for it, so that it falls on the same side of a bound or a cut. */
export function shortestDecimal(float: number): number {
  if (Number.isInteger(float) && Math.abs(float) <= 2 ** 24) return float;
  for (let digits = 6; digits <= 9; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}
