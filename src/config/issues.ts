import type * as z from 'zod/mini';
import { nearest, quoted } from '../data/names';
import type { Key } from '../errors';
import { remove, renameTo, setTo, type Fault } from '../faults';
import { valueAt } from '../keys';
import { formatNumber } from '../words';
import { descriptionAt, isPairAt, keysAt } from './shape';

const KINDS: Record<string, string> = {
  string: 'text in double quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

const quote = (value: unknown): string => quoted(String(value));
const titleOf = (key: Key): string =>
  key.length === 0
    ? 'A config'
    : `${typeof key.at(-1) === 'number' ? 'Each entry of ' : ''}${quote(key.findLast((part) => typeof part === 'string'))}`;

function unknownKey(raw: unknown, parent: Key, name: string): Fault {
  const key = [...parent, name];
  const keys = keysAt(raw, parent).filter((known) => known !== '$schema');
  const unused = keys.filter((known) => valueAt(raw, [...parent, known]) === undefined);
  const meant = nearest(name, unused);
  const home = [[], ['objective'], ['candidates']].find((place) => keysAt(raw, place).includes(name));
  const fault = (cure: string): Fault => ({ key, onName: true, message: `Unknown key ${quote(name)}. ${cure}` });
  if (home && valueAt(raw, [...home, name]) === undefined) {
    const where = home.length > 0 ? `into ${quote(home[0])}` : 'to the top level';
    const changes = [{ key }, { key: [...home, name], value: valueAt(raw, key) }];
    return { ...fault(`Move it ${where}.`), fixes: [{ title: `Move ${where}`, changes }] };
  }
  if (meant) return { ...fault(`Did you mean ${quote(meant)}?`), fixes: [renameTo(key, meant)] };
  return { ...fault(`The keys here are ${keys.join(', ')}.`), fixes: [remove(key)] };
}

function wrongChoice(key: Key, value: unknown, choices: readonly unknown[]): Fault {
  const meant = typeof value === 'string' ? nearest(value, choices.map(String)) : undefined;
  return {
    key,
    message: `${titleOf(key)} must be one of ${choices.map(quote).join(', ')}.`,
    fixes: (meant ? [meant] : choices).map((choice) => setTo(key, choice)),
  };
}

function outOfRange(key: Key, origin: string, side: 'least' | 'most', limit: number, inclusive = true): string {
  if (origin === 'string') return `${titleOf(key)} is empty. Fill it in.`;
  const number = formatNumber(limit);
  if (origin === 'array') return `${titleOf(key)} must have at ${side} ${number} ${limit === 1 ? 'entry' : 'entries'}.`;
  return `${titleOf(key)} must be ${inclusive ? `at ${side}` : side === 'least' ? 'above' : 'below'} ${number}.`;
}

/** Says in plain words what the schema found. */
export function faultsOf(issue: z.core.$ZodIssue, raw: unknown): Fault[] {
  const key = issue.path as Key;
  const value = valueAt(raw, key);
  const say = (message: string): Fault[] => [{ key, message }];
  if (issue.code === 'unrecognized_keys') return issue.keys.map((name) => unknownKey(raw, key, name));
  if (issue.code === 'invalid_value') return [wrongChoice(key, value, issue.values)];
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options) {
    return [wrongChoice(key, value, issue.options)];
  }
  if (issue.code === 'invalid_union') {
    const isWrongKind = ({ code, path }: z.core.$ZodIssue): boolean =>
      path.length === 0 && ['invalid_type', 'invalid_union', 'invalid_value'].includes(code);
    const meant = issue.errors.find((issues) => !issues.some(isWrongKind));
    if (meant) return meant.flatMap((inner) => faultsOf({ ...inner, path: [...key, ...inner.path] }, raw));
  }
  if (value === undefined && typeof key.at(-1) === 'string') {
    return say(`${titleOf(key)} is missing. ${descriptionAt(raw, key) ?? ''}`.trim());
  }
  if (isPairAt(raw, key)) return say(`Give ${titleOf(key)} two numbers: [lowest, highest].`);
  switch (issue.code) {
    case 'invalid_type': {
      const number = issue.expected === 'number' && typeof value === 'string' ? Number(value.trim() || NaN) : NaN;
      const message = `${titleOf(key)} must be ${KINDS[issue.expected] ?? issue.expected}.`;
      return [{ key, message, fixes: Number.isFinite(number) ? [setTo(key, number)] : [] }];
    }
    case 'too_small':
      return say(outOfRange(key, issue.origin, 'least', Number(issue.minimum), issue.inclusive));
    case 'too_big':
      return say(outOfRange(key, issue.origin, 'most', Number(issue.maximum), issue.inclusive));
    default:
      return say(`${issue.message}.`);
  }
}
