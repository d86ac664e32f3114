// Planning on the map: dragging a site, or steering a new one into place by pointer or keys.
import { least } from 'd3-array';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice, Result } from '../../src/release/result';
import { formatMeasure } from '../../src/report/words';
import { isOnScreen, type MapView } from '../map/camera';
import { startDrag } from '../map/drag';
import { ARROWS } from '../map/gestures';
import { coordinatesOf, type XY } from '../map/plane';
import type { Overlay } from '../map/site-map';
import type { MapStage } from '../map/stage';
import type { Link } from '../result/link';
import { measureOf } from './estimates';
import { togglePin } from './lists';
import type { Planning } from './planning';

/** A site on its way. */
interface Cursor {
  /** The site that it was, unless it is one more. */
  from?: Choice;
  /** On the plane. At first it is at that site, or in the middle of the view. */
  at?: XY;
}

export interface Placing {
  /** False where there is no map, or where it hides some axes. */
  isPossible: boolean;
  start(from?: Choice): void;
  /** What the keys do to a site, in the list and on the map. It says whether it took the key. */
  onKey(event: KeyboardEvent, site: Choice): boolean;
  overlay(stage: MapStage, lens: MapView): Overlay;
}

/** In pixels: how near a candidate draws a site to itself, and the step of an arrow key without and with Shift. */
const MAGNET = 10;
const STRIDE = { fine: 8, coarse: 48 };
/** More candidates than this would cover the map. */
const MOST_DOTS = 3000;

