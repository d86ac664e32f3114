import type { Table } from '../data/table';

export interface Choice {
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
  choices: Choice[];
  suggested?: string;
  /** A script may give any other answer too. */
  open?: boolean;
}

export interface ListQuestion extends Asked {
  choices: Choice[];
  suggested: string[];
}

export interface FileQuestion extends Asked {
  check(path: string): Promise<string | undefined>;
}

/** The editor, a terminal or a script's flags. An empty answer leaves a blank in the config. */
export interface Asker {
  text(question: TextQuestion): Promise<string>;
  one(question: ChoiceQuestion): Promise<string>;
  several(question: ListQuestion): Promise<string[]>;
  /** An absolute path. */
  file(question: FileQuestion): Promise<string>;
}

export interface Interview {
  ask: Asker;
  /** The data's absolute path. */
  data: string;
  /** The data's header. */
  columns: readonly string[];
  /** Asks for a public file, by default that of the candidates. `source` holds the config's keys that find it. */
  askPublicFile(prompt: string, id?: string): Promise<{ source: { file: string }; table?: Table }>;
}

export interface Outline {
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
  choice: Omit<Choice, 'value'>;
  /** The flags of `privsel init` that answer its questions, with their help: `'item <column>': …`. */
  flags: Record<string, string>;
  usualK: number;
  /** Whether a header looks like this kind of job. */
  suits(columns: readonly string[]): boolean;
  interview(interview: Interview): Promise<Outline>;
}

export const choicesOf = (columns: readonly string[]): Choice[] =>
  [...new Set(columns)].filter(Boolean).map((value) => ({ value }));

export const askColumn = (
  ask: Asker,
  id: string,
  prompt: string,
  columns: readonly string[],
  suggested: string | undefined,
): Promise<string> => ask.one({ id, prompt, choices: choicesOf(columns), suggested });
