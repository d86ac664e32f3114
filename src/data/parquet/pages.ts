import type { ColumnMetaData, Compressors, Encoding, PageHeader, SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { readSync } from 'node:fs';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { InputError } from '../../errors';
import { HELD } from '../held';
import { mebibytes } from '../limits';

export type Values = ArrayLike<unknown>;

/** A column as it is stored: a leaf of the schema's tree. */
export interface Leaf {
  element: SchemaElement;
  /** The greatest definition and repetition levels: how many fields on its path may be absent, and how many repeat. */
  definition: number;
  repetition: number;
  convert(stored: Values): Values;
}

export interface OpenFile {
  name: string;
  descriptor: number;
}

interface Page {
  size: number;
  /** Empty where the leaf's greatest level is 0. */
  definitions: Uint8Array;
  repetitions: Uint8Array;
  /** Only of the entries that have one. */
  values: Values;
}

const CODECS: Compressors = {
  ...compressors,
  GZIP: (packed, size) => gunzipSync(packed, { maxOutputLength: size }),
  BROTLI: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size }),
};
const NO_BYTES = new Uint8Array(0);
const NO_PAGE: Page = { size: 0, definitions: NO_BYTES, repetitions: NO_BYTES, values: [] };
const USUAL_HEADER_BYTES = 2 ** 12;

const readerOf = (bytes: Uint8Array) => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

type Reader = ReturnType<typeof readerOf>;

function check(isSound: boolean): void {
  if (!isSound) throw new Error('A Parquet page is damaged.');
}

/**
 * Steps through one row group's entries of a leaf, and holds one page at a time. The library only unpacks and decodes
 * a page's stored values: left to itself it holds whole row groups, rounds wide numbers, and fails on one odd cell.
 */
export class Cursor {
  /** The levels of the entry at hand. After the last, they are -1 and 0. */
  definition = -1;
  repetition = 0;
  private page = NO_PAGE;
  private entry = 0;
  private value = 0;
  private dictionary: Values = [];
  private position: number;
  private readonly end: number;
  private unread: number;

  constructor(
    private readonly file: OpenFile,
    private readonly leaf: Leaf,
    private readonly chunk: ColumnMetaData,
  ) {
    const starts = [chunk.dictionary_page_offset, chunk.data_page_offset].map(Number).filter((start) => start > 0);
    this.position = Math.min(...starts);
    this.end = this.position + Number(chunk.total_compressed_size);
    this.unread = Number(chunk.num_values);
    this.settle();
  }

  /** The entry's value, or null if it has none. */
  next(): unknown {
    check(this.definition >= 0);
    const value = this.definition === this.leaf.definition ? this.page.values[this.value++] : null;
    this.entry++;
    this.settle();
    return value;
  }

  /** The rest of a list of floats as a view of the page, unless it has a gap or may go on in the next page. */
  nextFloats(): Values | undefined {
    const { size, definitions, repetitions, values } = this.page;
    const { definition, repetition } = this.leaf;
    let stop = this.entry + 1;
    while (stop < size && repetitions[stop] === repetition && definitions[stop] === definition) stop++;
    if (this.definition !== definition || stop === size || repetitions[stop] === repetition) return undefined;
    const floats = (values as Float32Array).subarray(this.value, (this.value += stop - this.entry));
    this.entry = stop;
    this.settle();
    return floats;
  }

  private settle(): void {
    while (this.entry === this.page.size && this.unread > 0) this.turnPage();
    const { page, entry, leaf } = this;
    const isOver = entry === page.size;
    this.definition = isOver ? -1 : leaf.definition && page.definitions[entry];
    this.repetition = isOver ? 0 : leaf.repetition && page.repetitions[entry];
  }

