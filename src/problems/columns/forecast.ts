// What can be said before any row is read: how many people a question needs, and made-up people for its preview.
import type { Forecast, PlannedRun } from '../../mechanisms/forecast';
import type { Cell } from '../literal-row';
import type { Simulation } from '../model';
import type { Feature } from './records';
import type { FeaturesSpec } from './schema';

// Fitted to the number of people at which the mean loss was 1.1, on a health survey and on generated data.
const FIT = { people: 270, powerOfK: 1.15 };
/** About this share of a run's ε is left for the rounds. */
const FOR_ROUNDS = 0.6;
/** How many scales of noise a column must bring to be told from its rivals. */
const CLEAR = 4;

/** People are too few when noise is likely to cost over a tenth of the bits, with predictors of ordinary strength. */
export function columnsForecast({ people, k, candidates, epsilon }: PlannedRun, existing: number): Forecast {
  const rounds = k + Math.min(existing / 2, k / 3);
  const rivals = Math.log1p(candidates);
  const peopleNeeded = Math.ceil((FIT.people * rounds ** FIT.powerOfK * rivals) / Number(epsilon));
  const noise = (rounds * rivals) / (FOR_ROUNDS * Number(epsilon));
  return { noise, signal: (CLEAR * noise * people) / peopleNeeded, drowned: people < peopleNeeded, peopleNeeded };
}

/** As in a health survey: the label's rate, how often the best feature agrees with it, and how fast the others fall off. */
const SURVEY = { rate: 0.2, agreement: 0.68, decay: 0.6 };

/** A simulated run reads about so many cells, while each cell of its table keeps so many rows. */
const SIMULATED = { cells: 3_000_000, fewestRows: 2000, rowsPerCell: 30 };

/** Fewer rows for many columns. A row then stands for many people, and with too few a table would learn them by heart. */
export const mostSimulated = (columns: number, chosen: number): number =>
  Math.max(SIMULATED.fewestRows, SIMULATED.rowsPerCell * 2 ** chosen, Math.round(SIMULATED.cells / columns / chosen));

export function simulate(
  { bins = {} }: FeaturesSpec,
  names: string[],
  { rows, random }: Simulation<Feature>,
  emit: (cells: Cell[]) => void,
): string {
  const firstCuts = names.map((name) => (Object.hasOwn(bins, name) ? bins[name][0] : 1));
  const agreement = names.map((_, rank) => (rank === 0 ? 1 : 0.5 + (SURVEY.agreement - 0.5) / rank ** SURVEY.decay));
  for (let row = 0; row < rows; row++) {
    const label = Number(random.fraction() < SURVEY.rate);
    emit(firstCuts.map((cut, column) => cut - (random.fraction() < agreement[column] ? label : 1 - label)));
  }
  return 'People are drawn from a generic model: a label that one in five has, and yes-or-no features of which the best agrees with it 68% of the time. A rarer label or weaker features need more people.';
}
