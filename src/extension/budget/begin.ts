import * as vscode from 'vscode';
import type { ReadOptions } from '../../data/table';
import { declarePublic, joinBudget, setBudget, type Account, type BudgetTerms } from '../../ledger';
import { FREE, times, type Cost } from '../../privacy/amount';
import { pickDataFile } from '../files';
import { ask } from '../notify';
import { pathOf, type PickItem } from '../pick';
import { askPerson } from './person';
import { askAmount } from './prompts';

/** What a config that is about to run, or that names the file, tells of it. */
export interface Hints {
  cost?: Cost;
  reading?: ReadOptions;
  /** The column that says how many people a row stands for. */
  count?: string;
}

/** A proposed budget leaves room for this many runs like the first. */
const RUNS = '3';

export type Step = () => Promise<Account | undefined>;

/** Leads a file without a budget to one. Gives undefined if the user backs out. */
export async function beginBudget(account: Account, hints: Hints, terms?: BudgetTerms): Promise<Account | undefined> {
  const others: PickItem<Step>[] = [
    {
      label: 'The same people as in another file…',
      description: 'a conversion or a subset shares that budget',
      iconPath: new vscode.ThemeIcon('link'),
      value: () => join(account),
    },
    {
      label: 'Nobody: this file is public',
      description: 'runs are free and not private',
      iconPath: new vscode.ThemeIcon('globe'),
      value: () => confirmPublic(account),
    },
  ];
  const answer = await askPerson(account, hints, terms ? [] : others);
  return typeof answer === 'object' ? askTotals(account, hints, { ...terms, ...answer }) : answer?.();
}

async function askTotals({ file, name }: Account, { cost }: Hints, terms: BudgetTerms): Promise<Account | undefined> {
  const unspent = { name, spent: FREE };
  const each = cost?.epsilon ?? '1';
  const epsilon = await askAmount('epsilon', unspent, times(each, RUNS), `That allows ${RUNS} runs at ε = ${each}.`);
  if (!epsilon) return undefined;
  const delta = cost && cost.delta !== '0' ? await askAmount('delta', unspent, times(cost.delta, RUNS)) : '0';
  return delta ? setBudget(file, { ...terms, epsilon, delta }) : undefined;
}

async function join({ file }: Account): Promise<Account | undefined> {
  const other = await pickDataFile('Which file holds the same people and has a budget?');
  return other && joinBudget(file, pathOf(other));
}

export async function confirmPublic({ file, name }: Account): Promise<Account | undefined> {
  const details = [
    'Runs on it will be free and will protect nobody. Do this only for open or invented data.',
    'It holds for the present content: once the file changes, it is no longer public.',
  ];
  return (await ask(`Declare ${name} public?`, details, 'Declare public')) ? declarePublic(file) : undefined;
}
