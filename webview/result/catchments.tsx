// The picture of zones that have no coordinates: each lies in the row of its nearest site, as far out as its trip is long.
import { max, median, nice, range, sum, ticks } from 'd3-array';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../src/release/result';
import { formatNumber, formatPeople, plural } from '../../src/report/words';
import { servicesOf, usualReach, type Service } from '../map/service';
import { bandColour, breaksOf } from '../map/zones';
import { Card, ExistingMark } from '../ui/parts';
import type { RunView } from './link';
import { formatDistance, useDrawnDistance } from './within';

/** More existing sites than this share one row. */
const EXISTING_ROWS = 8;
/** In pixels. */
const DISC = { least: 1.5, most: 11 };
const GOLDEN = (Math.sqrt(5) - 1) / 2;

interface Catchment {
  name: string;
  kind: 'given' | 'new' | 'unreached';
  /** Its position among the selected. */
  index?: number;
}

/** The rows, and the row of a site as `Service.nearest` numbers it. */
function rowsOf({ existing = [], selected }: Result, hasUnreached: boolean): [Catchment[], (site: number) => number] {
  const names =
    existing.length > EXISTING_ROWS ? [plural(existing.length, 'site')] : existing.map(({ label }) => label);
  const rows: Catchment[] = [
    ...names.map((name) => ({ name, kind: 'given' as const })),
    ...selected.map(({ label }, index) => ({ name: label, kind: 'new' as const, index })),
    ...(hasUnreached ? [{ name: 'Out of reach', kind: 'unreached' as const }] : []),
  ];
  return [rows, (site) => (Number.isNaN(site) ? rows.length - 1 : Math.max(0, names.length + site))];
}

/** One scale for every prefix, so that trips are seen to shrink. A few very long ones lie at its end. */
function farEnd({ zones }: Result, services: Service[], within = 0): number {
  const ends = services.map(({ distances }) => usualReach(distances, zones!.people));
  return nice(0, 1.1 * Math.max(...ends, within) || 1, 5)[1];
}

export function Catchments({ result, link, service, side }: RunView): VNode {
  const { ids, people } = result.zones!;
  const [within] = useDrawnDistance(result);
  const { rows, rowOf, end, breaks, perPerson } = useMemo(() => {
    const serviceAt = servicesOf(result);
    const [fewest, whole] = [serviceAt(result.existing?.length ? 0 : 1), serviceAt(Infinity)];
    const [rows, rowOf] = rowsOf(result, fewest.nearest.some(Number.isNaN));
    const drawn = people.slice(0, whole.nearest.length);
    const typical = Math.min(7, 70 / Math.sqrt(drawn.length));
    return {
      rows,
      rowOf,
      end: farEnd(result, result.existing?.length ? [fewest, whole] : [whole], within),
      breaks: breaksOf(result, whole, within),
      perPerson: Math.min(typical / Math.sqrt(median(drawn) || 1), DISC.most / Math.sqrt(max(drawn) || 1)),
    };
  }, [result.id, within]);

  const zones = range(service.nearest.length);
  const across = (distance: number): string => `${100 * Math.min(1, distance / end)}%`;
  const marks = ticks(0, end, 5);
  const tripOf = (zone: number): string =>
    service.distances[zone] < Infinity ? formatDistance(service.distances[zone], result, 3) : 'out of reach';
  const discs = zones.map((zone) => {
    const distance = service.distances[zone];
    // The golden ratio spreads a row's discs evenly over its height.
    const down = rowOf(service.nearest[zone]) + 0.2 + 0.6 * ((zone * GOLDEN) % 1);
    return (
      <circle
        key={zone}
        class={link.active !== undefined && service.nearest[zone] !== link.active ? 'off' : undefined}
        cx={across(distance)}
        cy={`${(100 * down) / rows.length}%`}
        r={Math.max(DISC.least, perPerson * Math.sqrt(Math.max(0, people[zone])))}
        style={{ fill: bandColour(breaks.filter((limit) => limit < distance).length, breaks) }}
        onPointerMove={() => link.hover(rows[rowOf(service.nearest[zone])].index)}
      >
        <title>{`${ids[zone]}: about ${formatPeople(people[zone])} people, ${tripOf(zone)}`}</title>
      </circle>
    );
  });

  const isWhole = zones.length === people.length;
  const beyond = zones.filter((zone) => !(service.distances[zone] <= (within ?? Infinity)));
  return (
    <Card title="Who goes where" side={side} aside="zones, sized by people (noisy)">
      <div class="catchments" onPointerLeave={() => link.hover(undefined)}>
        <div class="plot">
          <ol>
            {rows.map(({ name, kind, index }) => (
              <li
                class={`${kind} ${index !== undefined && index === link.active ? 'active' : ''} ${(index ?? -1) < link.shown ? '' : 'off'}`}
                title={name}
                onPointerMove={() => link.hover(index)}
                onClick={() => link.pick(index === link.picked ? undefined : index)}
              >
                <span class="name">
                  {kind === 'given' && <ExistingMark />}
                  {index !== undefined && <b class="rank">{index + 1}</b>} <bdi>{name}</bdi>
                </span>
              </li>
            ))}
          </ol>
          <svg role="img" aria-label={`${plural(zones.length, 'zone')}, by nearest site and length of trip`}>
            {marks.map((mark) => (
              <line x1={across(mark)} x2={across(mark)} y2="100%" />
            ))}
            {discs}
            {within !== undefined && <line class="limit" x1={across(within)} x2={across(within)} y2="100%" />}
          </svg>
        </div>
        <p class="axis" aria-hidden>
          {marks.map((mark, index) => (
            <span style={{ left: across(mark) }}>
              {index === marks.length - 1 ? formatDistance(mark, result) : formatNumber(mark, 6)}
            </span>
          ))}
        </p>
      </div>
      <p class="quiet small">
        Each zone lies by its nearest site, as far out as the trip is long.{' '}
        {!isWhole && `These are the ${formatNumber(zones.length)} fullest of ${plural(people.length, 'zone')}. `}
        {zones.some((zone) => end < service.distances[zone] && service.distances[zone] < Infinity) &&
          'Longer trips lie at the right edge. '}
        {!!result.existing?.length && 'Squares mark existing sites. '}
        {within !== undefined &&
          `The line is at ${formatDistance(within, result)}, with about ${formatPeople(sum(beyond, (zone) => people[zone]))} people${isWhole ? '' : ' of these zones'} beyond it.`}
      </p>
    </Card>
  );
}
