import { Option, type Command } from 'commander';
import { BudgetRefusal } from '../errors';
import { locateExisting, readAccount, statementOf } from '../ledger';
import type { Account } from '../ledger/account';
import { applyFlags, type SetFlags } from './budget-set';
import { budgetText } from './budget-text';
import { note, print, printJson } from './terminal';

const TERMS = ['epsilon', 'delta', 'person', 'rows', 'new'];

export function register(program: Command): void {
  const budget = program.command('budget').description("set or show a data file's privacy budget");
  budget
    .command('set')
    .description('set or change the budget; omitted flags keep their values')
    .argument('<data>', 'the data file')
    .option('--epsilon <amount>', 'the ε that all runs on the file may add up to')
    .option('--delta <amount>', "the δ that they may add up to; only the paper's methods need one")
    .option('--person <column>', 'the column that identifies a person; fixed by the first run')
    .addOption(new Option('--rows', 'each row is one person (the default)').conflicts('person'))
    .option('--config <config>', 'find the --person column as this config reads the file (sheet, header, encoding)')
    .option('--reason <text>', 'why, for the ledger; needed to raise a budget and for --new')
    .option('--new', 'an unrelated file took this path: archive the ledger and start anew')
    .addOption(
      new Option('--same-as <file>', 'share the budget of a file with the same people').conflicts([...TERMS, 'reason']),
    )
    .addOption(
      new Option('--public', "declare the file's present content public: runs are free and not private").conflicts([
        ...TERMS,
        'reason',
        'sameAs',
      ]),
    )
    .option('--json', 'print the books as JSON')
    .action(async (file: string, flags: SetFlags & { json?: boolean }, command: Command) => {
      if (![...TERMS, 'sameAs', 'public'].some((flag) => flag in flags)) {
        command.error('error: say what to set, such as --epsilon 3');
      }
      show(await applyFlags(file, flags), flags.json);
    });
  budget
    .command('show')
    .description('show the budget, what is left, and the runs')
    .argument('<data>', 'the data file')
    .option('--json', 'print the books as JSON')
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
