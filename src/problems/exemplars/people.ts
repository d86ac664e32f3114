import { InputError } from '../../errors';
import { withRoom } from '../../growable';
import { combine, fingerprint } from '../../hash';
import type { Objective } from '../../mechanisms/objective';
import { UNIT } from '../../privacy/units';
import type { VectorRows } from '../../vectors/similarities';
import { mostRows, ONE, UnitVectors } from '../../vectors/unit-vectors';
import { formatNumber, plural } from '../../words';
import type { CandidatePool, Finding, Owner, PeopleReader } from '../model';
import { evenlySpaced, type Example } from './examples';
import { VectorCell } from './vector-cell';

/**
 * The private vectors. A group is a named person, or else a row with the people that it counts.
 *
 * A person with r rows has their mean value: each row is worth at most ⌊UNIT / r⌋. That is cut into a ceiling, which
 * fits the kernel's 16 bits, times a step. Both follow from r alone, so whatever a person's rows hold, they are worth
 * at most one UNIT together and depend on nobody else's.
 */
export class PeopleVectors {
  readonly vectors: UnitVectors;
  private groups = 0;
  private groupOf = new Uint32Array(0);
  private counts = new Uint32Array(0);
  private rowsOf = new Uint32Array(0);
  private prints?: Float64Array;

  constructor(dimensions: number) {
    this.vectors = new UnitVectors(dimensions);
  }

  /** Says whose the last vector is. */
  assign({ person, count }: Owner): void {
    const { size } = this.vectors;
    const group = person ? person() : this.groups;
    this.groups = Math.max(this.groups, group + 1);
    (this.groupOf = withRoom(this.groupOf, size))[size - 1] = group;
    (this.counts = withRoom(this.counts, this.groups))[group] = person ? 1 : count;
    (this.rowsOf = withRoom(this.rowsOf, this.groups))[group]++;
  }

  /** How many people each group has. */
  sizes(): Uint32Array {
    return this.counts.subarray(0, this.groups);
  }

  fingerprint(group: number): number {
    if (!this.prints) {
      const prints = (this.prints = Float64Array.from(this.sizes()));
      for (let row = 0; row < this.vectors.size; row++) {
        prints[this.groupOf[row]] = combine(prints[this.groupOf[row]], fingerprint(this.vectors.at(row)));
      }
    }
    return this.prints[group];
  }

  /** The rows from `first` up to `end` of those who count, where `sizes` says how many of each group do. */
  rows(sizes: Uint32Array, first = 0, end = this.vectors.size): VectorRows {
    const { vectors, groupOf, rowsOf } = this;
    const kept: number[] = [];
    for (let row = first; row < Math.min(end, vectors.size); row++) if (sizes[groupOf[row]] > 0) kept.push(row);
    const ceilings = new Int16Array(kept.length);
    const weights = new Float64Array(kept.length);
    kept.forEach((row, i) => {
      const group = groupOf[row];
      const most = Math.floor(UNIT / rowsOf[group]);
      const step = Math.ceil(most / (ONE + 1)) || 1;
      ceilings[i] = Math.min(ONE, Math.floor(most / step));
      weights[i] = step * sizes[group];
    });
    return { width: vectors.width, vectorAt: (row) => vectors.at(kept[row]), ceilings, weights };
  }
}

/** So many candidates are looked for among the rows. Fewer than `fewest` may well be there by chance. */
const PROBES = { most: 100, fewest: 20 };

function checksum(vector: Int16Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum = (sum + Math.imul(vector[i], i + 1)) | 0;
  return sum;
}

/** NOT PRIVATE. Candidates that were picked from the data would publish its rows. */
function copiedFindings(vectors: UnitVectors, known: readonly Example[]): Finding[] {
  const probes = evenlySpaced(known, PROBES.most);
  if (probes.length < PROBES.fewest) return [];
  const sums = new Set(probes.map(({ vector }) => checksum(vector)));
  let unseen = probes;
  for (let row = 0; row < vectors.size; row++) {
    const own = vectors.at(row);
    if (sums.has(checksum(own))) unseen = unseen.filter(({ vector }) => vector.some((entry, i) => entry !== own[i]));
  }
  if (2 * unseen.length >= probes.length) return [];
  const message =
    'Most candidates have the very vector of a private row. If they were taken from the data, choosing them publishes those rows. Use examples that were written or published apart from it.';
  return [{ severity: 'warning', message }];
}

export function peopleReader(
  column: string,
  dimensions: number,
  objectiveOf: (people: PeopleVectors, candidates: CandidatePool<Example>) => Objective<Example>,
): PeopleReader<Example> {
  if (dimensions === 0) {
    const message = 'Only a run sees standard input, and so the length of its vectors. Give that as "dimensions".';
    throw new InputError(message, ['objective']);
  }
  const cell = new VectorCell(column);
  const people = new PeopleVectors(dimensions);
  const { vectors } = people;
  const expected = `the candidates have ${formatNumber(dimensions)}`;
  const unlike = { count: 0, length: 0, lines: [] as number[] };
  let alike = 0;
  return {
    add(row, owner) {
      const values = cell.read(row);
      if (typeof values === 'string') return values;
      if (values.length !== dimensions) {
        unlike.count += owner.count;
        if (unlike.lines.length < 10) unlike.lines.push(owner.line);
        unlike.length = values.length;
        return cell.otherLength(values.length, expected);
      }
      alike += owner.count;
      if (vectors.size === mostRows(dimensions)) {
        const limit = `${formatNumber(vectors.size)} vectors of ${formatNumber(dimensions)} numbers`;
        throw new InputError(`The data has more than the limit of ${limit}. Use "where", or shorter vectors.`);
      }
      const flaw = vectors.add(values);
      if (flaw) return cell.reason(flaw);
      people.assign(owner);
      return undefined;
    },
    findings({ known = [] }): Finding[] {
      if (unlike.count <= alike) return copiedFindings(vectors, known);
      const message = `Most vectors differ in length from the candidates', such as ${plural(unlike.length, 'number')} where they have ${formatNumber(dimensions)}. Make both with the same embedding model.`;
      return [{ severity: 'error', message, lines: unlike.lines }];
    },
    finish: (candidates) => objectiveOf(people, candidates),
  };
}
