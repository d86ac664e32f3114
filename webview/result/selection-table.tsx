import { max, sum } from 'd3-array';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Choice, Result } from '../../src/release/result';
import { formatNumber, formatPeople, isCoordinates, nounOf, plural } from '../../src/report/words';
import { isOnGlobe } from '../../src/report/formats';
import { formatShare } from '../exemplars/exemplars-card';
import { peopleOf } from '../map/plane';
import type { Service } from '../map/service';
import { OsmLink } from '../map/sites';
import { capitalised, Card, ExistingMark } from '../ui/parts';
import { Bar, Table } from '../ui/table';
import type { RunView } from './link';
import { formatMoney } from './slider';
import { formatValue } from './steps';

/** The position of the one row that stands for all the existing choices. */
const EXISTING = -1;
/** More existing choices than this are folded away. */
const EXISTING_NAMED = 6;

const MOVES: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

/** Scrolls the table alone; `scrollIntoView` would move the page from under the pointer. */
function reveal(row: HTMLElement): void {
  const scroller = row.closest('.scroller')!;
  const top = row.offsetTop - scroller.scrollTop;
  if (top < row.offsetHeight || top + row.offsetHeight > scroller.clientHeight) {
    scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
  }
}

/** The label, over the coordinates of a site that has a name of its own. */
function nameOf({ label, point = {} }: Choice): VNode {
  const coordinates = Object.values(point).map((value) => Number(value.toPrecision(7)));
  const named = !isCoordinates(label) && coordinates.length > 0 && coordinates.length <= 4;
  return (
    <>
      <bdi>{label}</bdi>
      {named && <small class="quiet">{coordinates.join(', ')}</small>}
    </>
  );
}

function existingNames(existing: Choice[], noun: string): VNode {
  const count = plural(existing.length, `existing ${noun}`);
  const names = (
    <small class="quiet">
      {existing.map(({ label }, index) => (
        <>
          {index > 0 && ' · '}
          <bdi>{label}</bdi>
        </>
      ))}
    </small>
  );
  if (existing.length <= EXISTING_NAMED) {
    return (
      <>
        {count}
        {names}
      </>
    );
  }
  return (
    <details>
      <summary>{count}</summary>
      {names}
    </details>
  );
}

/** Nothing where some places have no trips, as a sum over the rest would pass for the whole. */
function servedByExisting({ zones, demand }: Result, { nearest }: Service): number | undefined {
  const people = zones?.people ?? demand?.map(peopleOf);
  return people?.length === nearest.length
    ? sum(people, (count, place) => (nearest[place] < 0 ? count : 0))
    : undefined;
}

export function SelectionTable({ result, link, service, side }: RunView): VNode {
  const { selected, existing = [], curve, space, shares, estimated } = result;
  const rows = [...(existing.length > 0 ? [EXISTING] : []), ...selected.keys()];
  const holder = useRef<HTMLDivElement>(null);
  const rowAt = (index: number) => holder.current!.querySelector('tbody')!.rows[rows.indexOf(index)];
  useEffect(() => {
    if (link.picked !== undefined) reveal(rowAt(link.picked));
  }, [link.picked]);

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const move = MOVES[event.key];
    if (move) rowAt(Math.max(0, Math.min(selected.length - 1, index + move))).focus();
    else if (event.key === 'Enter') link.show(index + 1);
    else if (event.key === 'Escape') link.pick(undefined);
    else return;
    event.preventDefault();
  }

  // The keyboard reaches a picked site's link on the map, so that the table stays one stop of the Tab key.
  const names = useMemo(
    () =>
      selected.map((choice) => (
        <>
          {isOnGlobe(result) && <OsmLink choice={choice} tabIndex={-1} />}
          {nameOf(choice)}
        </>
      )),
    [result.id],
  );
  const existingName = useMemo(() => existingNames(existing, nounOf(result)), [result.id]);
  const most = max(service.people.filter((people) => people !== undefined));
  const served = (index: number) => {
    if (index === EXISTING) {
      const people = servedByExisting(result, service);
      const text = shares ? formatShare(sum(shares.existing)) : people !== undefined && formatPeople(people);
      return <Bar share={0}>{text}</Bar>;
    }
    const people = service.people[index];
    if (people === undefined) return false;
    return (
      <Bar share={people / (most || 1)}>{shares ? formatShare(shares.selected[index]) : formatPeople(people)}</Bar>
    );
  };
  const measured = (index: number) => {
    const point = curve.find(({ k }) => k === index + 1);
    return point && formatValue(point.value, result);
  };
  const priceOf = (index: number) => selected[index]?.price !== undefined && formatMoney(selected[index].price);
  // By the whole selection, so that no column comes and goes with the slider.
  const hasPeople = selected.some(({ people }) => people !== undefined);
  const hasPrices = selected.some(({ price }) => price !== undefined);
  return (
    <Card
      title="Selection"
      side={side}
      aside={hasPeople ? `in order; counts are ${estimated ? 'estimates' : 'noisy'}` : 'in the order chosen'}
    >
      <div ref={holder} class="fill" onPointerLeave={() => link.hover(undefined)}>
        <Table
          label="Selection"
          rows={rows}
          columns={[
            {
              name: '#',
              kind: 'number',
              cell: (index) => (index === EXISTING ? <ExistingMark /> : formatNumber(index + 1)),
            },
            { name: capitalised(nounOf(result)), kind: 'label', cell: (index) => names[index] ?? existingName },
            hasPrices && { name: 'Price', kind: 'number', cell: priceOf },
            hasPeople && { name: shares ? 'Stands for' : 'People served', kind: 'number', cell: served },
            !(hasPeople && (space || hasPrices)) && { name: 'So far', kind: 'number', cell: measured },
          ]}
          rowProps={(index) =>
            index === EXISTING
              ? { class: 'given', onPointerMove: () => link.hover(undefined) }
              : {
                  class: `${index === link.active ? 'active' : ''} ${index < link.shown ? '' : 'off'}`,
                  title: `id ${selected[index].id}`,
                  tabIndex: index === (link.picked ?? 0) ? 0 : -1,
                  onFocus: () => link.pick(index),
                  onPointerMove: () => link.hover(index),
                  onKeyDown: (event) => onKeyDown(event, index),
                }
          }
        />
      </div>
    </Card>
  );
}
