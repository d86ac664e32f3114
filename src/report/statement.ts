// The one-page privacy statement, for whoever must approve a release. The page and the exports share its words.
import type { Statement } from '../ledger/account';
import { nounOf, type Result } from '../release/result';
import { describeUnit } from '../release/unit';
import { formatCost, formatNumber, plural, suspicionAfter } from '../words';
import { describeFilter } from './filter';

export interface StatementSection {
  heading: string;
  /** Sentences, or a list's entries. */
  lines: string[];
  isList?: boolean;
}

const METHODS: Record<string, string | undefined> = {
  stream: 'The default method, "stream", which is ε-differentially private with no δ.',
  gumbel: 'The method "gumbel" of Chaturvedi, Nguyễn and Nguyen (ICML 2023): a streaming sieve with Gumbel noise.',
  laplace: 'The method "laplace" of Chaturvedi, Nguyễn and Nguyen (ICML 2023): a streaming sieve with Laplace noise.',
};

const STAGES: Record<string, string | undefined> = {
  count: 'counting the people',
  classes: "finding the label's classes",
  shortlist: 'shortlisting candidates',
  choose: 'choosing',
  measure: 'measuring the selection',
};

/** The files that a stored config names beside its data. */
export function publicFilesIn(config: unknown): string[] {
  if (typeof config !== 'object' || config === null) return [];
  return Object.entries(config).flatMap(([key, value]) => {
    if (key === 'where') return [];
    return ['file', 'area', 'labels'].includes(key) && typeof value === 'string' ? [value] : publicFilesIn(value);
  });
}

const suspicion = (epsilon: string): string =>
  `Someone who is 50% sure that a person is in the data can become at most ${suspicionAfter(epsilon)} sure.`;

function thisResult({ paid, spent, reuses }: Result): string[] {
  const cost = paid ?? spent;
  const subject = reuses ? 'The two together are' : 'It is';
  return [
    reuses && `It spent nothing more, since it is worked out from what run ${reuses} released.`,
    `${subject} differentially private with ${formatCost(cost)}.`,
    'That limits what anyone can learn about any one person, whatever else they know.',
    suspicion(cost.epsilon),
    cost.delta !== '0' && 'δ is roughly the chance that this bound fails.',
  ].filter((line) => typeof line === 'string');
}

function wholeFile({ name, spent, budget, runs, overspent, external = [] }: Statement): string[] {
  const elsewhere = external.length > 0 ? ` and ${plural(external.length, 'charge')} from other tools` : '';
  return [
    `The ledger of ${name} holds ${plural(runs.length, 'run')}${elsewhere}.`,
    `Together they have spent ${formatCost(spent)}, ${overspent ? 'which is over the' : 'out of a'} budget of ${formatCost(budget)}.`,
    `With all of them in hand: ${suspicion(spent.epsilon).replace(/^S/, 's')}`,
    'Whatever was published about these people without being recorded there is not covered.',
  ];
}

function released(result: Result): string[] {
  const { selected, curve, measure, demand, zones, within, shares, estimated } = result;
  const figures = estimated ? 'Estimates' : 'Noisy values, with 95% intervals,';
  return [
    `The choice and order of ${plural(selected.length, nounOf(result))}.`,
    `${figures} of "${measure.name}" for ${plural(curve.length, 'size')} of the selection.`,
    'A noisy count of the people.',
    selected.some(({ people }) => people !== undefined) &&
      `A noisy ${shares ? 'share of the' : 'number of'} people for each ${nounOf(result)}.`,
    zones && `Noisy numbers of people in ${plural(zones.ids.length, 'zone')}, out of ${formatNumber(zones.listed)}.`,
    !zones && demand && `A map of demand: noisy numbers of people at ${plural(demand.length, 'public place')}.`,
    within && `${estimated ? 'Estimated' : 'Noisy'} shares of people within ${plural(within.length, 'distance')}.`,
  ].filter((line) => typeof line === 'string');
}

function assumedPublic(config: unknown, { existing, assumptions = [] }: Result): string[] {
  const files = [...new Set(publicFilesIn(config))].map((file) => (file === '-' ? 'standard input' : file));
  const filter = describeFilter(config);
  return [
    'The config: the question, its numbers, and any bounds.',
    ...(filter ? [`The filter: only rows where ${filter}.`] : []),
    "The names of the data's columns.",
    `The candidates${existing ? ' and the existing choices' : ''}.`,
    ...(files.length > 0 ? [`All that was read from ${files.join(', ')}.`] : []),
    ...assumptions,
  ];
}

// Every release but the first records its version.
const origin = ({ product, id, reuses }: Result, at: string): string =>
  `Made by Private Selection ${product ?? '0.1.0'}. Run ${reuses ?? id} began on ${at.slice(0, 10)}.`;

function method({ method, stages, reuses }: Result): string[] {
  const shares = stages.map((stage) => `${STAGES[stage.name] ?? stage.name} ${formatCost(stage)}`);
  return [
    ...(reuses ? ['This answer drew no noise of its own, and rests on the method of the run that paid.'] : []),
    METHODS[method] ?? `The method "${method}".`,
    ...(shares.length > 0 ? [`Its stages add up by basic composition: ${shares.join('; ')}.`] : []),
  ];
}

/** `file` is the ledger as it stands now. */
export function privacyStatement(
  { at, config, result }: { at: string; config: unknown; result: Result },
  file: Statement,
): StatementSection[] {
  if (!result.private) {
    const lines = [`${file.name} was declared public, so this result promises nobody any privacy.`];
    return [
      { heading: 'Not private', lines },
      { heading: 'Method', lines: [`The method "${result.method}".`, origin(result, at)] },
    ];
  }
  return [
    {
      heading: 'Unit of privacy',
      lines: [describeUnit(result.unit), 'The guarantee compares the file with and without any one person.'],
    },
    { heading: 'This result', lines: thisResult(result) },
    { heading: 'The whole file', lines: wholeFile(file) },
    { heading: 'What was released', lines: released(result), isList: true },
    {
      heading: 'What was assumed public, and not made from the private rows',
      lines: assumedPublic(config, result),
      isList: true,
    },
    { heading: 'Method', lines: [...method(result), origin(result, at)] },
  ];
}
