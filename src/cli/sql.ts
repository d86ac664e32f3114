import { InvalidArgumentError, Option, type Command } from 'commander';
import { loadConfig, shownPath } from '../config/load';
import { saveSqlJob, sqlJob, type SqlOptions } from '../run/warehouse';
import { DIALECTS, DOTS } from '../sql/dialects';
import { note, print, printJson } from './terminal';

const MOST_CELLS = 10_000_000;

function cells(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 2 && Number(text) <= MOST_CELLS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 2 to ${MOST_CELLS}.`);
}

export function register(program: Command): void {
  program
    .command('sql')
    .description('write a GROUP BY query for a warehouse, and the config for its export')
    .argument('<config>', 'a *.privsel.json file')
    .addOption(new Option('--dialect <name>', 'the warehouse').choices(Object.keys(DIALECTS)).makeOptionMandatory())
    .option('--table <name>', "the table, such as trips.pickups (default: the data file's name)")
    .option('--person <column>', "the column that identifies a person (default: the data file's budget says)")
    .option('--lattice <cells>', 'for sites: the cells on each axis (default: 4096 on a map)', cells)
    .addOption(
      new Option(
        '--dots <meaning>',
        'whether dots, as in home.lat, part the fields of a struct or stand in names',
      ).choices(DOTS),
    )
    .option('--save', 'save the query and the config beside the first config')
    .option('--json', 'print the query, the config and the notes as JSON')
    .action(async (file: string, options: SqlOptions & { save?: boolean; json?: boolean }) => {
      const job = await sqlJob(await loadConfig(file), options);
      const [queryPath, configPath] = [job.paths.query, job.paths.config].map(shownPath);
      if (options.save) await saveSqlJob(job);
      if (options.json) printJson(job);
      else if (options.save) print(`Saved ${queryPath} and ${configPath}.`);
      else {
        const config = `The config for the export, which --save writes to ${configPath}:\n${job.config.trimEnd()}`;
        print(`${job.query};\n\n${config.replaceAll('\r\n', '\n').replace(/^/gm, '-- ')}`);
      }
      job.notes.forEach(note);
    });
}
