type Integers = Int32Array | Uint32Array | Uint8Array;

/** `array` itself if it has `length` places, else a copy that has at least twice its room. */
export function withRoom<T extends Integers>(array: T, length: number): T {
  if (length <= array.length) return array;
  // Fresh memory is slow to write to and free until then, so a small array grows by more.
  const factor = array.length < 2 ** 20 ? 8 : 2;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, factor * array.length));
  larger.set(array);
  return larger;
}
