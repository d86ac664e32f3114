// What the public files say about a question: likely mistakes for the check, and figures for the hovers.
import { diameter } from '../../geometry/extent';
import { formatNumber, formatPercent, plural } from '../../words';
import type { Facts, Finding } from '../model';
import { isBounded, type Setting } from './setting';
import { unitOf } from './validate';

/** With fewer pairs missing than this share, they are taken to be real gaps in the network. */
const MANY_MISSING = 0.02;

interface Remarks {
  findings: Finding[];
  facts: Facts;
}

export function remarksOn(setting: Setting): Remarks {
  const { spec, space, area, grid, zones, travel } = setting;
  const length = (distance: number): string => `${formatNumber(distance)} ${unitOf(spec)}`.trim();
  const { findings, facts }: Remarks = travel ? travelRemarks(setting, length) : { findings: [], facts: {} };
  if (zones && spec.zones) facts.zones = `It places ${plural(zones.places!.filter(Boolean).length, 'zone')}.`;
  if (area && grid)
    facts.area = `It holds ${formatNumber(grid.size)} of the grid's ${formatNumber(grid.whole.size)} points.`;
  if (travel || spec.within === undefined) return { findings, facts };
  const across = diameter(space!);
  facts.within = `The ${isBounded(spec) ? 'area is' : 'zones are'} about ${length(across)} across.`;
  if (spec.within >= across) {
    const cure = space!.globe ? 'It is in km: for 500 m, write 0.5.' : 'Give it in the unit of the columns.';
    findings.push(
      warning(
        `"within" is ${length(spec.within)}, so any one site among them covers everyone. ${facts.within} ${cure}`,
      ),
    );
  }
  return { findings, facts };
}

const warning = (message: string): Finding => ({ severity: 'warning', message });

function travelRemarks({ spec, travel }: Setting, length: (distance: number) => string): Remarks {
  const { name, zones, sites, columns, longest } = travel!;
  const { within, radius = longest } = spec;
  const shortest = new Float64Array(zones.length).fill(Infinity);
  let missing = 0;
  for (const column of columns) {
    for (let zone = 0; zone < column.length; zone++) {
      if (column[zone] < shortest[zone]) shortest[zone] = column[zone];
      else if (column[zone] === Infinity) missing++;
    }
  }
  const findings: Finding[] = [];
  const facts: Facts = {
    travel: `It has ${plural(zones.length, 'zone')} and ${plural(sites.length, 'site')}. The longest trip is ${length(longest)}.`,
  };
  const cutOff = shortest.filter((trip) => trip === Infinity).length;
  const share = missing / (zones.length * sites.length);
  if (cutOff > 0)
    findings.push({
      severity: 'info',
      message: `${name} has no trip for ${plural(cutOff, 'zone')}. No site can reach their people.`,
    });
  if (within === undefined) {
    const message = `${formatPercent(share, 2)} of the pairs in ${name} have no value. In the mean, someone with no site in reach counts as ${length(radius)}; "radius" sets that.`;
    return { findings: share > MANY_MISSING ? [...findings, { severity: 'info', message }] : findings, facts };
  }
  const covered = shortest.filter((trip) => trip <= within).length;
  facts.within = `With every site open, ${formatNumber(covered)} of the ${plural(zones.length, 'zone')} would be that near to one.`;
  const cure = `Give "within" in the table's unit.`;
  if (covered === 0)
    findings.push(warning(`No trip in ${name} is as short as ${length(within)}, so nobody can be covered. ${cure}`));
  if (within >= longest && missing === 0)
    findings.push(
      warning(`No trip in ${name} is longer than ${length(longest)}, so any one site covers everyone. ${cure}`),
    );
  return { findings, facts };
}
