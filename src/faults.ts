import type { Key } from './errors';
import { parseAmount, type Amount } from './privacy/amount';

export interface TextRange {
  offset: number;
  length: number;
}

export interface TextEdit extends TextRange {
  content: string;
}

/** Sets a key's value, or removes the key if there is no value, or gives the key another name. */
export type Change = { key: Key; value?: unknown } | { key: Key; rename: string };

export type Fix = { title: string } & (
  { changes: Change[] } | { command: 'setBudget' | 'preview' | 'openRun' | 'openLedger' }
);

/** What is wrong at a key of a config, with what may fix it. */
export interface Fault {
  message: string;
  key: Key;
  /** An error by default. */
  severity?: 'warning' | 'info';
  /** Marks the key's name, not its value. */
  onName?: boolean;
  /** Where the text itself is broken. */
  syntax?: TextRange;
  fixes?: Fix[];
}

export const setTo = (key: Key, value: unknown, title = `Change to ${JSON.stringify(value)}`): Fix => ({
  title,
  changes: [{ key, value }],
});

export const remove = (key: Key): Fix => ({ title: `Remove "${key.at(-1)}"`, changes: [{ key }] });

export const renameTo = (key: Key, name: string): Fix => ({
  title: `Change to ${JSON.stringify(name)}`,
  changes: [{ key, rename: name }],
});

/** An amount as a config writes it: a number, or text where a number would lose digits. */
export const asJson = (amount: Amount): number | string =>
  parseAmount(Number(amount)) === amount ? Number(amount) : amount;

export const PREVIEW: Fix = { title: 'Preview, for free', command: 'preview' };

export const USE_DEFAULT_METHOD: Fix = {
  title: 'Use the default method',
  changes: [{ key: ['method'] }, { key: ['delta'] }, { key: ['theta'] }],
};
