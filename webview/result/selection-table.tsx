import { max } from 'd3-array';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Result } from '../../src/release/result';
import { formatMeasure, formatPeople, isCoordinates, nounOf } from '../../src/report/words';
import { isOnGlobe } from '../../src/report/formats';
import { formatShare } from '../exemplars/exemplars-card';
import { OsmLink } from '../map/sites';
import { capitalised, Card } from '../ui/parts';
import { Bar, Table } from '../ui/table';
import type { RunView } from './link';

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
function nameOf({ label, point = {} }: Result['selected'][number]): VNode {
  const coordinates = Object.values(point).map((value) => Number(value.toPrecision(7)));
  const named = !isCoordinates(label) && coordinates.length > 0 && coordinates.length <= 4;
  return (
    <>
      <bdi>{label}</bdi>
      {named && <small class="quiet">{coordinates.join(', ')}</small>}
    </>
  );
}

export function SelectionTable({ result, link, service, side }: RunView): VNode {
  const { selected, curve, measure, space } = result;
  const holder = useRef<HTMLDivElement>(null);
  const rowAt = (index: number) => holder.current!.querySelector('tbody')!.rows[index];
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
  const most = max(service.people.filter((people) => people !== undefined));
  const served = (index: number) => {
    const people = service.people[index];
    if (people === undefined) return false;
    const text = result.shares ? formatShare(result.shares.selected[index]) : formatPeople(people);
    return <Bar share={people / (most || 1)}>{text}</Bar>;
  };
  const measured = (index: number) => {
    const point = curve.find(({ k }) => k === index + 1);
    return point && formatMeasure(point.value, measure);
  };
  return (
    <Card
      title="Selection"
      side={side}
      aside={most === undefined ? 'in the order chosen' : 'in order; counts are noisy'}
    >
      <div ref={holder} class="fill" onPointerLeave={() => link.hover(undefined)}>
        <Table
          label="Selection"
          rows={selected}
          columns={[
            { name: '#', kind: 'number', cell: (_, index) => index + 1 },
            { name: capitalised(nounOf(result)), kind: 'label', cell: (_, index) => names[index] },
            most !== undefined && {
              name: result.shares ? 'Stands for' : 'People served',
              kind: 'number',
              cell: (_, index) => served(index),
            },
            (!space || most === undefined) && { name: 'So far', kind: 'number', cell: (_, index) => measured(index) },
          ]}
          rowProps={({ id }, index) => ({
            class: `${index === link.active ? 'active' : ''} ${index < link.shown ? '' : 'off'}`,
            title: `id ${id}`,
            tabIndex: index === (link.picked ?? 0) ? 0 : -1,
            onFocus: () => link.pick(index),
            onPointerMove: () => link.hover(index),
            onKeyDown: (event) => onKeyDown(event, index),
          })}
        />
      </div>
    </Card>
  );
}
