import type { Command } from 'commander';
import { loadConfig } from '../config/load';
import { SMALL_LOSS, WIDE_BAND } from '../release/measure';
import { previewJob } from '../run/preview';
import type { Preview } from '../run/types';
import { formatAmount, formatPercent } from '../words';
import { note, print, printJson, table, terminalHooks } from './terminal';

export function register(program: Command): void {
  program
    .command('preview')
    .description('try the config on simulated people, for several ε; free')
    .argument('<config>', 'a *.privsel.json file')
    .option('--json', 'print the preview as JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const preview = await previewJob(await loadConfig(file), { ...terminalHooks, previewed: showFirst });
      if (json) printJson({ simulated: true, ...preview });
      else print(previewText(preview));
    });
}

const percent = (share: number): string => formatPercent(Number(share.toFixed(4)), 2);

function previewText({ data, model, rows, enough }: Preview): string {
  const hasShares = rows.some(({ shareBand }) => shareBand !== undefined);
  const lines = rows.map(({ epsilon, loss, lossHigh, band, shareBand }) => [
    formatAmount(epsilon),
    percent(loss),
    percent(lossHigh),
    `±${percent(band)}`,
    ...(hasShares ? [`±${percent(shareBand ?? 0)}`] : []),
  ]);
  const limits = `the loss within ${percent(SMALL_LOSS)} and a band within ±${percent(WIDE_BAND)}`;
  return [
    `Simulated: no row of ${data} was read, and nothing was spent.\n${model}`,
    table(
      ['ε', 'worse than without noise', 'in the worst run', 'band', ...(hasShares ? ['band of a share'] : [])],
      lines,
    ),
    enough === undefined
      ? `None of these keeps ${limits}. Choose fewer, or gather more people.`
      : `The smallest that serves is ε = ${formatAmount(enough)}: it keeps ${limits}.`,
  ].join('\n\n');
}

/** The config's own ε comes first. On a terminal it is shown while the others are worked out. */
function showFirst({ rows, epsilon }: Preview): void {
  if (rows.length === 1 && process.stderr.isTTY)
    note(
      `At ε = ${formatAmount(epsilon)} the loss is about ${percent(rows[0].loss)}, and the band ±${percent(rows[0].band)}.`,
    );
}
