import { open } from 'node:fs/promises';
import { InputError } from '../errors';
import { fileError, readHead, type Source } from './bytes/source';
import { fromHalf } from './cells/floats';
import { ALWAYS_DECIMAL } from './cells/number';
import { ValueRow } from './cells/value-row';
import { mebibytes, READ_LIMITS } from './limits';
import { foldName, quoted } from './names';
import type { Table } from './table';

/** The one column of a `.npy` file. */
export const NPY_COLUMN = 'vector';

type Floats = Float32Array | Float64Array;

let halves: Float32Array | undefined;

function widened(bits: Uint16Array): Floats {
  halves ??= Float32Array.from({ length: 2 ** 16 }, (_, half) => fromHalf(half));
  const floats = new Float32Array(bits.length);
  for (let at = 0; at < bits.length; at++) floats[at] = halves[bits[at]];
  return floats;
}

/** By NumPy's name for a type: the first `count` numbers of a buffer in this machine's byte order. */
const TYPES: Record<string, (buffer: ArrayBufferLike, count: number) => Floats> = {
  f2: (buffer, count) => widened(new Uint16Array(buffer, 0, count)),
  f4: (buffer, count) => new Float32Array(buffer, 0, count),
  f8: (buffer, count) => new Float64Array(buffer, 0, count),
  b1: (buffer, count) => new Float32Array(new Uint8Array(buffer, 0, count)),
  i1: (buffer, count) => new Float32Array(new Int8Array(buffer, 0, count)),
  u1: (buffer, count) => new Float32Array(new Uint8Array(buffer, 0, count)),
  i2: (buffer, count) => new Float32Array(new Int16Array(buffer, 0, count)),
  u2: (buffer, count) => new Float32Array(new Uint16Array(buffer, 0, count)),
  i4: (buffer, count) => new Float64Array(new Int32Array(buffer, 0, count)),
  u4: (buffer, count) => new Float64Array(new Uint32Array(buffer, 0, count)),
  i8: (buffer, count) => Float64Array.from(new BigInt64Array(buffer, 0, count), Number),
  u8: (buffer, count) => Float64Array.from(new BigUint64Array(buffer, 0, count), Number),
};

const HEADER_BYTES = 2 ** 16;
const BLOCK_BYTES = 2 ** 20;
/** Larger, since a block of a file in Fortran order takes one read for each of a row's numbers. */
const FORTRAN_BLOCK_BYTES = 2 ** 25;
const RESAVE = 'Save a row of numbers for each vector: np.save(FILE, np.stack(vectors).astype("float32")).';

interface Layout {
  /** Where the numbers start. */
  start: number;
  rows: number;
  width: number;
  itemBytes: number;
  isFortran: boolean;
  /** The numbers in some bytes at the start of their own buffer, which it may overwrite. */
  numbers(bytes: Buffer): Floats;
}

const cutShort = (name: string): InputError => new InputError(`${name} is cut short. Copy or save it again.`);
const tooLong = (name: string): InputError =>
  new InputError(`${name} goes on after its array. Join the arrays with np.concatenate, and save them as one.`);

function layoutOf(name: string, head: Buffer): Layout {
  if (head.toString('latin1', 0, 6) !== '\x93NUMPY') throw new InputError(`${name} is not a NumPy array. ${RESAVE}`);
  if (head.length < 12) throw cutShort(name);
  const start = head[6] === 1 ? 10 + head.readUInt16LE(8) : 12 + head.readUInt32LE(8);
  if (start > head.length && head.length < HEADER_BYTES) throw cutShort(name);
  const header = head.toString('latin1', 10, start).replaceAll('"', "'");
  const [, order, type = ''] = /'descr': *'([<>|=]?)([^']*)'/.exec(header) ?? [];
  const shape = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1];
  if (shape === undefined) throw new InputError(`${name} has a damaged header. Copy or save it again.`);
  if (type.startsWith('O'))
    throw new InputError(`${name} holds pickled objects, which are not safe to read. ${RESAVE}`);
  if (!Object.hasOwn(TYPES, type)) {
    const held = type === '' ? 'records with named fields' : /^[US]/.test(type) ? 'text' : `the type ${quoted(type)}`;
    throw new InputError(`${name} holds ${held}, not plain numbers. ${RESAVE}`);
  }
  const sizes = (shape.match(/\d+/g) ?? []).map(Number);
  // Encoders that are called on one text at a time leave the shape (rows, 1, width).
  const [rows, width, ...more] = sizes.filter((size, axis) => size !== 1 || axis === 0 || axis === sizes.length - 1);
  if (!width || more.length > 0) throw new InputError(`${name} is not an array of rows and columns. ${RESAVE}`);
  const itemBytes = Number(type[1]);
  if (width * itemBytes > READ_LIMITS.rowBytes) {
    throw new InputError(`${name} has rows of over ${mebibytes(READ_LIMITS.rowBytes)}. ${RESAVE}`);
  }
  function numbers(bytes: Buffer): Floats {
    if (order === '>' && itemBytes > 1) bytes[itemBytes === 2 ? 'swap16' : itemBytes === 4 ? 'swap32' : 'swap64']();
    return TYPES[type](bytes.buffer, bytes.length / itemBytes);
  }
  return { start, rows, width, itemBytes, isFortran: /'fortran_order': *True/.test(header), numbers };
}

