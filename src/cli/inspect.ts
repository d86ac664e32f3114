import type { Command } from 'commander';
import { loadConfig } from '../config/load';
import { inspectJob } from '../run/inspect';
import { printJson, terminalHooks } from './terminal';

export function register(program: Command): void {
  program
    .command('inspect')
    .description('check how the data is read; free, needs no budget, and not private')
    .argument('<config>', 'a *.privsel.json file')
    .option('--json', 'print the check as JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const check = await inspectJob(await loadConfig(file), terminalHooks);
      terminalHooks.dataCheck(check);
      if (json) printJson({ private: false, ...check });
    });
}
