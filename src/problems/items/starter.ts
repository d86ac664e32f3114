import { csvFormatRows } from 'd3-dsv';
import { basename } from 'node:path';
import { isPabulib, readBallot } from '../../data';
import { columnsLike } from '../../data/roles';
import { askColumn, askNumber, choicesOf, type Interview, type Proposal, type Starter } from '../interview';
import { MOST_COUNTED } from './schema';

const SEPARATORS = [
  { value: '', label: 'One item', detail: 'A person may have several rows. Also for a list such as [parks, buses].' },
  { value: ',', label: 'Several, with commas', detail: 'parks,buses,libraries' },
  { value: ';', label: 'Several, with semicolons', detail: 'parks;buses;libraries' },
  { value: '|', label: 'Several, with bars', detail: 'parks|buses|libraries' },
  { value: ' ', label: 'Several, with spaces', detail: 'parks buses libraries' },
];

const OPTION_COLUMNS = {
  value: '(options)',
  label: 'Each option has a column of its own',
  detail: 'As survey tools export them: 1 or 0, Checked or Unchecked, a text or a blank.',
  impliedBy: ['options'],
};
const EXTRAS = {
  funds: { value: 'funds', label: 'Items have prices, and the funds are limited', impliedBy: ['funds', 'price'] },
  upTo: { value: 'up-to', label: 'A person counts for more with several of their items', impliedBy: ['up-to'] },
  points: { value: 'points', label: 'People give their items points or ratings', impliedBy: ['points', 'max-points'] },
};
const PRICE = /(^|[^a-z])(price|cost|koszt|kosten|preis|prix|co[uû]t|precio|coste|budget)s?($|[^a-z])/i;
/** The question in `q3___1`, `Q3_1`, `q3/parks` and `Q3 [Parks]`. */
const QUESTION = /^(.+?)(?:___|\/| \[|[_.]\d+$)/;

export const priceColumns = (columns: readonly string[]): string[] => columns.filter((name) => PRICE.test(name));

const positive = (value: number): string | undefined => (value > 0 ? undefined : 'Give a number above 0.');

/** The most columns that belong to one question, or else all that are no ids. */
function likelyOptions(columns: readonly string[]): string[] {
  const byQuestion = new Map<string, string[]>();
  for (const name of columns) {
    const question = QUESTION.exec(name)?.[1];
    if (question) byQuestion.set(question, [...(byQuestion.get(question) ?? []), name]);
  }
  const [largest = []] = [...byQuestion.values()].sort((a, b) => b.length - a.length);
  const ids = [...columnsLike('id', columns), ...columnsLike('person', columns)];
  return largest.length > 1 ? largest : columns.filter((name) => name && !ids.includes(name));
}

async function askUpTo({ ask }: Interview): Promise<number | undefined> {
  const prompt =
    'Up to how many of their items count for a person? Give the most that anyone may name, and the most votes win.';
  const fault = (value: number): string | undefined =>
    Number.isInteger(value) && value >= 1 && value <= MOST_COUNTED
      ? undefined
      : `Give a whole number from 1 to ${MOST_COUNTED}.`;
  return askNumber(ask, { id: 'up-to', prompt, suggested: '3' }, fault);
}

async function askPoints({ ask, columns }: Interview): Promise<object> {
  const likely = columns.find((name) => /points|rating|score|stars/i.test(name));
  const value = await askColumn(ask, 'points', 'Which column holds the points?', columns, likely);
  const prompt = 'How many points count in full? Take it from the rules, never from the data.';
  return { value, maxValue: (await askNumber(ask, { id: 'max-points', prompt }, positive)) ?? null };
}

async function askFunds({ ask }: Interview): Promise<number | null> {
  return (await askNumber(ask, { id: 'funds', prompt: 'How much is there to spend?' }, positive)) ?? null;
}

/** The objective's keys for the extras that were picked. */
async function askCounting(interview: Interview, extras: Set<string>): Promise<object> {
  return {
    upTo: extras.has('up-to') ? await askUpTo(interview) : undefined,
    ...(extras.has('points') && (await askPoints(interview))),
  };
}

/** A space keeps a spreadsheet from running a text as a formula, and is dropped when the file is read. */
const asText = (text: string): string => text.replace(/^(?=[=+\-@])/, ' ');

/** A Pabulib file also holds each project's exact votes, so what is public of it goes into a file of its own. */
async function fromPabulib(interview: Interview): Promise<Proposal> {
  const { ask, data, columns, askExtras } = interview;
  const { funds, projects } = await readBallot(data);
  const file = `${basename(data).replace(/\.pb(\.gz)?$/i, '')}-projects.csv`;
  const rows = projects.map(({ id, name, price }) => [asText(id), asText(name), String(price)]);
  const extras = await askExtras([EXTRAS.upTo, ...(columns.includes('points') ? [EXTRAS.points] : [])]);
  return {
    objective: { item: 'vote', separator: ',', ...(await askCounting(interview, extras)) },
    candidates: { file, id: 'id', label: 'name', price: 'price' },
    more: { funds: funds === undefined || ask.isGiven?.('funds') ? await askFunds(interview) : funds },
    files: { [file]: `${csvFormatRows([['id', 'name', 'price'], ...rows])}\n` },
  };
}

/** A public file of items: its keys in the config, and its columns. */
interface List {
  candidates: Proposal['candidates'];
  columns: readonly string[];
}

async function askList({ ask, askPublicFile }: Interview, question: string, named: string): Promise<List> {
  const { source, table } = await askPublicFile(question);
  if (!table) return { candidates: { ...source }, columns: [] };
  const { columns } = table;
  const likelyId = [...columnsLike('item', columns), ...columnsLike('id', columns), ...columns][0];
  const id = await askColumn(ask, 'candidate-id', `Which column of that list names ${named}?`, columns, likelyId);
  return { candidates: { ...source, id, label: columnsLike('name', columns).find((name) => name !== id) }, columns };
}

async function withPrices(
  interview: Interview,
  { candidates, columns }: List,
): Promise<Pick<Proposal, 'candidates' | 'more'>> {
  const prompt = "Which column holds an item's price?";
  const price = await askColumn(interview.ask, 'price', prompt, columns, priceColumns(columns)[0]);
  return { candidates: { ...candidates, price }, more: { funds: await askFunds(interview) } };
}

async function withOptionColumns(interview: Interview): Promise<Proposal> {
  const { ask, columns, askExtras } = interview;
  const options = await ask.several({
    id: 'options',
    prompt: 'Which columns are the options?',
    choices: choicesOf(columns),
    suggested: likelyOptions(columns),
  });
  const extras = await askExtras([EXTRAS.upTo, EXTRAS.funds]);
  const list =
    extras.has('funds') && (await askList(interview, 'Which public file has the prices?', "an option's column"));
  const priced = list ? await withPrices(interview, list) : undefined;
  return {
    objective: { ...(await askCounting(interview, extras)) },
    candidates: { columns: options, ...priced?.candidates },
    more: priced?.more,
  };
}

async function withItemColumn(interview: Interview, item: string): Promise<Proposal> {
  const { ask, askExtras } = interview;
  const separator = await ask.one({
    id: 'separator',
    prompt: 'What does one cell of that column hold?',
    choices: SEPARATORS,
    open: true,
    suggested: /s$/i.test(item) ? ',' : '',
  });
  const list = await askList(interview, 'Which public file lists the items?', 'an item as the data does');
  const extras = await askExtras([...(list.columns.length > 1 ? [EXTRAS.funds] : []), EXTRAS.upTo, EXTRAS.points]);
  const { candidates, more } = extras.has('funds') ? await withPrices(interview, list) : { ...list, more: {} };
  const objective = {
    item,
    separator: separator || undefined,
    ...(await askCounting(interview, extras)),
  };
  return { objective, candidates, more };
}

export const coverageStarter: Starter = {
  choice: {
    label: 'Items that most people want',
    detail: 'Projects from ballots, products from baskets, options from a survey.',
    impliedBy: ['item', 'separator', 'options', 'up-to', 'points'],
  },
  flags: {
    'item <column>': 'coverage: the column that names what a person wants',
    'separator <text>': 'coverage: what stands between several items in a cell',
    'candidate-id <column>': "that file's column of item ids",
    'options <a,b>': 'coverage: a column for each option, in place of --item',
    'up-to <n>': "coverage: how many of a person's items count",
    'points <column>': 'coverage: the column of what an item is worth to a person',
    'max-points <n>': 'coverage: the points that count in full',
  },
  usualK: 10,
  suits: (columns) => columnsLike('item', columns).length > 0,

  async interview(interview) {
    const { ask, data, columns } = interview;
    if (isPabulib(data)) return fromPabulib(interview);
    const item = await ask.one({
      id: 'item',
      prompt: 'Which column says what a person wants?',
      choices: [...choicesOf(columns), ...(columns.length > 1 ? [OPTION_COLUMNS] : [])],
      suggested: columnsLike('item', columns)[0],
    });
    return item === OPTION_COLUMNS.value ? withOptionColumns(interview) : withItemColumn(interview, item);
  },
};
