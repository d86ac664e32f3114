/**
 * Coordinate systems by their codes, as PROJ strings. The figures are those of IOGP's EPSG Dataset. A datum that is
 * within a metre or two of WGS 84 counts as it; any other has a Helmert shift, good to some metres.
 */

const MODERN = '+ellps=GRS80';
const US_FEET = `${MODERN} +units=us-ft`;
const OSGB36 = '+ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489';
const TM65 = '+a=6377340.189 +rf=299.3249646 +towgs84=482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15';
const ED50 = '+ellps=intl +towgs84=-87,-98,-121';
const DHDN = '+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7';
const MGI = '+ellps=bessel +towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232';
const CH1903 = '+ellps=bessel +towgs84=674.374,15.056,405.346';
const AMERSFOORT = '+ellps=bessel +towgs84=565.4171,50.3319,465.5524,-0.398957,0.343988,-1.877402,4.0725';
const BD72 = '+ellps=intl +towgs84=-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747';
const MONTE_MARIO = '+ellps=intl +towgs84=-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68';
const NTF = '+ellps=clrk80ign +towgs84=-168,-60,320';
const PULKOVO = '+ellps=krass +towgs84=2.329,-147.042,-92.08,-0.309,0.325,0.497,5.69';
const HONG_KONG = '+ellps=intl +towgs84=-162.619,-276.959,-161.764,0.067753,-2.243648,-1.158828,-1.094246';
const ISRAEL = `${MODERN} +towgs84=23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262`;

type Origin = [latitude: number, longitude: number, easting: number, northing: number];

const at = ([latitude, longitude, x, y]: Origin): string =>
  `+lat_0=${latitude} +lon_0=${longitude} +x_0=${x} +y_0=${y}`;
const scaled = (projection: string, origin: Origin, scale: number, datum = MODERN): string =>
  `+proj=${projection} ${at(origin)} +k_0=${scale} ${datum}`;
const mercator = (origin: Origin, scale: number, datum = MODERN): string => scaled('tmerc', origin, scale, datum);
const conic = (projection: string, origin: Origin, first: number, second: number, datum = MODERN): string =>
  `+proj=${projection} ${at(origin)} +lat_1=${first} +lat_2=${second} ${datum}`;
const lambert = (origin: Origin, first: number, second: number, datum = MODERN): string =>
  conic('lcc', origin, first, second, datum);
const north = (zone: number, datum = MODERN): string => `+proj=utm +zone=${zone} ${datum}`;
const south = (zone: number): string => `${north(zone)} +south`;
const degrees = (whole: number, minutes: number): number => whole + (Math.sign(whole) * minutes) / 60;

/** Of Japan's nineteen plane zones. */
const JAPAN_LATITUDES = [33, 33, 36, 33, 36, 36, 36, 36, 36, 40, 44, 44, 44, 26, 26, 26, 26, 20, 26];
const JAPAN_MINUTES_EAST = [
  7770, 7860, 7930, 8010, 8060, 8160, 8230, 8310, 8390, 8450, 8415, 8535, 8655, 8520, 7650, 7440, 7860, 8160, 9240,
];
const japan = (n: number): string => mercator([JAPAN_LATITUDES[n], JAPAN_MINUTES_EAST[n] / 60, 0, 0], 0.9999);
const massachusetts = (unit: string): string =>
  lambert([41, -71.5, 2e5, 7.5e5], degrees(42, 41), degrees(41, 43), unit);
const maryland = (unit: string): string => lambert([degrees(37, 40), -77, 4e5, 0], 39.45, 38.3, unit);
const WEB_MERCATOR = '+proj=merc +a=6378137 +b=6378137 +nadgrids=@null';
const LONG_ISLAND = lambert([degrees(40, 10), -74, 3e5, 0], degrees(41, 2), degrees(40, 40), US_FEET);

/** Latitude and longitude that need no conversion. */
export const PLAIN_DEGREES = [
  4326, 4979, 4148, 4151, 4152, 4167, 4170, 4171, 4258, 4269, 4283, 4490, 4612, 4617, 4619, 4674, 4686, 4737, 4759,
  4937, 6318, 6668, 7844,
];

