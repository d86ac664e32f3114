import type { Command } from 'commander';
import { copiedNumbers } from '../config/check/origin';
import { loadConfig, placeOf } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { spanOf, treeOf } from '../config/source';
import { runJob } from '../run/run';
import { terminalHooks } from './hooks';
import { resultText } from './result-text';
import { note, print, printJson } from './terminal';

export function register(program: Command): void {
  program
    .command('run')
    .description("run a private selection and charge it to the data file's budget")
    .argument('<config>', 'a *.privsel.json file')
    .option('--json', 'print the result as JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const loaded = await loadConfig(file);
      const { result, account } = await runJob(loaded, {
        ...terminalHooks,
        stdin: () => process.stdin,
      });
      if (result.private) warnOfCopiedNumbers(loaded);
      if (json) printJson(result);
      else print(resultText(result, account));
    });
}

/** The editor shows these before a run. Here they must at least come before the result is published. */
function warnOfCopiedNumbers({ path, text, config }: LoadedConfig): void {
  for (const { key, message } of copiedNumbers(config, config.people)) {
    note(`${placeOf(path, text, spanOf(treeOf(text), key).offset)}warning: ${message}`);
  }
}
