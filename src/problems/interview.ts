import type { Table } from '../data/table';
import type { GeoBox } from '../places/box';

export interface Option {
  value: string;
  label?: string;
  detail?: string;
  /** Questions that only this choice leads to: a script that answers one has made the choice. */
  impliedBy?: string[];
}

interface Asked {
  /** The flag of `privsel init` that answers it. */
  id: string;
  /** A question, and then any advice. */
  prompt: string;
}

export interface TextQuestion extends Asked {
  suggested?: string;
  /** Why an answer will not do. */
  check(answer: string): string | undefined;
}

export interface ChoiceQuestion extends Asked {
  choices: Option[];
  suggested?: string;
  /** A script may give any other answer too. */
  open?: boolean;
}

export interface ListQuestion extends Asked {
  choices: Option[];
  suggested: string[];
  /** None is an answer too. */
  optional?: boolean;
}

export interface SearchQuestion extends Asked {
  /** The choices for what has been typed, the likeliest first. */
  find(text: string): Option[];
}

export interface FileQuestion extends Asked {
  /** The data file, which is not offered. */
  except: string;
  check(path: string): Promise<string | undefined>;
}

/** The editor, a terminal or a script's flags. An empty answer leaves a blank in the config. */
export interface Asker {
  text(question: TextQuestion): Promise<string>;
  one(question: ChoiceQuestion): Promise<string>;
  several(question: ListQuestion): Promise<string[]>;
  /** An absolute path. */
  file(question: FileQuestion): Promise<string>;
  search(question: SearchQuestion): Promise<string>;
  /** Where there is a map: shows a proposed box, and gives it as the user left it. */
  box?(proposal: { name: string; box: GeoBox }): Promise<GeoBox>;
  /** Whether a script's flag answers this. */
  isGiven?(id: string): boolean;
}

export interface Interview {
  ask: Asker;
  /** The objective that was asked for. */
  type: string;
  /** The data's absolute path. */
  data: string;
  /** The data's header. */
  columns: readonly string[];
  /** Asks for a public file, by default that of the candidates. `source` holds the config's keys that find it. */
  askPublicFile(prompt: string, id?: string): Promise<{ source: { file: string }; table?: Table }>;
  /** Asks for a public file that is no table, and gives its path as the config writes it. */
  askPublicPath(prompt: string, id: string): Promise<string>;
  /**
   * The one question about all that a simple job can do without: these choices, then those of every problem. Gives the
   * values that were picked. Where a problem does not ask it, it follows the problem's questions.
   */
  askExtras(own: Option[]): Promise<Set<string>>;
}

export interface Proposal {
  /** Its `type` is the problem's first, unless it names another. */
  objective: Record<string, unknown>;
  candidates?: Record<string, unknown>;
  /** Further top-level keys. With `funds` or `target`, k is not asked for. */
  more?: Record<string, unknown>;
  /** Public files to write beside the config, by name. */
  files?: Record<string, string>;
  /** Comments for this config in particular, by dotted key. They follow the schema's own. */
  remarks?: Record<string, string>;
}

/** How to begin a config for one objective. */
export interface Starter {
  choice: Omit<Option, 'value'>;
  /** The flags of `privsel init` that answer its questions, with their help: `'item <column>': …`. */
  flags: Record<string, string>;
  usualK: number;
  /** Whether a header looks like this kind of job. */
  suits(columns: readonly string[]): boolean;
  interview(interview: Interview): Promise<Proposal>;
}

export const choicesOf = (columns: readonly string[]): Option[] =>
  [...new Set(columns)].filter(Boolean).map((value) => ({ value }));

export const askColumn = (
  ask: Asker,
  id: string,
  prompt: string,
  columns: readonly string[],
  suggested: string | undefined,
): Promise<string> => ask.one({ id, prompt, choices: choicesOf(columns), suggested });

/** A number that `fault` has nothing against, or undefined for a blank. */
export async function askNumber(
  ask: Asker,
  question: Omit<TextQuestion, 'check'>,
  fault: (value: number) => string | undefined,
): Promise<number | undefined> {
  const parse = (text: string): number => Number(text.trim().replace(/[ ,_](?=\d{3}\b)/g, '') || NaN);
  const check = (text: string): string | undefined =>
    Number.isFinite(parse(text)) ? fault(parse(text)) : 'Give a number, with a point for decimals.';
  const answer = await ask.text({ ...question, check });
  return answer === '' ? undefined : parse(answer);
}
