import type { Statement } from '../ledger/account';
import type { PlanInstance } from '../optimize/plan';
import type { GeoBox } from '../places/box';
import type { Basemap } from '../places/types';
import type { Result } from '../release/result';
import type { Comparison, Preview } from '../run/types';
import type { ExportFormat } from './formats';

/** A run as the ledger keeps it. */
export interface StoredRun {
  at: string;
  config: unknown;
  result: Result;
}

export interface ResultMessage {
  type: 'result';
  /** Whatever the editor needs to find this ledger again after a reload. The page only keeps it. */
  source?: string;
  run: StoredRun;
  beside?: StoredRun;
  statement: Statement;
  /** For sites on the globe: `basemapFor` the results. */
  basemap?: Basemap;
  /** What planning on `run` needs. Without it the page plans on what the result itself holds, if it can. */
  plan?: PlanInstance;
}

export interface ComparisonMessage {
  type: 'comparison';
  comparison: Comparison;
}

export interface PreviewMessage {
  type: 'preview';
  preview: Preview;
}

/** A box for the analyst to adjust and accept. */
export interface AreaMessage {
  type: 'area';
  /** The place that it was proposed for. */
  name: string;
  box: GeoBox;
  /** `basemapOf` the box. */
  basemap: Basemap;
}

/** One message is one whole page. Sent again for the same run, it leaves zoom, slider and focus as they are. */
export type ToPage = ResultMessage | ComparisonMessage | PreviewMessage | AreaMessage;

export type FromPage =
  | { type: 'ready' }
  | { type: 'export'; format: ExportFormat }
  | { type: 'open'; run: string }
  | { type: 'beside'; run: string | null }
  /** Save this `reuse` config. Its paths are those of the run's own config. */
  | { type: 'scenario'; config: Record<string, unknown> }
  /** Write this ε into the config that was previewed. */
  | { type: 'epsilon'; epsilon: number }
  /** The accepted box, in round numbers, or null for "Cancel". */
  | { type: 'area'; box: GeoBox | null };

/**
 * A result is read from the ledger again; an experiment is kept whole, since nothing else keeps it. An area is not
 * kept, as the question that it answers ends with the window.
 */
export type PageSubject =
  { type: 'result'; source?: string; run: string; beside?: string } | ComparisonMessage | PreviewMessage;

/** What the editor gets back after a window reload. */
export interface SavedState {
  shown?: PageSubject;
  /** The page's own: zoom, slider and the like. */
  view?: Record<string, unknown>;
}
