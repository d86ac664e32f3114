import type { Command } from 'commander';
import { resolve } from 'node:path';
import { checkConfig, type Diagnostic } from '../config/check';
import { placeOf, readConfigText } from '../config/load';
import { positionOf } from '../config/source';
import { note, print, printJson } from './terminal';

async function check(file: string, { json }: { json?: boolean }): Promise<void> {
  const path = resolve(file);
  const text = await readConfigText(path);
  const found = await checkConfig(path, text);
  if (found.some(({ severity }) => severity === 'error')) process.exitCode = 1;
  if (json) {
    const diagnostics = found.map(({ severity, code, message, offset }) => ({
      severity,
      code,
      message,
      ...positionOf(text, offset),
    }));
    printJson({ diagnostics });
  } else if (found.length === 0) {
    note('No problems. "privsel inspect" checks the rows too, for free.');
  } else {
    formatDiagnostics(path, text, found).forEach((line) => print(line));
  }
}

export function register(program: Command): void {
  program
    .command('check')
    .description('find the mistakes in a config; reads no private row and spends nothing')
    .argument('<config>', 'a *.privsel.json file')
    .option('--json', 'print the diagnostics as JSON')
    .action(check);
}

/** As compilers write them, so that terminals and CI make links of them. */
export const formatDiagnostics = (path: string, text: string, diagnostics: Diagnostic[]): string[] =>
  diagnostics.map(({ offset, severity, message }) => `${placeOf(path, text, offset)}${severity}: ${message}`);
