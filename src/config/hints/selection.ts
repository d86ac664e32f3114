import { forecast } from '../../mechanisms/forecast';
import type { Hint } from '../../problems/problem';
import { formatAmount, formatCost, formatNumber, formatPercent, plural } from '../../words';
import type { Analysis } from '../check/analysis';
import { roughly, settingOf, whoCounts } from '../check/noise';
import { costOf } from '../load';
import type { Config } from '../schema';

const METHODS: Record<Config['method'], { title: string; when: string }> = {
  stream: {
    title: 'stream: the default',
    when: 'Choose it for real work. It needs no δ, and has far less noise than the other two.',
  },
  gumbel: {
    title: "gumbel: the paper's method for objectives that are sums over people",
    when: 'Choose it to reproduce the paper, or for its proven bound on quality, which says something only with very many people.',
  },
  laplace: {
    title: "laplace: the paper's method for any objective",
    when: 'Choose it to reproduce the paper. Its noise grows with k, and its bound on quality says something only with very many people.',
  },
};

function enoughPeople(analysis: Analysis): string | undefined {
  const setting = settingOf(analysis);
  if (!setting) return undefined;
  const { drowned, peopleNeeded } = forecast(setting);
  const needs = `At ε = ${formatAmount(setting.epsilon)}, choosing ${setting.k} with "${setting.method}" takes at least ${roughly(peopleNeeded)} people`;
  if (!analysis.people) return `${needs}. Add "people", a rough guess, to be told whether there are enough.`;
  return `${needs}, so ${whoCounts(analysis)} are ${drowned ? 'too few: noise will drown the answer' : 'not too few. Preview shows how good the answer will be'}.`;
}

function noiseOf(analysis: Analysis): string | undefined {
  const setting = settingOf(analysis);
  if (!setting) return undefined;
  const { noise, signal, drowned } = forecast(setting);
  const outcome = drowned ? ', so it takes candidates almost at random' : '';
  return `With ${whoCounts(analysis)}, its noise is worth about ${roughly(noise)} people and the gains that it must tell apart ${roughly(signal)}${outcome}.`;
}

export function methodHint(analysis: Analysis): Hint | undefined {
  const { method, epsilon, delta } = analysis.draft;
  if (!method) return undefined;
  const guarantee = epsilon && `The result is differentially private with ${formatCost(costOf({ epsilon, delta }))}.`;
  return [METHODS[method].title, guarantee, noiseOf(analysis), METHODS[method].when];
}

export function kHint(analysis: Analysis): Hint | undefined {
  const { draft, candidateSummary, description } = analysis;
  if (!draft.k) return undefined;
  return [
    `Choose ${(draft.funds ?? draft.target) === undefined ? '' : 'at most '}${plural(draft.k, description?.noun ?? 'candidate')}${candidateSummary ? ` out of ${formatNumber(candidateSummary.count)}` : ''}`,
    'A larger k costs no more ε, but each choice rests on fewer people. The result is in order, so one run also answers every smaller k.',
    enoughPeople(analysis),
  ];
}

export function candidatesHint(analysis: Analysis): Hint | undefined {
  const { candidateSummary, advice } = analysis;
  if (!candidateSummary) return undefined;
  const leftOut = candidateSummary.reasons.reduce((sum, { count }) => sum + count, 0);
  return [
    plural(candidateSummary.count, 'candidate'),
    advice.aboutCandidates?.(analysis),
    leftOut > 0 ? `${formatNumber(leftOut)} more in the file cannot be used.` : undefined,
    'More candidates cost no more ε.',
  ];
}

export function fundsHint(analysis: Analysis): Hint | undefined {
  const { draft, candidateSummary, description } = analysis;
  if (draft.funds === undefined) return undefined;
  return [
    `Spend at most ${formatNumber(draft.funds, 15)} on the selection`,
    candidateSummary?.likely === undefined
      ? undefined
      : `At the median price that buys ${plural(candidateSummary.likely, description?.noun ?? 'candidate')}.`,
    'Existing choices cost nothing. Add "k" to limit the number too.',
    enoughPeople(analysis),
  ];
}

export const targetHint = ({ draft: { target } }: Analysis): Hint | undefined =>
  target === undefined
    ? undefined
    : [
        `Choose the fewest sites that reach ${formatPercent(target)} of the people`,
        'If that is out of reach, the result is the best selection, and says so. Add "k" to limit the number of sites.',
      ];

export const existingHint = (): Hint => [
  'existing: choices that are already made',
  'They serve people, are never chosen again, and count towards neither k nor the funds. The curve starts at what they achieve alone.',
];
