/** Bounds as a config holds them, in degrees. A west bound above the east one crosses 180°. */
export interface GeoBox {
  latitude: [south: number, north: number];
  longitude: [west: number, east: number];
}

export type LonLat = [longitude: number, latitude: number];

export const KM_PER_DEGREE = 111.195;

/** The same longitude, from −180 to 180. Both ends stay as they are. */
export const wrap = (degrees: number): number =>
  Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);

/** How many degrees east of `from` a longitude lies: at least 0, and under 360. */
export const eastOf = (from: number, longitude: number): number => (((longitude - from) % 360) + 360) % 360;

export const widthOf = ({ longitude: [west, east] }: GeoBox): number => east - west + (east < west ? 360 : 0);
export const heightOf = ({ latitude: [south, north] }: GeoBox): number => north - south;
export const centreOf = (box: GeoBox): LonLat => [
  wrap(box.longitude[0] + widthOf(box) / 2),
  box.latitude[0] + heightOf(box) / 2,
];

/** A degree of longitude as a share of one of latitude. */
export const narrowing = (latitude: number): number => Math.max(0.01, Math.cos((latitude * Math.PI) / 180));

export const sizeInKm = (box: GeoBox): [across: number, up: number] => [
  widthOf(box) * narrowing(centreOf(box)[1]) * KM_PER_DEGREE,
  heightOf(box) * KM_PER_DEGREE,
];

export const boxContains = (box: GeoBox, [longitude, latitude]: LonLat): boolean =>
  latitude >= box.latitude[0] && latitude <= box.latitude[1] && eastOf(box.longitude[0], longitude) <= widthOf(box);

/** From edges that may lie past a pole or past 180°, with `east` above `west`. */
export function boxOf(west: number, south: number, east: number, north: number): GeoBox {
  const [from, to] = [wrap(west), wrap(east)];
  return {
    latitude: [Math.max(-90, south), Math.min(90, north)],
    longitude: east - west >= 360 ? [-180, 180] : [from === 180 ? -180 : from, to === -180 ? 180 : to],
  };
}

/** The box that reaches `km` from a point to each side. */
export function boxAround([longitude, latitude]: LonLat, km: number): GeoBox {
  const up = km / KM_PER_DEGREE;
  const across = up / narrowing(Math.min(90, Math.abs(latitude) + up));
  return boxOf(longitude - across, latitude - up, longitude + across, latitude + up);
}

/** A round number of degrees, from about a fiftieth to a twentieth of the box's longer side. */
export function stepOf(box: GeoBox): number {
  const most = Math.max(heightOf(box), widthOf(box) * narrowing(centreOf(box)[1]), 0.002) / 20;
  const power = 10 ** Math.floor(Math.log10(most));
  return Math.min(1, power * ([5, 2].find((step) => step * power <= most) ?? 1));
}

/** In round numbers that suit its size: the least such box that holds this one, or else the nearest. */
export function roundBox(box: GeoBox, how: 'outwards' | 'nearest' = 'outwards', step = stepOf(box)): GeoBox {
  const [down, up] = how === 'outwards' ? [Math.floor, Math.ceil] : [Math.round, Math.round];
  const round = (from: number, span: number) => {
    const first = down(from / step + 1e-9);
    return [first * step, Math.max(first + 1, up((from + span) / step - 1e-9)) * step];
  };
  const [west, east] = round(box.longitude[0], widthOf(box));
  const [south, north] = round(box.latitude[0], heightOf(box));
  const { latitude, longitude } = boxOf(west, Math.min(south, 90 - step), east, north);
  // Adding 0 turns −0 into 0.
  const tidy = (ends: number[]) => ends.map((end) => Number(end.toFixed(6)) + 0) as [number, number];
  return { latitude: tidy(latitude), longitude: tidy(longitude) };
}
