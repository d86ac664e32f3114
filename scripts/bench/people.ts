// npm run bench:people [-- CONFIG...] [--runs N]
// The loss against the number of people, for each job. A config's data must be a CSV file with a row for each person,
// in random order. Its first rows are used, and the figures are exact, so give it only public data.
import { parse } from 'jsonc-parser';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { loadConfig } from '../../src/config/load';
import { select } from '../../src/mechanisms/select';
import { collect, shuffled } from '../../src/mechanisms/stream';
import { seededRandomness } from '../../src/privacy/randomness';
import { greedy } from '../../src/run/baselines';
import { prepare, readAndCheck, settingsOf } from '../../src/run/prepare';
import { mean } from '../../src/run/trials';
import { baskets, CITY, locations, messages, survey, zoned } from './data.mjs';

const SIZES = [500, 1000, 2000, 5000, 20_000];
const MOST = Math.max(...SIZES);
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '20' } },
});
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'privsel-bench-'));
process.env.PRIVSEL_HOME = path.join(folder, 'home');

const generated = () => ({
  'sites on a grid': { data: locations(folder, MOST), objective: CITY, candidates: { grid: 100 }, k: 10 },
  'sites by zone': zoned(folder, MOST, 300, 30),
  'items, of 50,000': { ...baskets(folder, MOST, 50_000), k: 10 },
  columns: survey(folder, MOST),
  exemplars: messages(folder, MOST, 1000),
});

/** The mean loss, marked where the data check says that the people are too few. */
async function lossOf(config, home, people, epsilon) {
  const lines = fs.readFileSync(path.resolve(home, config.data), 'utf8').trimEnd().split('\n');
  if (lines.length <= people) return '';
  const data = path.join(folder, 'first.csv');
  fs.writeFileSync(data, lines.slice(0, people + 1).join('\n'));
  const text = JSON.stringify({ ...config, data, epsilon });
  const question = await prepare(await loadConfig(path.join(home, 'case.privsel.json'), text));
  const { model, candidates, constraints } = question;
  const { reading, check } = await readAndCheck(question, null);
  const objective = reading.reader.finish(candidates);
  const randomness = seededRandomness('people');
  const stream = () => shuffled(candidates.indexed, model.key, randomness.random);
  const valueAt = async (cost) =>
    objective.exactMeasure((await select(objective, stream(), { ...settingsOf(question), cost }, randomness)).selected);

  const isCost = model.measure.better === 'lower';
  const plain = objective.exactMeasure(greedy(objective, await collect(stream()), constraints).selected);
  const best = (isCost ? Math.min : Math.max)(plain, await valueAt({ epsilon: '1000', delta: '0' }));
  const found = [];
  while (found.length < Number(values.runs)) found.push(await valueAt({ epsilon: String(epsilon), delta: '0' }));
  const loss = isCost ? mean(found) / best : best / mean(found);
  return (
    loss.toFixed(loss < 10 ? 3 : 0) + (check.findings.some(({ message }) => message.includes('too few')) ? '*' : '')
  );
}

try {
  const files = positionals.map((file) => path.resolve(process.env.INIT_CWD ?? '', file));
  const jobs =
    files.length > 0
      ? files.map((file) => [path.basename(file), parse(fs.readFileSync(file, 'utf8')), path.dirname(file)])
      : Object.entries(generated()).map(([name, config]) => [name, config, folder]);
  console.log(`| job | k | ε | ${SIZES.join(' | ')} |`);
  for (const [name, config, home] of jobs) {
    for (const epsilon of [1, 0.1]) {
      const losses = [];
      for (const people of SIZES) losses.push(await lossOf(config, home, people, epsilon));
      console.log(`| ${name} | ${config.k ?? ''} | ${epsilon} | ${losses.join(' | ')} |`);
    }
  }
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
