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
