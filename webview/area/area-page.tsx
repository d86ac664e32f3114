import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import * as boxes from '../../src/places/box';
import type { GeoBox } from '../../src/places/box';
import type { AreaMessage } from '../../src/report/messages';
import { formatNumber } from '../../src/report/words';
import { send } from '../host';
import type { MapView } from '../map/camera';
import { startDrag } from '../map/drag';
import { ARROWS } from '../map/gestures';
import { globePlane } from '../map/globe';
import { pathOf, type XY } from '../map/plane';
import { edgeOf, lineOn, sceneryOf } from '../map/scenery';
import { Outline } from '../map/sites';
import { boxOf, type MapStage } from '../map/stage';
import { MapFrame, Surface } from '../map/surface';
import { NumberField } from '../ui/number-field';
import { Button } from '../ui/toolkit';

/** The sides that a handle holds, by compass points; all four move the whole box. */
type Grip = 'n' | 'ne' | 'e' | 'se' | 's' | 'sw' | 'w' | 'nw' | 'nesw';

const HANDLES: Grip[] = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];
/** In degrees: about 10 m. */
const FINEST = 1e-4;

/** The box with some sides moved by about so many degrees, to round numbers. It never turns inside out. */
function shifted(box: GeoBox, grip: Grip, across: number, up: number): GeoBox {
  const step = boxes.stepOf(box);
  const round = (degrees: number) => step * Math.round(degrees / step);
  let [[south, north], [west]] = [box.latitude, box.longitude];
  let east = west + boxes.widthOf(box);
  if (grip === 'nesw') {
    const [x, y] = [round(across), Math.max(-90 - south, Math.min(90 - north, round(up)))];
    [west, south, east, north] = [west + x, south + y, east + x, north + y];
  } else {
    if (grip.includes('w')) west = Math.min(east - step, round(west + across));
    if (grip.includes('e')) east = Math.max(west + step, round(east + across));
    if (grip.includes('s')) south = Math.min(north - step, round(south + up));
    if (grip.includes('n')) north = Math.max(south + step, round(north + up));
  }
  return boxes.roundBox(boxes.boxOf(west, south, east, north), 'nearest', FINEST);
}

function stageAround({ box, basemap }: AreaMessage): MapStage {
  const axes = (['latitude', 'longitude'] as const).map((name) => ({ name, low: box[name][0], high: box[name][1] }));
  const plane = globePlane(
    { metric: 'great-circle', axes },
    edgeOf(box)
      .slice(1)
      .map(([x, y]) => [y, x]),
  );
  const home = boxOf(lineOn(plane, edgeOf(box)));
  return { plane, scenery: sceneryOf(plane, basemap), home, whole: home };
}

interface BoxMapProps {
  stage: MapStage;
  lens: MapView;
  box: GeoBox;
  setBox(box: GeoBox): void;
}

function BoxMap({ stage, lens, box, setBox }: BoxMapProps): VNode {
  const { plane } = stage;
  const { viewport } = lens;
  const edge = lineOn(plane, edgeOf(box));
  const drag = (grip: Grip) => (event: PointerEvent) =>
    startDrag(event, {
      move(...points) {
        const [to, from] = points.map((point) => plane.locate!(viewport.toPlane(point)));
        const [across, up] = [boxes.wrap(to[1] - from[1]), to[0] - from[0]];
        if (Number.isFinite(across + up)) setBox(shifted(box, grip, across, up));
      },
      end: (at) => at || setBox(box),
    });

  function onKeyDown(event: KeyboardEvent): void {
    const step = boxes.stepOf(box);
    const [x, y] = ARROWS[event.key] ?? [];
    if (event.key === 'Enter') send({ type: 'area', box });
    else if (x === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    else if (event.shiftKey)
      setBox(shifted(shifted(box, x ? 'e' : 'n', x * step, -y * step), x ? 'w' : 's', -x * step, y * step));
    else setBox(shifted(box, 'nesw', x * step, -y * step));
    event.preventDefault();
  }

  function placeOf(grip: Grip): XY {
    const side = (low: string, high: string) => (grip.includes(low) ? 0 : grip.includes(high) ? 1 : 0.5);
    const latitude = box.latitude[0] + side('s', 'n') * boxes.heightOf(box);
    return viewport.toScreen(plane.project([latitude, box.longitude[0] + side('w', 'e') * boxes.widthOf(box)]));
  }
  return (
    <Surface
      stage={stage}
      lens={lens}
      label="The area on a map. Arrow keys move the box, and with Shift they resize it. Enter accepts it."
      areas={<Outline rings={[edge]} viewport={viewport} />}
      onKeyDown={onKeyDown}
    >
      <path class="handle box" d={pathOf([edge.map(viewport.toScreen)], 'Z')} onPointerDown={drag('nesw')} />
      {HANDLES.map((grip) => {
        const [x, y] = placeOf(grip);
        return (
          <circle
            class={`handle grip ${grip}`}
            cx={x}
            cy={y}
            r={6}
            style={{ cursor: `${grip}-resize` }}
            onPointerDown={drag(grip)}
          />
        );
      })}
    </Surface>
  );
}

export function AreaPage(message: AreaMessage): VNode {
  const stage = useMemo(() => stageAround(message), []);
  const [box, setBox] = useState(message.box);
  const [across, up] = boxes.sizeInKm(box).map((km) => formatNumber(km, 2));

  const side = (label: string, axis: keyof GeoBox, end: number) => {
    const limit = axis === 'latitude' ? 90 : 180;
    const changed = (value: number) => ({ ...box, [axis]: box[axis].with(end, value) });
    return (
      <NumberField
        label={label}
        value={box[axis][end]}
        min={-limit}
        max={limit}
        step={boxes.stepOf(box)}
        accepts={(value) => boxes.heightOf(changed(value)) > 0 && boxes.widthOf(changed(value)) > 0}
        onChange={(value) => setBox(changed(value!))}
      />
    );
  };
  return (
    <div class="page area">
      <header>
        <h1>{message.name}</h1>
        <div class="row">
          <Button onClick={() => send({ type: 'area', box: null })}>Cancel</Button>
          <Button onClick={() => setBox(message.box)}>Reset</Button>
          <Button appearance="primary" onClick={() => send({ type: 'area', box })}>
            Use this area
          </Button>
        </div>
      </header>
      <p class="quiet">
        Drag the box or its edges over the area of interest. Rows outside it are left out. The box is published, so go
        by the map and not by your data.
      </p>
      <MapFrame stage={stage} name="area">
        {(lens) => <BoxMap {...{ stage, lens, box, setBox }} />}
      </MapFrame>
      <div class="row sides">
        {side('South', 'latitude', 0)}
        {side('North', 'latitude', 1)}
        {side('West', 'longitude', 0)}
        {side('East', 'longitude', 1)}
        <output class="quiet">
          {across} by {up} km{box.longitude[0] > box.longitude[1] && ', across 180°'}
        </output>
      </div>
    </div>
  );
}
