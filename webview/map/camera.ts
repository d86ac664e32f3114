import type { Size } from '../ui/hooks';
import type { Box, Plane, XY } from './plane';

/** The point of the plane in the middle, and the zoom relative to the opening view. It suits a pane of any size. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

/** A camera on a screen. */
export interface Viewport extends Size {
  camera: Camera;
  /** Pixels to a unit of the plane. */
  scale: number;
  /** Where the plane's origin is on the screen. */
  origin: XY;
  box: Box;
  toScreen(point: XY): XY;
  toPlane(point: XY): XY;
}

export interface MapView {
  viewport: Viewport;
  /** Without a camera, it returns to the opening view. */
  setCamera(camera?: Camera): void;
}

/** Around the sites: room for their numbers, the axes' labels and the map's buttons. */
const PADDING = 1.3;
/** Where a single axis lies, as a share of the height. */
export const BASELINE = 0.8;

const fit = ({ left, top, right, bottom }: Box, { width, height }: Size): number =>
  Math.min(width / (right - left), height / (bottom - top)) / PADDING;

export function cameraOn(box: Box, home: Box, size: Size): Camera {
  return { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2, zoom: fit(box, size) / fit(home, size) };
}

export function viewportOf(
  stage: { plane: Plane; home: Box },
  size: Size,
  camera = cameraOn(stage.home, stage.home, size),
): Viewport {
  const { width, height } = size;
  const scale = fit(stage.home, size) * camera.zoom;
  const x = width / 2 - camera.x * scale;
  const y = stage.plane.isLine ? height * BASELINE : height / 2 - camera.y * scale;
  return {
    ...size,
    camera,
    scale,
    origin: [x, y],
    box: { left: -x / scale, top: -y / scale, right: (width - x) / scale, bottom: (height - y) / scale },
    toScreen: (point) => [x + point[0] * scale, y + point[1] * scale],
    toPlane: (point) => [(point[0] - x) / scale, (point[1] - y) / scale],
  };
}

export const isOnScreen = ([x, y]: XY, { width, height }: Size, margin = 0): boolean =>
  x >= margin && x <= width - margin && y >= margin && y <= height - margin;
