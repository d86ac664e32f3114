import type { Fault, Fix, TextRange } from '../../faults';
import { spanOf } from '../source';
import { analyseConfig, type Analysis } from './analysis';
import { choices } from './choices';
import { Lookups } from './lookups';
import { noise } from './noise';
import { origin } from './origin';
import { forbidden, unit, weakDelta, weakEpsilon } from './protection';
import { reuse, spending } from './spending';

/** By the code that their diagnostics carry. */
const CHECKS = {
  /** Faults of the JSON itself, which an editor reports on its own. */
  syntax: ({ faults }) => faults.filter((fault) => fault.syntax),
  config: ({ faults }) => faults.filter((fault) => !fault.syntax),
  candidates: choices,
  reuse,
  budget: spending,
  forbidden,
  unit,
  epsilon: weakEpsilon,
  delta: weakDelta,
  noise,
  published: origin,
} satisfies Record<string, (analysis: Analysis) => Fault[]>;

export interface Diagnostic extends TextRange {
  severity: 'error' | 'warning' | 'info';
  code: keyof typeof CHECKS;
  message: string;
  fixes: Fix[];
}

/** In the order of the text. */
export function diagnose(analysis: Analysis): Diagnostic[] {
  const codes = Object.keys(CHECKS) as Diagnostic['code'][];
  const found = codes.flatMap((code) =>
    CHECKS[code](analysis).map((fault): Diagnostic => {
      const { key, onName, syntax, severity, message, fixes = [] } = fault;
      return { ...(syntax ?? spanOf(analysis.tree, key, onName)), severity: severity ?? 'error', code, message, fixes };
    }),
  );
  return found.sort((a, b) => a.offset - b.offset);
}

/** Everything that can be said against a config without reading a private row. `path` is absolute. */
export const checkConfig = async (path: string, text: string, lookups = new Lookups()): Promise<Diagnostic[]> =>
  diagnose(await analyseConfig(path, text, lookups));
