import { costOf } from '../config/load';
import type { Config } from '../config/schema';
import type { Account } from '../ledger/account';
import { forecast } from '../mechanisms/forecast';
import type { Measurement } from '../mechanisms/objective';
import type { Selection } from '../mechanisms/select';
import { FREE } from '../privacy/amount';
import type { CandidatePool, Model } from '../problems/model';
import type { Result } from '../release/result';
import { formatNumber, formatPeople, plural } from '../words';

export interface Outcome<C> {
  id: string;
  config: Config;
  model: Model<C>;
  account: Account;
  candidates: CandidatePool<C>;
  selection: Selection<C>;
  measurement: Measurement;
  pass: { size: number; seen: number; ignored: number };
}

/** Built from public values and what the mechanisms released. The people are out of its reach. */
export function resultOf<C>(outcome: Outcome<C>): Result {
  const { id, config, model, account, selection, measurement, pass } = outcome;
  const { selected, spending, retained } = selection;
  const served = measurement.served ?? selection.served;
  return {
    version: 1,
    id,
    objective: config.objective.type,
    method: config.method,
    private: account.state === 'private',
    spent: account.state === 'private' ? costOf(config) : FREE,
    unit: { person: account.person },
    stages: Object.entries(spending).map(([name, cost]) => ({ name, ...cost })),
    selected: selected.map((candidate, i) => ({
      ...model.show(candidate),
      ...(served && { people: Math.round(served[i]) }),
    })),
    curve: measurement.curve,
    measure: model.measure,
    people: measurement.people,
    candidates: { seen: pass.seen, retained, ignored: pass.ignored },
    ...model.published?.(selected, outcome.candidates),
    ...selection.release,
    ...measurement.release,
    notes: notesOn(outcome),
  };
}

function notesOn<C>({ config, model, selection, measurement: { people }, pass }: Outcome<C>): string[] {
  const { method, k } = config;
  const notes = [...(selection.notes ?? [])];
  if (method !== 'stream') {
    const { noise, signal } = forecast({ ...config, description: model, people, candidates: pass.size });
    if (noise > signal) {
      notes.push(
        `The noise of "${method}" has a scale of about ${formatPeople(noise)} people here, while no threshold is above ${formatPeople(signal)}, ` +
          'so its lanes took candidates almost at random. The default method does much better.',
      );
    }
  }
  if (pass.ignored > 0)
    notes.push(`Ignored ${plural(pass.ignored, 'candidate')} past the limit of ${formatNumber(pass.size)}.`);
  if (selection.selected.length < k)
    notes.push(`Only ${plural(selection.selected.length, 'distinct candidate')} came, so there are fewer than k.`);
  return notes;
}