/** Runs of codes, each with the definition of its nth. */
const SERIES: [first: number, last: number, define: (n: number) => string][] = [
  [32601, 32660, (n) => north(1 + n)],
  [32701, 32760, (n) => south(1 + n)],
  // ETRS89, twice; ED50; Italy's RDN2008, twice
  [25828, 25837, (n) => north(28 + n)],
  [3040, 3049, (n) => north(28 + n)],
  [23028, 23035, (n) => north(28 + n, ED50)],
  [6707, 6709, (n) => north(32 + n)],
  [7791, 7793, (n) => north(32 + n)],
  // NAD83, twice; SIRGAS 2000; GDA94 and GDA2020
  [26901, 26923, (n) => north(1 + n)],
  [6330, 6348, (n) => north(1 + n)],
  [31965, 31976, (n) => north(11 + n)],
  [31977, 31985, (n) => south(17 + n)],
  [28348, 28358, (n) => south(48 + n)],
  [7846, 7859, (n) => south(46 + n)],
  // The zones of Germany, Austria, France, Poland and Japan
  [31466, 31469, (n) => mercator([0, 6 + 3 * n, 2.5e6 + 1e6 * n, 0], 1, DHDN)],
  [31254, 31256, (n) => mercator([0, degrees(10 + 3 * n, 20), 0, -5e6], 1, MGI)],
  [3942, 3950, (n) => lambert([42 + n, 3, 1.7e6, 1.2e6 + 1e6 * n], 41.25 + n, 42.75 + n)],
  [2176, 2179, (n) => mercator([0, 15 + 3 * n, 5.5e6 + 1e6 * n, 0], 0.999923)],
  [2443, 2461, japan],
  [6669, 6687, japan],
];