export function usePlacing(planning: Planning, result: Result, link: Link): Placing {
  const { planner, scenario } = planning;
  const { candidates, paid, demand } = planner.instance;
  const sites = result.selected;
  const [cursor, setCursor] = useState<Cursor>();
  const listed = Array.isArray(candidates) ? candidates.filter(({ point }) => point) : [];
  // Only a candidate has a price, or a column in a travel table.
  const onlyListed = 'trips' in demand || scenario.funds !== undefined;
  const isPossible = result.space !== undefined && result.space.axes.length <= 2 && (!onlyListed || listed.length > 0);

  function start(from?: Choice): void {
    setCursor({ from });
    document.querySelector<SVGElement>('.surface')?.focus();
  }
  function onKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, site: Choice): boolean {
    const letter = ctrlKey || metaKey || altKey ? '' : key.toLowerCase();
    if (letter === 'p') togglePin(planning, site);
    else if (letter === 'x' || letter === 'delete') planning.ruleOut(site);
    else if (letter === 'm' && isPossible) start(site);
    else return false;
    return true;
  }

  function overlay({ plane }: MapStage, { viewport, setCamera }: MapView): Overlay {
    const onPlane = (site: Choice) => plane.project(coordinatesOf(site, result.space!)!);
    const onScreen = (site: Choice) => viewport.toScreen(onPlane(site));
    const others = (from?: Choice) => sites.filter(({ id }) => id !== from?.id);

    function siteFor(point: XY, from?: Choice): Choice | undefined {
      const gap = (site: Choice) => Math.hypot(...onScreen(site).map((pixels, axis) => pixels - point[axis]));
      const taken = new Set(others(from).map(({ id }) => id));
      const near = least(
        listed.filter(({ id }) => !taken.has(id)),
        gap,
      );
      if (onlyListed || (near && gap(near) < MAGNET)) return near;
      return planning.siteAt(plane.locate!(viewport.toPlane(point)));
    }
    function drop(point: XY, from?: Choice): void {
      const site = siteFor(point, from);
      setCursor(undefined);
      if (!site) return;
      planning.place(site, from);
      link.pick(from ? sites.findIndex(({ id }) => id === from.id) : sites.length);
    }

    const { camera } = viewport;
    const point =
      cursor && viewport.toScreen(cursor.at ?? (cursor.from?.point ? onPlane(cursor.from) : [camera.x, camera.y]));
    const steer = (to: XY, from = cursor?.from) => setCursor({ from, at: viewport.toPlane(to) });
    const picked = link.picked === undefined ? undefined : sites[link.picked];

    function onKeyDown(event: KeyboardEvent): void {
      if (!point) {
        if (picked && onKey(event, picked)) event.preventDefault();
        return;
      }
      if (event.key === 'Enter' || event.key === ' ') drop(point, cursor!.from);
      else if (event.key === 'Escape') setCursor(undefined);
      else if (event.key in ARROWS) {
        const step = ARROWS[event.key].map((way) => way * (event.shiftKey ? STRIDE.coarse : STRIDE.fine));
        const to: XY = [point[0] + step[0], point[1] + step[1]];
        steer(to);
        if (!isOnScreen(to, viewport, STRIDE.coarse))
          setCamera({ ...camera, x: camera.x + step[0] / viewport.scale, y: camera.y + step[1] / viewport.scale });
      } else return;
      event.preventDefault();
    }

    const target = point && siteFor(point, cursor!.from);
    const estimate = target && planner.estimate([...others(cursor!.from), target], scenario);
    const inPlan = new Set([...sites, ...scenario.ruledOut].map(({ id }) => id));
    const dots = (shown: Choice[], shape: string) =>
      shown
        .filter((site) => site.point)
        .map((site) => `M${onScreen(site)}${shape}`)
        .join('');
    return {
      isPinned: (index) => planning.isPinned(sites[index]),
      help: 'P pins the picked site, X rules it out and M moves it.',
      beneath: (
        <g aria-hidden>
          {listed.length <= MOST_DOTS && <path class="candidate" d={dots(listed, 'h0')} />}
          <path
            class="former"
            d={dots(
              paid.filter(({ id }) => !inPlan.has(id)),
              'm-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
            )}
          />
          <path class="ruled-out" d={dots(scenario.ruledOut, 'm-4.5-4.5l9 9m0-9l-9 9')} />
        </g>
      ),
      above: (marks) => (
        <g aria-hidden>
          {isPossible &&
            marks.map(({ index, at: [x, y], radius }) => (
              <circle
                class="handle"
                cx={x}
                cy={y}
                r={Math.max(7, radius + 1)}
                onPointerDown={(event) =>
                  cursor ||
                  startDrag(event, {
                    move: (to) => steer(to, sites[index]),
                    end: (to) => (to ? drop(to, sites[index]) : setCursor(undefined)),
                  })
                }
              />
            ))}
          {point && (
            <Crosshair
              at={point}
              site={target && onScreen(target)}
              from={cursor!.from?.point && onScreen(cursor!.from)}
            />
          )}
        </g>
      ),
      onPoint(to) {
        if (cursor && to) steer(to);
        return cursor !== undefined;
      },
      onClick(to) {
        if (cursor) drop(to, cursor.from);
        return cursor !== undefined;
      },
      onKeyDown,
      callout: point && (
        <div class="callout" role="status">
          <bdi>{target?.label ?? (onlyListed ? 'No candidate is left' : 'Outside the bounds')}</bdi>
          {estimate !== undefined && (
            <span class="quiet">≈{formatMeasure(estimate, measureOf(result, scenario))} before the others move</span>
          )}
          <span class="quiet">Click or Enter places it; Escape cancels.</span>
        </div>
      ),
      actions: picked && (
        <>
          <button class="chip" onClick={() => togglePin(planning, picked)}>
            {planning.isPinned(picked) ? 'Unpin' : 'Pin'}
          </button>
          <button class="chip" onClick={() => planning.ruleOut(picked)}>
            Rule out
          </button>
          {isPossible && (
            <button class="chip" onClick={() => start(picked)}>
              Move
            </button>
          )}
        </>
      ),
    };
  }
  return { isPossible, start, onKey, overlay };
}

function Crosshair({ at, site, from }: { at: XY; site?: XY; from?: XY }): VNode {
  return (
    <g class="crosshair">
      {from && <path class="way" d={`M${from}L${site ?? at}`} />}
      <path d={`M${at}m-15 0h9m12 0h9m-15-15v9m0 12v9`} />
      {site && <circle cx={site[0]} cy={site[1]} r={8} />}
    </g>
  );
}
