import { Option, type Command } from 'commander';
import { loadConfig } from '../config/load';
import { openTable } from '../data';
import { readOptions } from '../data/options';
import { BudgetRefusal, InputError } from '../errors';
import {
  declarePublic,
  joinBudget,
  locateExisting,
  readAccount,
  recordSpending,
  setBudget,
  statementOf,
  type Account,
} from '../ledger';
import { budgetText } from './budget-text';
import { note, print, printJson } from './terminal';

interface SetFlags {
  epsilon?: string;
  delta?: string;
  person?: string;
  rows?: boolean;
  config?: string;
  reason?: string;
  new?: boolean;
  sameAs?: string;
  public?: boolean;
  json?: boolean;
}

const DATA = 'the data file, or a folder of parts';
const AS_JSON = 'print the budget and its runs as JSON';
const TERMS = ['epsilon', 'delta', 'person', 'rows', 'new'];

export function register(program: Command): void {
  const budget = program.command('budget').description('set or show how much privacy a data file may spend');
  budget
    .command('set')
    .description('set or change the budget; what you leave out stays as it is')
    .argument('<data>', DATA)
    .option('--epsilon <amount>', 'the total ε for all runs on this data; smaller is safer')
    .option('--delta <amount>', 'the total δ; the default method needs none')
    .option('--person <column>', 'rows with the same value here are one person; cannot change after a run')
    .addOption(
      new Option(
        '--rows',
        'no person column: a row is one person, or as many as a config\'s "count" says (the default)',
      ).conflicts('person'),
    )
    .option('--config <config>', 'a config that says how to read the file, if --person cannot find its column')
    .option('--reason <text>', 'why; needed to raise a budget and for --new, and published in the ledger')
    .option('--new', 'the file now holds other people: archive its ledger and start a new budget')
    .addOption(
      new Option('--same-as <file>', 'share one budget with another file that holds the same people').conflicts([
        ...TERMS,
        'reason',
      ]),
    )
    .addOption(
      new Option('--public', 'the file holds nothing private: runs are free until it changes').conflicts([
        ...TERMS,
        'reason',
        'sameAs',
      ]),
    )
    .option('--json', AS_JSON)
    .action(async (file: string, flags: SetFlags, command: Command) => {
      if (![...TERMS, 'sameAs', 'public'].some((flag) => flag in flags)) {
        command.error('error: say what to set, such as --epsilon 3');
      }
      show(await applyFlags(file, flags), flags.json);
    });
  budget
    .command('record')
    .description('record what another tool has spent on the same people; this cannot be undone')
    .argument('<data>', DATA)
    .requiredOption('--epsilon <amount>', 'the ε that it spent')
    .option('--delta <amount>', 'the δ that it spent, if any')
    .requiredOption('--reason <text>', 'which tool, and on what; published in the ledger')
    .option('--json', AS_JSON)
    .action(async (file: string, flags: SetFlags) => show(await recordSpending(file, flags), flags.json));
  budget
    .command('show')
    .description('show the budget, what is left, and the runs')
    .argument('<data>', DATA)
    .option('--json', AS_JSON)
    .action(async (file: string, { json }: { json?: boolean }) => {
      const account = await readAccount(file);
      // A ledger can be read without its data, but a path with neither is a mistake.
      if (account.state === 'none' && !account.blocked) await locateExisting(file);
      show(account, json);
    });
}

function show(account: Account, json?: boolean): void {
  account.notes.forEach((line) => note(line));
  if (json) printJson({ ...statementOf(account), blocked: account.blocked !== undefined });
  else print(budgetText(account));
  if (account.blocked) throw new BudgetRefusal(account.blocked);
}

async function applyFlags(file: string, flags: SetFlags): Promise<Account> {
  if (flags.public) return declarePublic(file);
  if (flags.sameAs !== undefined) return joinBudget(file, flags.sameAs);
  const { epsilon, delta, reason } = flags;
  const person = flags.rows ? null : flags.person?.trim() && (await inHeader(file, flags.person, flags.config));
  return setBudget(file, { epsilon, delta, person, reason, fresh: flags.new });
}

/** The column as the header spells it. */
async function inHeader(file: string, name: string, config?: string) {
  await locateExisting(file);
  const options = config === undefined ? {} : readOptions((await loadConfig(config)).config);
  try {
    const table = await openTable(file, { ...options, expect: [name] });
    return table.columns[table.indexOf(name)];
  } catch (error) {
    if (!(error instanceof InputError) || config !== undefined) throw error;
    throw new InputError(`${error.message}\nIf a config says how to read this file, name it with --config.`);
  }
}
