import { widthOf, writeUnit } from '../../../src/vectors/unit-vectors';

export function embedded(values: ArrayLike<number>) {
  const vector = new Int16Array(widthOf(values.length));
  const flaw = writeUnit(Float64Array.from(values), vector);
  if (flaw) throw new Error(`The vector is ${flaw}.`);
  return { vector };
}

export function dot(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const cosine = (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));

export const randomVectors = (random, count: number, dimensions: number) =>
  Array.from({ length: count }, () => Array.from({ length: dimensions }, () => random.normal()));

/** Vectors near some topics, which take turns unless `pick` says otherwise. */
export const nearTopics = (random, topics, count: number, spread: number, pick = (i) => i % topics.length) =>
  Array.from({ length: count }, (_, i) => topics[pick(i)].map((value) => value + spread * random.normal()));
