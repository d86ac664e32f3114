import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readBallot } from '../../../src/data';
import { read, scratchFile } from './support';

const META = 'META\nkey;value\nnum_votes;2\nbudget;1500,5\n';
const PROJECTS =
  'PROJECTS\nproject_id;cost;votes;name;selected\n10;700;2;"Trees;\nVOTES\nbenches";1\n9;800.5;1;The "Łąka" pond;0\n';
const VOTES = 'VOTES\nvoter_id;vote\n1;10,9\n2;10\n';
const BALLOT = {
  funds: 1500.5,
  projects: [
    { id: '9', name: 'The "Łąka" pond', price: 800.5 },
    { id: '10', name: 'Trees;\nVOTES\nbenches', price: 700 },
  ],
};

test.each([
  ['as published', META + PROJECTS + VOTES, 13],
  ['first', `\ufeff${VOTES}${PROJECTS}${META}`, 3],
  ['far down', `${META}${'comment;x\n'.repeat(200)}${PROJECTS}\n${VOTES}`, 214],
  ['packed', gzipSync(META + PROJECTS + VOTES), 13],
  ['saved by a spreadsheet', (META + PROJECTS + VOTES).replace(/(?<=^META|PROJECTS|0\nVOTES)\n/g, ';;;\r\n'), 13],
])('the votes are the rows, and the ballot holds nothing of them: %s', async (_, content, line) => {
  expect(await read('a.pb', content)).toMatchObject({
    columns: ['voter_id', 'vote'],
    rows: [
      ['1', '10,9'],
      ['2', '10'],
    ],
    lines: [line, line + 1],
    skips: [],
  });
  expect(await readBallot(scratchFile('a.pb', content))).toEqual(BALLOT);
});

test("a voter's cell cannot start a section", async () => {
  const votes = VOTES.replace('1;', '0;"\nPROJECTS\nproject_id\nVOTES\nvote\n"\n1;');
  for (const content of [META + PROJECTS + votes, META + votes + PROJECTS]) {
    expect((await read('a.pb', content)).rows.map(([id]) => id)).toEqual(['0', '1', '2']);
    expect(await readBallot(scratchFile('a.pb', content))).toEqual(BALLOT);
  }
});

test('what is missing is named', async () => {
  await expect(read('a.pb', META + PROJECTS)).rejects.toThrow('a.pb has no line "VOTES"');
  const file = scratchFile('a.pb', META + PROJECTS.replace('800.5', 'free') + VOTES);
  await expect(readBallot(file)).rejects.toThrow('a.pb:10: This project has no cost');
  expect((await readBallot(scratchFile('a.pb', PROJECTS + VOTES))).funds).toBeUndefined();
});
