import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { configSchema } from '../../src/config/schema';
import { CLI, workspace } from '../support/cli';

const page = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');
const csv = (header, rows, row) => [header, ...Array.from({ length: rows }, (_, i) => row(i))].join('\n');

const PICKUPS = csv('Lat,Lon', 500, (i) => `${40.6 + (i % 23) / 100},${-74.1 + (i % 31) / 100}`);
const FILES = {
  'pickups.csv': PICKUPS,
  'uber-raw-data-apr14.csv': PICKUPS,
  'stations.csv': csv('name,location', 20, (i) => `Station ${i},POINT (${-74.1 + i / 100} 40.7)`),
  'points.csv': csv('x,y', 500, (i) => `${i % 7},${i % 9}`),
  'ballots.csv': csv('projects', 500, (i) => `"${i % 20},${i % 7}"`),
  'projects.csv': csv('project,name', 20, (i) => `${i},Project ${i}`),
  'survey.csv': csv('diabetes,age,smoker,exercise,income', 500, (i) => [i % 2, i % 90, i % 3, i % 4, i % 5]),
};

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PAGES = ['../README.md', ...readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'))];
const blocksOf = (name, language) =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
const namedIn = (config) => /^\/\/ (\S+\.privsel\.json)\n/.exec(config)?.[1];

/** A page's examples may use the files above, and those that `docs-files/PAGE.ts` exports by default. */
async function furnished(page) {
  const own = join(import.meta.dirname, 'docs-files', page.replace(/md$/, 'ts'));
  const space = workspace();
  const files = { ...FILES, ...(existsSync(own) && (await (await import(own)).default)) };
  for (const [name, content] of Object.entries(files)) space.write(name, content);
  return space;
}

const examples = PAGES.flatMap((name) =>
  blocksOf(name, 'jsonc')
    .filter((text) => !namedIn(text))
    .map((text, i) => [i + 1, name, text]),
);

it.each(examples)('runs config %i of %s', async (_, name, text) => {
  const { write, ok, json } = await furnished(name);
  write('job.privsel.json', text);
  const { reuse, include, ...config } = parse(text);
  ok('budget', 'set', config.data, '--epsilon', '3', '--delta', '1e-6');
  if (reuse) ok('run', write('paid.privsel.json', { ...config, epsilon: 1 }));
  const { selected } = json('run', 'job.privsel.json');
  if (config.funds ?? config.target) expect(selected.length).toBeGreaterThan(include?.length ?? 0);
  else expect(selected).toHaveLength(config.k);
});

it.each(PAGES.filter((name) => blocksOf(name, 'sh').length > 0))('runs the commands of %s, in order', async (name) => {
  const { write, folder, env } = await furnished(name);
  for (const config of blocksOf(name, 'jsonc').filter(namedIn)) write(namedIn(config), config);
  const commands = blocksOf(name, 'sh').join('').replaceAll('\\\n', ' ').split('\n');
  for (const command of commands.filter((line) => /^(privsel|node) /.test(line))) {
    const local = command
      .replace(/^node (\S+)/, (_, script) => `"${process.execPath}" "${join(ROOT, script)}"`)
      .replace(/^privsel/, () => `"${process.execPath}" "${CLI}"`)
      .replace(/--runs \d+/, '--runs 1');
    const { status, stderr } = spawnSync(local, { shell: true, cwd: folder, env, encoding: 'utf8' });
    expect(status, `${command}\n${stderr}`).toBe(0);
  }
});

it.each(blocksOf('library.md', 'js').map((code, i) => [i + 1, code]))('runs example %i of the library', (_, code) => {
  // Within the checkout, the package's own name resolves through its exports.
  const printed = execFileSync(process.execPath, ['--input-type=module'], { cwd: ROOT, input: code, encoding: 'utf8' });
  expect(printed).toBe(`${/console\.log.*\/\/ (.*)/.exec(code)[1]}\n`);
});

it.each(PAGES)('has no broken link in %s', (name) => {
  const targets = [...page(name).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, 'docs', name, '..', target)))).toEqual([]);
});

it('lists every key in a table', () => {
  const keysOf = (schema) =>
    typeof schema === 'object' && schema
      ? [...Object.keys(schema.properties ?? {}), ...Object.values(schema).flatMap(keysOf)]
      : [];
  const keys = keysOf(z.toJSONSchema(configSchema, { io: 'input' }));
  expect(keys).toContain('maxValue');
  const tables = PAGES.flatMap((name) => page(name).match(/^\|.*/gm) ?? []).join('\n');
  expect(keys.filter((key) => !new RegExp(`\`"?${key.replace('$', '\\$')}[\`"]`).test(tables))).toEqual([]);
});
