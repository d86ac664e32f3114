import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Basemap } from '../../src/places/types';
import type { Result } from '../../src/release/result';
import { isOnGlobe } from '../../src/report/formats';
import type { RunView } from '../result/link';
import { useDrawnDistance } from '../result/within';
import { useSaved } from '../ui/hooks';
import { Card } from '../ui/parts';
import { Dropdown } from '../ui/toolkit';
import type { MapView } from './camera';
import { HeatKey } from './demand-layer';
import { densityOf } from './density';
import { defaultAxes } from './flat';
import type { XY } from './plane';
import { servicesOf } from './service';
import { SiteMap, type Overlay } from './site-map';
import { stageOf, type MapStage } from './stage';
import { MapFrame } from './surface';
import { breaksOf, discsOf, ZonesKey } from './zones';

interface MapCardProps extends RunView {
  /** The measured runs that are on the page. They fix the view and the colours' scale. */
  results: Result[];
  basemap?: Basemap;
  /** For a scenario. */
  title?: string;
  overlay?(stage: MapStage, lens: MapView): Overlay;
  legend?: ComponentChildren;
}

/** Runs with the same key are drawn on one stage, and move together. */
const spaceKey = (result: Result): string =>
  JSON.stringify([isOnGlobe(result), result.space?.axes.map(({ name }) => name)]);

export function MapCard({ results, basemap, title, overlay, legend, ...view }: MapCardProps): VNode {
  const { result } = view;
  const names = result.space!.axes.map(({ name }) => name);
  const [axes, setAxes] = useSaved(`axes ${spaceKey(result)}`, defaultAxes(result.space!));
  const together = results.filter((other) => spaceKey(other) === spaceKey(result));
  const stageKey = String([together.map(({ id }) => id), axes]);
  const stage = useMemo(() => stageOf(together, axes, basemap), [stageKey]);
  const discs = useMemo(() => discsOf(result, stage), [stage]);
  const density = useMemo(() => (discs ? undefined : densityOf(result.demand ?? [], stage)), [stage]);

  const unit = result.distances?.unit ?? stage.plane.unit;
  const [chosen] = useDrawnDistance(result);
  const within = overlay ? result.distances?.within : chosen;
  const measured = results.find(({ id }) => id === result.id)!;
  const breaks = useMemo(
    () => (discs ? breaksOf(measured, servicesOf(measured)(Infinity), within) : []),
    [discs, within],
  );
  // A circle shows neither a time by road nor a distance along hidden axes.
  const isRound = !result.distances?.travel && names.length <= 2;

  const picker = (label: string, axis: number) => (
    <Dropdown
      label={label}
      options={names}
      chosen={axes[axis]}
      onChoose={(index) => setAxes(axes.with(axis, index) as XY)}
    />
  );
  const caption = names.length === 1 ? names[0] : `${names[axes[0]]} across, ${names[axes[1]]} up`;
  const hasExisting = result.existing?.some(({ point }) => point);
  return (
    <Card
      title={title ?? (isOnGlobe(result) ? 'Map' : 'Scatter plot')}
      side={view.side}
      aside={discs ? <ZonesKey breaks={breaks} unit={unit} /> : <HeatKey density={density} plane={stage.plane} />}
    >
      <MapFrame stage={stage} name={stageKey}>
        {(lens) => (
          <SiteMap
            {...view}
            {...{ stage, lens, density, discs, breaks }}
            within={isRound ? within : undefined}
            overlay={overlay?.(stage, lens)}
          />
        )}
      </MapFrame>
      {(hasExisting || legend) && (
        <div class="map-legend">
          <span class="row quiet">
            <span class="key new">{overlay ? 'Scenario' : 'New site'}</span>
            {hasExisting && <span class="key old">Existing</span>}
            {legend}
          </span>
        </div>
      )}
      {result.selected.some(({ point }) => !point) && (
        <p class="quiet">Some sites have no place. Give them coordinates in "candidates" to see them here.</p>
      )}
      {names.length > 2 ? (
        <div class="row">
          {picker('Across', 0)}
          {picker('Up', 1)}
          <span class="quiet">Distances count all {names.length} axes.</span>
        </div>
      ) : (
        !isOnGlobe(result) && <p class="quiet caption">{caption}</p>
      )}
    </Card>
  );
}
