import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Result } from '../../src/release/result';
import { isOnGlobe } from '../../src/report/formats';
import type { RunView } from '../result/link';
import { useSaved, useSize } from '../ui/hooks';
import { Card } from '../ui/parts';
import { Dropdown } from '../ui/toolkit';
import type { Camera } from './camera';
import { DemandKey } from './demand-layer';
import { densityOf } from './density';
import { defaultAxes } from './flat';
import type { XY } from './plane';
import { SiteMap } from './site-map';
import { stageOf } from './stage';

/** Runs with the same key are drawn on one stage, and move together. */
const spaceKey = (result: Result): string =>
  JSON.stringify([isOnGlobe(result), result.space?.axes.map(({ name }) => name)]);

export function MapCard({ results, ...view }: RunView & { results: Result[] }): VNode {
  const { result } = view;
  const names = result.space!.axes.map(({ name }) => name);
  const [axes, setAxes] = useSaved(`axes ${spaceKey(result)}`, defaultAxes(result.space!));
  const together = results.filter((other) => spaceKey(other) === spaceKey(result));
  const stageKey = String([together.map(({ id }) => id), axes]);
  const stage = useMemo(() => stageOf(together, axes), [stageKey]);
  const density = useMemo(() => densityOf(result.demand ?? [], stage), [stage]);
  const [camera, setCamera] = useSaved<Camera | undefined>(`camera ${stageKey}`, undefined);
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);

  const picker = (label: string, axis: number) => (
    <Dropdown
      label={label}
      options={names}
      chosen={axes[axis]}
      onChoose={(index) => setAxes(axes.with(axis, index) as XY)}
    />
  );
  const caption = names.length === 1 ? names[0] : `${names[axes[0]]} across, ${names[axes[1]]} up`;
  return (
    <Card
      title={isOnGlobe(result) ? 'Map' : 'Scatter plot'}
      side={view.side}
      aside={<DemandKey density={density} plane={stage.plane} />}
    >
      <div
        ref={frame}
        class={stage.plane.isLine ? 'map line' : 'map'}
        style={{ '--shape': size && size.width / size.height }}
      >
        {size && <SiteMap {...view} {...{ stage, density, size, camera, setCamera }} />}
      </div>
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
