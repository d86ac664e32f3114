import type { Cost } from '../privacy/amount';
import type { ExemplarsRelease } from './exemplars';
import type { CurvePoint, Measure } from './measure';
import type { SitesRelease } from './sites';

/** A candidate as it is published. */
export interface Choice {
  id: string;
  label: string;
  /** Keyed as the bounds are. */
  point?: Record<string, number>;
  price?: number;
  /** A noisy number of people for whom this choice is the nearest. */
  people?: number;
}

/** Everything here is safe to publish: it is public, came out of a charged mechanism, or follows from those. */
export interface Result extends SitesRelease, ExemplarsRelease {
  version: 1;
  id: string;
  /** The version of the product that made it. */
  product?: string;
  objective: string;
  /** What one of the selected is called. Read it with `nounOf`. */
  noun?: string;
  method: string;
  /** False on data that is declared public; such a run spends nothing. */
  private: boolean;
  spent: Cost;
  /** The unit of privacy: the column that identifies a person, or the one that counts a row's people, or a row. */
  unit: { person: string | null; count?: string };
  /** Each mechanism's share. They add up to the config's ε and δ. */
  stages: (Cost & { name: string })[];
  /** In the mechanism's order, so that every prefix is a selection too. */
  selected: Choice[];
  /** Choices that were already made. */
  existing?: Choice[];
  funds?: { total: number; spent: number };
  target?: { share: number; reached: boolean };
  /** The measure of some prefixes. The last is the whole selection. */
  curve: CurvePoint[];
  measure: Measure;
  /** A noisy count. */
  people: number;
  candidates: { seen: number; retained: number; ignored: number };
  /** For a free answer: the id of the run that paid for it. */
  reuses?: string;
  /** What that run cost. Its guarantee covers this answer too. */
  paid?: Cost;
  /** Its figures come from that run's release, and have no interval. */
  estimated?: true;
  /** What else the guarantee takes to be public, beside the config and its files. */
  assumptions?: string[];
  /** Remarks that follow from public values alone. */
  notes: string[];
}

/** A result with what was asked. */
export interface PublishedRun {
  /** ISO 8601, when the run began. */
  at: string;
  /** As it was parsed, by whichever release made the run. */
  config: Record<string, unknown>;
  result: Result;
}

/** For results that were stored without a noun. */
const NOUNS: Record<string, string | undefined> = { 'k-medians': 'site', features: 'feature' };

export const nounOf = ({ noun, objective }: Result): string => noun ?? NOUNS[objective] ?? 'item';
