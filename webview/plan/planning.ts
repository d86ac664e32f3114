// The scenario, the changes that can be made to it, and its plan.
import { least } from 'd3-array';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { Space } from '../../src/geometry/space';
import { LIMITS } from '../../src/limits';
import { Planner, positionOf, type Plan, type PlanInstance, type Scenario } from '../../src/optimize/plan';
import { inSlices } from '../../src/optimize/steps';
import { nameAmong } from '../../src/places/nearby';
import type { Basemap } from '../../src/places/types';
import type { Choice } from '../../src/release/result';
import { isCoordinates } from '../../src/report/words';
import { coordinatesOf } from '../map/plane';
import { useSaved } from '../ui/hooks';

/** A scenario, with what the page needs to name the sites that it rules out. */
interface Draft extends Scenario {
  ruledOut: Choice[];
}

export interface Planning {
  planner: Planner;
  scenario: Draft;
  isChanged: boolean;
  /** Each keeps its number from plan to plan. */
  sites: Choice[];
  /** The last plan that was finished, and what it answers. */
  solved?: { plan: Plan; scenario: Scenario };
  isSolving: boolean;
  isPinned(site: Choice): boolean;
  ask(question: Partial<Pick<Scenario, 'k' | 'within' | 'funds' | 'target'>>): void;
  pin(site: Choice): void;
  unpin(site: Choice): void;
  ruleOut(site: Choice): void;
  allow(site: Choice): void;
  /** Pins a site in the place of another, or as one more. */
  place(site: Choice, insteadOf?: Choice): void;
  reset(): void;
  /** A site of one's own, at a point in the order of the axes. Nothing outside the bounds. */
  siteAt(point: number[]): Choice | undefined;
}

const without = (sites: Choice[], ...gone: (Choice | undefined)[]): Choice[] =>
  sites.filter(({ id }) => !gone.some((site) => site?.id === id));

/** Enough for a hundred-thousandth of a range, which is all that a pointer can mean. */
const decimalsFor = (span: number): number => Math.max(0, Math.min(100, Math.ceil(5 - Math.log10(span))));

/** The new sites in the order of the old: each stays where it was, or takes the place of the nearest that has gone. */
function inOrderOf(before: Choice[], after: Choice[], space?: Space): Choice[] {
  const left = new Map(after.map((site) => [site.id, site]));
  const take = (site?: Choice) => (site && left.delete(site.id) ? site : undefined);
  const placeOf = (site: Choice) => space?.site(coordinatesOf(site, space.region) ?? []);
  const places = new Map([...before, ...after].map((site) => [site, placeOf(site)]));
  const distance = (a: Choice, b: Choice) => space?.between(places.get(a)!, places.get(b)!) || 0;
  const stayed = before.map(({ id }) => take(left.get(id)));
  const filled = stayed.map((site, i) => site ?? take(least(left.values(), (other) => distance(before[i], other))));
  return [...filled.filter((site) => site !== undefined), ...left.values()];
}

/** `start` is the selection of the result on the page: the paid one, or that of a free answer. */
export function usePlanning(instance: PlanInstance, start: Choice[], basemap?: Basemap): Planning {
  const planner = useMemo(() => new Planner(instance), []);
  const space = useMemo(() => instance.space && new Space(instance.space), []);
  const asked = useMemo(() => {
    // A pin takes the id that the answer gave its site.
    const pinned = instance.asked.pinned.map((site, i) => start[i] ?? site);
    return { ...instance.asked, pinned, ruledOut: [] };
  }, []);
  // A stand-in grid's ids are not those of the candidates.
  const [saved, save] = useSaved<Draft | undefined>(instance.standIn ? 'scenario on a grid' : 'scenario', undefined);
  const scenario = saved ?? asked;
  const [solved, setSolved] = useState<Planning['solved']>();
  // Only what is thrown here reaches the page's error boundary.
  const [failure, setFailure] = useState<{ error: unknown }>();
  if (failure) throw failure.error;

  const nameOf = (point: number[]) =>
    space?.globe && basemap ? nameAmong(basemap.towns, [point[1], point[0]]) : undefined;
  function named(site: Choice): Choice {
    if (!site.point || !isCoordinates(site.label)) return site;
    const known = [...start, ...instance.paid].find(({ id, label }) => id === site.id && !isCoordinates(label));
    return { ...site, label: known?.label ?? nameOf(coordinatesOf(site, space!.region)!) ?? site.label };
  }

  const [sites, setSites] = useState(() => start.map(named));

  useLayoutEffect(() => {
    const solving = new AbortController();
    // Until something is changed, the plan is that selection itself.
    const isAsItWas = !saved && planner.estimate(start, scenario) !== undefined;
    const question = isAsItWas ? { ...scenario, k: start.length, pinned: start } : scenario;
    inSlices(planner.solve(question), solving.signal).then(
      (plan) => {
        if (!plan || solving.signal.aborted) return;
        setSites((before) => inOrderOf(before, plan.selected.map(named), space));
        setSolved({ plan, scenario });
      },
      (error) => setFailure({ error }),
    );
    return () => solving.abort();
  }, [scenario]);

  function change(changes: Partial<Draft>): void {
    const next = { ...scenario, ...changes };
    if (next.within === undefined) next.target = undefined;
    if (next.funds === undefined && next.target === undefined) next.k ??= Math.max(1, sites.length);
    save(next);
  }
  const allowing = ({ id }: Choice) => ({
    excluded: scenario.excluded.filter((other) => other !== id),
    ruledOut: scenario.ruledOut.filter((other) => other.id !== id),
  });
  function pin(site: Choice, insteadOf?: Choice, more = 0): void {
    const pinned = [...without(scenario.pinned, site, insteadOf), site];
    change({
      ...allowing(site),
      pinned,
      k: scenario.k && Math.min(LIMITS.k, Math.max(scenario.k + more, pinned.length)),
    });
  }

  return {
    planner,
    scenario,
    isChanged: saved !== undefined,
    sites,
    solved,
    isSolving: solved?.scenario !== scenario,
    isPinned: (site) => scenario.pinned.some(({ id }) => id === site.id),
    ask: change,
    pin: (site) => pin(site),
    unpin: (site) => change({ pinned: without(scenario.pinned, site) }),
    ruleOut: (site) =>
      change({
        pinned: without(scenario.pinned, site),
        ...(planner.isCandidate(site) && {
          excluded: [...new Set([...scenario.excluded, site.id])],
          ruledOut: [...without(scenario.ruledOut, site), site],
        }),
      }),
    allow: (site) => change(allowing(site)),
    place(site, insteadOf) {
      const isNew = !sites.some(({ id }) => id === site.id);
      pin(site, insteadOf, isNew && !insteadOf ? 1 : 0);
      // It stands there at once, while the others are solved again.
      if (isNew) setSites(insteadOf ? sites.map((each) => (each.id === insteadOf.id ? site : each)) : [...sites, site]);
    },
    reset: () => save(undefined),
    siteAt(exact) {
      const point = exact.map((value, axis) =>
        Number(value.toFixed(space!.globe ? 5 : decimalsFor(space!.spans[axis]))),
      );
      if (!space!.contains(point)) return undefined;
      const entries = space!.region.axes.map(({ name }, axis) => [name, point[axis]]);
      return {
        id: `at ${point.join(' ')}`,
        label: nameOf(point) ?? positionOf(point),
        point: Object.fromEntries(entries),
      };
    },
  };
}
