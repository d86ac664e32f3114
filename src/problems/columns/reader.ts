import { binOf } from '../../data/cells/bins';
import { isAmbiguous } from '../../data/cells/number';
import { quoted } from '../../data/names';
import type { Row } from '../../data/row';
import type { PeopleReader } from '../model';
import { binKey, MISSING, numberKey, textKey } from './codings';
import { information, tooManyCategories } from './information';
import { labelFindings } from './label';
import { prediction } from './objective';
import { RecordBuilder, type Feature, type Records } from './records';
import type { FeaturesSpec } from './schema';

type CellReader = (row: Row, column: number) => number;

/** Of each column, so many texts are remembered as no numbers. */
const MOST_TEXTS = 4096;
const LONGEST_TEXT = 200;

/** `names` are the label, then the features. A missing cell is a value of its own, but in the label. */
export function reader(spec: FeaturesSpec, names: string[], k: number, isPaper: boolean): PeopleReader<Feature> {
  const cuts = new Map(Object.entries(spec.bins ?? {}));
  const readers = names.map((name, column) =>
    cuts.has(name) ? binned(cuts.get(name)!) : column === 0 || isPaper ? category : numberOrCategory(),
  );
  const rows = new RecordBuilder(names.length);
  const keys = new Int32Array(names.length);
  let made: Records | undefined;
  const records = (): Records => (made ??= rows.records());
  return {
    add(row, owner) {
      for (let column = 0; column < keys.length; column++) keys[column] = readers[column](row, column);
      // Another of a person's rows may hold their label.
      if (keys[0] === MISSING && !owner.person)
        return `${quoted(spec.label)} ${cuts.has(spec.label) ? row.fault(0) : 'is missing'}`;
      rows.add(keys, owner.count, owner.person?.(), owner.id);
      return undefined;
    },
    findings: ({ existing = [] }) => [
      ...labelFindings(records(), quoted(spec.label), k, isPaper),
      ...(isPaper ? tooManyCategories(records(), names, k, existing) : []),
    ],
    finish: ({ existing = [] }) =>
      isPaper
        ? information(records(), existing)
        : {
            ...prediction(records(), existing),
            forPaper: () =>
              tooManyCategories(records(), names, k, existing).length > 0
                ? undefined
                : information(records(), existing),
          },
  };
}

const category: CellReader = (row, column) => textKey(row.category(column));

const binned =
  (cuts: number[]): CellReader =>
  (row, column) =>
    binKey(binOf(row, column, cuts));

/** What it remembers only spares it the slow search for a number in a text. The key follows from the cell alone. */
function numberOrCategory(): CellReader {
  const texts = new Set<string>();
  let wasText = false;
  return (row, column) => {
    if (wasText && texts.has(row.text(column))) return category(row, column);
    const value = row.number(column);
    wasText = Number.isNaN(value);
    if (!wasText) return numberKey(value);
    const text = row.text(column);
    if (isAmbiguous(text)) row.note(column, `counts as text, since it ${row.fault(column)}`);
    // The list [1, 5] and an overlong text are no numbers, but another cell of the same spelling may be one.
    else if (texts.size < MOST_TEXTS && text.length <= LONGEST_TEXT && !row.list(column)) texts.add(text);
    return category(row, column);
  };
}
