import type { Decomposable } from '../../src/mechanisms/objective';
import type { Stream } from '../../src/mechanisms/stream';
import type { Oracle } from '../../src/optimize/oracle';
import { LiteralRow, type Cell } from '../../src/problems/literal-row';
import type { Model } from '../../src/problems/model';
import { describe } from '../../src/problems/registry';

/** A person's rows. */
export type Person = Cell[][];

export interface OwnedRow {
  cells: Cell[];
  person?: unknown;
  count?: number;
}

/** An objective with its public candidates. */
export interface Question {
  model: Model;
  candidates: unknown[];
  /** How many candidates the objective is told of. More make for more lanes and a finer lattice. */
  size: number;
  /** Given where the candidates are held in memory. */
  known?: unknown[];
}

export function question(objective, spec, rows: Cell[][] = [], size?: number, method?): Question {
  const model = describe({ objective, candidates: spec, method });
  const listed = model.listed();
  const candidates = listed
    ? Array.from({ length: listed.size }, (_, index) => listed.at(index))
    : rows.map((cells, line) => model.candidate(new LiteralRow(cells), line));
  const fault = model.faults()[0]?.message ?? candidates.find((candidate) => typeof candidate === 'string');
  if (fault) throw new Error(String(fault));
  return { model, candidates, size: size ?? candidates.length };
}

export const items = (ids: string[]) =>
  question(
    { type: 'coverage', item: 'item', separator: ';', value: 'value', maxValue: 1 },
    { file: 'items.csv' },
    ids.map((id) => [id]),
  );

export const sitesOnLine = (places: number[], size?: number) =>
  question(
    { type: 'k-medians', columns: ['x'], bounds: { x: [0, 1] } },
    { file: 'sites.csv' },
    places.map((x) => [x]),
    size,
  );

/** A row is the label, then these columns. */
export const predictors = (columns: string[], bins?, method?) =>
  question({ type: 'features', label: 'label', bins }, { columns }, [], undefined, method);

/** The same under the paper's objective, mutual information. */
export const features = (columns: string[], bins?) => predictors(columns, bins, 'laplace');

/** Reads rows as a job does: a person gets a number when their first row is kept. */
export function fromRows({ model, candidates, size, known }: Question, rows: OwnedRow[], existing?: unknown[]) {
  const reader = model.reader(candidates.length);
  const numbers = new Map<unknown, number>();
  const numberOf = (person) => numbers.get(person) ?? numbers.set(person, numbers.size).size - 1;
  rows.forEach(({ cells, person, count = 1 }, line) =>
    reader.add(new LiteralRow(cells), {
      person: person === undefined ? undefined : () => numberOf(person),
      count,
      line,
    }),
  );
  return reader.finish({ size, known, existing });
}

export const rowsOf = (people: Person[]): OwnedRow[] =>
  people.flatMap((rows, person) => rows.map((cells) => ({ cells, person })));

export const fromPeople = (asked: Question, people: Person[]) => fromRows(asked, rowsOf(people));

export const inOrder = ({ model, candidates }: Question): Stream<unknown> => ({
  size: candidates.length,
  key: model.key,
  forEach: (visit) => candidates.forEach((candidate) => visit(candidate)),
});

/** A sampler that keeps everyone. */
export const everyone = (sizes: ArrayLike<number>) => Uint32Array.from(sizes);

/** A fresh lane of each kind that a mechanism can be given. */
export function oraclesOf(objective: Decomposable<unknown>): Oracle<unknown>[] {
  return [
    objective.oracle(),
    ...objective.shortlistOracles(everyone),
    ...(objective.sampledOracle ? [objective.sampledOracle(everyone)] : []),
  ];
}

export function valueOf(lane: Oracle<unknown>, set: unknown[]): number {
  for (const candidate of set) lane.add(candidate);
  return lane.value();
}
