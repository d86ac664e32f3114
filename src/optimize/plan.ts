// Planning on a release, for the page: JSON in and JSON out. All of it is public, and nothing here spends budget.
import { diameter } from '../geometry/extent';
import { Grid } from '../geometry/grid';
import { Area } from '../geometry/outline';
import { Space, type Site } from '../geometry/space';
import { LIMITS } from '../limits';
import type { Choice, PublishedRun, Result } from '../release/result';
import type { Region } from '../release/sites';
import { formatNumber } from '../words';
import { isAffordable } from './constraints';
import { aroundPoints, atPoints, byTable } from './geography';
import type { Goal } from './goal';
import { outlookOf } from './outlook';
import { pointOf, replanAround, rounded, siteKey, type Ground } from './replan';
import { estimate } from './solve';
import type { Steps } from './steps';

export interface PlanInstance {
  /** Absent where zones have no places. */
  space?: Region;
  demand: PlacedDemand | TabledDemand;
  /** Without the existing ones. Each has its price if there are funds. */
  candidates: Choice[] | PlanGrid;
  existing: Choice[];
  /** The paid run's selection. */
  paid: Choice[];
  /** The config's own question, with nothing pinned. */
  asked: Scenario;
  /** The cap of a mean distance. */
  cap: number;
  /** What the demand cost. */
  epsilon?: number;
  /** Of distances. */
  unit?: string;
  /** The candidates' file was not at hand, so a grid stands in for it, and there are no prices. */
  standIn?: true;
}

export interface PlacedDemand {
  /** For each place, its coordinates in the order of the axes, then its people. */
  rows: number[][];
  /** The people are at the places, which are zones, and not around them. */
  exact?: boolean;
}

/** In the order of the result's zones. */
export interface TabledDemand {
  people: number[];
  sites: string[];
  /** For each site, the trip from each zone, or null if it is out of reach. */
  trips: (number | null)[][];
}

/** A grid point's id is its number. */
export interface PlanGrid {
  ticks: number;
  /** The points outside the area: where each run of them starts, and where it ends (not included), in one flat list. */
  outside?: number[];
}

export interface Scenario {
  /** New sites, the pinned ones among them. With funds or a target it is an upper limit, and may be left out. */
  k?: number;
  /** With it the goal is cover, and without it the mean distance. */
  within?: number;
  funds?: number;
  /** For cover alone. */
  target?: number;
  /** Sites that must be there: candidates, or added and dragged points. Their prices count against the funds. */
  pinned: Choice[];
  /** Ids of the candidates that are ruled out, with those that the config excludes. */
  excluded: string[];
}

export interface Plan {
  /** The pinned sites, then the others in greedy's order. Each has its people. */
  selected: Choice[];
  /** `estimates[i]` is the mean distance or the share covered with the existing sites and the first i selected. */
  estimates: number[];
  /** The same for all of the paid selection, unless the travel table lacks some of it. */
  paidEstimate?: number;
  spent?: number;
  reached?: boolean;
  warnings: string[];
}

const STAND_IN_POINTS = 40_000;
const MOST_TICKS_IN_OUTLINE = 1000;

export class Planner {
  private readonly space?: Space;
  private readonly grid?: Grid;
  private readonly ground: Ground;
  private readonly columns?: Map<string, number>;
  private readonly choices = new Map<Site, Choice>();

  constructor(readonly instance: PlanInstance) {
    const { demand, candidates, paid } = instance;
    const space = (this.space = instance.space && new Space(instance.space));
    if ('sites' in demand) this.columns = new Map(demand.sites.map((id, column) => [id, column]));
    if (!Array.isArray(candidates)) this.grid = new Grid(space!, candidates.ticks);
    else for (const choice of candidates) this.choices.set(this.siteOf(choice), choice);
    this.ground = {
      ...('rows' in demand ? placedGround(space!, demand, instance.epsilon) : { geography: tabled(demand) }),
      candidates: Array.isArray(candidates)
        ? [...this.choices.keys()]
        : { grid: this.grid!, has: (index) => !inRuns(candidates.outside ?? [], index) },
      paid: paid.filter((choice) => this.canPlace(choice)).map((choice) => this.siteOf(choice)),
    };
  }

