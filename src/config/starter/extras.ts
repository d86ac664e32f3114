// What any job may add: choices that exist already, a filter, and rows that stand for several people.
import { askColumn, type Asker, type Option } from '../../problems/interview';

const COUNT_COLUMN = /^(n|count|people|persons|population|pop|freq(uency)?)$|^(n|num|number)[_ .]|[_ .]count$/i;

const listIn = (text: string): string[] => text.split(',').map((entry) => entry.trim());
const checkList = (text: string): string | undefined =>
  listIn(text).includes('') ? 'Give one or more, with commas between.' : undefined;

export class Extras {
  private picked?: Set<string>;

  constructor(
    private readonly ask: Asker,
    private readonly columns: readonly string[],
    /** A budget that names people by a column leaves no room for `count`. */
    private readonly mayCount: boolean,
  ) {}

  readonly pick = async (own: Option[]): Promise<Set<string>> => {
    const counter = this.columns.find((name) => COUNT_COLUMN.test(name));
    const choices = [
      ...own,
      { value: 'existing', label: 'Some candidates are chosen already', impliedBy: ['existing'] },
      {
        value: 'where',
        label: 'Use only some of the rows',
        detail: 'One year, one ward, one diagnosis.',
        impliedBy: ['where'],
      },
      {
        value: 'count',
        label: 'A row stands for several people',
        detail: counter && `As the column ${counter} seems to say.`,
        impliedBy: ['count'],
      },
    ].filter(({ value }) => value !== 'count' || this.mayCount);
    const prompt = 'Does any of this apply? If not, press Enter.';
    return (this.picked = new Set(
      await this.ask.several({ id: 'extras', prompt, choices, suggested: [], optional: true }),
    ));
  };

  /** The config's keys for what was picked. */
  async keys(): Promise<Record<string, unknown>> {
    const { ask, columns } = this;
    const picked = this.picked ?? (await this.pick([]));
    const keys: Record<string, unknown> = {};
    if (picked.has('existing')) {
      const prompt = 'Which are chosen already? Give their ids, with commas between.';
      keys.existing = listIn(await ask.text({ id: 'existing', prompt, check: checkList }));
    }
    if (picked.has('where')) {
      const column = await askColumn(ask, 'where', 'Which column tells the rows to use?', columns, undefined);
      const prompt = `Which values of ${column} are wanted? Put commas between them. They are published.`;
      const values = listIn(await ask.text({ id: 'where values', prompt, check: checkList }));
      keys.where = { [column]: values.length === 1 ? values[0] : values };
    }
    if (picked.has('count')) {
      const prompt = 'Which column counts the people of a row? It must count people, never quantities or weights.';
      const likely = columns.find((name) => COUNT_COLUMN.test(name));
      keys.count = await askColumn(ask, 'count', prompt, columns, likely);
    }
    return keys;
  }
}
