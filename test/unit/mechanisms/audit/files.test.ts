import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadConfig } from '../../../../src/config/load';
import { UNIT } from '../../../../src/privacy/units';
import { describe } from '../../../../src/problems/registry';
import { readPeople } from '../../../../src/run/people';
import { workspace } from '../../../support/cli';
import { holdsFor } from '../../../support/properties';
import { repeat, sum } from '../../../support/statistics';

// The other audits start from people. This one ties a person to lines of a real file.

const CONFIG = {
  data: 'people.csv',
  objective: { type: 'k-medians', columns: ['x'], bounds: { x: [0, 10] } },
  candidates: { grid: 11 },
  k: 1,
  epsilon: 1,
};
const OTHERS = repeat(30, (i) => `person ${i % 12},${i / 3},${1 + (i % 4)}`);

/** As a correct CSV writer saves them. */
const cell = fc.oneof(
  fc.nat(10).map(String),
  fc.constantFrom('', 'NaN', '-Infinity', '1e999', '-1', '11', '"1,5"', '""""', '"\nperson 1,5,1\n"', 'x'.repeat(5000)),
);

/** Reads files with one config, and gives the units at each candidate. */
async function tallier(config, person: string | null) {
  const { write } = workspace();
  const loaded = await loadConfig(write('people.privsel.json', config));
  const model = describe(loaded.config);
  const grid = model.listed();
  return async (lines: string[]) => {
    write(config.data, ['id,x,n', ...lines].join('\n'));
    const { reader } = await readPeople(loaded, model, person);
    return [...reader.finish(grid).count(repeat(grid.size, (index) => grid.at(index)))];
  };
}

function expectOnePerson(without: number[], withPerson: number[]) {
  const added = withPerson.map((units, place) => units - without[place]);
  expect(Math.min(...added)).toBeGreaterThanOrEqual(0);
  expect(sum(added)).toBeLessThanOrEqual(UNIT);
}

it("adds at most one person for a named person's lines, wherever they stand", async () => {
  const tally = await tallier(CONFIG, 'id');
  const without = await tally(OTHERS);
  expect(Math.round(sum(without) / UNIT)).toBe(12);
  await holdsFor(40)(fc.array(fc.tuple(cell, cell, fc.nat(OTHERS.length)), { minLength: 1 }), async (rows) => {
    const lines = rows.reduce((all, [x, n, at]) => all.toSpliced(at, 0, `stranger,${x},${n}`), OTHERS);
    expectOnePerson(without, await tally(lines));
  });
});

it('adds at most one person for a line, where a row is a person', async () => {
  const tally = await tallier(CONFIG, null);
  const without = await tally(OTHERS);
  expect(sum(without)).toBe(30 * UNIT);
  await holdsFor(40)(cell, cell, cell, fc.nat(OTHERS.length), async (id, x, n, at) => {
    expectOnePerson(without, await tally(OTHERS.toSpliced(at, 0, [id, x, n].join())));
  });
});

it('adds exactly one person when a count rises by one', async () => {
  const tally = await tallier({ ...CONFIG, count: 'n' }, null);
  const [without, withPerson] = [await tally([...OTHERS, 'any,4,999']), await tally([...OTHERS, 'any,4,1000'])];
  expect(withPerson).toEqual(without.with(4, without[4] + UNIT));
});
