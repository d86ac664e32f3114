// npm run bench -- [speed] [scale] [quality] [large] [vectors] [CONFIG...] [--person COLUMN] [--turns N]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { quality } from './quality.mjs';
import { large, scale } from './scale.mjs';
import { speed } from './speed.mjs';
import { vectors } from './vectors.mjs';

const SUITES = { speed, scale, quality, large, vectors };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { turns: { type: 'string', default: '5' }, person: { type: 'string' } },
});
const named = positionals.filter((name) => name in SUITES);
const configs = positionals
  .filter((name) => !(name in SUITES))
  .map((file) => path.resolve(process.env.INIT_CWD ?? '', file));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'privsel-bench-'));
try {
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}; ${values.turns} turns`,
  );
  for (const name of named.length > 0 ? named : ['speed']) {
    SUITES[name](folder, { configs, turns: Number(values.turns), person: values.person });
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
