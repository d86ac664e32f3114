import { bounded } from '../../mechanisms/bounded';
import { bucketOf, BUCKETS, classesOf, noisyClasses, type Classes } from '../../mechanisms/classes';
import { laplaceHistogram } from '../../mechanisms/histogram';
import { checkpointsOf, measureBounded } from '../../mechanisms/measure';
import type { Bounded, Chosen, Run } from '../../mechanisms/objective';
import { choosePredictors, type Coded } from '../../mechanisms/predictors';
import { collect } from '../../mechanisms/stream';
import { SetOracle, startingFrom, type Oracle } from '../../optimize/oracle';
import { roundDown } from '../../privacy/rounding';
import { UNIT } from '../../privacy/units';
import { formatPercent } from '../../words';
import { savedByNaiveBayes, type Histograms } from './additive';
import { bitsSaved, LogLoss } from './bits';
import { Cells } from './cells';
import { Groups } from './groups';
import { NOTABLY_UNCLASSED } from './label';
import type { Feature, Records } from './records';
import { SquaredError, varianceOf } from './residuals';

/** Of a run's ε. The histograms' share is part of the measure's. */
const SHARE = { classes: '0.06', measure: '0.3', histograms: '0.1' };
/** Naive Bayes pays for its histograms from this many columns, with people · ε of this much times columns^1.5. */
const NAIVE_BAYES = { columns: 4, people: 1500 };
/** In variances of the label: the least reach, and what it is for each root of the signal. */
const REACH = { least: 0.25, perRoot: 0.1 };

/** What the default method released. The existing columns come first. */
interface ChosenColumns extends Chosen<Feature> {
  classes: Classes;
  coded: Coded<Feature>[];
}

/** The default method's objective: how well tables of the columns predict the label's class. */
export function prediction(records: Records, existing: readonly Feature[]): Bounded<Feature> {
  let known: Classes | undefined;
  const trueClasses = (): Classes => (known ??= exactClasses(records));
  const oracle = (): ExactGreedy => startingFrom(new ExactGreedy(records, trueClasses()), existing);
  return {
    decomposable: false,
    people: records.people,
    oracle,
    // That oracle knows the true classes, so no noise makes it private. The mechanisms below never ask it.
    sensitivity: () => Infinity,
    choose: (run) => choose(records, existing, run),
    measureShare: SHARE.measure,
    measure({ selected, classes, coded }: ChosenColumns, run) {
      const saved = curveOf(records, classes, coded, noisyHistograms(coded.length, run)).slice(existing.length);
      const { width } = new LogLoss(classes.shares);
      const prefixes = bounded<Feature>({
        people: records.people,
        sensitivity: () => width,
        oracle: () => new SetOracle(({ length }) => saved[length]),
      });
      const [count, epsilon] = [run.count(), run.stages.takeAllBut('measure')];
      return measureBounded(prefixes, selected, count, epsilon, run.randomness.noise, checkpointsOf(selected, run));
    },
    exactMeasure(selected) {
      const { coded } = startingFrom(oracle(), selected);
      const histograms = coded.length < NAIVE_BAYES.columns ? undefined : EXACT_HISTOGRAMS;
      const saved = curveOf(records, trueClasses(), coded, histograms);
      return saved[coded.length] / UNIT / Math.max(1, records.people);
    },
  };
}

async function choose(records: Records, existing: readonly Feature[], run: Run<Feature>): Promise<ChosenColumns> {
  const { stages, randomness, settings } = run;
  const candidates = await collect(run.stream);
  const { people } = run.count();
  const byBucket = (salt: number): Float64Array => peopleByBucket(records, salt).map((count) => count * UNIT);
  const classes = noisyClasses(byBucket, people, stages.take('classes', SHARE.classes), randomness);
  const epsilon = stages.takeAllBut('choose', run.measureShare);
  const loss = lossFor(classes, people, epsilon, settings.k);
  const groups = new Groups(records.columns, everyone(records, classes), loss, people);
  const coded = choosePredictors(groups, { existing, candidates, k: settings.k }, epsilon, randomness.noise);
  const selected = coded.slice(existing.length).map(({ candidate }) => candidate);
  return { selected, retained: candidates.length, classes, coded, notes: notesOn(classes) };
}

/**
 * Noise grows with the reach, and a short one undervalues strong effects in few people. So it grows with the signal
 * that a round can afford, and shrinks with k, since later columns have smaller effects.
 */