/** Whole rows, one after another. Each block overwrites the last. */
async function* blocksByRow(
  source: Source,
  { start, rows, width, itemBytes, numbers }: Layout,
): AsyncGenerator<Floats> {
  const rowBytes = width * itemBytes;
  const block = Buffer.allocUnsafeSlow(Math.ceil(BLOCK_BYTES / rowBytes) * rowBytes);
  let read = 0;
  let filled = 0;
  for await (const chunk of source.chunks()) {
    let at = Math.max(0, start - read);
    read += chunk.length;
    if (read > start + rows * rowBytes) throw tooLong(source.name);
    while (at < chunk.length) {
      const copied = chunk.copy(block, filled, at);
      at += copied;
      filled = (filled + copied) % block.length;
      if (filled === 0) yield numbers(block);
    }
  }
  if (read < start + rows * rowBytes) throw cutShort(source.name);
  yield numbers(block.subarray(0, filled));
}

/** The same from a file that holds one column after another. */
async function* blocksByColumn(path: string, name: string, layout: Layout): AsyncGenerator<Floats> {
  const { start, rows, width, itemBytes, numbers } = layout;
  const file = await open(path).catch((error) => Promise.reject(fileError(path, error)));
  try {
    const spare = (await file.stat()).size - start - rows * width * itemBytes;
    if (spare !== 0) throw spare < 0 ? cutShort(name) : tooLong(name);
    const most = Math.min(rows, Math.ceil(FORTRAN_BLOCK_BYTES / (width * Math.max(4, itemBytes))));
    const bytes = Buffer.allocUnsafeSlow(most * itemBytes);
    const block =
      numbers(bytes) instanceof Float32Array ? new Float32Array(most * width) : new Float64Array(most * width);
    for (let first = 0; first < rows; first += most) {
      const count = Math.min(most, rows - first);
      for (let axis = 0; axis < width; axis++) {
        const { bytesRead } = await file.read(bytes, 0, count * itemBytes, start + (axis * rows + first) * itemBytes);
        if (bytesRead < count * itemBytes) throw cutShort(name);
        const column = numbers(bytes.subarray(0, bytesRead));
        for (let row = 0; row < count; row++) block[row * width + axis] = column[row];
      }
      yield block.subarray(0, count * width);
    }
  } finally {
    await file.close();
  }
}

/** Opens a NumPy array as a table of one column, whose cells are lists. `path` is given for a plain file. */
export async function openNpy(source: Source, path?: string): Promise<Table> {
  const { name } = source;
  const layout = layoutOf(name, await readHead(source, HEADER_BYTES));
  if (layout.isFortran && path === undefined) {
    throw new InputError(`${name} is in Fortran order, so it must be a plain file. Save it, unpacked.`);
  }
  return {
    columns: [NPY_COLUMN],
    indexOf(column) {
      if (foldName(column) === NPY_COLUMN) return 0;
      const cure = 'To keep other columns beside the vectors, save them together as Parquet.';
      throw new InputError(`${name} holds vectors alone, and has no column ${quoted(column)}. ${cure}`);
    },
    async scan(wanted, visitor) {
      const row = new ValueRow(ALWAYS_DECIMAL);
      let line = 0;
      const blocks = layout.isFortran && path ? blocksByColumn(path, name, layout) : blocksByRow(source, layout);
      for await (const block of blocks) {
        for (let at = 0; at < block.length; at += layout.width) {
          const vector = block.subarray(at, at + layout.width);
          for (let i = 0; i < wanted.length; i++) row.values[i] = vector;
          visitor.row(row, ++line);
        }
      }
    },
  };
}
