import { distance } from 'fastest-levenshtein';
import { boxAround, boxOf, roundBox } from './box';
import type { StoredArea } from './format';
import { coreOf, fold, usualName } from './names';
import { readPart, storedTowns, type StoredTown } from './store';
import type { FoundPlace } from './types';

/** One name of a town or an area. */
interface Entry {
  folded: string;
  place: StoredTown | StoredArea;
}

/** How well a name fits, from the best down. A misspelling counts only when nothing else fits. */
const FIT = { whole: 1, core: 0.5, start: 0.01, word: 0.003, misspelt: 0.001 };
/** A town is meant more often than the region of the same name, which has more people. */
const WEIGHT = { town: 1, county: 0.15, region: 0.12, country: 3 };

let gazetteer: { areas: StoredArea[]; entries: Entry[] } | undefined;

function load(): NonNullable<typeof gazetteer> {
  const areas = readPart<StoredArea[]>('areas')!;
  const towns = storedTowns(boxOf(-180, -90, 180, 90));
  const entries = [
    ...areas.flatMap((place) => place.names.map((name) => ({ folded: fold(name), place }))),
    ...towns.map((place) => ({ folded: fold(place.name), place })),
  ];
  return { areas, entries };
}

const isArea = (place: Entry['place']): place is StoredArea => 'kind' in place;

/** The region and the country, as far as there are any. */
function parentsOf(place: Entry['place']): StoredArea[] {
  const index = isArea(place) ? place.parent : place.area;
  return index === undefined ? [] : [gazetteer!.areas[index], ...parentsOf(gazetteer!.areas[index])];
}

function fitOf(folded: string, typed: string): number {
  if (folded === typed) return FIT.whole;
  if (!folded.includes(typed)) return 0;
  if (coreOf(folded) === typed) return FIT.core;
  return folded.startsWith(typed) ? FIT.start : folded.includes(` ${typed}`) ? FIT.word : 0;
}

function misspelt(folded: string, typed: string): number {
  const allowed = Math.min(2, Math.floor(typed.length / 4));
  const errors = Math.abs(folded.length - typed.length) > allowed ? Infinity : distance(folded, typed);
  return errors <= allowed ? FIT.misspelt ** errors : 0;
}

/** Whether what follows a comma names one of the place's parents, or a county that it lies in. */
function liesIn(place: Entry['place'], qualifier: string, counties: StoredArea[]): boolean {
  const parents = parentsOf(place);
  const isNamed = ({ names, code }: StoredArea) =>
    code?.toLowerCase() === qualifier ||
    names.some((name) => fitOf(fold(name), qualifier) >= (qualifier.length > 2 ? FIT.start : FIT.whole));
  const holds = (county: StoredArea, [x, y]: number[], [west, south, east, north] = county.main) =>
    parentsOf(county)[0] === parents[0] && x >= west && x <= east && y >= south && y <= north;
  return parents.some(isNamed) || (!isArea(place) && counties.some((county) => holds(county, place.at)));
}

/** The places of a name within all of `qualifiers`, the likeliest first. */
function search([typed, ...qualifiers]: string[], fit: typeof fitOf): Entry['place'][] {
  const { entries } = gazetteer!;
  const [usual, core] = [usualName(typed), coreOf(typed)];
  const counties = qualifiers.map((qualifier) =>
    entries.flatMap(({ folded, place }) =>
      isArea(place) && place.kind === 'county' && fitOf(folded, qualifier) >= FIT.core ? [place] : [],
    ),
  );
  const scores = new Map<Entry['place'], number>();
  for (const { folded, place } of entries) {
    const fits = folded === usual ? FIT.whole : fit(folded, typed) || (folded === core ? FIT.start : 0);
    if (!fits || !qualifiers.every((qualifier, i) => liesIn(place, qualifier, counties[i]))) continue;
    const score = fits * place.population * WEIGHT[isArea(place) ? place.kind : 'town'];
    // A village of exactly this name comes before a city whose name only begins so.
    scores.set(place, Math.max(scores.get(place) ?? 0, fits >= FIT.core ? 1e9 + score : score));
  }
  return [...scores].sort((a, b) => b[1] - a[1]).map(([place]) => place);
}

/** From the middle of a town to its edge, with the suburbs: 3.7 km for 20,000 people, and 27 km for 8 million. */
const reachOf = (population: number): number => 2.5 + 0.0085 * Math.sqrt(population);

function describe(place: Entry['place']): FoundPlace[] {
  const name = isArea(place) ? place.names[0] : place.name;
  const label = [name, ...parentsOf(place).map(({ names }) => names[0])].join(', ');
  if (!isArea(place)) {
    const population = Number(place.population.toPrecision(2));
    return [{ kind: 'town', name, label, population, box: roundBox(boxAround(place.at, reachOf(population))) }];
  }
  const { kind, main, whole } = place;
  const found = { kind, name, label, box: roundBox(boxOf(...main)) };
  return whole ? [found, { ...found, label: `${label}, with its far parts`, box: roundBox(boxOf(...whole)) }] : [found];
}

/** The towns, counties, regions and countries that a typed name may mean, the likeliest first. */
export function findPlaces(text: string, limit = 20): FoundPlace[] {
  const parts = text
    .replace(/, with its far parts$/, '')
    .split(',')
    .map(fold)
    .filter(Boolean);
  if (parts.length === 0) return [];
  gazetteer ??= load();
  // Without a comma, the last words may still say where: "Paris Texas".
  const words = parts.length === 1 ? parts[0].split(' ').slice(0, 8) : [];
  const splits = words.slice(1).map((_, i) => [words.slice(0, -1 - i).join(' '), words.slice(-1 - i).join(' ')]);
  for (const fit of [fitOf, misspelt]) {
    for (const reading of [parts, [parts.join(' ')], ...splits]) {
      const found = search(reading, fit).slice(0, limit).flatMap(describe);
      // A label that was offered finds its own place first.
      const isTyped = ({ label }: FoundPlace) => Number(label.includes(',') && label === text);
      if (found.length > 0) return found.sort((a, b) => isTyped(b) - isTyped(a)).slice(0, limit);
    }
  }
  return [];
}
