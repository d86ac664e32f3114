import type { ReadOptions } from '../data/options';
import type { Row } from '../data/row';
import type { Table } from '../data/table';
import type { Key } from '../errors';
import type { Chosen, Measurement, Objective } from '../mechanisms/objective';
import type { Indexed, Stream } from '../mechanisms/stream';
import type { Constraints } from '../optimize/constraints';
import type { Bits } from '../privacy/bits';
import type { Measure } from '../release/measure';
import type { Choice, PublishedRun, Result } from '../release/result';
import type { ColumnUse, Description } from './description';
import type { Cell } from './literal-row';

/** Why a row is not used. It never quotes the row. */
export type Reason = string;
export const OUTSIDE: Reason = 'outside the bounds';

/** A likely cause of trouble with its cure, for the analyst alone. */
export interface Finding {
  /** An error stops a run. So does `unfit`, unless the config sets `acceptSkipped`. */
  severity: 'error' | 'unfit' | 'warning' | 'info';
  message: string;
  lines?: number[];
}

/** Who a row belongs to. */
export interface Owner {
  /** Numbers people from 0 where a column names them; undefined when every row is other people. */
  person?: () => number;
  /** What that column calls the person. */
  id?: string;
  /** How many people the row stands for. */
  count: number;
  line: number;
}

export interface PeopleReader<C> {
  /** Takes a row of `dataColumns`, judging it by itself alone. It asks for the person only once it keeps the row. */
  add(row: Row, owner: Owner): Reason | undefined;
  findings(candidates: CandidatePool<C>): Finding[];
  finish(candidates: CandidatePool<C>): Objective<C>;
}

/** What is publicly known of the candidates before the pass. */
export interface CandidatePool<C> {
  /** Their number, or an upper bound. */
  size: number;
  /** All of them, where they are held in memory. */
  known?: readonly C[];
  /** Choices that are already made. Every oracle starts from them, and the pass leaves them out. */
  existing?: readonly C[];
  /** Ruled out, and left out of the pass. A solver that makes up candidates, as on a grid, must avoid them itself. */
  excluded?: readonly C[];
  /** Where the candidates have prices. */
  priceOf?(candidate: C): number;
}

/** Opens the other files that a config names, once each is known not to be private. `key` is that of the path. */
export interface PublicFiles {
  table(key: Key, path: string, options: ReadOptions, uses: ColumnUse[]): Promise<PublicTable>;
  text(key: Key, path: string): Promise<{ name: string; text: string }>;
}

/** For hovers: a sentence on what a public file holds, by the objective's key that names it. */
export type Facts = Record<string, string>;

export interface PublicTable {
  /** For messages. */
  name: string;
  table: Table;
  indices: number[];
}

export interface Simulation<C> {
  rows: number;
  candidates: CandidatePool<C>;
  /** What earlier runs on the file released, the latest first. */
  earlier: readonly Result[];
  random: Bits;
}

/** Free answers from what an earlier run released. Nothing here can reach a private row. */
export interface Reuse<C> {
  /** Why that run cannot answer this question; or else how well, in a sentence, and what to beware of. */
  fit(paid: PublishedRun, constraints: Constraints<C>): { refusal: string } | { outlook: string; warnings: string[] };
  /** The same question gives the same answer. */
  answer(
    paid: PublishedRun,
    candidates: CandidatePool<C> & { stream: Stream<C> },
    constraints: Constraints<C>,
  ): Promise<Chosen<C> & { measurement: Measurement }>;
  /** What the page needs to solve variations by itself, as JSON, unless that would be too much. */
  instance(paid: PublishedRun, candidates: CandidatePool<C>, constraints: Constraints<C>): object | undefined;
}

/** One question, as a run needs it. C is its candidate. */
export interface Model<C = unknown> extends Description {
  readonly measure: Measure;
  /** Reads the public files other than the candidates'. It is called once, before all that follows. */
  load?(files: PublicFiles): Promise<{ existing?: C[]; findings?: Finding[]; facts?: Facts }>;
  /** Looks at the first few candidates on standard input, before the people are read. It must stop early. */
  peek?(candidates: PublicTable): Promise<void>;
  /** Candidates that need no file of their own. */
  listed(): Indexed<C> | undefined;
  /** Reads a row of `candidateColumns`. */
  candidate(row: Row, line: number): C | Reason;
  /** The most candidates of a file to hold in memory, where that is fewer than usual. More are streamed. */
  readonly mostHeld?: number;
  /** Equal for repeats of one candidate. Numbers count up from 0. */
  key(candidate: C): string | number;
  show(candidate: C): Choice;
  /** The id that `show` gives, where that is slow. */
  idOf?(candidate: C): string;
  /** Fields of the result that follow from public values and the selection, whatever the method. */
  published?(selected: readonly C[], candidates: CandidatePool<C>): Partial<Result>;
  reader(k: number): PeopleReader<C>;
  /** The most rows to simulate for k choices, where that is fewer than usual. */
  mostSimulated?(k: number): number;
  /** Makes up rows of `dataColumns` from public values, and says in a sentence how. */
  simulate(simulation: Simulation<C>, emit: (cells: Cell[]) => void): string;
  reuse?: Reuse<C>;
}
