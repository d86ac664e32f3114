import type { Cell } from '../literal-row';
import type { Simulation } from '../model';
import { weightedPicker } from '../simulate';
import type { Catalogue, Item } from './catalogue';
import type { ItemsQuestion } from './schema';

/** How many items a person names where a row can hold several, unless `upTo` counts more. */
const USUALLY_NAMED = 3;
const MOST_NAMED = 20;

/** Makes up people from public values alone. Popularity falls with an item's place in the public list. */
export function simulate(
  { objective: { separator, maxValue = 1, upTo = 1 }, candidates: { columns } }: ItemsQuestion,
  catalogue: Catalogue,
  { rows, candidates: { known = [], existing = [] }, random }: Simulation<Item>,
  emit: (cells: Cell[]) => void,
): string {
  const ids = columns ?? existing.concat(known).map((item) => catalogue.entry(item).id);
  const pick = weightedPicker(
    ids.map((_, rank) => 1 / (rank + 5)),
    random,
  );
  const holdsSeveral = columns !== undefined || separator !== undefined || upTo > 1;
  const named = holdsSeveral ? Math.min(MOST_NAMED, Math.max(USUALLY_NAMED, upTo)) : 1;
  for (let row = 0; row < rows; row++) {
    const picks = Array.from({ length: named }, pick);
    const names = picks.map((index) => ids[index]);
    if (columns) emit(columns.map((_, index) => Number(picks.includes(index))));
    else emit([named > 1 && separator === undefined ? JSON.stringify(names) : names.join(separator), maxValue]);
  }
  return `People are drawn from a generic model: each wants ${named === 1 ? 'one item' : `${named} items`}, and a few items are far more popular than the rest.`;
}
