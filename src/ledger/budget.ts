import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { BudgetRefusal, InputError } from '../errors';
import { amountRule, fits, parsePrivacyAmount, type Cost } from '../privacy/amount';
import type { Account } from './account';
import { encode, stamp } from './format/entry';
import { totalsOf } from './format/totals';
import type { Locks } from './lock/lock';
import { assemble, isDeclared, type MergedLedger } from './merged/load';
import { assertSound } from './merged/obstacle';
import { save } from './merged/save';
import { changeLedger, readAccount } from './open';
import { restart } from './restart';
import { examine } from './store/data-file';
import { locateExisting } from './store/locate';
import { command, costText, unitText } from './words';

/** What is left out keeps its value. */
export interface BudgetTerms {
  epsilon?: string | number;
  delta?: string | number;
  /** The column that identifies a person, or null when a row is one. */
  person?: string | null;
  reason?: string;
  /** Archives the ledger and starts another, for an unrelated file that took the old one's path. */
  fresh?: boolean;
}

export async function setBudget(file: string, terms: BudgetTerms): Promise<Account> {
  const amounts = { ...amountOf('epsilon', terms), ...amountOf('delta', terms) };
  const reason = terms.reason?.trim() || undefined;
  if (terms.person?.trim() === '') throw new InputError('The person column needs a name.');
  if (terms.fresh && !reason)
    throw new InputError('Starting anew needs a reason, which the ledger keeps: add --reason.');

  return changeLedger(file, async (found, locks) => {
    if (terms.fresh && (found.private || found.damage)) {
      const old = totalsOf(found.entries);
      const kept = old.standing.length > 0 ? { ...old.budget, ...amounts } : amounts;
      const person = terms.person === undefined ? old.person : terms.person;
      return restart(found, locks, (merged, archives) => begin(merged, locks, kept, { person, archives, reason }));
    }
    assertSound(found);
    if (found.private) return change(found, locks, amounts, terms.person, reason);
    return begin(await assemble(found, [], true), locks, amounts, { person: terms.person ?? null, reason });
  });
}

function amountOf(name: keyof Cost, terms: Pick<BudgetTerms, keyof Cost>, owner = "A budget's"): Partial<Cost> {
  if (terms[name] === undefined) return {};
  const amount = parsePrivacyAmount(name, terms[name]);
  if (amount === undefined) throw new InputError(`${owner} ${amountRule(name)}.`);
  return { [name]: amount };
}

async function begin(
  merged: MergedLedger,
  locks: Locks,
  { epsilon, delta = '0' }: Partial<Cost>,
  rest: { person: string | null; archives?: string[]; reason?: string },
) {
  const { file } = merged.data;
  if (!epsilon) throw new InputError(`A new budget for ${basename(file)} needs an ε: add --epsilon.`);
  const entry = encode(merged.id, { ...stamp(), type: 'budget', budget: { epsilon, delta }, replaces: [], ...rest });
  const account = await save(merged, locks, entry);
  account.notes.unshift(
    `This starts a new budget for ${account.name}. If it holds the same people as a file that already has one ` +
      `(a conversion or a subset, say), join that with ${command(file, '--same-as FILE')}.`,
  );
  return account;
}

async function change(
  merged: MergedLedger,
  locks: Locks,
  amounts: Partial<Cost>,
  unit: BudgetTerms['person'],
  reason?: string,
) {
  const name = basename(merged.data.file);
  const old = totalsOf(merged.entries);
  const budget = { ...old.budget, ...amounts };
  const person = unit === undefined ? old.person : unit;
  if (old.spentUnits.length > 0 && !old.spentUnits.includes(person)) {
    throw new BudgetRefusal(
      `The unit of privacy of ${name} is ${old.runs.some((run) => run.count) ? 'one of the people that a row counts' : unitText(old.person)}, and cannot change after a run.`,
    );
  }
  if (unit === undefined && old.spentUnits.length === 0 && old.units.length > 1) {
    throw new InputError(`The ledger of ${name} has rival units of privacy. Choose one with --person or --rows.`);
  }
  if (!fits(old.spent, budget)) {
    throw new BudgetRefusal(`The budget of ${name} cannot go below what is spent: ${costText(old.spent)}.`);
  }
  if (!reason && !fits(budget, old.budget)) {
    throw new InputError(
      `Raising the budget of ${name} from ${costText(old.budget)} to ${costText(budget)} needs a reason, which the ledger keeps: add --reason.`,
    );
  }
  const settled = old.standing.length === 1 && merged.registry.accounts[merged.id]?.accepted;
  const unchanged = [settled, { budget: old.budget, person: old.standing[0]?.person }].every((terms) =>
    isDeepStrictEqual(terms, { budget, person }),
  );
  if (unchanged && !reason) return save(merged, locks);
  const replaces = old.standing.map((entry) => entry.id);
  return save(merged, locks, encode(merged.id, { ...stamp(), type: 'budget', budget, person, replaces, reason }));
}

/** Declares the file's present bytes public. */
export async function declarePublic(file: string): Promise<Account> {
  const data = await locateExisting(file);
  // Naming one part declares that part alone, which a budget of its folder forbids.
  const isAlone = data.part && (await readAccount(file)).state === 'none';
  return changeLedger(isAlone ? await examine(file) : data, async (merged, locks) => {
    if (merged.private) {
      const holder = merged.registry.accounts[merged.id]?.path ?? merged.data.paths[0];
      const where = merged.data.paths.includes(holder) ? '' : `, which it shares with ${holder}`;
      throw new BudgetRefusal(`${basename(file)} has a private budget${where}, so it cannot be declared public.`);
    }
    assertSound(merged);
    const sha256 = merged.data.content!.sha256!;
    return save(
      merged,
      locks,
      isDeclared(merged) ? undefined : encode(merged.id, { ...stamp(), type: 'public', sha256 }),
    );
  });
}

/** Records what another tool has spent on the same people. That has happened already, so it may exceed the budget. */
export async function recordSpending(file: string, terms: Pick<BudgetTerms, keyof Cost | 'reason'>): Promise<Account> {
  const { epsilon, delta = '0' } = {
    ...amountOf('epsilon', terms, 'The spent'),
    ...amountOf('delta', terms, 'The spent'),
  };
  const reason = terms.reason?.trim();
  if (!epsilon) throw new InputError('Say how much ε the other tool spent: add --epsilon.');
  if (!reason) throw new InputError('Say which tool spent it and on what, for the ledger to keep: add --reason.');
  return changeLedger(file, async (merged, locks) => {
    assertSound(merged);
    if (!merged.private) {
      const { file } = merged.data;
      throw new BudgetRefusal(
        `${basename(file)} has no private budget to charge. Set one with ${command(file, '--epsilon …')}.`,
      );
    }
    const { person } = totalsOf(merged.entries);
    const run = { type: 'run', objective: 'external', method: 'external', k: 1, private: true } as const;
    return save(
      merged,
      locks,
      encode(merged.id, { ...stamp(), ...run, spent: { epsilon, delta }, person, external: reason }),
    );
  });
}
