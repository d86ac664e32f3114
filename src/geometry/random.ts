import seedrandom from 'seedrandom';

/** Random numbers for public geometry. They are never noise. */
export interface Random {
  /** Uniform on [0, 1). */
  fraction(): number;
  normal(): number;
}

export function seededRandom(seed: string): Random {
  const { int32 } = seedrandom.xor4096(seed);
  const fraction = (): number => ((int32() >>> 11) * 2 ** 32 + (int32() >>> 0)) / 2 ** 53;
  return { fraction, normal: () => Math.sqrt(-2 * Math.log(1 - fraction())) * Math.cos(2 * Math.PI * fraction()) };
}
