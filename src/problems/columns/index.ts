import { columnsLike } from '../../data/roles';
import { valueAt } from '../../keys';
import { askColumn, choicesOf, type Starter } from '../interview';
import type { Advice, Editing, Hint, Problem } from '../problem';
import { columnsModel } from './model';
import { candidateKeys, featuresSchema, type ColumnsQuestion } from './schema';
import { featuresPlan } from './sql';

const featuresStarter: Starter = {
  choice: {
    label: 'Columns that best predict an outcome',
    detail: 'The few survey questions or measurements that say most about one column.',
    impliedBy: ['label', 'features'],
  },
  flags: {
    'label <column>': 'features: the column to predict',
    'features <a,b>': 'features: the columns to choose from',
  },
  usualK: 3,
  suits: (columns) => columns.length > 5,

  async interview({ ask, columns }) {
    const likely = columnsLike('label', columns)[0];
    const label = await askColumn(ask, 'label', 'Which column do you want to predict?', columns, likely);
    const others = choicesOf(columns).filter(({ value }) => value !== label);
    const ids = [...columnsLike('id', columns), ...columnsLike('person', columns)];
    const features = await ask.several({
      id: 'features',
      prompt: 'Which columns may be chosen? Leave out those that merely restate the outcome.',
      choices: others,
      suggested: others.map(({ value }) => value).filter((name) => !ids.includes(name)),
    });
    const remarks = {
      'objective.label': `The column to predict. Each of its values is a class; if it is a measurement, add "bins": { ${JSON.stringify(label)}: [cut points] } below.`,
    };
    return { objective: { label }, candidates: { columns: features }, remarks };
  },
};

const LABEL = ['objective', 'label'];
const BINS = ['objective', 'bins'];

const isPaper = ({ raw }: Editing): boolean => valueAt(raw, ['method']) === 'laplace';

const labelHint = (editing: Editing): Hint => [
  'label: the column to predict',
  isPaper(editing)
    ? 'Each value is a class. The curve is the mutual information with the chosen columns, under naive Bayes.'
    : 'Up to 15 values that stand out from the noise are classes, and all others make one more. The curve is the log loss that a table of the chosen columns saves, in bits a person.',
  'Yes and YES are one value, and so are 1 and 1.0. A measurement needs "bins".',
];

const binsHint = (editing: Editing): Hint => [
  'bins: your own groups for numbers',
  '[18, 65] gives under 18, 18 to under 65, and the rest. The cut points are published, so do not take them from the rows.',
  isPaper(editing)
    ? 'With "laplace", each different number of a column without bins is a category.'
    : 'A candidate needs none: its numbers are tried at several fixed precisions.',
];

const advice: Advice = {
  hints: [
    [LABEL, labelHint],
    [BINS, binsHint],
  ],
  aboutCandidates: (editing) =>
    isPaper(editing)
      ? 'Each value of a column is a category, so leave out ids and give numbers "bins".'
      : 'Columns may hold categories or numbers. An id, a random number or a copy of a chosen column gains nothing.',
  openKeys: [
    [
      BINS,
      (raw: unknown): unknown => [valueAt(raw, ['candidates', 'columns']) ?? [], valueAt(raw, LABEL) ?? []].flat(),
    ],
  ],
};

export const columns: Problem<ColumnsQuestion> = {
  objectives: [featuresSchema],
  candidateKeys,
  model: columnsModel,
  starter: featuresStarter,
  advice,
  sql: featuresPlan,
};
