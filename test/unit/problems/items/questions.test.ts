import { parse } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { completeAt } from '../../../../src/config/hints/complete';
import { starterConfig } from '../../../../src/config/starter';
import { scripted, suggestions } from '../../../../src/config/starter/scripted';
import { previewJob } from '../../../../src/run';
import { project } from '../../../support/config';
import { jobs } from '../../../support/jobs';

const times = (count: number, line: string) => `${line}\n`.repeat(count);
const BALLOTS = `vote\n${times(4000, 'A;B')}${times(2000, 'A;B;C')}${times(3000, 'D')}${times(1000, 'E')}`;
const PROJECTS = 'id,name,cost\nA,Park,30\nB,Pool,25\nC,Path,5\nD,Bus,31\nE,Tree,10\n';
const ASKED = {
  data: 'ballots.csv',
  objective: { type: 'coverage', item: 'vote', separator: ';' },
  candidates: { file: 'list.csv', id: 'id', price: 'cost' },
  epsilon: 5,
};
const SURVEY = `id,q___1,q___2,q___3\n${times(4000, '1,1,1,0')}${times(1000, '2,Checked,Unchecked,Unchecked')}${times(2000, '3,,,Cycle lanes')}`;
const OPTIONS = {
  data: 'survey.csv',
  objective: { type: 'coverage' },
  candidates: { columns: ['q___1', 'q___2', 'q___3'] },
  epsilon: 5,
};

function furnished() {
  const space = jobs();
  space.write('ballots.csv', BALLOTS);
  space.write('list.csv', PROJECTS);
  space.write('survey.csv', SURVEY);
  return space;
}
const idsOf = ({ selected }) => selected.map(({ id }) => id);

describe('a run', () => {
  it.each([{}, { method: 'gumbel', delta: 1e-3, epsilon: 50 }])(
    'starts from existing items with %j',
    async (method) => {
      const { selected, curve } = await furnished().seeded({ ...ASKED, existing: ['A'], k: 1, ...method });
      expect(selected).toMatchObject([{ id: 'D' }]);
      expect(curve).toMatchObject([
        { k: 0, value: expect.closeTo(0.6, 2) },
        { k: 1, value: expect.closeTo(0.9, 2) },
      ]);
    },
  );

  it('counts up to so many items of a person', async () => {
    const result = await furnished().seeded({
      ...ASKED,
      objective: { ...ASKED.objective, upTo: 2 },
      existing: ['A'],
      k: 2,
    });
    expect(idsOf(result)).toEqual(['B', 'D']);
    expect(result.curve.at(-1).value).toBeCloseTo(0.75, 2);
  });

  it('reads a list of values by "decimal" in a partitioned folder', async () => {
    const { write, seeded } = furnished();
    write('parts/year=2024/part-0.csv', `vote,points\n${times(4000, 'A;B,1.000;500')}`);
    const objective = { ...ASKED.objective, value: 'points', maxValue: 2000 };
    const { selected, curve } = await seeded({
      ...ASKED,
      data: 'parts',
      objective,
      decimal: ',',
      where: { year: 2024 },
      k: 1,
    });
    expect([selected[0].id, curve[0].value]).toEqual(['A', expect.closeTo(0.5, 2)]);
  });

  it('spends the funds', async () => {
    const result = await furnished().seeded({ ...ASKED, funds: 71 });
    expect(idsOf(result).toSorted()).toEqual(['B', 'C', 'D', 'E']);
    expect(result.funds).toEqual({ total: 71, spent: 71 });
  });

  it('chooses among option columns, with prices from a file', async () => {
    const { seeded, write } = furnished();
    expect(idsOf(await seeded({ ...OPTIONS, k: 2 }))).toEqual(['q___1', 'q___3']);
    expect(idsOf(await seeded({ ...OPTIONS, existing: ['q___1'], k: 1 }))).toEqual(['q___3']);
    write('options.csv', 'column,name,cost\nq___1,Parks,9\nq___2,Buses,2\nq___3,Lanes,2\n');
    const candidates = { ...OPTIONS.candidates, file: 'options.csv', id: 'column', label: 'name', price: 'cost' };
    const { selected } = await seeded({ ...OPTIONS, candidates, funds: 5 });
    expect(selected.map(({ label }) => label)).toEqual(['Buses', 'Lanes']);
  });

  it('does not report existing items as unmatched', async () => {
    expect((await furnished().inspect({ ...ASKED, existing: ['A', 'B'], k: 1 })).findings).toEqual([]);
  });
});

it.each([
  ['option columns', { ...OPTIONS, k: 2 }],
  ['funds and upTo', { ...ASKED, objective: { type: 'coverage', item: 'vote', upTo: 2 }, funds: 60, existing: ['E'] }],
])('previews %s on simulated people', async (_, config) => {
  const { load, budget } = furnished();
  await budget(config.data);
  const { rows } = await previewJob(await load({ ...config, people: 500 }));
  const [least, most] = [rows[0], rows.at(-1)];
  expect(most.loss).toBeLessThan(0.1);
  expect(most.band).toBeLessThan(least.band);
});

