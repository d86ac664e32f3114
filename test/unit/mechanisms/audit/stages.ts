import { calibratePaper, paperSelection } from '../../../../src/mechanisms/paper';
import { reconsiderDear } from '../../../../src/mechanisms/priced';
import { greedyByNoisyMax, greedyOnEveryone, greedyOnSample } from '../../../../src/mechanisms/rounds';
import { calibrate, raised, shortlist } from '../../../../src/mechanisms/shortlist';
import { UNIT } from '../../../../src/privacy/units';
import { binomialChances, geometricLaw, gumbelLaw, laplaceLaw } from '../../../support/noise';
import { inOrder, valueOf } from '../../../support/people';
import { sum } from '../../../support/statistics';
import type { Stage } from './audit';
import { firstToPassChances, weightedWinChances, winChances } from './chances';
import type { Branch } from './law';
import { watchingLanes } from './transcript';

/** Public randomness, held still: a full reservoir keeps what it has. */
const stillRandom = { below: (bound: number) => bound - 1 };

const sampleAt = (rate: number, branch: Branch) => (sizes: ArrayLike<number>) =>
  Uint32Array.from(sizes, (size) => branch(binomialChances(size, rate)));

/** An outcome is what each lane took. */
export const shortlistStage = (asked, settings): Stage => ({
  async run(objective, noise) {
    const { watched, taken } = watchingLanes(objective, asked.candidates);
    await shortlist(watched, inOrder(asked), settings, { noise, random: stillRandom });
    return taken.join('/');
  },
  model(objective, drawn, branch) {
    const { candidates } = asked;
    const shares = objective.thresholds(settings.k, settings.limit);
    const { thresholdAt, capacity } = calibrate(shares, candidates.length, settings);
    const [scale] = drawn('geometric');
    const lanes = objective.shortlistOracles(sampleAt(drawn('binomial')[0], branch));
    const taken = lanes.map((lane, i) => {
      const own: number[] = [];
      for (let next = 0; next < candidates.length && own.length < capacity; next++) {
        const district = (place: number) => objective.district?.(candidates[place], i) ?? place;
        if (own.map(district).includes(district(next))) continue;
        const threshold = thresholdAt(i, settings.weight?.(candidates[next]) ?? 1);
        const lacking = Math.max(0, raised(threshold, own.length, capacity) - lane.gain(candidates[next]));
        if (branch([-Math.expm1(-lacking / scale), Math.exp(-lacking / scale)]) === 0) continue;
        lane.add(candidates[next]);
        own.push(next);
      }
      return own;
    });
    return taken.join('/');
  },
});

const placesOf = (selected: unknown[], candidates: unknown[]) =>
  selected.map((each) => candidates.indexOf(each)).join();

function rounds(lane, candidates: unknown[], k: number, lawAt, branch: Branch): string {
  const left = [...candidates];
  const selected = Array.from({ length: k }, (_, round) => {
    const gains = left.map((candidate) => lane.gain(candidate));
    const [winner] = left.splice(branch(winChances(gains, lawAt(round))), 1);
    lane.add(winner);
    return winner;
  });
  return placesOf(selected, candidates);
}

export const sampledRoundsStage = ({ candidates }, k: number, epsilon: number): Stage => ({
  run: (objective, noise) =>
    placesOf(greedyOnSample(objective.sampledOracle, candidates, k, epsilon, noise), candidates),
  model(objective, drawn, branch) {
    const lane = objective.sampledOracle(sampleAt(drawn('binomial')[0], branch));
    return rounds(lane, candidates, k, () => geometricLaw(drawn('geometric')[0]), branch);
  },
});

export const everyoneRoundsStage = ({ candidates }, k: number, epsilon: number, largestGain = UNIT): Stage => ({
  run: (objective, noise) =>
    placesOf(greedyOnEveryone(objective.oracle(), candidates, k, epsilon, noise, largestGain), candidates),
  model: (objective, drawn, branch) =>
    rounds(objective.oracle(), candidates, k, () => geometricLaw(drawn('geometric')[0]), branch),
});

