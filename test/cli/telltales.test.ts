import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { loadConfig } from '../../src/config/load';
import { CLI, workspace } from '../support/cli';
import { FEATURES, homes, ITEMS, PROJECTS, SITES } from '../support/examples';
import { csv, duckdb, xlsx } from '../support/formats';

// Every private text holds MARK. A coordinate is known by digits that even the demand layer's rounding would keep.
const MARK = 'zqxj';
const ODD_POINT = ['48.8765431', '2.3456781'];
const HEADER = ['who', 'lat', 'lon', 'votes', 'ill', 'fever', 'note', 'vector'];
const ROWS = [
  ...homes(37).map((home, i) => [`${MARK}${100 + i}`, ...home, `parks;${MARK}`, MARK + (i % 2), MARK + (i % 3), MARK]),
  [`${MARK}@example.org`, ...ODD_POINT, `${MARK} alone`, `${MARK} rare`, `${MARK} rare`, MARK],
  [`${MARK}-bad`, `${MARK} north`, `${MARK} east`, '', '', MARK, MARK],
  [`${MARK}-far`, '-31.415926', '27.182818', 'buses', '', MARK, MARK],
].map((row) => [...row, `[${ODD_POINT.join(' ')}]`]);
const SPOILT = `${MARK},1\n${MARK},"${MARK} unclosed\n`;
const CSV = csv([HEADER, ...ROWS]);
const RECORDS = ROWS.map((row) => Object.fromEntries(HEADER.map((name, i) => [name, row[i]])));
const JSON_LINES = `${RECORDS.map((record) => JSON.stringify(record)).join('\n')}\n{"lat": ${MARK}}\n`;
const GEOJSON = JSON.stringify({ features: RECORDS.map((properties) => ({ properties, geometry: MARK })) });
const WORKBOOK = xlsx({ People: [HEADER, ...ROWS] });
const FEATURE_JOB = { ...FEATURES, objective: { type: 'features', label: 'ill' }, candidates: { columns: ['fever'] } };

const ZONE_JOB = { epsilon: 1, objective: { type: 'k-medians', zone: 'votes', travel: { file: 'minutes.csv' } }, k: 1 };
const EXEMPLAR_JOB = {
  epsilon: 1,
  objective: { type: 'exemplars', vector: 'vector' },
  candidates: { file: 'examples.csv' },
  k: 1,
};

/** A whole number, with or without commas, that is no part of a longer number, an id or a time. */
const wholeNumber = (value: number) => new RegExp(`(?<![\\w.-])(${value}|${value.toLocaleString('en-US')})(?![\\w.])`);
const filesUnder = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));

const DATA_CHECK = /^Data check of .*not private.*\n( {2}.*\n)+/m;
const JOB = 'job.privsel.json';

/** A workspace with telltales in its data and its config, and with a temporary folder of its own. */
function planted(data: string, content: string | Buffer, config: object, rows?: number) {
  const space = workspace();
  const temporary = path.join(space.root, 'temporary');
  fs.mkdirSync(temporary);
  Object.assign(space.env, { TMPDIR: temporary, TMP: temporary, TEMP: temporary });
  space.write('projects.csv', PROJECTS);
  space.write('minutes.csv', 'zone,north,south\npools,5,9\nbuses,8,2\n');
  space.write('examples.csv', 'vector\n[1 0]\n[0 1]\n');
  space.write(JOB, `// an aside\n${JSON.stringify({ ...config, data: space.write(data, content) })}`);
  const given = filesUnder(space.root);
  const telltales = {
    cell: new RegExp(`${MARK}|48\\.876543|2\\.345678|31\\.415926|27\\.182818`, 'i'),
    hash: new RegExp(createHash('sha256').update(content).digest('hex').slice(0, 12)),
    path: new RegExp(path.basename(space.root)),
    comment: /an aside/,
    // Small numbers turn up by chance.
    ...(rows && { rows: wholeNumber(rows), size: wholeNumber(Buffer.byteLength(content)) }),
  };
  const found = (text: string) => Object.keys(telltales).filter((name) => telltales[name].test(text));
  const expectOnly = (allowed: string[], place: string, text: string) =>
    expect(
      found(text).filter((name) => !allowed.includes(name)),
      `${place}: ${text.slice(0, 2000)}`,
    ).toEqual([]);

  return {
    ...space,
    found,
    expectOnly,
    /** Runs a command and searches what it prints. Notes and errors may name a file by its path. */
    searched(status: number, ...args: string[]) {
      const outcome = space.privsel(...args);
      expect(outcome.status, `${args.join(' ')}: ${outcome.stderr}`).toBe(status);
      const isLocal = args[0] === 'check' || (args[0] === 'budget' && !args.includes('--json'));
      expectOnly(isLocal ? ['path'] : [], `stdout of ${args.join(' ')}`, withoutBundle(outcome.stdout));
      expectOnly(['path', 'rows'], `stderr of ${args.join(' ')}`, outcome.stderr);
      expectOnly(['path'], `notes of ${args.join(' ')}`, outcome.stderr.replace(DATA_CHECK, ''));
      return outcome;
    },
    /** Searches every file that the commands have left: beside the data, in the store, and anywhere else. */
    searchFiles() {
      expect(fs.readdirSync(temporary)).toEqual([]);
      for (const file of filesUnder(space.root).filter((file) => !given.includes(file))) {
        const isRegistry = file === path.join(space.home, 'registry.json');
        expectOnly(isRegistry ? ['hash', 'size', 'path'] : [], file, `${path.basename(file)} ${fs.readFileSync(file)}`);
      }
    },
  };
}

