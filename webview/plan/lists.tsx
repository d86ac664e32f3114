import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Choice } from '../../src/release/result';
import { formatNumber, formatPeople, plural } from '../../src/report/words';
import { Icon } from '../map/surface';
import type { Link } from '../result/link';
import { Card } from '../ui/parts';
import { Table } from '../ui/table';
import type { Planning } from './planning';

const MOST_LISTED = 100;
const ICONS = {
  pin: 'M5.5 2.5h5M6.5 2.5v4L4.5 9.5h7L9.5 6.5v-4M8 9.5V14',
  out: 'M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 1 0 0-11M4.1 4.1l7.8 7.8',
};

interface ToggleProps {
  icon: keyof typeof ICONS;
  label: string;
  pressed?: boolean;
  tabIndex?: number;
  onClick(): void;
}

function Toggle({ icon, label, pressed, tabIndex, onClick }: ToggleProps): VNode {
  return (
    <button
      class={`toggle ${icon}`}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      tabIndex={tabIndex}
      onClick={onClick}
    >
      <Icon path={ICONS[icon]} />
    </button>
  );
}

export const togglePin = (planning: Planning, site: Choice): void =>
  (planning.isPinned(site) ? planning.unpin : planning.pin)(site);

function Toggles({ site, planning, tabIndex }: { site: Choice; planning: Planning; tabIndex?: number }): VNode {
  const isOut = planning.scenario.excluded.includes(site.id) && planning.planner.isCandidate(site);
  return (
    <>
      <Toggle
        icon="pin"
        label={`Pin ${site.label}`}
        pressed={planning.isPinned(site)}
        tabIndex={tabIndex}
        onClick={() => togglePin(planning, site)}
      />
      <Toggle
        icon="out"
        label={`Rule out ${site.label}`}
        pressed={isOut}
        tabIndex={tabIndex}
        onClick={() => (isOut ? planning.allow : planning.ruleOut)(site)}
      />
    </>
  );
}

interface SiteListProps {
  sites: Choice[];
  planning: Planning;
  link: Link;
  /** What the keys do to a site. It says whether it took the key. */
  onKey(event: KeyboardEvent, site: Choice): boolean;
  canMove: boolean;
}

export function SiteList({ sites, planning, link, onKey, canMove }: SiteListProps): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const rowAt = (index: number) =>
    holder.current!.querySelector('tbody')!.rows[Math.max(0, Math.min(sites.length - 1, index))];
  useEffect(() => {
    const row = link.picked === undefined ? undefined : rowAt(link.picked);
    const scroller = row?.closest('.scroller');
    if (row && scroller && !row.matches(':focus-within'))
      scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
  }, [link.picked]);

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const move = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }[event.key];
    if (move) rowAt(index + move).focus();
    if (move || onKey(event, sites[index])) event.preventDefault();
  }
  const paid = new Set(planning.planner.instance.paid.map(({ id }) => id));
  const stop = Math.min(link.picked ?? 0, sites.length - 1);
  return (
    <Card title="Sites" aside={`P pins, X rules out${canMove ? ', M moves' : ''}`}>
      <div ref={holder} class="fill" onPointerLeave={() => link.hover(undefined)}>
        <Table
          label="Sites in the scenario"
          rows={sites}
          columns={[
            { name: '#', kind: 'number', cell: (_, index) => index + 1 },
            {
              name: 'Site',
              kind: 'label',
              cell: ({ id, label }) => (
                <>
                  <bdi>{label}</bdi> {!paid.has(id) && <span class="fresh">new</span>}
                </>
              ),
            },
            { name: 'People', kind: 'number', cell: ({ people }) => people !== undefined && formatPeople(people) },
            {
              name: 'Change',
              kind: 'actions',
              cell: (site, index) => <Toggles site={site} planning={planning} tabIndex={index === stop ? 0 : -1} />,
            },
          ]}
          rowProps={(_, index) => ({
            class: index === link.active ? 'active' : '',
            tabIndex: index === stop ? 0 : -1,
            onFocusIn: () => link.pick(index),
            onPointerMove: () => link.hover(index),
            onKeyDown: (event) => onKeyDown(event, index),
          })}
        />
      </div>
    </Card>
  );
}

export function CandidateList({
  candidates,
  sites,
  planning,
}: {
  candidates: Choice[];
  sites: Choice[];
  planning: Planning;
}): VNode {
  const [filter, setFilter] = useState('');
  const wanted = filter.trim().toLowerCase();
  const found = candidates.filter(
    ({ id, label }) => label.toLowerCase().includes(wanted) || id.toLowerCase().includes(wanted),
  );
  const numbers = new Map(sites.map(({ id }, index) => [id, index + 1]));
  const statusOf = ({ id }: Choice) =>
    numbers.has(id) ? `site ${numbers.get(id)}` : planning.scenario.excluded.includes(id) ? 'ruled out' : '';
  const { existing } = planning.planner.instance;
  return (
    <Card
      title="Candidates"
      aside={
        <input
          class="number-field filter"
          type="search"
          aria-label="Find a candidate"
          placeholder="Find"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
      }
    >
      <div class="fill candidates">
        <Table
          label="Candidates"
          rows={found.slice(0, MOST_LISTED)}
          keyOf={({ id }) => id}
          columns={[
            { name: 'Candidate', kind: 'label', cell: ({ label }) => <bdi>{label}</bdi> },
            planning.scenario.funds !== undefined && {
              name: 'Price',
              kind: 'number',
              cell: ({ price = 0 }) => formatNumber(price),
            },
            { name: 'In the scenario', cell: statusOf },
            { name: 'Change', kind: 'actions', cell: (site) => <Toggles site={site} planning={planning} /> },
          ]}
          rowProps={({ id }) => ({ class: numbers.has(id) ? 'current' : '' })}
        />
      </div>
      {found.length > MOST_LISTED && (
        <p class="quiet">
          The first {MOST_LISTED} of {plural(found.length, 'candidate')}. Type a name to find another.
        </p>
      )}
      {found.length === 0 && <p class="quiet">No candidate has that in its name.</p>}
      {existing.length > 0 && (
        <p class="quiet">
          {plural(existing.length, 'existing site')} {existing.length === 1 ? 'stays' : 'stay'} open in every scenario.
        </p>
      )}
    </Card>
  );
}