/** `prices` go with the candidates, and are whole. */
export function pricedRoundsStage({ candidates }, prices: number[], total: number, k: number, epsilon: number): Stage {
  const funds = { total, priceOf: (candidate) => prices[candidates.indexOf(candidate)] };
  const kCanBind = k < prices.length && sum(prices.toSorted((a, b) => a - b).slice(0, k + 1)) <= total;
  return {
    run: (objective, noise) =>
      placesOf(greedyOnSample(objective.sampledOracle, candidates, k, epsilon, noise, { funds }), candidates),
    model(objective, drawn, branch) {
      const lane = objective.sampledOracle(sampleAt(drawn('binomial')[0], branch));
      const [scale] = drawn('geometric');
      const handicap = Math.ceil(scale * Math.max(0, Math.log(candidates.length / 8)));
      const selected = [];
      for (let left = total; selected.length < k; left -= funds.priceOf(selected.at(-1))) {
        const weightOf = (each) => Math.max(funds.priceOf(each), kCanBind ? left / (k - selected.length) : 0);
        const fitting = candidates.filter((each) => !selected.includes(each) && funds.priceOf(each) <= left);
        const free = fitting.filter((each) => weightOf(each) === 0);
        const rivals = free.length > 0 ? free : fitting;
        if (rivals.length === 0) break;
        const gains = rivals.map((each) => lane.gain(each) - handicap);
        const weights = rivals.map((each) => weightOf(each) || 1);
        selected.push(rivals[branch(weightedWinChances(gains, weights, geometricLaw(scale)))]);
        lane.add(selected.at(-1));
      }
      return placesOf(selected, candidates);
    },
  };
}

/** The first two candidates were selected at a price of 1 each, and the funds are 10. The others cost 10 and 9. */
export function dearStage({ candidates }, epsilon: number): Stage {
  const [a, b, c, d] = candidates;
  const funds = { total: 10, priceOf: (candidate) => [1, 1, 10, 9][candidates.indexOf(candidate)] };
  const sets = [[a, b], [c], [a, d]];
  return {
    run: (objective, noise) =>
      placesOf(reconsiderDear(objective.oracle(), [a, b], [d, c], { k: 4, funds }, epsilon, noise), candidates),
    model(objective, drawn, branch) {
      const [scale] = drawn('geometric');
      const values = sets.map((set, i) => valueOf(objective.oracle(), set) + (i ? 0 : Math.ceil(scale * Math.log(3))));
      return placesOf(sets[branch(winChances(values, geometricLaw(scale)))], candidates);
    },
  };
}

export const noisyMaxRoundsStage = ({ candidates }, k: number, epsilon: number): Stage => ({
  run: (objective, noise) => placesOf(greedyByNoisyMax(objective, candidates, k, epsilon, noise), candidates),
  model: (objective, drawn, branch) =>
    rounds(objective.oracle(), candidates, k, (round) => laplaceLaw(drawn('laplace')[round]), branch),
});

/** An outcome is what each lane took, then after a colon the selection. */
export const paperStage = (asked, settings): Stage => ({
  async run(objective, noise) {
    const { watched, taken } = watchingLanes(objective, asked.candidates);
    const { selected } = await paperSelection(watched, inOrder(asked), settings, { noise, random: stillRandom });
    return `${taken.join('/')}:${placesOf(selected, asked.candidates)}`;
  },
  model(objective, drawn, branch) {
    const { candidates } = asked;
    const { method, k } = settings;
    const laplaces = drawn('laplace').map(laplaceLaw);
    const [threshold, score = threshold] = method === 'laplace' ? laplaces : drawn('gumbel').map(gumbelLaw);
    const lanes = calibratePaper(settings, candidates.length).guesses.map((guess) => {
      const lane = objective.oracle();
      const taken: number[] = [];
      for (let next = 0; taken.length < k; next++) {
        const margins = candidates.slice(next).map((each) => lane.gain(each) - Math.ceil((guess * UNIT) / (2 * k)));
        next += branch(firstToPassChances(margins, threshold, score));
        if (next === candidates.length) break;
        lane.add(candidates[next]);
        taken.push(next);
      }
      return { taken, value: lane.value() };
    });
    const values = lanes.map(({ value }) => value);
    const winner = lanes[branch(winChances(values, laplaces.at(-1)))];
    const selected = [...new Set([...winner.taken, ...candidates.keys()])].slice(0, k);
    return `${lanes.map(({ taken }) => taken).join('/')}:${selected}`;
  },
});
