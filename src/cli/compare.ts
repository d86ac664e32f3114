import { InvalidArgumentError, type Command } from 'commander';
import { loadConfig } from '../config/load';
import { LIMITS } from '../limits';
import { amountRule, parsePrivacyAmount, type Amount } from '../privacy/amount';
import { compareJob } from '../run/compare';
import type { CompareOptions } from '../run/types';
import { comparisonText } from './comparison-text';
import { terminalHooks } from './hooks';
import { print, printJson } from './terminal';

const MOST_RUNS = 1000;

export function register(program: Command): void {
  program
    .command('compare')
    .description('compare the methods and the baselines, on data that is declared public')
    .argument('<config>', 'a *.privsel.json file')
    .option('--k <list>', "values of k, such as 10,25 (default: four steps up to the config's)", listOf(upTo(LIMITS.k)))
    .option('--epsilon <list>', "values of ε, such as 0.1,1 (default: the config's)", listOf(epsilon))
    .option('--runs <number>', 'runs of each (default: 5)', upTo(MOST_RUNS))
    .option('--json', 'print the comparison as JSON')
    .action(async (file: string, { json, ...options }: CompareOptions & { json?: boolean }) => {
      const comparison = await compareJob(await loadConfig(file), options, terminalHooks);
      if (json) printJson(comparison);
      else print(comparisonText(comparison));
    });
}

function listOf<T>(parse: (text: string) => T): (text: string) => T[] {
  return (text) => [...new Set(text.split(',').map(parse))];
}

function upTo(most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    throw new InvalidArgumentError(`Give whole numbers from 1 to ${most}.`);
  };
}

function epsilon(text: string): Amount {
  const amount = parsePrivacyAmount('epsilon', text);
  if (amount === undefined) throw new InvalidArgumentError(`Each ${amountRule('epsilon')}.`);
  return amount;
}
