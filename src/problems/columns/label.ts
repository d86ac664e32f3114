// NOT PRIVATE: what the data check says of the label.
import { MOST_CLASSES } from '../../mechanisms/classes';
import { formatNumber, formatPercent, plural } from '../../words';
import type { Finding } from '../model';
import type { Records } from './records';

/** More people than this share without a label are worth a warning. */
const NOTABLY_UNLABELLED = 0.05;
/** And so are more than this share outside the classes. */
export const NOTABLY_UNCLASSED = 0.25;
/** Under this share a label is rarer than the forecast supposes, and each choice needs so many people who have it. */
const RARE = { share: 0.1, peoplePerChoice: 100 };

/** `label` is its name in quotes. */
export function labelFindings(records: Records, label: string, k: number, isPaper: boolean): Finding[] {
  const { columns, weights, people } = records;
  const sizes = new Float64Array(columns[0].keys.length);
  columns[0].codes.forEach((code, record) => (sizes[code] += weights[record]));
  sizes.sort();
  const beyond = (commonest: number): number => sizes.subarray(0, -commonest).reduce((a, b) => a + b, 0);
  const findings = unlabelled(records, label);
  if (sizes.length === 1) {
    const message = `${label} has only one value, so no feature can say anything about it. Check that it is the right column.`;
    findings.push({ severity: 'warning', message });
  } else if (beyond(1) < Math.min(RARE.share * people, RARE.peoplePerChoice * k)) {
    const message = `${label} has its commonest value for all but ${formatNumber(beyond(1))} of the people. The choices rest on those few, so noise may drown them unless ε is large.`;
    findings.push({ severity: 'warning', message });
  }
  if (!isPaper && sizes.length > MOST_CLASSES + 1) {
    const share = beyond(MOST_CLASSES) / people;
    const message =
      `${label} has ${plural(sizes.length, 'value')}. All but the ${MOST_CLASSES} commonest count as one class, which holds ${formatPercent(share)} of the people. ` +
      'If it is a number, give it "bins".';
    findings.push({ severity: share > NOTABLY_UNCLASSED ? 'warning' : 'info', message });
  }
  return findings;
}

function unlabelled({ people, unlabelled }: Records, label: string): Finding[] {
  if (unlabelled === 0) return [];
  const share = unlabelled / (people + unlabelled);
  const who = `${formatNumber(unlabelled)} of the people (${formatPercent(share)})`;
  const message = `${label} is missing in every row of ${who}, so they are left out.`;
  if (share <= 0.5) return [{ severity: share > NOTABLY_UNLABELLED ? 'warning' : 'info', message }];
  const cure = 'Is it the wrong column? If that is as you mean it, set "acceptSkipped": true.';
  return [{ severity: 'unfit', message: `${message} ${cure}` }];
}
