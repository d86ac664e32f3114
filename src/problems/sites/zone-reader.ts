import type { Site } from '../../geometry/space';
import { withRoom } from '../../growable';
import { UNIT } from '../../privacy/units';
import { formatNumber, formatPercent, plural } from '../../words';
import { OUTSIDE, type Finding, type PeopleReader } from '../model';
import { liesFar } from './candidates';
import { PointCounts } from './point-counts';
import type { Setting } from './setting';
import { zonesObjective, type RowsByZone } from './zone-objective';

/** A row weighs ⌊UNIT / its person's rows⌋ in its zone, so a person weighs at most one UNIT in all. */
export function zonesReader(setting: Setting): PeopleReader<Site> {
  const { name, numbers, outside } = setting.zones!;
  const column = setting.spec.zone!;
  const [unlisted, blank] = [`"${column}" is not a zone of ${name}`, `"${column}" is empty or marked as missing`];
  const unmatched = new UnmatchedZones(setting);
  const counts = new PointCounts(2);
  const entry = new Int32Array(2);
  let rowsOf: Uint32Array | undefined;
  let [matched, people] = [0, 0];
  return {
    add(row, owner) {
      const id = row.text(0);
      const zone = numbers.get(id);
      if (zone === undefined) {
        if (outside.has(id)) return OUTSIDE;
        if (row.missing(0)) return blank;
        unmatched.add(id, owner.count, owner.line);
        return unlisted;
      }
      entry[0] = zone;
      matched += owner.count;
      if (owner.person) {
        const person = (entry[1] = owner.person());
        rowsOf = withRoom(rowsOf ?? new Uint32Array(0), person + 1);
        if (rowsOf[person]++ === 0) people++;
      } else {
        people += owner.count;
      }
      counts.add(entry, 0, owner.count);
      return undefined;
    },
    findings: ({ known }) => [...unmatched.findings(matched), ...siteFindings(setting, known)],
    finish: (candidates) => zonesObjective(setting, byWeight(counts, rowsOf), people, candidates),
  };
}

/** Merges the rows of different people that have the same zone and weight. */
function byWeight(byPerson: PointCounts, rowsOf?: Uint32Array): RowsByZone {
  const merged = new PointCounts(2);
  const entry = new Int32Array(2);
  for (const block of byPerson.blocks()) {
    for (let offset = 0; offset < block.length; offset += 3) {
      entry[0] = block[offset];
      entry[1] = rowsOf ? Math.floor(UNIT / rowsOf[block[offset + 1]]) : UNIT;
      merged.add(entry, 0, block[offset + 2]);
    }
  }
  const field = (at: number): number[] => merged.blocks().flatMap((block) => [...block.filter((_, i) => i % 3 === at)]);
  return { zones: Int32Array.from(field(0)), weights: Int32Array.from(field(1)), counts: Float64Array.from(field(2)) };
}

function siteFindings(setting: Setting, known?: readonly Site[]): Finding[] {
  if (!known || !liesFar(setting, known)) return [];
  const message = `Every candidate lies far from the zones of ${setting.zones!.name}. Check the columns of both: are the axes swapped, or a sign lost?`;
  return [{ severity: 'warning', message }];
}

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
class UnmatchedZones {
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
