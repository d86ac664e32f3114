// Tries the queries of `privsel sql` on other engines than DuckDB: npm run test:dialects [-- DIALECT...]
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { loadConfig } from '../../src/config/load';
import { sqlJob } from '../../src/run/warehouse';
import { asExported, CASES, DEFAULTS, PUBLIC_FILES, tableOf } from '../../test/unit/sql/cases';
import { ENGINES } from './engines.mjs';

// The product loads proj4 with `require`, which its bundle has and a module lacks.
globalThis.require = createRequire(import.meta.url);

async function check(engine, dialect, folder, each) {
  const loaded = await loadConfig(path.join(folder, 'a.privsel.json'), JSON.stringify({ ...DEFAULTS, ...each.config }));
  const { query } = await sqlJob(loaded, { dialect, dots: 'fields', ...each.options });
  if (engine.parse) return engine.parse(query);
  const rows = async () => asExported(await engine.run(query, tableOf(each, dialect)));
  if (each.stops) await assert.rejects(rows, ({ message }) => message.includes(each.stops));
  else assert.deepEqual(await rows(), each.exportedBy?.[dialect] ?? each.exported);
}

async function main(dialects) {
  const unknown = dialects.find((dialect) => !Object.hasOwn(ENGINES, dialect));
  if (unknown) throw new Error(`${unknown} is none of ${Object.keys(ENGINES).join(', ')}.`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'privsel-dialects-'));
  process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  process.env.PRIVSEL_HOME = path.join(folder, 'home');
  for (const [name, text] of Object.entries(PUBLIC_FILES)) fs.writeFileSync(path.join(folder, name), text);
  for (const dialect of dialects) {
    const engine = await ENGINES[dialect](folder);
    let passed = 0;
    for (const each of CASES) {
      try {
        await check(engine, dialect, folder, each);
        passed++;
      } catch (error) {
        console.error(`${dialect}: ${each.name}\n${error.message}\n`);
        process.exitCode = 1;
      }
    }
    console.log(`${dialect}: ${passed} of ${CASES.length} cases ${engine.parse ? 'parse' : 'pass'}.`);
  }
  process.exit();
}

const asked = process.argv.slice(2);
void main(asked.length > 0 ? asked : ['bigquery', 'spark']);
