import { getLocation } from 'jsonc-parser';
import type { Key } from '../../errors';
import type { TextRange } from '../../faults';
import type { Hint } from '../../problems/problem';
import type { Analysis } from '../check/analysis';
import { countHint, dataHint, deltaHint, epsilonHint, reuseHint, whereHint } from './privacy';
import { candidatesHint, existingHint, fundsHint, kHint, methodHint, targetHint } from './selection';

const HINTS: [key: Key, hint: (analysis: Analysis) => Hint | undefined][] = [
  [['epsilon'], epsilonHint],
  [['delta'], deltaHint],
  [['data'], dataHint],
  [['method'], methodHint],
  [['reuse'], reuseHint],
  [['count'], countHint],
  [['where'], whereHint],
  [['k'], kHint],
  [['funds'], fundsHint],
  [['target'], targetHint],
  [['existing'], existingHint],
  [['candidates'], candidatesHint],
];

/** Hints hold names of files and columns, and what a colleague wrote in a ledger. None of it may become markup. */
const escaped = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[!-/:-@[-`{-~]/g, '\\$&');

function markdownOf([title, ...parts]: Hint): string {
  const blocks = parts.map((part = '') =>
    typeof part === 'string' ? escaped(part) : part.map((item) => `- ${escaped(item)}`).join('\n'),
  );
  return [`**${escaped(title)}**`, ...blocks].filter(Boolean).join('\n\n');
}

export function hoverAt(analysis: Analysis, offset: number): (TextRange & { markdown: string }) | undefined {
  const { path, previousNode: node } = getLocation(analysis.text, offset);
  if (!node || offset < node.offset || offset > node.offset + node.length) return undefined;
  const hint = [...(analysis.advice.hints ?? []), ...HINTS].find(([key]) =>
    key.every((part, depth) => path[depth] === part),
  )?.[1](analysis);
  return hint && { offset: node.offset, length: node.length, markdown: markdownOf(hint) };
}
