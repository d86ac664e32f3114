import type { Command } from 'commander';
import { loadConfig } from '../config/load';
import { previewJob } from '../run/preview';
import type { Preview } from '../run/types';
import { formatAmount, formatPercent } from '../words';
import { terminalHooks } from './hooks';
import { print, printJson, table } from './terminal';

export function register(program: Command): void {
  program
    .command('preview')
    .description('try the config on simulated people, for several ε; free')
    .argument('<config>', 'a *.privsel.json file')
    .option('--json', 'print the preview as JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const preview = await previewJob(await loadConfig(file), terminalHooks);
      if (json) printJson({ simulated: true, ...preview });
      else print(previewText(preview));
    });
}

function previewText({ data, model, rows }: Preview): string {
  const percent = (share: number): string => formatPercent(Number(share.toFixed(4)), 2);
  const lines = rows.map(({ epsilon, loss, lossHigh, band }) => [
    formatAmount(epsilon),
    percent(loss),
    percent(lossHigh),
    `±${percent(band)}`,
  ]);
  return [
    `Simulated: no row of ${data} was read, and nothing was spent.\n${model}`,
    table(['ε', 'worse than without noise', 'in the worst run', 'band'], lines),
  ].join('\n\n');
}
