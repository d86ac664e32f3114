// What a ledger of 500 full-size runs adds to a run and to the sidebar: `npm run bench:ledger`.
import assert from 'node:assert/strict';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { median } from 'd3-array';
import { LEDGER_SUFFIX, readAccount, readRun, setBudget } from '../../src/ledger';
import { bytesOf } from '../../src/ledger/merged/write';
import { encode, newId } from '../../src/ledger/format/entry';
import { cost, resultFor } from '../../test/support/ledger';
import { configFor, ROWS, start } from '../../test/support/ledger-case.mjs';

const [RUNS, PLACES, TURNS] = [500, 3_000, 7];
const folder = mkdtempSync(join(tmpdir(), 'privsel-bench-'));
process.env.PRIVSEL_HOME = join(folder, 'store');

async function prepare(name: string, runs: number) {
  const file = join(folder, name);
  writeFileSync(file, `${ROWS}${name},1\n`);
  writeFileSync(`${file}.privsel.json`, JSON.stringify(configFor(name)));
  const account = await setBudget(file, { epsilon: 1000 });
  const ledger = newId();
  const entries = Array.from({ length: runs }, () => {
    const result = resultFor({ account, runId: newId() }, cost(1), PLACES);
    const { id, objective, method, spent } = result;
    const head = { id, at: new Date().toISOString(), objective, method, k: 1, private: true, spent, person: null };
    return encode(ledger, { type: 'run', ...head }, { config: configFor(name), result });
  });
  appendFileSync(file + LEDGER_SUFFIX, bytesOf(entries));
  assert.equal((await readAccount(file)).runs.length, runs);
  return file;
}

async function run(file: string) {
  const { status, stderr } = await start({ folder, env: process.env }, 'run', `${file}.privsel.json`).done;
  assert.equal(status, 0, stderr);
}

async function milliseconds(work: () => Promise<unknown>) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const files = [await prepare('short.csv', 1), await prepare('long.csv', RUNS)];
const stalls = monitorEventLoopDelay({ resolution: 1 });
stalls.enable();
const rows = {};
for (const [name, work] of Object.entries({ 'privsel run': run, sidebar: readAccount, 'reopen a run': readRun })) {
  const times: number[][] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, file] of files.entries()) times[index].push(await milliseconds(() => work(file)));
  }
  const [short, long] = times.map((each) => Math.round(median(each)!));
  rows[name] = { '1 run, ms': short, [`${RUNS} runs, ms`]: long, 'added, ms': long - short };
  if (long - short >= 1000) process.exitCode = 1;
}
console.log(
  `The long ledger holds ${Math.round(statSync(files[1] + LEDGER_SUFFIX).size / 1e6)} MB. Medians of ${TURNS}:`,
);
console.table(rows);
console.log(`The longest pause of the event loop was ${Math.round(stalls.max / 1e6)} ms.`);
rmSync(folder, { recursive: true });
