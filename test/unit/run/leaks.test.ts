import { expect, it } from 'vitest';
import { reuseJob } from '../../../src/run';
import { csv } from '../../support/examples';
import { jobs } from '../../support/jobs';
import { repeat } from '../../support/statistics';

it("does not let one person's list turn the numbers of others into text", async () => {
  const { write, seeded } = jobs();
  // Everyone has the same number, so it says nothing of the label.
  const rows = [
    { y: 0, a: [1, 5] },
    ...repeat(500, () => ({ y: 0, a: '1,5' })),
    ...repeat(500, () => ({ y: 1, a: 1.5 })),
  ];
  write('rows.jsonl', rows.map((row) => JSON.stringify(row)).join('\n'));
  const objective = { type: 'features', label: 'y' };
  const { curve } = await seeded({ data: 'rows.jsonl', objective, candidates: { columns: ['a'] }, k: 1, epsilon: 100 });
  expect(curve[0].value).toBeLessThan(0.02);
});

it('names no folder in the notes of a free answer', async () => {
  const { write, budget, run, load } = jobs();
  const zones = repeat(4, (i) => [`z${i}`, 48.8 + i / 100, 2.3 + i / 100]);
  write('all.csv', csv('zone,lat,lon', zones));
  write('fewer.csv', csv('zone,lat,lon', zones.slice(1)));
  write('people.csv', csv('zone,n', ['z0,1000', 'z1,1000', 'z2,1000', 'z3,1000']));
  await budget('people.csv');
  const asked = (file) => ({
    data: 'people.csv',
    count: 'n',
    objective: { type: 'k-medians', zone: 'zone', zones: { file, id: 'zone', latitude: 'lat', longitude: 'lon' } },
    candidates: { grid: 5 },
    k: 1,
  });
  await run({ ...asked('all.csv'), epsilon: 1 });
  const { result } = await reuseJob(await load({ ...asked('fewer.csv'), reuse: 'latest' }));
  expect(result.notes.join()).toContain('of the people, as fewer.csv lacks their zones');
});
