import assert from 'node:assert/strict';
import { readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { configFor, ROWS, start } from './ledger-case.mjs';

const RUN = ['run', 'run.privsel.json', '--json'];

/** Kills runs at random moments and checks the ledger after each. Throws at the first fault, else counts the outcomes. */
export async function crashRuns(place, kills, seed) {
  const random = seedrandom(seed);
  const locks = join(place.env.PRIVSEL_HOME, 'locks');
  writeFileSync(join(place.folder, 'data.csv'), ROWS);
  writeFileSync(join(place.folder, 'run.privsel.json'), JSON.stringify(configFor('data.csv')));
  await succeed(place, 'budget', 'set', 'data.csv', '--epsilon', '1000000');

  const began = performance.now();
  let locked;
  const timer = watch(locks, () => (locked = performance.now()));
  const shown = [await succeed(place, ...RUN)];
  timer.close();
  const whole = performance.now() - began;
  let locking = Math.max(10, performance.now() - locked);

  const counts = { uncharged: 0, chargedButNotShown: 0, leftALock: 0, finishedFirst: 0 };
  let charged = 1;
  while (counts.uncharged + counts.chargedButNotShown < kills) {
    const { child, done } = start(place, ...RUN);
    const killWithin = (span) => setTimeout(() => child.kill('SIGKILL'), random() * span);
    // The lock is held for so small a part of a run that half of the kills are aimed at it.
    let killer = random() < 0.5 ? killWithin(whole) : undefined;
    const aimed = !killer;
    const watcher = watch(locks, () => (killer ??= killWithin(locking)));
    const { status, stdout, stderr } = await done;
    watcher.close();
    clearTimeout(killer);
    assert.ok(status === 0 || child.killed, stderr);
    if (stdout) shown.push(stdout);
    if (readdirSync(locks).length > 0) counts.leftALock++;

    const runs = await checkBooks(place, shown);
    assert.ok(runs === charged || runs === charged + 1, 'A run adds one charge at most, and removes none.');
    counts[stdout ? 'finishedFirst' : runs > charged ? 'chargedButNotShown' : 'uncharged']++;
    if (aimed) locking *= runs > charged ? 0.9 : 1.1;
    charged = runs;
  }
  shown.push(await succeed(place, ...RUN));
  assert.equal(await checkBooks(place, shown), charged + 1);
  assert.deepEqual(readdirSync(locks), []);
  assert.deepEqual(readdirSync(place.folder).sort(), ['data.csv', 'data.csv.ledger.jsonl', 'run.privsel.json']);
  return counts;
}

async function succeed(place, ...args) {
  const { status, stdout, stderr } = await start(place, ...args).done;
  assert.equal(status, 0, stderr);
  // A reader that meets a stuck lock says so and goes on.
  assert.doesNotMatch(stderr, /holds the lock/);
  return stdout;
}

async function checkBooks(place, shown) {
  const { spent, runs } = JSON.parse(await succeed(place, 'budget', 'show', 'data.csv', '--json'));
  const lines = readFileSync(join(place.folder, 'data.csv.ledger.jsonl'), 'utf8').trimEnd().split('\n');
  const stored = lines.slice(1).map((line) => JSON.parse(line).result);
  assert.equal(spent.epsilon, String(stored.length), 'Every charge has a result.');
  assert.deepEqual(
    stored.map(({ id, selected }) => [id, selected.length]),
    runs.map(({ id, k }) => [id, k]),
  );
  for (const result of shown.map((output) => JSON.parse(output))) {
    assert.deepEqual(
      stored.find(({ id }) => id === result.id),
      result,
      'Every result that was shown has a charge.',
    );
  }
  return runs.length;
}
