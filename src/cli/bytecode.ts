import { statSync } from 'node:fs';

/**
 * Where a bundle's bytecode is kept for this very Node binary. V8's own check is not enough: it takes the bytecode of
 * another release of Node with a like version of V8, and then crashes.
 */
export function bytecodeFile(bundle: string): string {
  const { size, mtimeMs } = statSync(process.execPath);
  return `${bundle}.${process.version}-${size}-${Math.round(mtimeMs)}.cache`;
}
