import { columnsLike } from '../../data/roles';
import { askColumn, type Starter } from '../interview';

const SEPARATORS = [
  { value: '', label: 'One item', detail: 'A person may have several rows.' },
  { value: ',', label: 'Several, with commas', detail: 'parks,buses,libraries' },
  { value: ';', label: 'Several, with semicolons', detail: 'parks;buses;libraries' },
  { value: '|', label: 'Several, with bars', detail: 'parks|buses|libraries' },
  { value: ' ', label: 'Several, with spaces', detail: 'parks buses libraries' },
];

export const coverageStarter: Starter = {
  choice: {
    label: 'Items that most people want',
    detail: 'Projects from ballots, products from baskets, tags. Needs a public list of the items.',
    impliedBy: ['item', 'separator'],
  },
  flags: {
    'item <column>': 'coverage: the column that names what a person wants',
    'separator <text>': 'coverage: what stands between several items in a cell',
    'candidate-id <column>': "that file's column of item ids",
  },
  usualK: 10,
  suits: (columns) => columnsLike('item', columns).length > 0,

  async interview({ ask, columns, askPublicFile }) {
    const likely = columnsLike('item', columns)[0];
    const item = await askColumn(ask, 'item', 'Which column says what a person wants?', columns, likely);
    const separator = await ask.one({
      id: 'separator',
      prompt: 'What does one cell of that column hold?',
      choices: SEPARATORS,
      open: true,
      suggested: /s$/i.test(item) ? ',' : '',
    });
    const objective = { item, ...(separator && { separator }) };
    const { source, table } = await askPublicFile('Which public file lists the items?');
    if (!table) return { objective, candidates: source };

    const theirs = table.columns;
    const likelyId = [...columnsLike('item', theirs), ...columnsLike('id', theirs), ...theirs][0];
    const prompt = 'Which column of that list names an item as the data does?';
    const id = await askColumn(ask, 'candidate-id', prompt, theirs, likelyId);
    return { objective, candidates: { ...source, id, label: columnsLike('name', theirs).find((name) => name !== id) } };
  },
};

export const priceColumns = (columns: readonly string[]): string[] =>
  columns.filter((name) =>
    /(^|[^a-z])(price|cost|koszt|kosten|preis|prix|co[uû]t|precio|coste|budget)s?($|[^a-z])/i.test(name),
  );
