import { Command, CommanderError } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { version } from '../../package.json';
import { BudgetRefusal, InputError } from '../errors';
import * as budget from './budget';
import * as check from './check';
import * as compare from './compare';
import * as exporting from './export';
import * as init from './init';
import * as inspect from './inspect';
import * as preview from './preview';
import * as run from './run';
import * as sql from './sql';
import { note } from './terminal';

const EXIT = { badInput: 1, badUsage: 2, refused: 3 };

const program = new Command('privsel')
  .description('Choose k sites, items, features or exemplars from a sensitive file, with differential privacy.')
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

for (const { register } of [init, budget, check, inspect, preview, run, compare, sql, exporting]) register(program);

// A reader such as `head` may leave early. What was printed is in the ledger already.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error);
});

tuneCompiler();
program.parseAsync().catch(fail);

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badUsage;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  note(error instanceof InputError ? message : `privsel could not finish: ${message}`);
  process.exitCode = error instanceof BudgetRefusal ? EXIT.refused : EXIT.badInput;
}

/**
 * Node 20 has one optimizing compiler, and a run of a second or two spends a quarter of its CPU time there. These flags
 * make it wait longer and copy less code. Later versions have a quicker compiler for that, and other flags.
 */
function tuneCompiler(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=400000 --no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=460');
}
