import { least } from 'd3-array';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { isOnGlobe } from '../../src/report/formats';
import { formatPeople, plural } from '../../src/report/words';
import type { RunView } from '../result/link';
import { isOnScreen, type MapView } from './camera';
import { DemandLayer, Specks } from './demand-layer';
import type { Density } from './density';
import { coordinatesOf, type XY } from './plane';
import { ExistingSites, marksOf, OsmLink, Outline, Reach, Sites, type Mark } from './sites';
import type { MapStage } from './stage';
import { Surface } from './surface';
import { Zones, type Discs } from './zones';

/** What the planning page adds to the map. */
export interface Overlay {
  isPinned(index: number): boolean;
  /** Says what the keys do. */
  help: string;
  beneath: ComponentChildren;
  above(marks: Mark[]): ComponentChildren;
  /** These return whether they took the event. */
  onPoint(at?: XY): boolean;
  onClick(at: XY): boolean;
  onKeyDown(event: KeyboardEvent): void;
  /** In place of a site's callout. */
  callout: ComponentChildren;
  /** For the picked site's callout. */
  actions: ComponentChildren;
}

interface SiteMapProps extends RunView {
  stage: MapStage;
  lens: MapView;
  density?: Density;
  discs?: Discs;
  breaks: number[];
  /** The radius to draw round each site. */
  within?: number;
  overlay?: Overlay;
}

/** How near to a site the pointer must come, in pixels. */
const GRASP = 24;

export function SiteMap({
  result,
  link,
  service,
  stage,
  lens,
  density,
  discs,
  breaks,
  within,
  overlay,
}: SiteMapProps): VNode {
  const { plane } = stage;
  const { viewport, setCamera } = lens;
  const { selected, existing = [] } = result;
  const placed = useMemo(
    () =>
      [...existing, ...selected].flatMap((choice, position) => {
        const coordinates = coordinatesOf(choice, result.space!);
        return coordinates ? [{ index: position - existing.length, coordinates, at: plane.project(coordinates) }] : [];
      }),
    [stage, selected],
  );
  const open = useMemo(() => placed.filter(({ index }) => index < link.shown), [placed, link.shown]);
  const marks = useMemo(
    () =>
      marksOf(
        open.map(({ index, at }) => ({ index, at: viewport.toScreen(at) })),
        viewport,
      ),
    [open, viewport],
  );
  const reach = useMemo(
    () => within && open.map(({ coordinates }) => plane.ring(coordinates, within)).join(''),
    [open, within],
  );
  const outline = useMemo(() => result.outline?.flat().map((ring) => ring.map(plane.project)), [stage]);

  const picked = placed.find(({ index }) => index === link.picked)?.at;
  const pickedInView = picked && isOnScreen(viewport.toScreen(picked), viewport);
  useEffect(() => {
    if (picked && !pickedInView) setCamera({ ...viewport.camera, x: picked[0], y: picked[1] });
  }, [link.picked]);

  function siteAt(point?: XY): number | undefined {
    if (!point) return undefined;
    // Among many existing sites, a new one is still easy to hit.
    const gap = ({ at, index }: Mark) => Math.hypot(at[0] - point[0], at[1] - point[1]) * (index < 0 ? 3 : 1);
    const nearest = least(marks, gap);
    return nearest && gap(nearest) < GRASP ? nearest.index : undefined;
  }
  const ifNew = (index?: number) => (index !== undefined && index >= 0 ? index : undefined);
  const [hoveredExisting, hoverExisting] = useState<number>();
  function hover(index?: number): void {
    link.hover(ifNew(index));
    hoverExisting(ifNew(index) === undefined ? index : undefined);
  }

  const active = hoveredExisting ?? link.active;
  const choice = active === undefined ? undefined : active < 0 ? existing.at(active) : selected[active];
  const people = active === undefined ? undefined : service.people[active];
  // Under `max-cover` a site serves only those in reach, though it is the nearest for more.
  const limit = result.distances?.within;
  const served = discs
    ? []
    : (result.demand ?? []).filter(
        (_, place) => service.nearest[place] === active && service.distances[place] <= (limit ?? Infinity),
      );
  const fresh = marks.filter(({ index }) => index >= 0);
  const hidden = fresh.filter(({ at }) => !isOnScreen(at, viewport)).length;
  // The callout keeps off the site that it is about.
  const isInCorner = marks.some(({ index, at: [x, y] }) => index === active && x < 400 && y < 110);
  return (
    <>
      <Surface
        stage={stage}
        lens={lens}
        label={`${plural(fresh.length, 'site')} over the noisy demand. Arrow keys pan, plus and minus zoom, 0 resets. ${overlay?.help ?? ''}`.trim()}
        heat={density && <DemandLayer density={density} plane={plane} viewport={viewport} />}
        areas={
          <>
            {density && <Specks density={density} viewport={viewport} />}
            {outline && <Outline rings={outline} viewport={viewport} />}
            {reach && <Reach path={reach} viewport={viewport} />}
            {discs && <Zones {...{ discs, service, breaks, active, viewport }} />}
            <ExistingSites marks={marks} />
            {overlay?.beneath}
          </>
        }
        taken={marks.filter(({ radius }) => radius > 2.5).map(({ box }) => box)}
        anchor={pickedInView ? picked : undefined}
        onPoint={(at) => hover(overlay?.onPoint(at) ? undefined : siteAt(at))}
        onClick={(at) => overlay?.onClick(at) || link.pick(ifNew(siteAt(at)))}
        onKeyDown={overlay?.onKeyDown}
      >
        <Sites
          marks={marks}
          active={active}
          served={served.map(plane.project).map(viewport.toScreen)}
          isPinned={overlay?.isPinned}
        />
        {overlay?.above(fresh)}
      </Surface>
      {overlay?.callout}
      {choice && !overlay?.callout && (
        <div class={isInCorner ? 'callout low' : 'callout'}>
          <bdi>{choice.label}</bdi>
          <span class="quiet">
            {active! < 0 ? 'An existing site' : `Site ${active! + 1}`}
            {people !== undefined &&
              ` ${limit === undefined ? 'serves' : 'is the nearest for'} about ${formatPeople(people)} people`}
          </span>
          {active === link.picked && (
            <span class="row">
              {overlay?.actions}
              {isOnGlobe(result) && <OsmLink choice={choice} text />}
            </span>
          )}
        </div>
      )}
      {hidden > 0 && <p class="out-of-view">{plural(hidden, 'site')} out of view</p>}
    </>
  );
}
