// Free answers to questions about sites. They come from a release and public files alone.
import { asCell } from '../../data/cells/text';
import { InputError } from '../../errors';
import type { Site } from '../../geometry/space';
import { LIMITS } from '../../limits';
import { shortlistSize } from '../../mechanisms/shortlist';
import { collect, type Stream } from '../../mechanisms/stream';
import type { Constraints } from '../../optimize/constraints';
import { byTable, total } from '../../optimize/geography';
import { outlookOf } from '../../optimize/outlook';
import { demandEpsilon, placedGround, type PlacedDemand, type PlanInstance } from '../../optimize/plan';
import { pointOf, replanAround, siteKey, type Ground } from '../../optimize/replan';
import { finish } from '../../optimize/steps';
import { Bits } from '../../privacy/bits';
import type { Choice, PublishedRun } from '../../release/result';
import { formatPercent } from '../../words';
import type { CandidatePool, Reuse } from '../model';
import { keepNear, zonesRelease } from './answer';
import { show, siteOfColumn } from './candidates';
import { reusedDemand, type ReusedDemand } from './reuse-demand';
import { pinnedOf } from './reuse-pins';
import type { SitesQuestion } from './schema';
import { capOf, goalOf, type Setting } from './setting';
import { axisNames } from './validate';

/** A page holds no more candidates, and no more cells of a travel table. */
const PAGE = { candidates: 20_000, trips: 1_000_000 };

/** The demand of a paid run, ready to be solved on. */
interface Reused extends ReusedDemand, Pick<Ground, 'geography' | 'places'> {
  epsilon: number;
  placed?: PlacedDemand;
  /** The question's zones that have people, the fullest first. */
  order: number[];
}

export function sitesReuse(question: SitesQuestion, settingOf: () => Setting, unit: string): Reuse<Site> {
  function reused(paid: PublishedRun): Reused {
    const demand = reusedDemand(settingOf(), paid);
    if ('refusal' in demand) throw new InputError(demand.refusal, ['reuse']);
    return grounded(settingOf(), demand, demandEpsilon(paid.result));
  }
  return {
    fit(paid, { k, target }) {
      const setting = settingOf();
      const demand = reusedDemand(setting, paid);
      if ('refusal' in demand) return demand;
      const { geography, epsilon } = grounded(setting, demand, demandEpsilon(paid.result));
      // How many sites a target takes is not known before it is solved.
      const sites = target === undefined ? k : Math.min(k, paid.result.selected.length);
      const { loss, warnings } = outlookOf(geography, goalOf(setting, { size: 0 }), sites, epsilon, unit);
      const outlook =
        loss === undefined
          ? 'The sites may fall short of the best by more than 10%.'
          : `The sites are likely to be within ${formatPercent(loss)} of the best.`;
      return { outlook, warnings: [...demand.warnings, ...warnings] };
    },

    async answer(paid, pool, constraints) {
      const setting = settingOf();
      const { geography, places, rows, zonePeople, whole } = reused(paid);
      const candidates = await candidatesOf(question, setting, places, pool, constraints);
      const pinned = pinnedOf(question, setting, candidates, pool);
      const ground = { geography, places, candidates, paid: paidSites(setting, paid) };
      const { existing = [], target } = constraints;
      // The constraints' k knows nothing of pinned sites, and may be lower than the page's.
      const asked = { ...constraints, k: question.k ?? LIMITS.k };
      const goal = goalOf(setting, pool);
      const { sites, people, estimates, reached } = finish(
        replanAround(ground, goal, asked, pinned, pool.excluded ?? []),
      );
      const curve = estimates.map((value, k) => ({ k, value, low: value, high: value }));
      return {
        selected: sites,
        served: people,
        retained: 'grid' in candidates ? pool.size : candidates.length,
        release: {
          ...(zonePeople ? zonesRelease(setting, zonePeople, [...existing, ...sites]) : { demand: rows }),
          ...(target !== undefined && { target: { share: target, reached: reached === true } }),
        },
        measurement: {
          curve: existing.length > 0 || sites.length === 0 ? curve : curve.slice(1),
          people: whole ? paid.result.people : Math.round(total(geography.people)),
        },
      };
    },

    instance(paid, pool): PlanInstance | undefined {
      const setting = settingOf();
      const { spec, space, grid, travel, area } = setting;
      const { placed, order, zonePeople, epsilon } = reused(paid);
      const candidates = heldCandidates(question, setting, pool);
      if (!candidates || (!('grid' in candidates) && candidates.length > PAGE.candidates)) return undefined;
      if (travel && order.length * travel.sites.length > PAGE.trips) return undefined;
      const { priceOf, existing = [] } = pool;
      const priced = (site: Site): Choice => ({ ...show(setting, site), ...(priceOf && { price: priceOf(site) }) });
      const { k, funds, target, exclude = [] } = question;
      return {
        space: space?.region,
        demand: placed ?? {
          people: order.map((zone) => zonePeople![zone]),
          sites: travel!.sites,
          trips: travel!.columns.map((trips) => order.map((zone) => (trips[zone] < Infinity ? trips[zone] : null))),
        },
        candidates:
          'grid' in candidates
            ? { ticks: candidates.grid.ticks, ...(area && { outside: grid!.outside() }) }
            : candidates.map(priced),
        existing: existing.map((site) => show(setting, site)),
        paid: paid.result.selected.map((choice) =>
          isPlaced(setting, choice) ? choice : { ...choice, point: undefined },
        ),
        asked: {
          k,
          within: spec.within,
          funds,
          target,
          pinned: pinnedOf(question, setting, candidates, pool).map(priced),
          excluded: exclude.map(String),
        },
        cap: capOf(setting, pool),
        epsilon,
        unit,
      };
    },
  };
}