describe('a config', () => {
  async function place() {
    const made = await project();
    made.write('list.csv', PROJECTS);
    made.write('trips.csv', 'id,vote,points,q___1,q___2\n');
    return made;
  }
  const asked = { ...ASKED, data: 'trips.csv', k: 1, epsilon: 1 };

  it.each([
    [{ objective: { type: 'coverage' } }, /"item" is missing.*"columns"/],
    [{ candidates: { columns: ['q___1'] }, objective: { type: 'coverage', item: 'vote' } }, /"item" has no meaning/],
    [{ candidates: { columns: ['q___1'], price: 'cost' }, objective: { type: 'coverage' } }, /without a "file"/],
    [{ objective: { ...ASKED.objective, upTo: 0 } }, /upTo/],
  ])('is refused with %j', async (change, message) => {
    expect(await (await place()).check({ ...asked, ...change })).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });

  it('is offered the column of prices', async () => {
    const { check } = await place();
    const [{ fixes }] = await check({ ...asked, candidates: { file: 'list.csv', id: 'id' }, funds: 50 });
    expect(await check(fixes['Take the prices from "cost"'])).toEqual([]);
  });

  it('is begun with prices for option columns', async () => {
    const { data, path, write, check } = await place();
    const candidates = write('prices.csv', 'id,cost\nq___1,5\nq___2,7\n');
    const answers = new Map(Object.entries({ options: 'q___1,q___2', funds: '10', candidates }));
    const { text } = await starterConfig({ data, path }, scripted(answers, suggestions));
    expect(parse(text)).toMatchObject({
      candidates: { columns: ['q___1', 'q___2'], file: 'prices.csv', id: 'id', price: 'cost' },
      funds: 10,
    });
    expect((await check(text)).filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it("takes option columns for the data's, though a file holds their prices", async () => {
    const { write, check, analysis } = await place();
    write('prices.csv', 'id,cost\nq___1,5\nq___2,7\n');
    const priced = (columns) => ({
      ...asked,
      objective: { type: 'coverage' },
      candidates: { columns, file: 'prices.csv', id: 'id', price: 'cost' },
      funds: 10,
    });
    expect(await check(priced(['q___1', 'q__2']))).toMatchObject([
      { message: expect.stringContaining('trips.csv has no column "q__2"') },
      { severity: 'info', message: expect.stringContaining('1 candidate will be left out (line 3)') },
    ]);
    const text = JSON.stringify(priced(['q___1', '']));
    const { items } = await completeAt(await analysis(text), text.indexOf('""') + 1);
    expect(items.map(({ value }) => value)).toEqual(['id', 'vote', 'points', 'q___2']);
  });

  it.each([
    [
      { funds: '50', 'up-to': '2' },
      { objective: { upTo: 2 }, candidates: { price: 'cost', label: 'name' }, funds: 50 },
    ],
    [{ 'max-points': '10', k: '1' }, { objective: { value: 'points', maxValue: 10 } }],
    [
      { options: 'q___1,q___2' },
      { objective: { type: 'coverage' }, candidates: { columns: ['q___1', 'q___2'] }, k: 2 },
    ],
  ])('is begun from %j', async (flags, expected) => {
    const { data, path, folder, check } = await place();
    const answers = new Map(Object.entries({ ...flags, ...(!flags.options && { candidates: `${folder}/list.csv` }) }));
    const { text } = await starterConfig({ data, path }, scripted(answers, suggestions));
    expect(parse(text)).toMatchObject(expected);
    expect((await check(text)).filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

it('begins a config from a Pabulib file, with a public file that tells nothing of the votes', async () => {
  const { write, path, check } = await project();
  const projects = 'project_id;cost;votes;name;selected\n10;70;2;=Park, north;1\n9;50.5;1;Pool;0\n';
  const data = write(
    'town.pb',
    `META\nkey;value\nbudget;100\nPROJECTS\n${projects}VOTES\nvoter_id;vote;points\n1;10,9;1,4\n2;10;5\n`,
  );
  const { text, files } = await starterConfig({ data, path }, scripted(new Map([['max-points', '5']]), suggestions));
  expect(files).toEqual({ 'town-projects.csv': 'id,name,price\n9,Pool,50.5\n10," =Park, north",70\n' });
  expect(parse(text)).toMatchObject({
    objective: { item: 'vote', separator: ',', value: 'points', maxValue: 5 },
    funds: 100,
  });
  write('town-projects.csv', files['town-projects.csv']);
  expect((await check(text)).filter(({ severity }) => severity === 'error')).toEqual([]);
});