/** The page's script is the same for all data, and holds many numbers. */
const withoutBundle = (text: string) =>
  text.includes('<script') ? text.replace(fs.readFileSync(path.join(CLI, '../webview.js'), 'utf8'), '') : text;

/** All that the editor's job sends and prints in a run. */
async function forked({ env, at }) {
  const child = fork(path.join(CLI, '../job.js'), { env, execArgv: [], silent: true, serialization: 'advanced' });
  onTestFinished(() => void child.kill('SIGKILL'));
  const messages: { type: string }[] = [];
  let printed = '';
  for (const stream of [child.stdout!, child.stderr!]) stream.on('data', (chunk) => (printed += chunk));
  child.on('message', (message: { type: string }) => {
    messages.push(message);
    if (['warned', 'mayRecord'].includes(message.type)) child.send({ type: 'proceed' });
    if (['done', 'refused', 'crashed'].includes(message.type)) child.kill('SIGKILL');
  });
  child.send({ type: 'start', request: { job: 'run', loaded: await loadConfig(at(JOB)) } });
  await new Promise((resolve) => child.on('close', resolve));
  expect(printed).toBe('');
  return messages.map((message) => ({ type: message.type, text: inspect(message, { depth: null }) }));
}

// The count is that of all rows. Those that are skipped put it far from the noisy number of people, which is public.
const COUNTED = 12_347;
const SKIPPED = 4000;
const USUAL = `${MARK},48.85,2.4,pools,${MARK}0,${MARK}1,${MARK},[3 1]\n`;
const MANY = CSV + USUAL.repeat(COUNTED - SKIPPED - ROWS.length) + `${MARK},1\n`.repeat(SKIPPED);

it.each([
  ['k-medians', SITES, ['csv', 'geojson', 'json', 'html', 'statement']],
  ['zones', ZONE_JOB, ['json', 'html']],
  ['exemplars', EXEMPLAR_JOB, ['json', 'html']],
  ['coverage', ITEMS, ['csv', 'json', 'html']],
  ['features', FEATURE_JOB, ['csv', 'json', 'html']],
])('lets no telltale out of a run of %s', async (_, config, formats) => {
  const space = planted('people.csv', MANY, config, COUNTED);
  const { searched, searchFiles, found, expectOnly } = space;
  searched(0, 'budget', 'set', 'people.csv', '--epsilon', '2');
  // The data check is the one place for the count, and shows that the search would find it.
  expect(found(searched(0, 'run', JOB).stderr)).toContain('rows');
  for (const format of formats) searched(0, 'export', 'people.csv', '--format', format);

  const messages = await forked(space);
  expect(messages.at(-1)?.type).toBe('done');
  // `warned` repeats the data check's warnings, here about the skipped rows.
  expect(messages.map(({ type }) => type)).toContain('warned');
  const allowed = { dataCheck: ['rows', 'path'], warned: ['rows'] };
  for (const { type, text } of messages) expectOnly(allowed[type] ?? [], type, text);
  expect(messages.flatMap(({ text }) => found(text))).toContain('rows');
  searchFiles();
});

it('lets no telltale out of a free answer, or of the report that plans on it', () => {
  const { searched, searchFiles, write, at } = planted('people.csv', MANY, SITES, COUNTED);
  searched(0, 'budget', 'set', 'people.csv', '--epsilon', '1');
  searched(0, 'run', JOB);
  write(
    JOB,
    `// an aside\n${JSON.stringify({ ...SITES, data: at('people.csv'), k: 5, epsilon: undefined, reuse: 'latest' })}`,
  );
  expect(searched(0, 'run', JOB, '--json').stderr).not.toContain('Data check');
  for (const format of ['csv', 'geojson', 'json', 'statement']) searched(0, 'export', JOB, '--format', format);
  expect(searched(0, 'export', JOB, '--format', 'html').stdout).toContain('"plan":{');
  searchFiles();
});

