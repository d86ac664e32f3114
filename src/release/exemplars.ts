/** Two whole numbers from 0 to `PICTURE_SIDE`. Only nearness means anything. */
export type PicturePoint = [x: number, y: number];

export const PICTURE_SIDE = 1000;

/** What a run for exemplars adds to its result. It holds no vector. */
export interface ExemplarsRelease {
  /** The public candidates in two dimensions. Nothing private shapes it but the selection. */
  picture?: {
    selected: PicturePoint[];
    existing: PicturePoint[];
    /** Some of the rest, each with the index of the most similar of `selected` and then `existing`, or −1. */
    others: [...PicturePoint, nearest: number][];
  };
  /** The noisy share of the people for whom each choice is the most similar. They add up to 1. */
  shares?: {
    selected: number[];
    existing: number[];
    /** Those whose cosine to every choice is 0 or less. */
    unmatched: number;
    /** About 95% of the shares are within this much of the truth. */
    margin: number;
  };
}
