import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { openStream, openTable } from '../../../src/data';

export function scratchFile(name, content?) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'privsel-data-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  if (content !== undefined) fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

/** Everything that a scan reports. `take` reads a cell; by default, its text. */
export async function scanned(table, names?, take = (row, column) => row.text(column)) {
  const indices = names ? names.map((name) => table.indexOf(name)) : table.columns.map((_, index) => index);
  const found = { columns: table.columns, rows: [], lines: [], skips: [], remarks: [], findings: [] };
  await table.scan(indices, {
    row(row, line) {
      found.rows.push(indices.map((_, column) => take(row, column)));
      found.lines.push(line);
    },
    skip: (reason, line) => found.skips.push(`${line} ${reason}`),
    remark: (reason, line) => found.remarks.push(`${line} ${reason}`),
    finding: ({ severity, message }) => found.findings.push(`${severity}: ${message}`),
  });
  return found;
}

export const read = async (name, content, options = {}, take?) =>
  scanned(await openTable(scratchFile(name, content), options), options.expect, take);

/** Reads bytes that arrive in these chunks. */
export const readChunks = async (name, chunks, options = {}) =>
  scanned(await openStream(Readable.from(chunks), name, options), options.expect);

export function pointOf(row, column) {
  const point = new Float64Array(2);
  row.point(column, point);
  return [...point];
}