const SINGLES: Record<number, string> = {
  3857: WEB_MERCATOR,
  3785: WEB_MERCATOR,
  900913: WEB_MERCATOR,
  102100: WEB_MERCATOR,
  102113: WEB_MERCATOR,
  3395: '+proj=merc +ellps=WGS84',
  4230: `+proj=longlat ${ED50}`,
  4277: `+proj=longlat ${OSGB36}`,
  4314: `+proj=longlat ${DHDN}`,
  4301: '+proj=longlat +ellps=bessel +towgs84=-146.414,507.337,680.507', // Tokyo
  3034: lambert([52, 10, 4e6, 2.8e6], 35, 65), // Europe
  3035: scaled('laea', [52, 10, 4321000, 3210000], 1),
  27700: mercator([49, -2, 4e5, -1e5], 0.9996012717, OSGB36), // Great Britain
  2157: mercator([53.5, -8, 6e5, 7.5e5], 0.99982), // Ireland
  29902: mercator([53.5, -8, 2e5, 2.5e5], 1.000035, TM65),
  29903: mercator([53.5, -8, 2e5, 2.5e5], 1.000035, TM65),
  2154: lambert([46.5, 3, 7e5, 6.6e6], 49, 44), // France
  27572: scaled('lcc +lat_1=46.8', [46.8, 2.337229167, 6e5, 2.2e6], 0.99987742, NTF),
  28992: scaled('sterea', [52.156160556, 5.387638889, 155000, 463000], 0.9999079, AMERSFOORT), // Netherlands
  31370: lambert([90, 4.367486667, 150000.013, 5400088.438], 51.166667233, 49.8333339, BD72), // Belgium
  3812: lambert([50.797815, 4.359215833, 649328, 665262], degrees(49, 50), degrees(51, 10)),
  4647: mercator([0, 9, 32.5e6, 0], 0.9996), // Germany
  5650: mercator([0, 15, 33.5e6, 0], 0.9996),
  2056: scaled('somerc', [46.952405556, 7.439583333, 2.6e6, 1.2e6], 1, CH1903), // Switzerland
  21781: scaled('somerc', [46.952405556, 7.439583333, 6e5, 2e5], 1, CH1903),
  31287: lambert([47.5, degrees(13, 20), 4e5, 4e5], 49, 46, MGI), // Austria
  3416: lambert([47.5, degrees(13, 20), 4e5, 4e5], 49, 46),
  3003: mercator([0, 9, 1.5e6, 0], 0.9996, MONTE_MARIO), // Italy
  3004: mercator([0, 15, 2.52e6, 0], 0.9996, MONTE_MARIO),
  3763: mercator([39.668258333, -8.133108333, 0, 0], 1), // Portugal
  3006: north(33), // Sweden
  3067: north(35), // Finland
  3057: lambert([65, -19, 5e5, 5e5], 64.25, 65.75), // Iceland
  3301: lambert([57.517553931, 24, 5e5, 6375000], degrees(59, 20), 58), // Estonia
  3059: mercator([0, 24, 5e5, -6e6], 0.9996), // Latvia
  3346: mercator([0, 24, 5e5, 0], 0.9998), // Lithuania
  2180: mercator([0, 19, 5e5, -5.3e6], 0.9993), // Poland
  5514: scaled('krovak', [49.5, degrees(24, 50), 0, 0], 0.9999, '+ellps=bessel +towgs84=589,76,480'), // Czechia, Slovakia
  23700: scaled(
    'somerc',
    [47.144393722, 19.048571778, 6.5e5, 2e5],
    0.99993,
    '+ellps=GRS67 +towgs84=52.17,-71.82,-14.9',
  ), // Hungary
  3844: scaled('sterea', [46, 25, 5e5, 5e5], 0.99975, PULKOVO), // Romania
  3794: mercator([0, 15, 5e5, -5e6], 0.9999), // Slovenia
  3765: mercator([0, 16.5, 5e5, 0], 0.9999), // Croatia
  2100: mercator([0, 24, 5e5, 0], 0.9996, `${MODERN} +towgs84=-199.87,74.79,246.62`), // Greece
  2039: mercator([31.734393611, 35.204516944, 219529.584, 626907.39], 1.0000067, ISRAEL),
  2326: mercator([22.312133333, 114.178555556, 836694.05, 819069.8], 1, HONG_KONG),
  3414: mercator([degrees(1, 22), degrees(103, 50), 28001.642, 38744.572], 1), // Singapore
  3826: mercator([0, 121, 2.5e5, 0], 0.9999), // Taiwan
  5179: mercator([38, 127.5, 1e6, 2e6], 0.9996), // South Korea
  5186: mercator([38, 127, 2e5, 6e5], 1),
  3577: conic('aea', [0, 132, 0, 0], -18, -36), // Australia
  2193: mercator([0, 173, 1.6e6, 1e7], 0.9996), // New Zealand
  3347: lambert([63.390675, degrees(-91, 52), 6.2e6, 3e6], 49, 77), // Canada
  3978: lambert([49, -95, 0, 0], 49, 77),
  3005: conic('aea', [45, -126, 1e6, 0], 50, 58.5),
  6372: lambert([12, -102, 2.5e6, 0], 17.5, 29.5), // Mexico
  9377: mercator([4, -73, 5e6, 2e6], 0.9992), // Colombia
  3116: mercator([4.596200417, -74.077507917, 1e6, 1e6], 1),
  5070: conic('aea', [23, -96, 0, 0], 29.5, 45.5), // United States
  3310: conic('aea', [0, -120, 0, -4e6], 34, 40.5), // California
  2227: lambert([36.5, -120.5, 2e6, 5e5], degrees(38, 26), degrees(37, 4), US_FEET),
  2229: lambert([33.5, -118, 2e6, 5e5], degrees(35, 28), degrees(34, 2), US_FEET),
  2263: LONG_ISLAND,
  6539: LONG_ISLAND,
  102718: LONG_ISLAND,
  3435: mercator([degrees(36, 40), degrees(-88, 20), 3e5, 0], 0.999975, US_FEET), // Chicago
  2272: lambert([degrees(39, 20), -77.75, 6e5, 0], degrees(40, 58), degrees(39, 56), US_FEET), // Philadelphia
  2278: lambert([degrees(27, 50), -99, 6e5, 4e6], degrees(30, 17), degrees(28, 23), US_FEET), // Houston
  2926: lambert([47, degrees(-120, 50), 5e5, 0], degrees(48, 44), 47.5, US_FEET), // Seattle
  2249: massachusetts(US_FEET),
  26986: massachusetts(MODERN),
  2248: maryland(US_FEET),
  26985: maryland(MODERN),
};

export function definitionOf(code: number): string | undefined {
  const series = SERIES.find(([first, last]) => first <= code && code <= last);
  return series ? series[2](code - series[0]) : SINGLES[code];
}
