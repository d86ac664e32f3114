/** A value with its 95% interval. */
export interface Interval {
  value: number;
  low: number;
  high: number;
}

export interface CurvePoint extends Interval {
  /** How many of the selected count. At 0 there are only the existing choices. */
  k: number;
}

export interface Measure {
  name: string;
  /** "km", "bits", "share" (0 to 1), a travel table's unit, or empty. */
  unit: string;
  better: 'lower' | 'higher';
}

/** A band is too wide to trust when it reaches this far to either side, as a share of the value. */
export const WIDE_BAND = 0.25;
/** An answer serves when it is worse than the one without noise by no more than this share. */
export const SMALL_LOSS = 0.05;