it('lets no telltale out of the free commands, or of a refusal by the budget', () => {
  const { searched, searchFiles, privsel, found } = planted('people.csv', MANY, { ...ITEMS, people: 100 }, COUNTED);
  searched(3, 'run', JOB);
  searched(0, 'budget', 'set', 'people.csv', '--epsilon', '2');
  searched(0, 'run', JOB, '--json');
  searched(0, 'budget', 'show', 'people.csv', '--json');
  searched(0, 'check', JOB);
  searched(0, 'preview', JOB);
  searched(1, 'compare', JOB);
  searched(0, 'init', 'people.csv', '--yes');
  searchFiles();
  // The config for the export is the user's own, with its comments.
  expect(found(privsel('sql', JOB, '--dialect', 'duckdb').stdout)).toEqual(['comment']);
  const { stdout, stderr } = privsel('inspect', JOB, '--json');
  expect([found(stdout), found(stderr)]).toEqual([['path', 'rows'], ['rows']]);
  expect(JSON.parse(stdout).private).toBe(false);
});

async function parquet() {
  const { write, at } = workspace();
  await duckdb(`COPY (FROM read_csv('${write('a.csv', CSV)}', all_varchar = true)) TO '${at('a.parquet')}'`);
  return fs.readFileSync(at('a.parquet'));
}

it.each([
  ['people.csv.gz', () => gzipSync(CSV + SPOILT)],
  ['people.jsonl', () => JSON_LINES],
  ['people.geojson', () => GEOJSON],
  ['people.xlsx', () => WORKBOOK],
  ['people.parquet', parquet],
])('quotes no cell of %s, whole or cut short', async (data, make) => {
  const content = Buffer.from(await make());
  const { searched, searchFiles, write } = planted(data, content, SITES);
  searched(0, 'budget', 'set', data, '--epsilon', '3', '--person', 'who');
  expect(searched(0, 'run', JOB).stderr).toContain('"lat" is not a number');
  write(data, content.subarray(0, 100));
  searched(1, 'run', JOB);
  searchFiles();
});

const sites = (change) => ({ ...SITES, objective: { ...SITES.objective, ...change } });
const BY_PERSON = JSON.stringify(Object.fromEntries(RECORDS.slice(0, 38).map((record) => [record.who, record])));

it.each([
  ['the wrong column', 'a.csv', CSV, sites({ latitude: 'note' })],
  ['items that match nothing', 'a.csv', CSV, { ...ITEMS, objective: { type: 'coverage', item: 'who' } }],
  ['a missing header', 'a.csv', csv(ROWS), SITES],
  ['a first row that resembles a name', 'a.csv', `${MARK},votes_${MARK}583\n`, ITEMS],
  ['a key that no record has', 'a.jsonl', JSON_LINES, sites({ latitude: 'north' })],
  ['people as keys', 'a.jsonl', BY_PERSON, SITES],
  ['broken XML', 'a.xlsx', xlsx({ People: [] }, { 'xl/worksheets/0.xml': `<row><${MARK}></row>` }), SITES],
])('quotes no cell when it stops for %s', (_, data, content, config) => {
  const { searched, searchFiles } = planted(data, content, config);
  searched(0, 'budget', 'set', data, '--epsilon', '3');
  searched(1, 'run', JOB);
  searchFiles();
});

it('finds each telltale where there is one', () => {
  const { found, read, home, ok, write, searched, searchFiles } = planted('people.csv', MANY, SITES, COUNTED);
  expect(found(read(JOB))).toEqual(['path', 'comment']);
  for (const row of ROWS) expect(found(row.join())).toEqual(['cell']);
  ok('budget', 'set', 'people.csv', '--epsilon', '3');
  expect(found(fs.readFileSync(path.join(home, 'registry.json'), 'utf8'))).toEqual(['hash', 'path', 'size']);

  // A leak that the product cannot tell: private places, retyped as candidates.
  const retyped = write('retyped.csv', csv([['lat', 'lon'], ODD_POINT]));
  write(JOB, { ...SITES, data: 'people.csv', candidates: { file: 'retyped.csv' }, k: 1 });
  expect(() => searched(0, 'run', JOB)).toThrow('stdout of run');
  fs.rmSync(retyped);
  expect(searchFiles).toThrow(/\.jsonl/);
});
