import { PREVIEW, setTo, USE_DEFAULT_METHOD, type Fault, type Fix } from '../../faults';
import { forecast, type PlannedRun } from '../../mechanisms/forecast';
import { formatAmount, formatNumber, formatPeople, plural } from '../../words';
import type { Analysis } from './analysis';

type Setting = PlannedRun & { epsilon: string };

/** Stands in where nothing says how many people there are. */
const EXAMPLE_PEOPLE = 100_000;
/** Stands in for candidates that were not counted. The noise grows only with the logarithm of their number. */
const EXAMPLE_CANDIDATES = 100_000;
const USUAL_EPSILONS = [0.1, 0.2, 0.5, 1];

/** What a forecast of the noise needs, if the config says enough. */
export function settingOf({ draft, description, people, candidateSummary }: Analysis): Setting | undefined {
  const { method, epsilon, delta, theta } = draft;
  const k = candidateSummary?.likely ?? draft.k;
  if (!description || !method || !k || !epsilon) return undefined;
  if (method !== 'stream' && !Number(delta)) return undefined;
  if (method === 'gumbel' && !description.decomposable) return undefined;
  const candidates = candidateSummary?.count ?? draft.candidates?.limit ?? EXAMPLE_CANDIDATES;
  const count = Math.max(1, Math.round(people?.count ?? EXAMPLE_PEOPLE));
  return { method, description, people: count, k, candidates, epsilon, delta, theta };
}

export function whoCounts({ people }: Analysis): string {
  if (!people) return `say ${formatPeople(EXAMPLE_PEOPLE)} people`;
  if (people.from === 'run') return `about ${formatPeople(people.count)} people (an earlier run's noisy count)`;
  return `${formatNumber(people.count)} people`;
}

export const roughly = (count: number): string => formatNumber(Number(count.toPrecision(2)));

function remedies(setting: Setting, { account, candidateSummary }: Analysis): Fix[] {
  const serves = (change: Partial<Setting>): boolean => !forecast({ ...setting, ...change }).drowned;
  const left = account?.state === 'private' ? Number(account.remaining.epsilon) : Infinity;
  const k = Array.from({ length: setting.k - 1 }, (_, i) => setting.k - 1 - i).find((k) => serves({ k }));
  const epsilon = USUAL_EPSILONS.find((epsilon) => epsilon <= left && serves({ epsilon: String(epsilon) }));
  return [
    ...(setting.method === 'stream' ? [] : [USE_DEFAULT_METHOD]),
    ...(k && !candidateSummary?.likely ? [setTo(['k'], k, `Lower k to ${k}`)] : []),
    ...(epsilon ? [setTo(['epsilon'], epsilon, `Raise ε to ${epsilon}`)] : []),
    PREVIEW,
  ];
}

export function noise(analysis: Analysis): Fault[] {
  const setting = settingOf(analysis);
  if (!setting) return [];
  const { noise, signal, drowned, peopleNeeded } = forecast(setting);
  if (!drowned) return [];
  const { method, k, epsilon } = setting;
  const who = whoCounts(analysis);
  const job = `${plural(k, analysis.description!.noun)} at ε = ${formatAmount(epsilon)}`;
  const byDefault = forecast({ ...setting, method: 'stream', delta: undefined });
  const warn = (name: string, message: string): Fault => ({
    key: [name],
    severity: 'warning',
    message,
    fixes: remedies(setting, analysis),
  });
  const faults: Fault[] = [];
  if (analysis.people && byDefault.drowned) {
    const message = `${who[0].toUpperCase()}${who.slice(1)} are too few for ${job}: noise will drown the answer. It takes at least ${roughly(byDefault.peopleNeeded)}. Choose fewer, spend more, or gather more people.`;
    faults.push(warn(analysis.people.from === 'config' ? 'people' : 'epsilon', message));
  }
  if (method !== 'stream') {
    const message = `With ${who}, "${method}" takes candidates almost at random: for ${job} its noise is worth about ${roughly(noise)} people, and the gains that it must tell apart ${roughly(signal)}. It needs about ${roughly(peopleNeeded)} people, and the default method ${roughly(byDefault.peopleNeeded)}.`;
    faults.push(warn('method', message));
  }
  return faults;
}