export function lossFor({ shares }: Classes, people: number, epsilon: number, k: number): SquaredError {
  const variance = varianceOf(shares);
  const signal = (people * variance * epsilon) / k;
  const reach = variance * Math.max(REACH.least, (REACH.perRoot * Math.sqrt(signal)) / Math.max(2, k));
  return new SquaredError(variance, Math.min(1, reach));
}

/** One Laplace histogram for each column, where the people are enough for them. They share their ε equally. */
function noisyHistograms(columns: number, run: Run<Feature>): Histograms | undefined {
  const { noise, random } = run.randomness;
  const needed = (NAIVE_BAYES.people * columns ** 1.5) / Number(run.settings.cost.epsilon);
  if (columns < NAIVE_BAYES.columns || run.count().people < needed) return undefined;
  const epsilon = roundDown(run.stages.take('measure', SHARE.histograms) / columns);
  return {
    salt: random.word(),
    scale: 1 / epsilon,
    release: (units) => laplaceHistogram(() => units, [], epsilon, noise),
  };
}

function curveOf(records: Records, classes: Classes, coded: Coded<Feature>[], histograms?: Histograms): number[] {
  const cells = everyone(records, classes).alikeIn(coded.map(({ candidate }) => records.columns[candidate.column]));
  const loss = new LogLoss(classes.shares);
  const others = histograms && savedByNaiveBayes(records.columns, cells, loss, coded, histograms);
  return bitsSaved(records.columns, cells, loss, coded, others);
}

function notesOn({ areClear, shares, buckets }: Classes): string[] {
  const cure = 'Group its values into fewer, with "bins" for a number, or spend more.';
  if (!areClear) return [`No value of the label stood out from the noise, so the choices say little. ${cure}`];
  const unclassed = shares[buckets.length];
  if (unclassed < NOTABLY_UNCLASSED) return [];
  return [`About ${formatPercent(unclassed)} of the people have rarer labels, which counted as one class. ${cure}`];
}

function peopleByBucket({ columns: [{ keys, codes }], weights }: Records, salt: number): Float64Array {
  const people = new Float64Array(BUCKETS);
  const buckets = keys.map((key) => bucketOf(salt, key));
  for (let i = 0; i < codes.length; i++) people[buckets[codes[i]]] += weights[i];
  return people;
}

function everyone({ columns: [{ keys, codes }], weights }: Records, { salt, buckets }: Classes): Cells {
  const classOf = keys.map((key) => buckets.indexOf(bucketOf(salt, key))).map((at) => (at < 0 ? buckets.length : at));
  const labels = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) labels[i] = classOf[codes[i]];
  return Cells.of(buckets.length + 1, labels, weights);
}

/** NOT PRIVATE. */
const EXACT_HISTOGRAMS: Histograms = { salt: 1, scale: 0, release: (units) => units.map((each) => each / UNIT) };

/** NOT PRIVATE. Of a few salts, one that keeps the most values apart. */
function exactClasses(records: Records): Classes {
  const apart = (salt: number): number => peopleByBucket(records, salt).filter((people) => people > 0).length;
  const salt = [1, 2, 3].reduce((best, next) => (apart(next) > apart(best) ? next : best));
  return classesOf(salt, peopleByBucket(records, salt), records.people, 0);
}

/** NOT PRIVATE: the default method's steps without noise, for public and simulated people. */
class ExactGreedy implements Oracle<Feature> {
  readonly coded: Coded<Feature>[] = [];
  private readonly groups: Groups;
  private total = 0;

  constructor(records: Records, classes: Classes) {
    const loss = new SquaredError(varianceOf(classes.shares), 1);
    this.groups = new Groups(records.columns, everyone(records, classes), loss, records.people);
  }

  gain(feature: Feature): number {
    return Math.max(...this.groups.added(feature, 0));
  }

  reaches(feature: Feature, need: number): boolean {
    return this.gain(feature) >= need;
  }

  add(candidate: Feature): void {
    const { groups } = this;
    const gains = groups.added(candidate, 0);
    const scores = gains.map((gain, coding) => gain - groups.handicap(coding, 0));
    const coded = { candidate, coding: scores.indexOf(Math.max(...scores)) };
    this.total += Math.max(0, ...gains);
    this.coded.push(coded);
    groups.add(coded, groups.cellsWith(coded) > groups.mostCells);
  }

  value(): number {
    return this.total;
  }
}
