import { columnsLike } from '../../data/roles';
import { PREVIEW, setTo, type Fault } from '../../faults';
import { formatAmount, formatPeople, suspicionAfter } from '../../words';
import { accountFaults } from '../rules';
import type { Analysis } from './analysis';
import { lacks } from './columns';

const WEAK_EPSILON = 10;
/** δ × people is the number of people whom a mechanism with that δ could expose, on average. */
const MOST_EXPOSED = 0.01;
/** The fewest people that we assume where nothing says how many there are. */
const FEW_PEOPLE = 10_000;

export function weakEpsilon({ account, draft: { epsilon } }: Analysis): Fault[] {
  if (account?.state === 'public' || !epsilon || Number(epsilon) < WEAK_EPSILON) return [];
  const message = `ε = ${epsilon} protects very little: a 50% suspicion about a person can become ${suspicionAfter(epsilon)}. Usual values are 0.1 to 1.`;
  return [{ key: ['epsilon'], severity: 'warning', message, fixes: [setTo(['epsilon'], 1), PREVIEW] }];
}

export function weakDelta({ account, draft: { delta, method }, people }: Analysis): Fault[] {
  const count = Math.max(1, people?.count ?? FEW_PEOPLE);
  const safe = Number(`1e${Math.floor(Math.log10(MOST_EXPOSED / count))}`);
  if (account?.state === 'public' || method === 'stream' || !delta) return [];
  if (Number(delta) <= Math.max(safe, MOST_EXPOSED / count)) return [];
  const message = `δ = ${formatAmount(delta)} is not far below 1/people for ${formatPeople(count)} people${people ? '' : ' or more'}. A δ that large allows some people to be exposed outright. Use ${safe.toExponential()} or less.`;
  return [{ key: ['delta'], severity: 'warning', message, fixes: [setTo(['delta'], safe)] }];
}

export const forbidden = ({ account, draft }: Analysis): Fault[] => (account ? accountFaults(draft, account) : []);

export function unit({ account, data }: Analysis): Fault[] {
  if (account?.state !== 'private' || !data?.table) return [];
  if (account.person !== null) {
    const lack = lacks(data, account.person);
    return lack ? [{ key: ['data'], message: `The budget tells people apart by a column. ${lack}` }] : [];
  }
  const [id] = columnsLike('person', data.columns ?? []);
  if (id === undefined) return [];
  const risk = `The column ${JSON.stringify(id)} looks like a person's id, but the budget takes each row for a person. Someone with several rows is protected less than ε says.`;
  const fault: Fault = { key: ['data'], severity: 'warning', message: risk };
  return account.runs.length > 0
    ? [{ ...fault, message: `${risk} This cannot change after a run, so keep one row for each person.` }]
    : [
        {
          ...fault,
          message: `${risk} Make that column the person before the first run.`,
          fixes: [{ title: 'Change what one person is…', command: 'setBudget' }],
        },
      ];
}
