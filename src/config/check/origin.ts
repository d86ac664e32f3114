import { foldName } from '../../data/names';
import { columnsLike } from '../../data/roles';
import { setTo, type Fault } from '../../faults';
import { leavesOf, valueAt, digitsOf, MANY_DIGITS } from '../../keys';
import { problemOf } from '../../problems/registry';
import { formatNumber } from '../../words';
import type { Analysis } from './analysis';

// A config is published as it is, so a number copied from the private rows leaks without any noise.

function exactSettings(raw: unknown, judged: string[] = []): Fault[] {
  return leavesOf(valueAt(raw, ['objective']), ['objective']).flatMap(({ key, value }) => {
    if (judged.includes(String(key[1])) || typeof value !== 'number' || digitsOf(value) < MANY_DIGITS) return [];
    const message = `${value} has so many digits that it may come from the data. It is published without noise, so use a round number that you would pick without seeing the data.`;
    return [{ key, severity: 'warning', message, fixes: [setTo(key, Number(value.toPrecision(2)))] }];
  });
}

function exactCount(people: number | undefined): Fault[] {
  if (people === undefined || digitsOf(people) <= (people % 100 === 0 ? 3 : 2)) return [];
  const message = `${formatNumber(people)} looks like an exact count. "people" is published without noise, and an exact count can show whether one person is in the data. Give a rough estimate.`;
  return [{ key: ['people'], severity: 'warning', message, fixes: [setTo(['people'], Number(people.toPrecision(2)))] }];
}

/** The ledger refuses a copy of the data, but cannot know a subset or a conversion of it. */
function lookAlike({ data, candidates }: Analysis): Fault[] {
  const [ours, theirs] = [data?.columns ?? [], new Set(candidates?.columns?.map(foldName))];
  const shared = ours.filter((name) => theirs.has(foldName(name)));
  const [id] = columnsLike('person', shared);
  // Any two files of places may share their coordinate columns, so it takes another to be a sign.
  const isAlike = shared.length === ours.length && ours.length > (data?.uses.length ?? 0);
  if (!id && !isAlike) return [];
  const sign = isAlike ? 'has every column of the data' : `shares the column ${JSON.stringify(id)} with the data`;
  const message = `This file ${sign}, so it may hold some of the private rows. Candidates are published without noise: use a public list.`;
  return [{ key: ['candidates', 'file'], severity: 'warning', message }];
}

/** Numbers of a config that look as if they were copied from the rows. */
export function copiedNumbers(raw: unknown, people?: number): Fault[] {
  const own = problemOf(valueAt(raw, ['objective', 'type']))?.advice?.copiedNumbers;
  return [...(own?.find(raw) ?? []), ...exactSettings(raw, own?.keys), ...exactCount(people)];
}

export function origin(analysis: Analysis): Fault[] {
  const { raw, draft, account, candidateSummary } = analysis;
  if (account?.state === 'public') return [];
  // Without a summary the candidates may have been refused already.
  return [...copiedNumbers(raw, draft.people), ...(candidateSummary ? lookAlike(analysis) : [])];
}
