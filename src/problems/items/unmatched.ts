import { canonical, isMissing } from '../../data/cells/text';
import { formatNumber } from '../../words';
import type { Finding } from '../model';
import type { Item } from './catalogue';
import type { Preferences } from './preferences';
import type { CoverageSpec } from './schema';

const LINES_SHOWN = 5;
const EXAMINED = 1000;

interface Unmatched {
  name: string;
  line: number;
  /** How many people name it. */
  mentions: number;
}

const loosely = (name: string): string => canonical(name.replace(/\s/g, '')).replace(/(?<![\d.])0+(?=\d)/g, '');

const mentionsOf = (items: Unmatched[]): number => items.reduce((sum, { mentions }) => sum + mentions, 0);
const linesOf = (items: Unmatched[]): number[] => [...new Set(items.slice(0, LINES_SHOWN).map(({ line }) => line))];

/** Says how many of the items that people name match no candidate, and why that may be. For the analyst alone. */
export function unmatchedItems(spec: CoverageSpec, preferences: Preferences, candidates: readonly Item[]): Finding[] {
  const { matched, named, unmatched } = sortOut(preferences, candidates);
  if (unmatched.length === 0) {
    const message = `Nobody names an item in "${spec.item}". Check that it is the right column.`;
    return matched > 0 ? [] : [{ severity: 'unfit', message }];
  }
  const ids = new Set(candidates.map((item) => loosely(preferences.catalogue.entry(item).id)));
  const misspelt = unmatched.filter(({ name }) => ids.has(loosely(name)));
  const answers = unmatched.filter(({ name }) => !isMissing(name));
  const separator = likelySeparator(answers.slice(0, EXAMINED), ids);
  const counted = `${formatNumber(unmatched.length)} of the ${formatNumber(named)} items in "${spec.item}" match no candidate.`;
  const mostMatch = matched > mentionsOf(answers);
  const severity = mostMatch ? 'warning' : 'unfit';
  if (misspelt.length > 0 && (mostMatch || 2 * misspelt.length > answers.length)) {
    const which = misspelt.length === unmatched.length ? 'They' : `${formatNumber(misspelt.length)} of them`;
    const cause = `${which} differ from the ids only in letter case, in zeros or in spaces. Spell them alike in both files.`;
    return [{ severity, message: `${counted} ${cause}`, lines: linesOf(misspelt) }];
  }
  const lines = linesOf(unmatched);
  if (separator) {
    const message = `${counted} The cells look like lists. Set "separator": ${JSON.stringify(separator)}.`;
    return [{ severity, message, lines }];
  }
  if (mostMatch) return [{ severity: 'info', message: counted, lines }];
  const message = `${counted} Check that "item" and the candidates' "id" name the right columns.`;
  return [{ severity: matched > 0 ? 'warning' : 'unfit', message, lines }];
}

/** `matched` counts mentions, and `named` different items. */
function sortOut(preferences: Preferences, candidates: readonly Item[]) {
  const { items, firstLines, listed } = preferences;
  const { people } = preferences.postings();
  // One more place takes the −1 of a candidate that nobody names.
  const isCandidate = new Uint8Array(items.size + 1);
  for (let i = 0; i < candidates.length; i++) isCandidate[preferences.numberOf(candidates[i]) + 1] = 1;
  const unmatched: Unmatched[] = [];
  let matched = 0;
  let named = 0;
  for (let item = 0; item < items.size; item++) {
    const mentions = people[item];
    if (mentions === 0) continue;
    named++;
    if (isCandidate[item + 1]) matched += mentions;
    else unmatched.push({ name: items.text(item), line: firstLines[item - listed], mentions });
  }
  return { matched, named, unmatched };
}

/** Most of the names start with an id and the mark, or one is nothing but ids: write-ins may outnumber the lists. */
function likelySeparator(unmatched: Unmatched[], ids: Set<string>): string | undefined {
  const isId = (part: string): boolean => ids.has(loosely(part));
  return [',', ';', '|', '\n', ' '].find((mark) => {
    const lists = unmatched.map(({ name }) => name.split(mark)).filter((parts) => parts.length > 1 && isId(parts[0]));
    return 2 * lists.length > unmatched.length || lists.some((parts) => parts.every(isId));
  });
}
