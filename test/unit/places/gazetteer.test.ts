import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { basemapOf, findPlaces, namePoint, townsIn } from '../../../src/places';
import { boxContains, boxOf, heightOf, roundBox, sizeInKm, widthOf } from '../../../src/places/box';

const best = (name) => findPlaces(name)[0];

describe('finding a place', () => {
  it.each([
    ['New York', 'New York City, New York, United States'],
    ['New York State', 'New York, United States'],
    ['Springfield, Illinois', 'Springfield, Illinois, United States'],
    ['springfield ma', 'Springfield, Massachusetts, United States'],
    ['Paris', 'Paris, Île-de-France, France'],
    ['Paris Texas', 'Paris, Texas, United States'],
    ['  WIELICZKA ', 'Wieliczka, Lesser Poland, Poland'],
    ['lodz', 'Łódź, Łódź Voivodeship, Poland'],
    ['Saint Louis, MO', 'St. Louis, Missouri, United States'],
    ['München', 'Munich, Bavaria, Germany'],
    ['Deutschland', 'Germany'],
    ['UK', 'United Kingdom'],
    ['Hampshire', 'Hampshire, England, United Kingdom'],
    ['Winchester, Hampshire', 'Winchester, England, United Kingdom'],
    ['San Fransisco', 'San Francisco, California, United States'],
  ])('reads "%s" as %s', (typed, label) => expect(best(typed).label).toBe(label));

  it('finds each label that it offers', () => {
    const offered = ['Washington', 'France'].flatMap((name) => findPlaces(name, 3));
    for (const place of offered) expect(best(place.label)).toEqual(place);
  });

  it.each(['', ' , ', 'qqqzzzqqq', 'Wieliczka, Texas'])('finds nothing for "%s"', (typed) => {
    expect(findPlaces(typed)).toEqual([]);
  });

  it('gives a city a larger box than a town', () => {
    expect(sizeInKm(best('New York').box)[0]).toBeGreaterThan(45);
    expect(sizeInKm(best('Wieliczka').box)[0]).toBeLessThan(10);
  });

  it('offers a country without its far parts, and then with them', () => {
    const [main, whole] = findPlaces('France');
    const [ajaccio, cayenne] = [
      [8.74, 41.92],
      [-52.33, 4.93],
    ];
    expect([ajaccio, cayenne].map((town) => boxContains(main.box, town))).toEqual([true, false]);
    expect(boxContains(whole.box, cayenne)).toBe(true);
  });

  it('lets a box cross 180°', () => {
    const { box } = best('Fiji');
    expect(box.longitude[0]).toBeGreaterThan(box.longitude[1]);
    expect(widthOf(box)).toBeLessThan(10);
    expect(townsIn(box).map(({ name }) => name)).toEqual(expect.arrayContaining(['Suva', 'Tubou']));
  });
});

describe('naming a point', () => {
  it('gives the way from the nearest town or district', () => {
    expect(namePoint(40.776, -73.93)).toBe('0.4 km north of Astoria');
    expect(namePoint(40.768, -73.935)).toBe('0.6 km south-west of Astoria');
    expect(namePoint(49.9874, 20.0647)).toBe('Wieliczka');
  });

  it('says nothing at sea or at a pole', () => {
    expect([namePoint(40.1, -39.8), namePoint(90, 0), namePoint(-90, 180)]).toEqual([undefined, undefined, undefined]);
  });
});

describe('what a map draws', () => {
  it('ranks towns by size, and leaves no settled part blank', () => {
    const towns = townsIn(best('Australia').box, 40);
    expect(towns).toHaveLength(40);
    expect(
      towns
        .slice(0, 2)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['Melbourne', 'Sydney']);
    expect(towns.some(({ at: [x, y] }) => x < 135 && y > -20)).toBe(true);
  });

  it.each([
    ['Hampshire', [-1.3, 51.06], [-1.3, 50.4]],
    ['Fiji', [178, -17.8], [181, -15]],
    ['Baku', [49.5, 40.5], [50.3, 39.9]],
  ])('tells land from sea around %s', (name, ashore, atSea) => {
    const [{ land }] = basemapOf(best(name).box).sheets;
    const crossings = ([x, y]) =>
      land.flatMap((ring) =>
        ring.filter(([ax, ay], i) => {
          const [bx, by] = ring.at(i - 1);
          return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
        }),
      ).length;
    expect([crossings(ashore) % 2, crossings(atSea) % 2]).toEqual([1, 0]);
  });
});

it('rounds a box outwards, and only a little', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-180, 180), between(-89, 60), between(0.01, 29), (west, south, side) => {
      const box = roundBox(boxOf(west, south, west + side, south + side));
      expect(boxContains(box, [west + 1e-6, south + 1e-6])).toBe(true);
      expect(boxContains(box, [west + side - 1e-6, south + side - 1e-6])).toBe(true);
      expect(heightOf(box)).toBeLessThan(1.11 * side);
      expect(String(box.latitude.concat(box.longitude))).not.toMatch(/\.\d{5}/);
    }),
    { seed: 1 },
  );
});
