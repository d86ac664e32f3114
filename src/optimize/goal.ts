/** The least mean distance, with distances counted up to a finite `cap`; or the most people at `within` or nearer. */
export type Goal = { type: 'mean'; cap: number } | { type: 'cover'; within: number };

/** From this distance on a site is of no use. For cover, the distance itself still counts. */
export const horizonOf = (goal: Goal): number => (goal.type === 'mean' ? goal.cap : goal.within);

/** What a row of `weight` units lacks at `distance`, in whole units. It never falls as the distance rises. */
export function lackUnder(goal: Goal, weight: number, distance: number): number {
  if (goal.type === 'cover') return distance <= goal.within ? 0 : weight;
  return distance < goal.cap ? Math.floor((weight * distance) / goal.cap + 0.5) : weight;
}
