import { Option, type Command } from 'commander';
import { CONFIG_SUFFIX, loadConfig, resolvePath, shownPath } from '../config/load';
import { InputError } from '../errors';
import { readAccount, readRun, statementOf } from '../ledger';
import { exportRun } from '../report';
import { EXPORT_FORMATS, type ExportFormat } from '../report/formats';
import { saveExport } from '../report/save';
import { planningJob } from '../run/planning';
import { reuseJob, type FreeAnswer } from '../run/reuse';
import { note, printable } from './terminal';

interface ExportOptions {
  run?: string;
  format: ExportFormat;
  out?: string;
}

export function register(program: Command): void {
  program
    .command('export')
    .description('export a past run or a free answer; it spends nothing')
    .argument('<data>', 'the data file, or a config with "reuse"')
    .option('--run <id>', 'the id of the run, or its start (default: the latest)')
    .addOption(
      new Option('--format <name>', 'what to write').choices(Object.keys(EXPORT_FORMATS)).makeOptionMandatory(),
    )
    .option('--out <file>', 'where to write it (default: standard output)')
    .action(async (source: string, options: ExportOptions) => {
      const { format, out } = options;
      const { account, ...run } = await (source.endsWith(CONFIG_SUFFIX) ? answered : stored)(source, options);
      account.notes.forEach(note);
      const text = await exportRun(format, { ...run, statement: statementOf(account) });
      if (out === undefined) {
        process.stdout.write(process.stdout.isTTY ? printable(text) : text);
      } else {
        await saveExport(out, text, account.file, run.config);
        note(`Wrote ${run.result.reuses ? 'the free answer' : `run ${run.result.id}`} to ${out}.`);
      }
    });
}

async function stored(data: string, { run: id, format }: ExportOptions): Promise<FreeAnswer> {
  const run = await readRun(data, id);
  const account = await readAccount(data);
  return {
    ...run,
    account,
    plan: format === 'html' ? await planningJob(account.part ?? account.file, run) : undefined,
  };
}

async function answered(config: string, { run }: ExportOptions): Promise<FreeAnswer> {
  const loaded = await loadConfig(config);
  const { data, reuse } = loaded.config;
  if (reuse === undefined) {
    const cure = `To export a run that was paid for, name its data file: ${shownPath(resolvePath(loaded, data))}`;
    throw new InputError(`${shownPath(loaded.path)} has no "reuse", and an export never spends. ${cure}`);
  }
  if (run !== undefined) throw new InputError('--run: A config names its run with "reuse". Leave the flag out.');
  return reuseJob(loaded, { note });
}
