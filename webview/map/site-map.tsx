import { minIndex } from 'd3-array';
import { pointer } from 'd3-selection';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';

import { formatPeople, plural } from '../../src/report/words';
import type { RunView } from '../result/link';
import type { Size } from '../ui/hooks';
import { Backdrop, ScaleBar } from './backdrop';
import { isOnScreen, viewportOf, type Camera } from './camera';
import { DemandLayer, Specks } from './demand-layer';
import type { Density } from './density';
import { useGestures } from './gestures';
import { MapTools } from './map-tools';
import { sitesOf } from './plane';
import { Sites } from './sites';
import type { Stage } from './stage';

interface SiteMapProps extends RunView {
  stage: Stage;
  density?: Density;
  size: Size;
  camera?: Camera;
  setCamera(camera?: Camera): void;
}

/** How near to a site the pointer must come, in pixels. */
const GRASP = 24;

export function SiteMap({ result, link, service, stage, density, size, camera, setCamera }: SiteMapProps): VNode {
  const { plane } = stage;
  const surface = useRef<SVGSVGElement>(null);
  const viewport = useMemo(() => viewportOf(stage, size, camera), [stage, size, camera]);
  const points = useMemo(() => sitesOf(result).map(plane.project), [stage]);
  const picked = link.picked === undefined ? undefined : points[link.picked];
  const pickedInView = picked && isOnScreen(viewport.toScreen(picked), size);
  const moves = useGestures(surface, stage, viewport, setCamera, pickedInView ? picked : undefined);
  const sites = points.slice(0, link.shown).map(viewport.toScreen);
  const served = (result.demand ?? []).filter((_, place) => service.nearest[place] === link.active);
  const hidden = sites.filter((site) => !isOnScreen(site, size)).length;

  useEffect(() => {
    if (picked && !pickedInView) setCamera({ ...viewport.camera, x: picked[0], y: picked[1] });
  }, [link.picked]);

  function siteAt(event: MouseEvent): number | undefined {
    const [x, y] = pointer(event, surface.current);
    const distances = sites.map((site) => Math.hypot(site[0] - x, site[1] - y));
    const nearest = minIndex(distances);
    return distances[nearest] < GRASP ? nearest : undefined;
  }

  const people = link.active === undefined ? undefined : service.people[link.active];
  return (
    <>
      {density && <DemandLayer density={density} plane={plane} viewport={viewport} />}
      <svg
        ref={surface}
        class="surface"
        viewBox={`0 0 ${size.width} ${size.height}`}
        tabindex={0}
        role="application"
        aria-label={`${plural(sites.length, 'site')} over the noisy demand. Arrow keys pan, plus and minus zoom, 0 resets.`}
        onKeyDown={moves.onKeyDown}
        onPointerMove={(event) => link.hover(siteAt(event))}
        onPointerLeave={() => link.hover(undefined)}
        onClick={(event) => link.pick(siteAt(event))}
      >
        <Backdrop plane={plane} viewport={viewport} />
        {density && <Specks density={density} viewport={viewport} />}
        <Sites
          sites={sites}
          served={served.map(plane.project).map(viewport.toScreen)}
          viewport={viewport}
          link={link}
        />
        <ScaleBar plane={plane} viewport={viewport} />
      </svg>
      {link.active !== undefined && (
        <p class="callout">
          <bdi>{result.selected[link.active].label}</bdi>
          <span class="quiet">
            Site {link.active + 1}
            {people !== undefined && ` serves about ${formatPeople(people)} people`}
          </span>
        </p>
      )}
      <MapTools moves={moves} />
      {hidden > 0 && <p class="out-of-view">{plural(hidden, 'site')} out of view</p>}
    </>
  );
}
