import { asCell } from '../../data/cells/text';
import { NPY_COLUMN } from '../../data/npy';
import { readOptions } from '../../data/options';
import type { Row } from '../../data/row';
import { InputError } from '../../errors';
import { PICTURE_SIDE, type ExemplarsRelease, type PicturePoint } from '../../release/exemplars';
import { layOut } from '../../vectors/layout';
import type { Embedded } from '../../vectors/similarities';
import { widthOf, writeUnit } from '../../vectors/unit-vectors';
import { formatNumber, plural } from '../../words';
import { columnsAt } from '../description';
import type { CandidatePool, PublicFiles, PublicTable, Reason } from '../model';
import { candidateVector, type CandidatesSpec, type ExemplarsQuestion } from './schema';
import { VectorCell } from './vector-cell';

/** A public candidate. */
export interface Example extends Embedded {
  id: string;
  label: string;
}

type Names = Partial<Pick<Example, 'id' | 'label'>>;

/** The first candidates vote on the vectors' length, so that an odd one does not set it. Little of a stream is kept. */
const VOTERS = { file: 101, stream: 9 };
/** The vectors of held candidates take up to this much memory. */
const HELD_BYTES = 2 ** 28;
/** The picture shows about this many candidates beside the choices. */
const PICTURED = 800;
const FILE_KEY = ['candidates', 'file'];
const LABELS_KEY = ['candidates', 'labels'];

export function evenlySpaced<T>(list: readonly T[], most: number): T[] {
  const count = Math.min(most, list.length);
  return Array.from({ length: count }, (_, i) => list[Math.floor((i * list.length) / count)]);
}

const ENOUGH = Symbol('enough');

/** Visits rows until `visit` says that it has seen enough. An unreadable record comes as undefined. */
async function scanUntil({ table, indices }: PublicTable, visit: (row?: Row) => boolean | void): Promise<void> {
  const step = (row?: Row): void => {
    if (visit(row)) throw ENOUGH;
  };
  await table.scan(indices, { row: step, skip: () => step(), remark() {} }).catch((error) => {
    if (error !== ENOUGH) throw error;
  });
}

function namesIn(row: Row, first: number, { id, label }: Names): Names {
  return {
    id: id === undefined ? undefined : row.text(first),
    label: label === undefined ? undefined : row.text(first + (id === undefined ? 0 : 1)),
  };
}

async function readLabels(
  files: PublicFiles,
  labels: NonNullable<CandidatesSpec['labels']>,
): Promise<{ name: string; names: Names[]; cure: string }> {
  const key = [...LABELS_KEY, 'file'];
  const uses = columnsAt('labels', labels, ['id', 'label']).map((use) => ({ ...use, key: ['candidates', ...use.key] }));
  if (uses.length === 0) {
    const { name, text } = await files.text(key, labels.file);
    const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
    const cure = 'If it is a table, name its column with "label".';
    return { name, names: lines.map((line) => ({ label: asCell(line) })), cure };
  }
  const source = await files.table(key, labels.file, readOptions(labels), uses);
  const names: Names[] = [];
  await scanUntil(source, (row) => void names.push(row ? namesIn(row, 0, labels) : {}));
  return { name: source.name, names, cure: 'Its header and any blank lines do not count.' };
}

/** Reads the public candidates, which fix the length of every vector. */
export class Examples {
  dimensions: number;
  private readonly cell: VectorCell;
  private isArray = false;
  private labels?: Names[];
  /** By line, a sample of those read that is thinned as it grows: all that is left of a stream for the picture. */
  private readonly sample = new Map<number, Example>();
  private sampleStep = 1;

  constructor(private readonly question: ExemplarsQuestion) {
    this.dimensions = question.objective.dimensions ?? 0;
    this.cell = new VectorCell(candidateVector(question).name);
  }

  get mostHeld(): number {
    return Math.floor(HELD_BYTES / (2 * widthOf(this.dimensions || 1)));
  }

