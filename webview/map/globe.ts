import { geoAzimuthalEquidistant, geoCentroid, geoCircle, geoDistance, geoEqualEarth, geoPath } from 'd3-geo';
import type { GeoProjection } from 'd3-geo';
import { feature, mesh } from 'topojson-client';
import atlas from 'world-atlas/countries-110m.json';
import { EARTH_KM } from '../../src/geometry/space';
import { KM_PER_DEGREE } from '../../src/places/box';
import type { Region } from '../../src/release/sites';
import { graticule } from './graticule';
import type { Paths, Plane, XY } from './plane';

/** In radians. Within this reach, a map about the sites' centre keeps shapes and distances nearly true. */
const REGIONAL = 0.9;

const topology = atlas as unknown as Parameters<typeof feature>[0];

/** Between a place's coordinates and d3's, which have the longitude first. */
export const swap = ([first, second]: number[]): XY => [second, first];

/** Centred on the sites, so that neither the antimeridian nor a pole is a special case. */
function projectionFor({ axes: [, { low, high }] }: Region, sites: XY[]): GeoProjection {
  const centre = geoCentroid({ type: 'MultiPoint', coordinates: sites });
  if (sites.every((site) => geoDistance(site, centre) < REGIONAL)) {
    return geoAzimuthalEquidistant().rotate([-centre[0], -centre[1]]);
  }
  return geoEqualEarth().rotate([-(low + high + (low > high ? 360 : 0)) / 2, 0]);
}

function worldOn(projection: GeoProjection): Paths {
  const path = geoPath(projection).digits(0);
  const coast = path(feature(topology, topology.objects.land))!;
  const borders = path(mesh(topology, topology.objects.countries as Parameters<typeof mesh>[1], (a, b) => a !== b))!;
  return { sea: path({ type: 'Sphere' }) + coast, coast, borders };
}

/** The globe, in kilometres. */
export function globePlane(region: Region, sites: number[][]): Plane {
  const projection = projectionFor(region, sites.map(swap)).scale(EARTH_KM).translate([0, 0]).precision(10);
  let world: Paths | undefined;
  return {
    project: (coordinates) => projection(swap(coordinates))!,
    locate: (point) => swap(projection.invert!(point)!),
    ring: (centre, radius) =>
      geoPath(projection).digits(4)(
        geoCircle()
          .center(swap(centre))
          .radius(Math.min(179, radius / KM_PER_DEGREE))(),
      )!,
    guides: (view, columns, rows) => graticule(projection, view, columns, rows),
    lengthAt: ([x, y]) => geoDistance(projection.invert!([x, y])!, projection.invert!([x + 1, y])!) * EARTH_KM,
    area: 1,
    unit: 'km',
    world: () => (world ??= worldOn(projection)),
  };
}
