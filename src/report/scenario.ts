import type { Planner, Scenario } from '../optimize/plan';
import { plural } from '../words';
import type { StoredRun } from './messages';

/** These describe the noise of a paid run, or are the scenario's to say. */
const REPLACED = [
  '$schema',
  'epsilon',
  'delta',
  'method',
  'theta',
  'seed',
  'people',
  'shortlist',
  'acceptSkipped',
  'reuse',
  'k',
  'funds',
  'target',
  'include',
  'exclude',
];

const defined = (entries: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined));

/** The config that gives a scenario's sites again, for free. It needs no file that the run's own config did not. */
export function scenarioConfig(
  { config, result }: StoredRun,
  planner: Planner,
  scenario: Scenario,
): Record<string, unknown> {
  const asked = config as { objective?: { bounds?: object; area?: string }; candidates?: object };
  const { k, within, funds, target, pinned, excluded } = scenario;
  const { candidates, standIn, space } = planner.instance;
  // Zones need no bounds, but the grid that stood in was laid over those of the result.
  const isLoose = standIn && !asked.objective?.bounds && !asked.objective?.area;
  const bounds = isLoose && {
    bounds: Object.fromEntries(space!.axes.map(({ name, low, high }) => [name, [low, high]])),
  };
  const isCover = within !== undefined;
  const include = pinned.map((site) => (planner.isCandidate(site) ? site.id : { ...site.point, label: site.label }));
  return defined({
    ...Object.fromEntries(Object.entries(asked).filter(([name]) => !REPLACED.includes(name))),
    reuse: result.reuses ?? result.id,
    objective: defined({ ...asked.objective, ...bounds, type: isCover ? 'max-cover' : 'k-medians', within }),
    candidates: Object.keys(asked.candidates ?? {}).length > 0 ? asked.candidates : undefined,
    ...(standIn && 'ticks' in candidates && { candidates: { grid: candidates.ticks } }),
    k,
    funds,
    target: isCover ? target : undefined,
    include: include.length > 0 ? include : undefined,
    exclude: excluded.length > 0 ? excluded : undefined,
  });
}

/** Why a scenario cannot be kept as a config, if it cannot. */
export function obstacleToSaving({ config }: StoredRun, planner: Planner, scenario: Scenario): string | undefined {
  if (!planner.allows(scenario))
    return 'The pinned sites alone exceed the number of sites or the funds. Unpin some, or allow more.';
  const { k = 0, funds, target } = scenario;
  const room = planner.room(scenario);
  if (k > room && funds === undefined && target === undefined)
    return `There can be only ${plural(room, 'site')}. Ask for fewer, or rule fewer out.`;
  if (planner.instance.standIn && Array.isArray((config as { existing?: unknown }).existing)) {
    return 'The existing sites are named by ids in the candidates’ file, which was not found. Put it back, and open the run again.';
  }
}
