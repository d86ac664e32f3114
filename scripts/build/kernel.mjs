import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT } from '../tools.mjs';

const SOURCE = path.join(ROOT, 'src/vectors/assembly/kernel.ts');
/** Beside the module that loads it, so that the source runs without a bundle too. */
const TARGET = path.join(ROOT, 'src/vectors/kernel.wasm');

const changedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Compiles the vector kernel unless it is up to date, and gives its path. */
export async function compileKernel() {
  if (changedAt(TARGET) > Math.max(changedAt(SOURCE), changedAt(fileURLToPath(import.meta.url)))) return TARGET;
  const { compileString } = await import('assemblyscript/asc');
  const { error, stderr, binary } = await compileString(fs.readFileSync(SOURCE, 'utf8'), {
    optimizeLevel: 3,
    runtime: 'stub',
    enable: ['simd', 'threads'],
    importMemory: true,
    sharedMemory: true,
    maximumMemory: 2 ** 16,
  });
  if (error) throw new Error(`${SOURCE} does not compile.\n${stderr}`);
  fs.writeFileSync(TARGET, binary);
  return TARGET;
}

/** For Vitest. */
export const setup = async () => void (await compileKernel());
