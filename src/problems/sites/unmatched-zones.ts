import { formatNumber, formatPercent, plural } from '../../words';
import type { Finding } from '../model';
import type { Setting } from './setting';

/** So many different unlisted ids are enough to tell the cause. */
const EXAMINED = 5000;
const LINES_SHOWN = 5;

const withoutZeros = (id: string): string => id.replace(/^0+(?=.)/, '');
const withoutDecimals = (id: string): string => id.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '');
const withoutSpaces = (id: string): string => id.replace(/[\s_-]+/g, '');

/** Ways in which two spellings of one id differ, the last being all of them at once. */
const DIFFERENCES: [fold: (id: string) => string, what: string][] = [
  [withoutZeros, 'leading zeros, which are lost when ids are stored as numbers'],
  [(id) => id.toLowerCase(), 'letter case'],
  [withoutSpaces, 'spaces or hyphens'],
  [(id) => withoutDecimals(withoutZeros(id)), 'leading or trailing zeros, which change when ids are stored as numbers'],
  [(id) => withoutDecimals(withoutZeros(withoutSpaces(id))).toLowerCase(), 'zeros, spaces or letter case'],
];

/** Looks for the reason why rows name zones that are not listed. For the analyst alone. */
export class UnmatchedZones {
  private readonly examined = new Map<string, { people: number; line: number }>();
  private people = 0;

  constructor(private readonly setting: Setting) {}

  add(id: string, people: number, line: number): void {
    this.people += people;
    const known = this.examined.get(id);
    if (known) known.people += people;
    else if (this.examined.size < EXAMINED) this.examined.set(id, { people, line });
  }

  findings(matched: number): Finding[] {
    if (this.people === 0) return [];
    const share = this.people / (this.people + matched);
    const { ids, cause } = this.causeOf() ?? {};
    const count =
      this.examined.size < EXAMINED ? plural(this.examined.size, 'zone') : `Over ${formatNumber(EXAMINED)} zones`;
    const counted = `${count} in "${this.setting.spec.zone}", with ${formatPercent(share, 2)} of the people, cannot be found in ${this.setting.zones!.name}.`;
    const lines = (ids ?? [...this.examined.keys()]).slice(0, LINES_SHOWN).map((id) => this.examined.get(id)!.line);
    if (share <= 0.5)
      return [
        { severity: cause || share > 0.05 ? 'warning' : 'info', message: `${counted} ${cause ?? ''}`.trim(), lines },
      ];
    const message = `${counted} ${cause ?? 'Check that "zone" names the right column, and that both files have the same kind of zone.'}`;
    return [{ severity: 'unfit', message, lines }];
  }

  private causeOf(): { ids: string[]; cause: string } | undefined {
    const { zones, travel, spec } = this.setting;
    const unlisted = [...this.examined.keys()];
    const alike = DIFFERENCES.map(([fold]) => {
      const folded = new Set(zones!.ids.map(fold));
      return unlisted.filter((id) => folded.has(fold(id)));
    });
    const misspelt = alike.at(-1)!;
    const isMost = (ids: string[]): boolean => 2 * ids.length > unlisted.length;
    const sites = new Set(travel?.sites);
    const turned = unlisted.filter((id) => sites.has(id));
    if (isMost(turned) && turned.length > misspelt.length) {
      const cure = spec.travel!.from
        ? 'Exchange "from" and "to".'
        : 'Give it a row for each zone and a column for each site.';
      return { ids: turned, cause: `They are that table's sites, so it is the wrong way round. ${cure}` };
    }
    if (misspelt.length > 0) {
      const [, what] = DIFFERENCES[alike.findIndex((ids) => ids.length >= 0.9 * misspelt.length)];
      const who =
        misspelt.length === unlisted.length
          ? 'The ids differ'
          : `For ${formatNumber(misspelt.length)} of them the ids differ`;
      return { ids: misspelt, cause: `${who} only in ${what}. Spell them alike in both files.` };
    }
    const longer = unlisted.filter((id) => [...id].some((_, end) => end >= 2 && zones!.numbers.has(id.slice(0, end))));
    const cause =
      'They start with a listed zone, so the data may have finer zones, such as whole postcodes. Shorten them, or list the finer ones.';
    return isMost(longer) && unlisted.length >= 10 ? { ids: longer, cause } : undefined;
  }
}
