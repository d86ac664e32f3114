import fs from 'node:fs';
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { tsImport } from 'tsx/esm/api';

/** Compiles every function of a bundle, for `src/cli/launch.ts`. */
export async function writeBytecode(file) {
  const { bytecodeFile } = await tsImport('../../src/cli/bytecode.ts', import.meta.url);
  setFlagsFromString('--no-lazy');
  const script = new Script(Module.wrap(fs.readFileSync(file, 'utf8')));
  // The cache records V8's flags, and is taken only under the same ones.
  setFlagsFromString('--lazy');
  fs.writeFileSync(bytecodeFile(file), script.createCachedData());
}
