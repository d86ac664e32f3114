import { getNodeValue, type Node, type ParseError } from 'jsonc-parser';
import type { Key } from '../errors';
import type { Fault } from '../faults';
import { valueAt } from '../keys';
import { faultsOf } from './issues';
import { configFaults } from './rules';
import { configSchema, type Draft } from './schema';
import { keysAt } from './shape';
import { treeOf } from './source';
import { syntaxFaults } from './syntax';

export interface Parsed {
  tree: Node | undefined;
  /** The JSON as written. */
  raw: unknown;
  draft: Draft;
  /** What is wrong whatever other files hold. Without any, the draft is a whole config. */
  faults: Fault[];
}

const SECTIONS = ['objective', 'candidates'];

function knownPart(raw: unknown, name: string): unknown {
  const [value, known] = [valueAt(raw, [name]), keysAt(raw, [name])];
  if (!SECTIONS.includes(name) || typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).filter(([key]) => known.includes(key)));
}

function draftOf(raw: unknown): Draft {
  const entries = Object.entries(configSchema.shape).flatMap(([name, schema]) => {
    const { data } = schema.safeParse(knownPart(raw, name));
    return data === undefined ? [] : [[name, data]];
  });
  return Object.fromEntries(entries);
}

/** A key that is only misspelt or misplaced is not missing too. */
function withoutEchoes(faults: Fault[]): Fault[] {
  const supplied = faults
    .filter((fault) => fault.onName)
    .flatMap((fault) => fault.fixes ?? [])
    .flatMap((fix) => ('changes' in fix ? fix.changes : []))
    .map((change): Key => ('rename' in change ? [...change.key.slice(0, -1), change.rename] : change.key))
    .map(String);
  return faults.filter((fault) => fault.onName || !supplied.includes(String(fault.key)));
}

export function parseConfig(text: string): Parsed {
  const errors: ParseError[] = [];
  const tree = treeOf(text, errors);
  const raw: unknown = tree && getNodeValue(tree);
  const syntax = syntaxFaults(tree, errors);
  const { data, error } = configSchema.safeParse(raw);
  const draft = data ?? draftOf(raw);
  // In broken JSON, keys seem to be missing that are not.
  if (errors.length > 0) return { tree, raw, draft, faults: syntax };
  const schema = error?.issues.flatMap((issue) => faultsOf(issue, raw)) ?? [];
  // A section that is wrong as a whole, or holds an unknown key, would only seem to lack something too.
  const reported = new Set(schema.flatMap(({ key }) => [String(key), String(key[0])]));
  const rules =
    typeof raw !== 'object' || raw === null || Array.isArray(raw)
      ? []
      : configFaults(draft).filter((fault) => !reported.has(String(fault.key)));
  return { tree, raw, draft, faults: withoutEchoes([...syntax, ...schema, ...rules]) };
}
