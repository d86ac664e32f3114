import { formatNumber } from '../../words';
import type { Finding } from '../model';
import type { Item } from './catalogue';
import type { Preferences } from './preferences';
import type { CoverageSpec } from './schema';

const LINES_SHOWN = 5;
const EXAMINED = 1000;

/** Says how many of the items that people name match no candidate, and why that may be. For the analyst alone. */
export function unmatchedItems(spec: CoverageSpec, preferences: Preferences, candidates: readonly Item[]): Finding[] {
  const { starts } = preferences.postings();
  const matched = new Uint8Array(preferences.items.size);
  let mentions = 0;
  for (const candidate of candidates) {
    const item = preferences.numberOf(candidate);
    if (item < 0) continue;
    matched[item] = 1;
    mentions += starts[item + 1] - starts[item];
  }
  const all = starts[starts.length - 1];
  if (mentions === all && all > 0) return [];
  const named = [...matched.keys()].filter((item) => starts[item + 1] > starts[item]);
  const unmatched = named.filter((item) => !matched[item]);
  const lines = [
    ...new Set(unmatched.slice(0, LINES_SHOWN).map((item) => preferences.firstLines[item - preferences.listed])),
  ];
  const counted = `${formatNumber(unmatched.length)} of the ${formatNumber(named.length)} items in "${spec.item}" match no candidate.`;
  const cause = causeOf(
    unmatched.slice(0, EXAMINED).map((item) => preferences.items.text(item)),
    candidates.map((item) => preferences.catalogue.entry(item).id),
  );
  if (2 * mentions > all && !cause) return [{ severity: 'info', message: counted, lines }];
  const message = `${counted} ${cause ?? 'Check that "item" and the candidates\' "id" name the right columns.'}`;
  return [{ severity: 2 * mentions > all || (mentions > 0 && !cause) ? 'warning' : 'unfit', message, lines }];
}

function causeOf(names: string[], candidates: string[]): string | undefined {
  const loosely = (name: string): string => name.toLowerCase().replace(/^0+(?=\d)|\.0+$/g, '');
  const ids = new Set(candidates.map(loosely));
  const mostly = (test: (name: string) => boolean): boolean => 2 * names.filter(test).length > names.length;
  if (mostly((name) => ids.has(loosely(name)))) {
    return 'They differ from the ids only in letter case or in zeros. Spell them alike in both files.';
  }
  const separator = [',', ';', '|', ' '].find((mark) =>
    mostly((name) => name.includes(mark) && ids.has(loosely(name.split(mark)[0].trim()))),
  );
  return separator && `The cells look like lists. Set "separator": "${separator}".`;
}
