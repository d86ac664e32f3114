const halfBits = (value) => {
  if (value === 0) return 0;
  const exponent = Math.max(-14, Math.floor(Math.log2(Math.abs(value))));
  return (value < 0 ? 0x8000 : 0) + ((exponent + 14) << 10) + Math.round(Math.abs(value) * 2 ** (10 - exponent));
};

const WRITERS = {
  f2: (view, at, value, little) => view.setUint16(at, halfBits(value), little),
  f4: (view, ...rest) => view.setFloat32(...rest),
  f8: (view, ...rest) => view.setFloat64(...rest),
  i1: (view, ...rest) => view.setInt8(...rest),
  i8: (view, at, value, little) => view.setBigInt64(at, BigInt(value), little),
};

/** Rows of numbers as `np.save` writes them. */
export function npy(rows, { descr = '<f4', fortran = false, shape = [rows.length, rows[0].length], version = 1 } = {}) {
  const text = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')}), }`;
  const lead = Buffer.alloc(version === 1 ? 10 : 12);
  const header = text.padEnd(127 - lead.length) + '\n';
  lead.write(`\x93NUMPY${String.fromCharCode(version)}`, 'latin1');
  lead.writeUInt16LE(header.length, 8);
  const numbers = fortran
    ? Array.from(rows[0]).flatMap((_, axis) => rows.map((row) => row[axis]))
    : rows.flatMap((row) => [...row]);
  const size = Number(descr[2] ?? 8);
  const view = new DataView(new ArrayBuffer(numbers.length * size));
  numbers.forEach((value, index) => WRITERS[descr.slice(1)]?.(view, index * size, value, descr[0] !== '>'));
  return Buffer.concat([lead, Buffer.from(header), Buffer.from(view.buffer)]);
}
