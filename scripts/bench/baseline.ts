// A non-private process for the benchmarks: `greedy CONFIG`, or `best CONFIG` for greedy with swaps, or
// `score CONFIG FILE` for the true measure of each result in a file of JSON lines. It keeps no ledger.
import fs from 'node:fs';
import { openCandidates } from '../../src/config/candidates';
import { loadConfig } from '../../src/config/load';
import { diameter } from '../../src/geometry/extent';
import { refine } from '../../src/geometry/refine';
import { Space } from '../../src/geometry/space';
import { atPoints } from '../../src/optimize/geography';
import { solveSites } from '../../src/optimize/solve';
import { Bits } from '../../src/privacy/bits';
import { UNIT } from '../../src/privacy/units';
import { describe } from '../../src/problems/registry';
import { greedy } from '../../src/run/baselines';
import { readPeople } from '../../src/run/people';

const [task, configFile, resultsFile] = process.argv.slice(2);
const loaded = await loadConfig(configFile);
const { k } = loaded.config;
const model = describe(loaded.config);
const candidates = await openCandidates(loaded, model);
const objective = (await readPeople(loaded, model, null)).reader.finish(candidates);
const all = Array.from({ length: candidates.size }, (_, i) => candidates.indexed.at(i));

const space = model.published && new Space(model.published([], candidates).space);

function exactDemand(places) {
  const people = Array.from(objective.count(places), (units) => units / UNIT);
  return { places: places.filter((_, i) => people[i] > 0), people: people.filter((count) => count > 0) };
}

/** Greedy and then swaps over every candidate that is someone's nearest, on exact counts finer than the candidates. */
function best() {
  const { places, people } = exactDemand(all);
  const parts = people.map((count) => Math.min(4, Math.ceil(count / 10)));
  const demand = exactDemand(refine(space, diameter(space), places, parts, Bits.seeded('best')));
  return solveSites(atPoints(space, demand), { type: 'mean', cap: diameter(space) }, { list: places }, { k }).sites;
}

function scores() {
  const results = fs
    .readFileSync(resultsFile, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return results.map(({ selected }) =>
    objective.exactMeasure(selected.map(({ point }) => space.site(Object.values(point)))),
  );
}

const selected = () => (task === 'best' ? best() : greedy(objective, all, { k }).selected);
console.log(JSON.stringify(task === 'score' ? scores() : objective.exactMeasure(selected())));
