import { parse } from 'jsonc-parser';
import fs from 'node:fs';
import path from 'node:path';
import { baselineIn } from './baseline-bundle.mjs';
import { baskets, CITY, locations, survey } from './data.mjs';
import { inTurns, privateRun, report, timed } from './process.mjs';

const PARSE_ONLY = path.join(import.meta.dirname, 'parse-only.mjs');

/** A whole private run against a process that only parses the file, and against the other methods. */
export function speed(folder, { configs, turns, person }) {
  const cases = configs.length > 0 ? configs.map((file) => copied(folder, file)) : generated(folder);
  for (const config of cases) {
    const paper = (method) => privateRun(folder, method, { ...config, method, delta: 1e-9 }, { person });
    const suitsPaper = config.funds === undefined && config.target === undefined;
    const contenders = {
      'parse only': () => timed(folder, [PARSE_ONLY, config.data]),
      stream: privateRun(folder, 'stream', config, { person }),
      ...(suitsPaper && config.objective.type !== 'features' && { gumbel: paper('gumbel') }),
      ...(suitsPaper && { laplace: paper('laplace') }),
    };
    const greedy = timed(folder, [baselineIn(folder), 'greedy', 'stream.privsel.json']);
    const results = { ...inTurns(contenders, turns), 'lazy greedy (once)': greedy };
    report(`${config.objective.type} on ${config.data}, k = ${config.k ?? 'any'}`, results, 'parse only');
  }
}

function generated(folder) {
  const sites = { data: locations(folder, 500_000), objective: CITY, candidates: { grid: 200 }, k: 50 };
  return [sites, baskets(folder, 100_000, 50_000), survey(folder, 200_000)];
}

/** The runs are on a copy with a throw-away budget. Their results are discarded, and only times are shown. */
function copied(folder, file) {
  const beside = (name) => path.resolve(path.dirname(file), name);
  const withPaths = (key, value) => (key === 'file' ? beside(value) : value);
  const config = JSON.parse(JSON.stringify(parse(fs.readFileSync(file, 'utf8'))), withPaths);
  const data = path.basename(config.data);
  fs.copyFileSync(beside(config.data), path.join(folder, data));
  return { ...config, data, method: undefined, delta: undefined, theta: undefined, seed: undefined };
}
