import type { Geography } from './geography';
import type { Goal } from './goal';

/** In a mean, people around a place are this share of its spread from a site at the place itself. */
const OFFSET = 0.57;

/**
 * A goal as a loss from 0 to 1 at each place. Where a place stands for the people around it, the loss is about their
 * average: cover has a soft edge, and no site is at a distance of 0. That chooses better, and flatters the answer less.
 */
export class Losses {
  /** Those whom one site can serve: a place may be wider than a site's reach. */
  readonly people: Float64Array;
  /** With the existing sites alone. */
  readonly before: Float64Array;
  /** The loss is 0 up to the distance `from`, and rises evenly to 1 over `width`, which may be 0. */
  private readonly from: Float64Array;
  private readonly width: Float64Array;
  private readonly squaredOffsets?: Float64Array;

  constructor(geography: Geography<unknown>, goal: Goal, existing: readonly unknown[]) {
    const { people, spread } = geography;
    if (goal.type === 'cover') {
      const { within } = goal;
      this.from = people.map((_, place) => Math.max(0, within - (spread?.[place] ?? 0)));
      this.width = this.from.map((from) => 2 * (within - from));
      this.people = spread ? people.map((all, place) => all * Math.min(1, (within / spread[place]) ** 2)) : people;
    } else {
      this.from = new Float64Array(people.length);
      this.width = people.map(() => goal.cap);
      this.people = people;
      this.squaredOffsets = spread?.map((radius) => (OFFSET * radius) ** 2);
    }
    const nearestTo = existing.length > 0 ? geography.nearestAmong(existing) : undefined;
    this.before = people.map((_, place) =>
      nearestTo ? this.at(place, geography.distance(existing[nearestTo(place)], place)) : 1,
    );
  }

  at(place: number, distance: number): number {
    const { squaredOffsets } = this;
    const beyond = squaredOffsets
      ? Math.sqrt(distance * distance + squaredOffsets[place])
      : distance - this.from[place];
    return beyond <= 0 ? 0 : beyond >= this.width[place] ? 1 : beyond / this.width[place];
  }

  /** No site that is farther than this gives a place a smaller loss than `loss`. It is negative if none does. */
  radius(place: number, loss: number): number {
    return loss > 0 ? this.from[place] + loss * this.width[place] : -1;
  }
}
