import { InvalidArgumentError, type Command } from 'commander';
import { loadConfig } from '../config/load';
import { LIMITS } from '../limits';
import { amountRule, parsePrivacyAmount, type Amount } from '../privacy/amount';
import { formatMeasure, formatNumber, plural } from '../report/words';
import { compareJob } from '../run/compare';
import type { CompareOptions, Comparison } from '../run/types';
import { print, printJson, table, terminalHooks } from './terminal';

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

const BAR_WIDTH = 20;

function comparisonText({ data, measure, runs, rows, notes }: Comparison): string {
  const largest = Math.max(...rows.map(({ mean }) => mean)) || 1;
  const lines = rows.map(({ k, method, epsilon, mean, spread, seconds, retained }) => [
    k,
    method,
    epsilon ?? '',
    formatMeasure(mean, measure),
    `± ${formatMeasure(spread, measure)}`,
    '█'.repeat(Math.max(1, Math.round((BAR_WIDTH * mean) / largest))),
    seconds.toFixed(2),
    formatNumber(Math.round(retained)),
  ]);
  return [
    `Methods compared on ${data}, which is public: the mean of ${plural(runs, 'run')}, where ${measure.better} is better`,
    table(['k', 'method', 'ε', measure.name, 'spread', '', 'seconds', 'retained'], lines),
    notes.join('\n'),
  ].join('\n\n');
}
