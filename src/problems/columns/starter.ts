import { columnsLike } from '../../data/roles';
import { askColumn, choicesOf, type Starter } from '../interview';

export const featuresStarter: Starter = {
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
