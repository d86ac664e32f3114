import type { Site } from '../../geometry/space';
import { withRoom } from '../../growable';
import { UNIT } from '../../privacy/units';
import { plural } from '../../words';
import { OUTSIDE, type CandidatePool, type Finding, type PeopleReader } from '../model';
import { liesFar } from './candidates';
import { PointCounts } from './point-counts';
import type { Setting } from './setting';
import { UnmatchedZones } from './unmatched-zones';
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
    findings: (candidates) => [
      ...unmatched.findings(matched),
      ...copiedList(setting, byWeight(counts, rowsOf)),
      ...siteFindings(setting, candidates),
    ],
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

/** Where so many zones have a single row, an independent list would have some with none. */
const TELLING_SINGLES = 15;

function copiedList({ zones }: Setting, rows: RowsByZone): Finding[] {
  const sizes = new Float64Array(zones!.ids.length);
  rows.zones.forEach((zone, i) => (sizes[zone] += rows.counts[i]));
  if (sizes.includes(0) || sizes.filter((size) => size === 1).length < TELLING_SINGLES) return [];
  const message = `Every zone of ${zones!.name} occurs in the data, many of them only once, so the list may have been made from the data. Zones are published: that would tell where single people are. List every zone of the region.`;
  return [{ severity: 'warning', message }];
}

function siteFindings(setting: Setting, { known, existing = [], excluded = [] }: CandidatePool<Site>): Finding[] {
  const { travel } = setting;
  const unlisted = travel && known ? travel.sites.length - known.length - existing.length - excluded.length : 0;
  if (unlisted > 0) {
    const message = `The file of candidates leaves out ${plural(unlisted, 'site')} of ${travel!.name}, which cannot be chosen.`;
    return [{ severity: 'info', message }];
  }
  if (!known || !liesFar(setting, known)) return [];
  const message = `Every candidate lies far from the zones of ${setting.zones!.name}. Check the columns of both: are the axes swapped, or a sign lost?`;
  return [{ severity: 'warning', message }];
}