  private bytes(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(this.file.descriptor, bytes, 0, length, this.position));
  }

  private header(): PageHeader {
    // A header holds its page's least and greatest values, which may be long.
    for (let length = USUAL_HEADER_BYTES; ; length *= 16) {
      const reader = readerOf(this.bytes(length));
      try {
        const header = parquetHeader(reader);
        this.position += reader.offset;
        return header;
      } catch (error) {
        if (this.position + length >= this.end || 16 * length > HELD.bytes) throw error;
      }
    }
  }

  private turnPage(): void {
    const header = this.header();
    const { data_page_header: first, data_page_header_v2: second, dictionary_page_header: dictionary } = header;
    const size = (first ?? second ?? dictionary)?.num_values ?? 0;
    if (Math.max(header.uncompressed_page_size, header.compressed_page_size) > HELD.bytes || size > HELD.cells) {
      const limit = `${mebibytes(HELD.bytes)} or ${HELD.cells / 1e6} million cells`;
      throw new InputError(`${this.file.name} has a page of over ${limit}. Write it again with smaller row groups.`);
    }
    const packed = this.bytes(header.compressed_page_size);
    check(packed.length === header.compressed_page_size && size >= 0);
    this.position += packed.length;
    const unpacked = (from: number): Uint8Array => {
      const length = header.uncompressed_page_size - from;
      const codec = second?.is_compressed === false ? 'UNCOMPRESSED' : this.chunk.codec;
      return length === 0 ? NO_BYTES : decompressPage(packed.subarray(from), length, codec, CODECS);
    };
    const { leaf } = this;
    if (dictionary) {
      this.dictionary = leaf.convert(this.stored(unpacked(0), size, 'PLAIN'));
    } else if (first) {
      check(leaf.definition === 0 || first.definition_level_encoding === 'RLE');
      const page = unpacked(0);
      const reader = readerOf(page);
      const repetitions = levels(reader, leaf.repetition, size);
      const definitions = levels(reader, leaf.definition, size);
      this.open({ size, definitions, repetitions }, page.subarray(reader.offset), first.encoding);
    } else if (second) {
      const { repetition_levels_byte_length: middle, definition_levels_byte_length: length } = second;
      const repetitions = levels(readerOf(packed), leaf.repetition, size, middle);
      const definitions = levels(readerOf(packed.subarray(middle)), leaf.definition, size, length);
      this.open({ size, definitions, repetitions }, unpacked(middle + length), second.encoding);
    } else check(header.type === 'INDEX_PAGE');
  }

  private open(page: Omit<Page, 'values'>, bytes: Uint8Array, encoding: Encoding): void {
    const { size, definitions } = page;
    const { definition, convert } = this.leaf;
    let count = size;
    for (let at = 0; at < definitions.length; at++) if (definitions[at] !== definition) count--;
    const stored = this.stored(bytes, count, encoding);
    const values = encoding.endsWith('DICTIONARY') ? lookedUp(stored, this.dictionary) : convert(stored);
    this.page = { size, definitions, repetitions: page.repetitions, values };
    this.entry = this.value = 0;
    this.unread -= size;
  }

  private stored(bytes: Uint8Array, count: number, encoding: Encoding): Values {
    if (count === 0) return [];
    const reader = readerOf(bytes);
    if (encoding.endsWith('DICTIONARY')) return runs(reader, bytes[reader.offset++], new Int32Array(count));
    if (encoding === 'RLE') return Array.from(levels(reader, 1, count), Boolean);
    const { element } = this.leaf;
    // The library cuts the first value of a 32-bit delta page, which some writers give 33 bits. Its 64-bit code is right.
    const isNarrowDelta = encoding === 'DELTA_BINARY_PACKED' && element.type === 'INT32';
    const type = isNarrowDelta ? 'INT64' : element.type;
    // With an empty path it looks for no levels.
    const decoder = { type, element, schemaPath: [] } as unknown as Parameters<typeof readDataPage>[2];
    const header = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
    const { dataPage } = readDataPage(bytes, header, decoder);
    if (!isNarrowDelta) return dataPage;
    const halves = new Int32Array((dataPage as BigInt64Array).buffer);
    return new Int32Array(count).map((_, at) => halves[2 * at]);
  }
}

/** Decodes runs of equal and of bit-packed numbers. The library's own code would follow a damaged length for minutes. */
function runs<Numbers extends Uint8Array | Int32Array>(reader: Reader, width: number, into: Numbers): Numbers {
  const { view } = reader;
  check(width <= 31);
  for (let at = 0; at < into.length;) {
    const header = readVarInt(reader) >>> 0;
    const isPacked = header % 2 === 1;
    const count = (header >>> 1) * (isPacked ? 8 : 1);
    const stop = Math.min(into.length, at + count);
    const bitsAt = (first: number): number => {
      let bits = 0;
      for (let have = -(first & 7), byte = reader.offset + (first >>> 3); have < width; have += 8) {
        const more = view.getUint8(byte++);
        bits |= have < 0 ? more >> -have : more << have;
      }
      return bits & ~(-1 << width);
    };
    if (isPacked) for (let bit = 0; at < stop; at++, bit += width) into[at] = bitsAt(bit);
    else into.fill(bitsAt(0), at, stop);
    at = stop;
    reader.offset += isPacked ? (count * width) / 8 : Math.ceil(width / 8);
  }
  return into;
}

/** `length` is that of the encoded levels, where they do not start with it. */
function levels(reader: Reader, greatest: number, size: number, length?: number): Uint8Array {
  if (greatest === 0) return NO_BYTES;
  length ??= reader.view.getUint32((reader.offset += 4) - 4, true);
  const end = reader.offset + length;
  const decoded = runs(reader, 32 - Math.clz32(greatest), new Uint8Array(size));
  reader.offset = end;
  return decoded;
}

function lookedUp(indices: Values, dictionary: Values): Values {
  const values = new (dictionary.constructor as ArrayConstructor)(indices.length);
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at] as number;
    check(index >= 0 && index < dictionary.length);
    values[at] = dictionary[index];
  }
  return values;
}