function grounded({ space, zones, travel }: Setting, demand: ReusedDemand, epsilon: number): Reused {
  const { rows, zonePeople: people = [] } = demand;
  const order = [...people.keys()].filter((zone) => people[zone] > 0).sort((a, b) => people[b] - people[a]);
  if (travel) {
    const counts = order.map((zone) => people[zone]);
    return { ...demand, epsilon, order, geography: byTable(travel, counts, ({ column }: Site) => column!, order) };
  }
  const placed = rows
    ? { rows }
    : { rows: order.map((zone) => [...zones!.places![zone]!.point, people[zone]]), exact: true };
  return { ...demand, epsilon, order, placed, ...placedGround(space!, placed, epsilon) };
}

/** The paid run's sites may have no places, or places on other axes. */
const isPlaced = ({ spec }: Setting, { point }: Choice): boolean =>
  axisNames(spec).every((name) => point?.[name] !== undefined);

function paidSites(setting: Setting, { result }: PublishedRun): Site[] {
  const { space, travel } = setting;
  return result.selected.flatMap((choice) => {
    if (travel) return travel.sites.includes(choice.id) ? siteOfColumn(travel, travel.sites.indexOf(choice.id)) : [];
    return isPlaced(setting, choice) ? space!.site(pointOf(space!, choice)) : [];
  });
}

/** In an order that the page has too. */
function heldCandidates(
  { candidates }: SitesQuestion,
  { grid, travel }: Setting,
  { known, existing = [], excluded = [] }: CandidatePool<Site>,
): Ground['candidates'] | undefined {
  if (grid) return { grid: grid.whole, has: (number) => grid.has(number) };
  if (!travel || candidates.file !== undefined) return known;
  const barred = new Set([...existing, ...excluded].map(siteKey));
  return travel.sites.flatMap((_, column) => (barred.has(column) ? [] : siteOfColumn(travel, column)));
}

async function candidatesOf(
  question: SitesQuestion,
  setting: Setting,
  places: Ground['places'],
  pool: CandidatePool<Site> & { stream: Stream<Site> },
  settings: Constraints<Site>,
): Promise<Ground['candidates']> {
  const held = heldCandidates(question, setting, pool);
  if (held) return held;
  if (!places) return collect(pool.stream);
  const wanted = new Set(question.include?.flatMap((entry) => (typeof entry === 'object' ? [] : asCell(entry))));
  const included: Site[] = [];
  const stream: Stream<Site> = {
    size: pool.size,
    key: pool.stream.key,
    forEach: (visit) => pool.stream.forEach((site) => (wanted.has(site.id!) ? included.push(site) : visit(site))),
  };
  const pass = { stream, settings, randomness: { random: Bits.seeded('reuse') } };
  return (await keepNear(places.space, places.sites, shortlistSize(settings), pass)).concat(included);
}
