import { InvalidArgumentError, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkConfig } from '../config/check';
import { shownPath } from '../config/load';
import { alreadyThere, starterPath, starterText, writeNewConfig } from '../config/starter';
import { scripted, suggestions } from '../config/starter/scripted';
import { InputError } from '../errors';
import { amountRule, parsePrivacyAmount } from '../privacy/amount';
import { PROBLEMS, typesOf } from '../problems/registry';
import { formatDiagnostics } from './diagnostics';
import { note, print } from './terminal';

/** Each answers the question of the same name. */
const ANSWERS: Record<string, string> = {
  'objective <type>': `${PROBLEMS.flatMap(typesOf).join(', ')}; the other flags imply it`,
  ...Object.assign({}, ...PROBLEMS.map(({ starter }) => starter.flags)),
  'candidates <file>': 'a public file of candidates; sites default to a grid',
  'candidate-sheet <name>': "that file's sheet, if it is a workbook",
  'k <number>': 'how many to choose',
  'people <number>': 'a rough public estimate of the number of people',
};

interface Options {
  bounds?: [string, string][];
  epsilon?: string;
  sheet?: string;
  encoding?: string;
  header?: string;
  out?: string;
  yes?: boolean;
}

function addBounds(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, axis, range] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!axis) throw new InvalidArgumentError('Write it as latitude=40.5,40.9.');
  return [...earlier, [`bounds ${axis}`, range]];
}

async function init(data: string, options: Options, command: Command): Promise<void> {
  const path = resolve(options.out ?? starterPath(data));
  if (existsSync(path)) throw alreadyThere(path);
  const epsilon = options.epsilon === undefined ? undefined : parsePrivacyAmount('epsilon', options.epsilon);
  if (options.epsilon !== undefined && !epsilon) throw new InputError(`--epsilon: ${amountRule('epsilon')}.`);
  const answers = command.options
    .filter((option) => option.flags.slice(2) in ANSWERS && option.attributeName() in options)
    .map((option): [string, string] => [option.name(), command.getOptionValue(option.attributeName())]);
  const interactive = process.stdin.isTTY && process.stderr.isTTY && !options.yes;
  const otherwise = interactive ? (await import('./questions')).terminalAsker : suggestions;
  const ask = scripted(new Map([...answers, ...(options.bounds ?? [])]), otherwise);

  const reading = { header: options.header?.split(','), sheet: options.sheet, encoding: options.encoding };
  const text = await starterText({ data: resolve(data), path, epsilon, reading }, ask);
  ask.refuseUnused();
  await writeNewConfig(path, text);
  print(shownPath(path));
  const diagnostics = await checkConfig(path, text);
  formatDiagnostics(path, text, diagnostics).forEach((line) => note(line));
  const ready = diagnostics.every(({ severity }) => severity !== 'error');
  note(
    ready
      ? 'Next: "privsel inspect" and "privsel preview" try this config for free, and "privsel run" spends budget on it.'
      : 'Next: fill in what is marked above, until "privsel check" finds no error.',
  );
}

export function register(program: Command): void {
  const command = program
    .command('init')
    .description('write a commented starter config from the header and a few questions')
    .argument('<data>', 'the sensitive file; none of its rows is read')
    .option('--out <file>', 'where to write; never an existing file (default: beside the data)')
    .option('--yes', 'ask nothing: take the suggestions, and leave blanks where there are none');
  for (const [flag, help] of Object.entries(ANSWERS)) command.option(`--${flag}`, help);
  command
    .option('--bounds <axis=low,high>', 'sites: public bounds, once for each axis', addBounds)
    .option('--epsilon <amount>', 'what a run costs')
    .option('--sheet <name>', 'the sheet of an Excel workbook')
    .option('--encoding <name>', 'the text encoding, where it cannot be told')
    .option('--header <a,b>', 'column names, for a file without a header line')
    .action(init);
}