  async load(files: PublicFiles): Promise<void> {
    const { candidates } = this.question;
    if (candidates.file === undefined || candidates.file === '-') return;
    const uses = [candidateVector(this.question)];
    const source = await files.table(FILE_KEY, candidates.file, readOptions(candidates), uses);
    await this.peek(source);
    if (!candidates.labels) return;
    const { name, names, cure } = await readLabels(files, candidates.labels);
    let vectors = 0;
    await scanUntil(source, () => void vectors++);
    if (names.length !== vectors) {
      const counts = `${name} has ${plural(names.length, 'label')}, but ${source.name} has ${plural(vectors, 'vector')}.`;
      throw new InputError(`${counts} Give one for each, in the same order. ${cure}`, LABELS_KEY);
    }
    this.labels = names;
  }

  /** Settles the vectors' length from the first rows. */
  async peek(source: PublicTable): Promise<void> {
    const { candidates, objective } = this.question;
    const { columns } = source.table;
    this.isArray = columns.length === 1 && columns[0] === NPY_COLUMN;
    if (objective.dimensions !== undefined) return;
    const isStream = candidates.file === '-';
    const lengths: number[] = [];
    let [rows, fault] = [0, 'there is no row'];
    await scanUntil(source, (row) => {
      const values = row ? this.cell.read(row) : 'a row cannot be read';
      if (typeof values === 'string') fault = values;
      else lengths.push(values.length);
      return isStream ? ++rows === VOTERS.stream : lengths.length === VOTERS.file;
    });
    const votes = (length: number): number => lengths.filter((other) => other === length).length;
    this.dimensions = lengths.reduce((best, length) => (votes(length) > votes(best) ? length : best), 0);
    if (isStream && lengths.length === 0) {
      throw new InputError(`No vector is at the start of ${source.name}: ${fault}. Check the input.`, FILE_KEY);
    }
  }

  read(row: Row, line: number): Example | Reason {
    const { cell, dimensions } = this;
    const { candidates, objective } = this.question;
    const values = cell.read(row);
    if (typeof values === 'string') return values;
    if (values.length !== dimensions) {
      const standard = objective.dimensions ? '"dimensions" is' : 'the other candidates have';
      return cell.otherLength(values.length, `${standard} ${formatNumber(dimensions)}`);
    }
    const vector = new Int16Array(widthOf(dimensions));
    const flaw = writeUnit(values, vector);
    if (flaw) return cell.reason(flaw);
    const names = this.labels?.[line - 1] ?? namesIn(row, 1, candidates);
    // NumPy counts rows from 0.
    const { id = String(this.isArray ? line - 1 : line), label } = names;
    if (id === '' || (candidates.labels?.id !== undefined && names.id === undefined)) return 'the id is empty';
    const example = { id, label: label || id, vector };
    this.offerToSample(example, line);
    return example;
  }

  /** From public vectors and the selection alone. */
  picture(selected: readonly Example[], { known, existing = [] }: CandidatePool<Example>): ExemplarsRelease['picture'] {
    const choices = [...selected, ...existing];
    const ids = new Set(choices.map(({ id }) => id));
    const rest = (known ?? [...this.sample.values()]).filter(({ id }) => !ids.has(id));
    const others = evenlySpaced(rest, PICTURED);
    if (choices.length + others.length === 0) return undefined;
    const placed = layOut([...choices, ...others], choices.length);
    const points = placed.map(({ x, y }): PicturePoint => [Math.round(x * PICTURE_SIDE), Math.round(y * PICTURE_SIDE)]);
    return {
      selected: points.slice(0, selected.length),
      existing: points.slice(selected.length, choices.length),
      others: others.map((_, i) => [...points[choices.length + i], placed[choices.length + i].nearest]),
    };
  }

  private offerToSample(example: Example, line: number): void {
    if (line % this.sampleStep !== 0) return;
    this.sample.set(line, example);
    if (this.sample.size <= 2 * PICTURED) return;
    this.sampleStep *= 2;
    for (const kept of this.sample.keys()) if (kept % this.sampleStep !== 0) this.sample.delete(kept);
  }
}
