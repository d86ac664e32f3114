// Lists as programs print them: [a, b] by Spark, ['a', 'b'] by Python, ['a' 'b'] by NumPy, {a,"b c"} by PostgreSQL,
// ('a', 'b') for Python's tuples, c("a", "b") by R.
import { cleanText } from '../../data/cells/text';

/** Round brackets are common in prose, so they must start with a quote or a digit, and a tuple must have its comma. */
const BRACKETED = /^(?:\[(.*)\]|\{(.*)\}|(?:c|(?=.*,[ )]))\((?=["'\d])(.*["'\d,])\))$/s;
const QUOTED = /\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')\s*(?:,|$|(?<=\s)(?=["']))/sy;
const BARE = /([^,]*)(?:,|$)/y;
const ESCAPE = /\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gis;
const CONTROLS: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t' };
/** A closing bracket before any opening one, as in `[a] or [b]`: the outer two are no pair. */
const UNPAIRED = /^[^[{]*[\]}]/;

/** How a warehouse's export holds the cells of all of a person's rows in one. Each is read as it would be alone. */
export const JOINED_ROWS = { opening: '[rows]', glue: '|;|' };

export interface ListEntry {
  text: string;
  isQuoted: boolean;
}

const unescaped = (text: string): string =>
  text.replace(ESCAPE, (_, long?: string, short?: string, letter = '') => {
    const code = long ?? short;
    return code ? String.fromCharCode(parseInt(code, 16)) : (CONTROLS[letter] ?? letter);
  });

/** The entries of a list in any brackets, or undefined for any other text. */
export function bracketedEntries(cell: string): ListEntry[] | undefined {
  const [, square, curly, round] = BRACKETED.exec(cell) ?? [];
  const inner = (square ?? curly ?? round)?.trim();
  if (inner === undefined) return undefined;
  const entries: ListEntry[] = [];
  for (let at = 0; at < inner.length;) {
    QUOTED.lastIndex = BARE.lastIndex = at;
    const quoted = QUOTED.exec(inner);
    const match = quoted ?? BARE.exec(inner)!;
    if (!quoted && UNPAIRED.test(match[1])) return undefined;
    entries.push({ text: cleanText(quoted ? unescaped(match[1] ?? match[2]) : match[1]), isQuoted: quoted !== null });
    at += match[0].length;
  }
  return entries;
}
