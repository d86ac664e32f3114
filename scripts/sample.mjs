import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export async function writeSample(folder) {
  const { tsImport } = await import('tsx/esm/api');
  return (await tsImport('../src/sample/index.ts', import.meta.url)).writeSample(folder);
}

/** The sample city in a new temporary folder, with a per-user store of its own, so that trying it leaves no trace. */
export async function temporarySample() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'privsel-')));
  const folder = path.join(root, 'sample-city');
  return { folder, ...(await writeSample(folder)), env: { ...process.env, PRIVSEL_HOME: path.join(root, 'store') } };
}
