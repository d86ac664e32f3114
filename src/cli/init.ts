import { InvalidArgumentError, type Command, type Option } from 'commander';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkConfig } from '../config/check';
import { shownPath } from '../config/load';
import { alreadyThere, starterConfig, starterPath, writeNewConfig } from '../config/starter';
import { scripted, suggestions } from '../config/starter/scripted';
import { InputError } from '../errors';
import { amountRule, parsePrivacyAmount } from '../privacy/amount';
import { PROBLEMS, typesOf } from '../problems/registry';
import { formatDiagnostics } from './check';
import { note, print } from './terminal';

/** Each answers the question of the same name. */
const ANSWERS: Record<string, string> = {
  'objective <type>': `${PROBLEMS.flatMap(typesOf).join(', ')}; the other flags imply it`,
  ...Object.assign({}, ...PROBLEMS.map(({ starter }) => starter.flags)),
  'candidates <file>': 'a public file of candidates; sites default to a grid',
  'candidate-sheet <name>': "that file's sheet, if it is a workbook",
  'existing <ids>': 'candidates that are chosen already, with commas between',
  'count <column>': 'the column that says how many people a row stands for',
  'k <number>': 'how many to choose',
  'people <number>': 'a rough public estimate of the number of people',
};

interface Options {
  bounds?: [string, string][];
  where?: [string, string][];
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

function parseFilter(text: string): [string, string][] {
  const [, column, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!column) throw new InvalidArgumentError('Write it as city=Leeds,York.');
  return [
    ['where', column],
    ['where values', values],
  ];
}

async function init(data: string, options: Options, command: Command): Promise<void> {
  const path = resolve(options.out ?? starterPath(data));
  if (existsSync(path)) throw alreadyThere(path);
  const epsilon = options.epsilon === undefined ? undefined : parsePrivacyAmount('epsilon', options.epsilon);
  if (options.epsilon !== undefined && !epsilon) throw new InputError(`--epsilon: ${amountRule('epsilon')}.`);
  const given = command.options.filter(
    (option) => option.flags.slice(2) in ANSWERS && option.attributeName() in options,
  );
  const answerOf = (option: Option): string => command.getOptionValue(option.attributeName());
  const answers = given.map((option): [string, string] => [option.name(), answerOf(option)]);
  const expect = given
    .filter(({ flags }) => /^--\w+ <(column|a,b)>/.test(flags))
    .flatMap((option) => answerOf(option).split(','));
  const interactive = process.stdin.isTTY && process.stderr.isTTY && !options.yes;
  const otherwise = interactive ? (await import('./questions')).terminalAsker : suggestions;
  const ask = scripted(new Map([...answers, ...(options.bounds ?? []), ...(options.where ?? [])]), otherwise);

  const reading = {
    header: options.header === 'true' ? (true as const) : options.header?.split(','),
    sheet: options.sheet,
    encoding: options.encoding,
  };
  const config = await starterConfig({ data: resolve(data), path, epsilon, reading: { ...reading, expect } }, ask);
  ask.refuseUnused();
  await writeNewConfig(path, config);
  const { text, files } = config;
  for (const name of Object.keys(files)) note(`Wrote the public file ${name} beside the config.`);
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
  // Several problems may have one flag.
  const byName = new Map(Object.entries(ANSWERS).map((entry) => [entry[0].split(' ')[0], entry]));
  for (const [flag, help] of byName.values()) command.option(`--${flag}`, help);
  command
    .option('--bounds <axis=low,high>', 'sites: public bounds, once for each axis', addBounds)
    .option('--where <column=a,b>', 'use only the rows with one of these values', parseFilter)
    .option('--epsilon <amount>', 'what a run costs')
    .option('--sheet <name>', 'the sheet of an Excel workbook')
    .option('--encoding <name>', 'the text encoding, where it cannot be told')
    .option(
      '--header <a,b>',
      'column names, for a file without a header line; or true, for a header that looks like a row',
    )
    .action(init);
}
