import { version } from '../../package.json';
import { costOf } from '../config/load';
import type { Statement } from '../ledger/account';
import { forecast } from '../mechanisms/forecast';
import type { Measurement } from '../mechanisms/objective';
import type { Selection } from '../mechanisms/select';
import { FREE } from '../privacy/amount';
import type { Result } from '../release/result';
import { formatNumber, formatPeople, formatPercent, plural } from '../words';
import type { Prepared } from './prepare';

export interface Released<C> {
  id: string;
  question: Prepared<C>;
  account: Pick<Statement, 'state' | 'person'>;
  selection: Selection<C>;
  measurement: Measurement;
  pass: { size: number; seen: number; ignored: number };
}

/** Built from public values and what the mechanisms released. The people are out of its reach. */
export function resultOf<C>(outcome: Released<C>): Result {
  const { id, question, account, selection, measurement, pass } = outcome;
  const { loaded, model, candidates } = question;
  const { config } = loaded;
  const { selected, spending, retained } = selection;
  const { existing, priceOf } = candidates;
  const served = measurement.served ?? selection.served;
  const cost = selected.reduce((sum, candidate) => sum + (priceOf?.(candidate) ?? 0), 0);
  return {
    version: 1,
    id,
    product: version,
    objective: config.objective.type,
    noun: model.noun,
    method: config.method,
    private: account.state === 'private',
    spent: account.state === 'private' ? costOf(config) : FREE,
    unit: { person: account.person, ...(config.count !== undefined && { count: config.count }) },
    stages: Object.entries(spending).map(([name, cost]) => ({ name, ...cost })),
    selected: selected.map((candidate, i) => ({
      ...model.show(candidate),
      ...(priceOf && { price: priceOf(candidate) }),
      ...(served && { people: Math.round(served[i]) }),
    })),
    ...(existing && { existing: existing.map((candidate) => model.show(candidate)) }),
    // Fourteen digits drop the dust of adding decimal prices.
    ...(config.funds !== undefined && { funds: { total: config.funds, spent: Number(cost.toPrecision(14)) } }),
    curve: measurement.curve,
    measure: model.measure,
    people: measurement.people,
    candidates: { seen: pass.seen, retained, ignored: pass.ignored },
    ...model.published?.(selected, candidates),
    ...selection.release,
    ...measurement.release,
    notes: notesOn(outcome),
  };
}

function notesOn<C>({ question, selection, measurement: { people }, pass }: Released<C>): string[] {
  const { loaded, model, constraints } = question;
  const { method, theta } = loaded.config;
  const { k, funds, target } = constraints;
  const notes = [...(selection.notes ?? [])];
  if (method !== 'stream') {
    const { noise, signal } = forecast({
      ...costOf(loaded.config),
      method,
      theta,
      k,
      description: model,
      people,
      candidates: pass.size,
    });
    if (noise > signal) {
      notes.push(
        `The noise of "${method}" has a scale of about ${formatPeople(noise)} people here, while no threshold is above ${formatPeople(signal)}, ` +
          'so its lanes took candidates almost at random. The default method does much better.',
      );
    }
  }
  if (selection.release?.target?.reached === false)
    notes.push(`The target of ${formatPercent(target!)} is out of reach, so this is the best selection.`);
  if (pass.ignored > 0)
    notes.push(`Ignored ${plural(pass.ignored, 'candidate')} past the limit of ${formatNumber(pass.size)}.`);
  if (selection.selected.length < k && !funds && target === undefined)
    notes.push(`Only ${plural(selection.selected.length, 'distinct candidate')} came, so there are fewer than k.`);
  return notes;
}
