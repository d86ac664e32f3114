#!/usr/bin/env node
// Starts the command line from the bytecode that the build saved, since compiling it takes a sixth of a short run.
// Under any other Node than the one that built it, the source is compiled as usual.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { bytecodeFile } from './bytecode';

const filename = fileURLToPath(new URL('commands.js', import.meta.url));
const cache = bytecodeFile(filename);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename, cachedData });
script.runInThisContext()({}, createRequire(filename), {}, filename, dirname(filename));
