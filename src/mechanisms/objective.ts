// The line between private and public. An `Objective` holds people; a `Selection` holds only what was released.
import type { Oracle } from '../optimize/oracle';
import type { Amount } from '../privacy/amount';
import type { Randomness } from '../privacy/randomness';
import type { Sampler } from '../privacy/subsample';
import type { CurvePoint } from '../release/measure';
import type { Result } from '../release/result';
import type { Count } from './count';
import type { Settings } from './settings';
import type { Stages } from './stages';
import type { Stream } from './stream';

/** What the stages of one run share. */
export interface Run<C> {
  settings: Settings<C>;
  stream: Stream<C>;
  stages: Stages;
  randomness: Randomness;
  /** The share of the run's ε that choosing must leave. */
  measureShare: Amount;
  /** The noisy count. It is paid for once, when it is first asked for. */
  count(): Count;
  /** The config's estimate of the people, or else the noisy count. */
  people(): number;
}

/** What choosing released. */
export interface Chosen<C> {
  selected: C[];
  retained: number;
  /** The noisy number of people for each of the selected. */
  served?: number[];
  /** Fields of the result that are the problem's own. */
  release?: Partial<Result>;
  notes?: string[];
}

/** What measuring released. */
export interface Measurement extends Pick<Chosen<unknown>, 'served' | 'release'> {
  curve: CurvePoint[];
  people: number;
}

/** Private people, ready to be asked about candidates. Only a mechanism may look at `people` or into an oracle. */
interface People<C> {
  people: number;
  /** The existing choices alone, valued on everyone. */
  oracle(): Oracle<C>;
  /** The same candidates in the same order, read a little ahead, so that oracles can value several at once. */
  readAhead?(stream: Stream<C>): Stream<C>;
  /** The default method. It spends all of the run's ε but `measureShare`. */
  choose(run: Run<C>): Promise<Chosen<C>>;
  /** The share of a run's ε that `measure` needs. */
  measureShare: Amount;
  /** Spends what is left, after any method. */
  measure(chosen: Chosen<C>, run: Run<C>): Measurement;
  /** NOT PRIVATE: the measure without noise, for public and simulated people. */
  exactMeasure(selected: readonly C[]): number;
  /** For a comparison, where the paper's methods have an objective of their own: that one, unless it is too much work. */
  forPaper?(): Objective<C> | undefined;
}

/** One person moves the value of a set of `size` candidates by at most `sensitivity(size)` units, either way. */
export interface Bounded<C> extends People<C> {
  decomposable: false;
  sensitivity(size: number): number;
}

/**
 * A sum over people. In every oracle a person's gains are whole units, never negative, depend on their own rows
 * alone, and add up to at most one UNIT.
 */
export interface Decomposable<C> extends People<C> {
  decomposable: true;
  /** Public: the threshold of each lane of the shortlist, as a share of the people. */
  thresholds(k: number, room: number): number[];
  /** Public: the same number for candidates so alike that this lane needs only one of them. */
  district?(candidate: C, lane: number): number;
  /** An oracle for each lane, all on one sample. */
  shortlistOracles(sample: Sampler): Oracle<C>[];
  /** A checkpoint of 0 stands for the existing choices. */
  split(selected: readonly C[], checkpoints: readonly number[]): Split;
}

export type Objective<C> = Bounded<C> | Decomposable<C>;

export interface Split {
  /** The gains up to each checkpoint, then what remains unserved. A person's parts add up to at most one UNIT. */
  parts: number[];
  /** Public: the measure when everyone is fully served, and when nobody is. */
  best: number;
  worst: number;
}
