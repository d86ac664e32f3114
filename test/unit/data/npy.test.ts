import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { npy } from '../../support/npy';
import { read, readChunks } from './support';

const ROWS = [
  [0.5, -2, 3],
  [2 ** -20, 0, 1000],
];
const vectors = async (bytes, name = 'a.npy') => (await read(name, bytes, {}, (row) => [...row.list(0)])).rows.flat();

test.each(['<f2', '>f2', '<f4', '>f4', '<f8', '>f8'])('%s is read in either order', async (descr) => {
  for (const fortran of [false, true]) expect(await vectors(npy(ROWS, { descr, fortran }))).toEqual(ROWS);
});

test.each(['|i1', '<i8'])('so is %s', async (descr) => {
  expect(await vectors(npy([[-128, 127]], { descr }))).toEqual([[-128, 127]]);
});

test('a later version, gzip, another name and a spare axis change nothing', async () => {
  expect(await vectors(npy(ROWS, { version: 2 }))).toEqual(ROWS);
  expect(await vectors(gzipSync(npy(ROWS)), 'a.npy.gz')).toEqual(ROWS);
  expect(await vectors(npy(ROWS), 'a.bin')).toEqual(ROWS);
  expect(await vectors(npy(ROWS, { shape: [2, 1, 3] }))).toEqual(ROWS);
});

test('rows stay whole across chunks and blocks', async () => {
  const rows = Array.from({ length: 1500 }, (_, row) => Array.from({ length: 101 }, (_, axis) => row + axis / 128));
  const ends = (row) => [row.list(0).length, row.list(0)[0], row.list(0)[100]];
  const found = await read('a.npy', npy(rows, { descr: '>f8' }), {}, ends);
  expect(found.rows.flat()).toEqual(rows.map((row) => [101, row[0], row[100]]));
  expect(found.lines.at(-1)).toBe(1500);
  const bytes = [...npy([[0.1, 2]])].map((byte) => Buffer.of(byte));
  expect((await readChunks('stdin', bytes)).rows).toEqual([['0.1,2']]);
});

test.each([
  ['holds pickled objects', npy(ROWS, { descr: '|O' })],
  ['holds text', npy(ROWS, { descr: '<U4' })],
  ['holds the type "c8"', npy(ROWS, { descr: '<c8' })],
  ['is not an array of rows and columns', npy(ROWS, { shape: [6] })],
  ['is not an array of rows and columns', npy(ROWS, { shape: [1, 2, 3] })],
  ['is cut short', npy(ROWS).subarray(0, -1)],
  ['is cut short', npy(ROWS).subarray(0, 40)],
  ['is cut short', npy(ROWS, { fortran: true }).subarray(0, -4)],
  ['is cut short', npy(ROWS, { shape: [1e15, 3] })],
  ['goes on after its array', Buffer.concat([npy(ROWS), npy(ROWS)])],
  ['is in Fortran order', gzipSync(npy(ROWS, { fortran: true }))],
  ['is not a NumPy array', '0.5,2\n'],
])('a file that %s is refused', (message, bytes) => expect(vectors(bytes)).rejects.toThrow(`a.npy ${message}`));

test('there is no other column', () =>
  expect(read('a.npy', npy(ROWS), { expect: ['user'] })).rejects.toThrow('holds vectors alone'));
