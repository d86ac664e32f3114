import seedrandom from 'seedrandom';

/** Kilometres east and north of the city's south-west corner, which lies in the open Atlantic. */
type Point = [x: number, y: number];
type Disc = [x: number, y: number, radius: number];

const PEOPLE = 100_000;
const CORNER = { latitude: 40, longitude: -40 };
const KM_PER_DEGREE = { latitude: 111.2, longitude: 85.1 };
const SIZE = { x: 28.9, y: 20 };

/** The first is the centre. A district's share of the people grows with its radius. */
const DISTRICTS: Disc[] = [
  [14.5, 10.5, 2.3],
  [8.2, 13.8, 1.3],
  [20.6, 14.8, 1.3],
  [21.4, 6.4, 1.2],
  [9.2, 5.6, 1.1],
  [14.2, 17.3, 0.7],
  [3.2, 8.2, 0.7],
  [26.2, 17.4, 0.5],
  [15.4, 2.6, 0.6],
  [3.4, 17.2, 0.45],
];
const PARKS: Disc[] = [
  [16.6, 12.7, 0.9],
  [11.9, 7.6, 0.7],
];

const inRiver = ([x, y]: Point): boolean => Math.abs(y - (11.6 - 0.13 * x + 1.5 * Math.sin(x / 2.3))) < 0.3 + 0.014 * x;
const inBay = ([x, y]: Point): boolean => x > 24.2 + 0.035 * (y - 6.5) ** 2 + 0.3 * Math.sin(1.7 * y);
const inPark = ([x, y]: Point): boolean => PARKS.some(([px, py, radius]) => Math.hypot(x - px, y - py) < radius);
const onMap = ([x, y]: Point): boolean => x > 0 && x < SIZE.x && y > 0 && y < SIZE.y;

/** The homes of an invented city: districts, roads from the centre, a ring road, a river, two parks and a bay. */
export function sampleCsv(): string {
  const random = seedrandom('sample city');
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const near = ([x, y, spread]: Disc): Point => [x + spread * normal(), y + spread * normal()];
  const anyDistrict = (): Disc => DISTRICTS[Math.floor(random() * DISTRICTS.length)];
  const [cx, cy, largest] = DISTRICTS[0];

  const inDistrict = (): Point => {
    const district = anyDistrict();
    return random() < (district[2] / largest) ** 1.5 ? near(district) : inDistrict();
  };
  const onRoad = (): Point => {
    const [x, y] = anyDistrict();
    const along = random();
    const bend = 0.07 * Math.sin(2 * Math.PI * along);
    return near([cx + along * (x - cx) - bend * (y - cy), cy + along * (y - cy) + bend * (x - cx), 0.17]);
  };
  const onRing = (): Point => {
    const angle = 2 * Math.PI * random();
    return near([cx + 7.6 * Math.cos(angle), cy + 6.2 * Math.sin(angle), 0.15]);
  };

  const lines = ['latitude,longitude'];
  while (lines.length <= PEOPLE) {
    const kind = random();
    const home = kind < 0.74 ? inDistrict() : kind < 0.9 ? onRoad() : onRing();
    if (!onMap(home) || inRiver(home) || inBay(home) || inPark(home)) continue;
    const latitude = CORNER.latitude + home[1] / KM_PER_DEGREE.latitude;
    const longitude = CORNER.longitude + home[0] / KM_PER_DEGREE.longitude;
    lines.push(`${latitude.toFixed(5)},${longitude.toFixed(5)}`);
  }
  return `${lines.join('\n')}\n`;
}