  /** Run it with `inSlices`, or with `finish`. */
  *solve(scenario: Scenario): Steps<Plan> {
    const { pinned, k = LIMITS.k, funds, within } = scenario;
    const { ground, instance } = this;
    const goal = this.goalOf(scenario);
    const [existing, fixed] = [instance.existing, pinned].map((list) => list.map((each) => this.siteOf(each)));
    const constraints = {
      k,
      existing,
      funds: funds === undefined ? undefined : { total: funds, priceOf: ({ price = 0 }: Site) => price },
      target: within === undefined ? undefined : scenario.target,
    };
    const excluded = this.sitesWith(scenario.excluded);
    const { sites, people, estimates, reached } = yield* replanAround(ground, goal, constraints, fixed, excluded);
    const selected = [...pinned, ...sites.slice(pinned.length).map((site) => this.choiceOf(site))];
    const { warnings } = outlookOf(ground.geography, goal, sites.length, instance.epsilon ?? 1, instance.unit);
    if (pinned.length > k) warnings.push(`${formatNumber(pinned.length)} sites are pinned, which is more than ${k}.`);
    if (!isAffordable(priceOfAll(pinned), funds ?? Infinity))
      warnings.push('The pinned sites cost more than the funds.');
    return {
      selected: selected.map((choice, i) => ({ ...choice, people: Math.round(people[i]) })),
      estimates,
      paidEstimate: this.estimate(this.instance.paid, scenario),
      spent: funds === undefined ? undefined : priceOfAll(selected),
      reached,
      warnings,
    };
  }

  /** The scenario's measure of any new sites, beside the existing ones. It is quick enough to follow a drag. */
  estimate(selected: readonly Choice[], scenario: Pick<Scenario, 'within'>): number | undefined {
    if (!selected.every((choice) => this.canPlace(choice))) return undefined;
    const sites = [...this.instance.existing, ...selected].map((choice) => this.siteOf(choice));
    return estimate(this.ground.geography, this.goalOf(scenario), [], sites).estimates[0];
  }

  /** Whether a site is one of the candidates, so that a config can name it by its id. */
  isCandidate(choice: Choice): boolean {
    const [site, namesake] = this.sitesWith([choice.id]);
    return site !== undefined && !namesake && this.canPlace(choice) && siteKey(site) === siteKey(this.siteOf(choice));
  }

  /** The most sites that a list of candidates leaves to a scenario. A grid has no end of them. */
  room({ pinned, excluded }: Scenario): number {
    if (this.grid) return Infinity;
    return (
      this.choices.size - this.sitesWith(excluded).length + pinned.filter((site) => !this.isCandidate(site)).length
    );
  }

  /** Whether the pinned sites alone meet the constraints. */
  allows({ pinned, k = Infinity, funds = Infinity }: Scenario): boolean {
    return pinned.length <= k && isAffordable(priceOfAll(pinned), funds);
  }

  private goalOf({ within }: Pick<Scenario, 'within'>): Goal {
    return within === undefined ? { type: 'mean', cap: this.instance.cap } : { type: 'cover', within };
  }

  private canPlace({ id, point }: Choice): boolean {
    return this.columns ? this.columns.has(id) : point !== undefined;
  }

  private siteOf(choice: Choice): Site {
    const { space } = this;
    const place = space && choice.point ? space.site(pointOf(space, choice)) : { point: [], at: new Float64Array(0) };
    return { ...place, id: choice.id, price: choice.price, column: this.columns?.get(choice.id) };
  }

  private sitesWith(ids: readonly string[]): Site[] {
    const { grid } = this;
    if (grid) return ids.filter((id) => grid.hasId(id)).map((id) => grid.at(Number(id)));
    const wanted = new Set(ids);
    return [...this.choices.keys()].filter(({ id }) => wanted.has(id!));
  }

