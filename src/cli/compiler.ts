import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 has one optimizing compiler, and a run of a second or two spends a quarter of its CPU time there. These flags
 * make it wait longer and copy less code. Later versions have a quicker compiler for that, and other flags.
 */
export function tuneCompiler(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=400000 --no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=460');
}
