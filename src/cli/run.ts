import type { Command } from 'commander';
import { STANDARD_INPUT } from '../config/candidates';
import { copiedNumbers } from '../config/check/origin';
import { loadConfig, placeOf } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { spanOf, treeOf } from '../config/source';
import { InputError } from '../errors';
import type { Statement } from '../ledger/account';
import type { Result } from '../release/result';
import { remarksOn, tablesOf } from '../report/tables';
import { formatCost, guarantee, titleOf } from '../report/words';
import { reuseJob } from '../run/reuse';
import { runJob } from '../run/run';
import { clearBar, note, print, printJson, table, terminalHooks } from './terminal';

export function register(program: Command): void {
  program
    .command('run')
    .description('run a private selection and charge it to the data file\'s budget; with "reuse" it is free')
    .argument('<config>', 'a *.privsel.json file')
    .option('--json', 'print the result as JSON')
    .option('--yes', 'on a terminal, spend without asking when the data check has a warning')
    .action(async (file: string, { json, yes }: { json?: boolean; yes?: boolean }) => {
      const loaded = await loadConfig(file);
      const isFree = loaded.config.reuse !== undefined;
      const { result, account } = await (isFree ? reuseJob(loaded, terminalHooks) : payFor(loaded, yes));
      if (json) printJson(result);
      else print(resultText(result, account));
    });
}

async function payFor(loaded: LoadedConfig, yes = false): ReturnType<typeof runJob> {
  // Scripts are never asked.
  const isAsked =
    !yes && process.stdin.isTTY && process.stderr.isTTY && loaded.config.candidates.file !== STANDARD_INPUT;
  const outcome = await runJob(loaded, {
    ...terminalHooks,
    stdin: () => process.stdin,
    warned: isAsked ? confirmDespiteWarnings : undefined,
  });
  if (outcome.result.private) warnOfCopiedNumbers(loaded);
  return outcome;
}

async function confirmDespiteWarnings(): Promise<void> {
  clearBar();
  const { agrees } = await import('./questions');
  if (!(await agrees('The data check has a warning. Spend anyway?')))
    throw new InputError('Stopped. Nothing was spent.');
}

/** The editor shows these before a run. Here they must at least come before the result is published. */
function warnOfCopiedNumbers({ path, text, config }: LoadedConfig): void {
  for (const { key, message } of copiedNumbers(config, config.people)) {
    note(`${placeOf(path, text, spanOf(treeOf(text), key).offset)}warning: ${message}`);
  }
}

function resultText(result: Result, statement: Statement): string {
  const { reuses, id, spent } = result;
  const spending = `Spent ${reuses ? 'nothing' : formatCost(spent)}. ${statement.name} has ${formatCost(statement.remaining)} left.`;
  return [
    `${titleOf(result, statement.name)} (${reuses ? `a free answer from run ${reuses}` : `run ${id}`})`,
    ...tablesOf(result).map(({ heading, rows }) => table(heading, rows)),
    [remarksOn(result), guarantee(result), result.private ? spending : []].flat().join('\n'),
  ].join('\n\n');
}
