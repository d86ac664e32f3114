// The wizard's questions and the editor's hovers.
import { columnsLike } from '../../data/roles';
import { askColumn, askNumber, choicesOf, type Interview, type Starter } from '../interview';
import type { Advice, Hint } from '../problem';
import { isNpy, UNFITTED_MODEL } from './schema';

const VECTOR = /(^|[^a-z])(embeddings?|vectors?|emb|vec)$|embedding/i;
const TEXT = /^(text|sentence|question|prompt|caption|message|query|content|utterance)s?$/i;
const PRICE = /price|cost/i;
const NONE = '';
const FUNDS = {
  value: 'funds',
  label: 'Examples have prices, and the funds are limited',
  impliedBy: ['funds', 'price'],
};

const vectorLike = (columns: readonly string[]): string | undefined => columns.find((name) => VECTOR.test(name));

/** The columns of a public table that name its examples. */
async function askNames({ ask }: Interview, columns: readonly string[]): Promise<{ id?: string; label?: string }> {
  const id = columnsLike('id', columns)[0];
  const others = columns.filter((name) => name !== id);
  const label = await ask.one({
    id: 'candidate-label',
    prompt: "Which column holds an example's text or name?",
    choices: [...choicesOf(columns), { value: NONE, label: 'None', detail: 'Examples are shown by their ids.' }],
    suggested: others.find((name) => TEXT.test(name)) ?? columnsLike('name', others)[0] ?? others[0] ?? NONE,
  });
  return { id, label: label || undefined };
}

async function askLabels(interview: Interview): Promise<object | undefined> {
  const where = await interview.ask.one({
    id: 'labelled',
    prompt: 'Does another file say what each vector stands for?',
    choices: [
      { value: 'file', label: 'Yes', detail: 'A table with a row for each vector, in order.', impliedBy: ['labels'] },
      { value: 'no', label: 'No', detail: 'Examples are shown by their row, counted from 0.' },
    ],
    suggested: 'no',
  });
  if (where === 'no') return undefined;
  const { source, table } = await interview.askPublicFile('Which public file has the texts?', 'labels');
  return { ...source, ...(table && !/\.txt$/i.test(source.file) && (await askNames(interview, table.columns))) };
}

export const exemplarsStarter: Starter = {
  choice: {
    label: 'Public examples that resemble private text or images',
    detail: 'Questions, prompts or pictures, as embeddings. Needs public examples from the same model.',
    impliedBy: ['vector', 'candidate-vector', 'labels'],
  },
  flags: {
    'vector <column>': "exemplars: the column of each person's embedding",
    'candidate-vector <column>': "exemplars: the candidates' column of embeddings",
    'candidate-label <column>': "exemplars: the column of the candidates' texts",
    'labels <file>': 'exemplars: the texts of candidates in a .npy file',
  },
  usualK: 20,
  suits: (columns) => vectorLike(columns) !== undefined,

  async interview(interview) {
    const { ask, data, columns, askPublicFile } = interview;
    const vector = isNpy(data)
      ? undefined
      : await askColumn(
          ask,
          'vector',
          `Which column holds the embedding? ${UNFITTED_MODEL}`,
          columns,
          vectorLike(columns),
        );
    const objective = { vector };
    const { source, table } = await askPublicFile('Which public file has the examples and their embeddings?');
    if (!table) return { objective, candidates: source };
    if (isNpy(source.file)) return { objective, candidates: { ...source, labels: await askLabels(interview) } };

    const theirs = table.columns;
    const likely = theirs.find((name) => name === vector) ?? vectorLike(theirs);
    const own = await askColumn(
      ask,
      'candidate-vector',
      'Which column of that file holds the embedding?',
      theirs,
      likely,
    );
    const names = await askNames(
      interview,
      theirs.filter((name) => name !== own),
    );
    const candidates = { ...source, ...(own !== vector && { vector: own }), ...names };
    if (!(await interview.askExtras([FUNDS])).has(FUNDS.value)) return { objective, candidates };

    const price = await askColumn(
      ask,
      'price',
      "Which column holds an example's price?",
      theirs,
      theirs.find((name) => PRICE.test(name)),
    );
    const fault = (amount: number): string | undefined => (amount > 0 ? undefined : 'Give a number above 0.');
    const funds = await askNumber(ask, { id: 'funds', prompt: 'How much is there to spend?' }, fault);
    return { objective, candidates: { ...candidates, price }, more: { funds: funds ?? null } };
  },
};

const vectorHint = (): Hint => [
  'Embeddings, compared by their cosine',
  UNFITTED_MODEL,
  "Make the people's vectors and the candidates' with the same model. A published model that you did not train or tune on this data is safe.",
  'A vector is a list in Parquet or JSON, a cell such as [0.1, 0.2], or a row of a .npy file.',
];

export const exemplarsAdvice: Advice = {
  hints: [
    [['objective', 'type'], vectorHint],
    [['objective', 'vector'], vectorHint],
    [['candidates', 'vector'], vectorHint],
  ],
  aboutCandidates: () => 'The texts of those chosen are published, and so is a picture of how the candidates lie.',
};
