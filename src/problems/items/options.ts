import { asCell, canonical } from '../../data/cells/text';
import { quoted } from '../../data/names';
import type { Row } from '../../data/row';
import type { Finding } from '../model';
import type { Item } from './catalogue';
import type { Preferences } from './preferences';

const YES = new Set([
  ...[
    '1',
    'true',
    't',
    'yes',
    'y',
    'x',
    'on',
    'checked',
    'selected',
    'ticked',
    'chosen',
    'mentioned',
    'quoted',
    '✓',
    '✔',
    '☑',
  ],
  ...[
    'ja',
    'wahr',
    'oui',
    'vrai',
    'sí',
    'si',
    'sì',
    'sim',
    'verdadero',
    'vero',
    'waar',
    'tak',
    'prawda',
    'да',
    '是',
    'はい',
  ],
]);
export const NO = new Set([
  ...['', '0', 'false', 'f', 'no', 'n', 'off', '-', '--', '–', '—', '☐'],
  ...[
    'nein',
    'falsch',
    'non',
    'faux',
    'não',
    'falso',
    'nee',
    'onwaar',
    'nej',
    'nei',
    'nie',
    'fałsz',
    'нет',
    '否',
    'いいえ',
  ],
]);
/** Survey tools write a negative code for "seen, but not answered". */
export const DECLINED = /^(?:(?:un|not )(?:checked|selected|ticked|chosen|mentioned|quoted)$|no to:|-\d+$)/;
const [ZERO, ONE] = [48, 49];
const COLUMNS_NAMED = 5;

interface Option {
  name: string;
  item: number;
  /** How the first tick was spelled, with every yes as one spelling. It is for the data check alone. */
  tick?: string;
  /** The first line that has another. */
  differsAt?: number;
}

/** A column for each option. A cell is a tick unless it is blank, missing or a no, whatever the other cells hold. */
export class OptionColumns {
  private readonly options: Option[];

  constructor(
    columns: readonly string[],
    private readonly preferences: Preferences,
  ) {
    this.options = columns.map((name) => ({ name, item: preferences.numberOfName(asCell(name)) }));
  }

  read(row: Row, line: number): void {
    for (let column = 0; column < this.options.length; column++) {
      const option = this.options[column];
      const tick = tickIn(row, column, option.name);
      if (tick === undefined) continue;
      this.preferences.addNumber(option.item);
      if ((option.tick ??= tick) !== tick) option.differsAt ??= line;
    }
  }

  /** `listed` are the candidates of a file, if one adds labels or prices. */
  findings(listed?: Item[]): Finding[] {
    return [...this.oddTicks(), ...(listed ? this.unlisted(listed) : [])];
  }

  private unlisted(listed: Item[]): Finding[] {
    const items = new Set(listed.map((item) => this.preferences.numberOf(item)));
    const left = this.options.filter(({ item }) => !items.has(item));
    const message = `The candidates' file has no row for ${namesOf(left)}. Only what it lists can be chosen.`;
    return left.length > 0 ? [{ severity: 'warning', message }] : [];
  }

  private oddTicks(): Finding[] {
    if (this.options.every(({ tick }) => tick === undefined)) {
      return [
        { severity: 'unfit', message: 'Nobody has ticked any option. Check that "columns" names the right columns.' },
      ];
    }
    const mixed = this.options.filter(({ differsAt }) => differsAt !== undefined);
    if (mixed.length === 0) return [];
    const message = `Different answers all count as a tick in ${namesOf(mixed)}. If one of them means no, as 2 does in some surveys, list it under "missing".`;
    return [
      {
        severity: 'warning',
        message,
        lines: [...new Set(mixed.slice(0, COLUMNS_NAMED).map(({ differsAt }) => differsAt!))],
      },
    ];
  }
}

function namesOf(options: Option[]): string {
  const names = options.slice(0, COLUMNS_NAMED).map(({ name }) => quoted(name));
  return names.join(', ') + (options.length > names.length ? ' and more' : '');
}

/** How the cell spells its tick, if it is one. */
function tickIn(row: Row, column: number, name: string): string | undefined {
  const { bytes, start, end } = row.utf8(column);
  if (start === end || (end === start + 1 && bytes[start] === ZERO)) return undefined;
  if (end === start + 1 && bytes[start] === ONE) return 'yes';
  const answer = row.category(column);
  if (YES.has(answer)) return 'yes';
  // The option's own text may be "No".
  return (NO.has(answer) || DECLINED.test(answer)) && answer !== canonical(name) ? undefined : answer;
}
