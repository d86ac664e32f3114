import type { Key } from '../errors';
import type { Fault } from '../faults';
import type { NoiseProfile } from '../mechanisms/forecast';

/** A column that a config names, and the key that names it. */
export interface ColumnUse {
  name: string;
  key: Key;
}

/** What can be said of a question from the config alone. */
export interface Description extends NoiseProfile {
  /** What one candidate is called: "site", "item", "feature". */
  noun: string;
  /** Whether a config may ask for the fewest choices that reach a `target`. */
  takesTarget?: boolean;
  /** What the schema cannot see: keys that do not go together, missing or reversed bounds. The rest holds only without any. */
  faults(): Fault[];
  dataColumns(): ColumnUse[];
  /** The columns to read from a file of candidates. */
  candidateColumns(): ColumnUse[];
}

/** The columns that these keys of a config's section name, leaving out keys that are not set. */
export function columnsAt<Spec>(section: string, spec: Spec, keys: readonly (keyof Spec & string)[]): ColumnUse[] {
  return keys.flatMap((key): ColumnUse[] => {
    const value = spec[key];
    if (Array.isArray(value)) return value.map((name, i) => ({ name, key: [section, key, i] }));
    return typeof value === 'string' ? [{ name: value, key: [section, key] }] : [];
  });
}

/** A fault for each of `keys` that the candidates set although it has no meaning for them. */
export function pointlessKeys<Spec>(candidates: Spec, keys: (keyof Spec & string)[], where: string): Fault[] {
  return keys
    .filter((key) => candidates[key] !== undefined)
    .map((key) => ({ key: ['candidates', key], message: `"${key}" has no meaning ${where}. Remove it.` }));
}

/** A fault for each column that is named a second time. */
export function repeatedColumns(uses: ColumnUse[]): Fault[] {
  const names = uses.map(({ name }) => name.normalize().trim().toLowerCase());
  return uses
    .filter((_, i) => names.indexOf(names[i]) < i)
    .map(({ name, key }) => ({ key, message: `The column "${name}" is named twice. Name each column once.` }));
}
