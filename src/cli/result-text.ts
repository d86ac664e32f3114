import type { Statement } from '../ledger/account';
import type { Result } from '../release/result';
import {
  bandWarning,
  formatCost,
  formatInterval,
  formatMeasure,
  formatPeople,
  guarantee,
  isCoordinates,
  titleOf,
} from '../report/words';
import { table } from './terminal';

const AXES_SHOWN = 4;

export function resultText(result: Result, statement: Statement): string {
  const { curve, measure } = result;
  const spending = `Spent ${formatCost(result.spent)}. ${statement.name} has ${formatCost(statement.remaining)} left.`;
  return [
    `${titleOf(result, statement.name)} (run ${result.id})`,
    selectionTable(result),
    table(
      ['first', measure.name, '95% interval'],
      curve.map((point) => [point.k, formatMeasure(point.value, measure), formatInterval(point, measure)]),
    ),
    [bandWarning(result) ?? [], result.notes, guarantee(result), result.private ? spending : []].flat().join('\n'),
  ].join('\n\n');
}

function selectionTable({ selected, space }: Result): string {
  const axes = (space?.axes ?? []).slice(0, AXES_SHOWN).map(({ name }) => name);
  const named = selected.some(({ label, id }) => label !== id && !(space && isCoordinates(label)));
  const served = selected.some(({ people }) => people !== undefined);
  return table(
    ['#', 'id', ...(named ? ['name'] : []), ...axes, ...(served ? ['people served'] : [])],
    selected.map(({ id, label, point = {}, people = 0 }, i) => [
      i + 1,
      id,
      ...(named ? [label] : []),
      ...axes.map((axis) => Number(point[axis].toPrecision(8))),
      ...(served ? [formatPeople(people)] : []),
    ]),
  );
}