  private choiceOf(site: Site): Choice {
    return this.choices.get(site) ?? gridChoice(this.space!, site, String(this.grid!.indexOf(site)));
  }
}

/** A point of a grid, as it is published. */
export function gridChoice({ region: { axes } }: Space, { point }: Site, id: string): Choice {
  const entries = rounded(point).map((value, axis) => [axes[axis].name, value]);
  return { id, label: positionOf(point), point: Object.fromEntries(entries) };
}

/** A label for a site that has none. */
export const positionOf = (point: readonly number[]): string =>
  [...point.slice(0, 3).map((value) => Number(value.toPrecision(7))), ...(point.length > 3 ? ['…'] : [])].join(', ');

export function placedGround(
  space: Space,
  { rows, exact }: PlacedDemand,
  epsilon?: number,
): Pick<Ground, 'geography' | 'places'> {
  const demand = { places: rows.map((row) => space.site(row.slice(0, -1))), people: rows.map((row) => row.at(-1)!) };
  const geography = exact ? atPoints(space, demand) : aroundPoints(space, demand, epsilon);
  return { geography, places: { space, sites: demand.places } };
}

function tabled({ people, trips }: TabledDemand): Ground['geography'] {
  const columns = trips.map((column) => Float64Array.from(column, (trip) => trip ?? Infinity));
  return byTable({ columns }, people, ({ column }: Site) => column!);
}

const priceOfAll = (choices: readonly Choice[]): number => choices.reduce((sum, { price = 0 }) => sum + price, 0);

function inRuns(bounds: readonly number[], index: number): boolean {
  let [low, high] = [0, bounds.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (bounds[middle] <= index) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** A free answer has no stages, but says what its run cost, most of which went to the demand. */
export function demandEpsilon({ stages, paid }: Pick<Result, 'stages' | 'paid'>): number {
  return Number(stages.find(({ name }) => name === 'choose')?.epsilon ?? paid?.epsilon) || 1;
}

function outsideOf(space: Space, ticks: number, area: Area): number[] {
  const grid = new Grid(space, ticks);
  const bounds: number[] = [];
  for (let index = 0; index < grid.size; index++) {
    const [y, x] = grid.at(index).point;
    if (area.contains(y, x) === (bounds.length % 2 === 1)) bounds.push(index);
  }
  return bounds;
}

/** For when the public files are not at hand. A run without a demand layer, or with a travel table, has none. */
export function storedInstance({ result, config }: Pick<PublishedRun, 'result' | 'config'>): PlanInstance | undefined {
  const { space: region, demand, distances, outline, selected, existing = [] } = result;
  if (!region || !demand?.length || distances?.travel) return undefined;
  const { candidates, objective, exclude, k } = config as {
    candidates?: { grid?: number };
    objective?: { radius?: number };
    exclude?: unknown[];
    k?: number;
  };
  const space = new Space(region);
  const ticks = candidates?.grid ?? Math.floor(STAND_IN_POINTS ** (1 / space.axes) + 1e-9);
  if (ticks < 2 || (outline && ticks > MOST_TICKS_IN_OUTLINE)) return undefined;
  const standIn = candidates?.grid === undefined;
  const target = result.target?.share;
  return {
    space: region,
    demand: { rows: demand, exact: result.zones !== undefined },
    candidates: { ticks, ...(outline && { outside: outsideOf(space, ticks, new Area(outline, space.globe)) }) },
    existing,
    paid: selected,
    asked: {
      k: target === undefined ? selected.length : k,
      within: distances?.within,
      target,
      pinned: [],
      excluded: standIn ? [] : (exclude ?? []).map(String),
    },
    cap: Math.min(diameter(space), objective?.radius ?? Infinity),
    epsilon: demandEpsilon(result),
    unit: space.globe ? 'km' : '',
    ...(standIn && { standIn }),
  };
}
