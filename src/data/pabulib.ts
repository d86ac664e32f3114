// Pabulib's files of participatory budgets: three tables with semicolons, each below a line that names it.
import { Readable } from 'node:stream';
import { InputError } from '../errors';
import type { Source } from './bytes/source';
import { openCsv } from './csv';
import { HELD } from './held';
import { mebibytes } from './limits';
import { foldName } from './names';
import { withLinesFrom, type ReadOptions, type Table } from './table';

type Section = 'META' | 'PROJECTS' | 'VOTES';

/** What was public before the vote. The file's tallies and winners, and its order of projects, come from the votes. */
export interface Ballot {
  funds?: number;
  /** In the order of their ids. */
  projects: { id: string; name: string; price: number }[];
}

/** A section's name alone on a line, above a header with the column that each has. */
const SECTION = /^(?:\xef\xbb\xbf)?[ "]*(META|PROJECTS|VOTES)[ \t";]*[\r\n][\s;]{0,100}([^\r\n]*)/gim;
const KEY_COLUMNS = { META: /\bkey\b/i, PROJECTS: /\bproject_id\b/i, VOTES: /\b(voter_id|vote)\b/i };

/** Where each section's name stands, and where its header starts. */
function sectionsOf(text: string): Map<Section, { name: number; header: number }> {
  const sections = new Map<Section, { name: number; header: number; isBelowVotes: boolean }>();
  for (const match of text.matchAll(SECTION)) {
    const section = match[1].toUpperCase() as Section;
    // A voter's quoted cell could imitate a section. The real one is then above the votes, or below them all.
    if (!KEY_COLUMNS[section].test(match[2]) || sections.get(section)?.isBelowVotes === false) continue;
    const header = match.index + match[0].length - match[2].length;
    sections.set(section, { name: match.index, header, isBelowVotes: sections.has('VOTES') });
  }
  return sections;
}

async function wholeOf(source: Source): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source.chunks()) {
    if ((size += chunk.length) > HELD.bytes / 2) {
      throw new InputError(`${source.name} is over ${mebibytes(HELD.bytes / 2)}. Save its votes as CSV.`);
    }
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

/** Opens a section as a table whose lines are numbered as in the file. */
async function openSection(name: string, bytes: Buffer, section: Section, options: ReadOptions): Promise<Table> {
  const text = bytes.toString('latin1');
  const sections = sectionsOf(text);
  const start = sections.get(section)?.header;
  if (start === undefined) {
    throw new InputError(`${name} has no line "${section}" above a header, so it is not a whole Pabulib file.`);
  }
  const later = [...sections.values()].map((each) => each.name).filter((at) => at > start);
  const own = bytes.subarray(start, Math.min(bytes.length, ...later));
  const before = text.slice(0, start).split(/\r\n|\r|\n/).length - 1;
  const table = await openCsv(
    { name, chunks: () => Readable.from([own]) },
    { ...options, header: true, delimiter: ';' },
  );
  return { ...table, scan: (columns, visitor) => table.scan(columns, withLinesFrom(before, visitor)) };
}

/** The votes, which are the file's private rows. */
export const openPabulib = async (source: Source, options: ReadOptions): Promise<Table> =>
  openSection(source.name, await wholeOf(source), 'VOTES', options);

export async function ballotOf(source: Source): Promise<Ballot> {
  const { name } = source;
  const bytes = await wholeOf(source);
  const refuse = (why: string, line: number): never => {
    throw new InputError(`${name}:${line}: This project ${why}. Correct the line.`);
  };
  const ballot: Ballot = { projects: [] };
  const projects = await openSection(name, bytes, 'PROJECTS', { expect: ['project_id', 'cost'] });
  const hasNames = projects.columns.some((column) => foldName(column) === 'name');
  await projects.scan(['project_id', 'cost', ...(hasNames ? ['name'] : [])].map(projects.indexOf), {
    row(row, line) {
      const [id, price] = [row.text(0), row.number(1)];
      if (id === '' || !(price >= 0)) refuse(id === '' ? 'has no id' : 'has no cost that is a number from 0', line);
      ballot.projects.push({ id, name: (hasNames && row.text(2)) || id, price });
    },
    skip: refuse,
    remark() {},
  });
  const order = new Intl.Collator('en', { numeric: true });
  ballot.projects.sort((a, b) => order.compare(a.id, b.id) || (a.id < b.id ? -1 : 1));
  if (!sectionsOf(bytes.toString('latin1')).has('META')) return ballot;
  const meta = await openSection(name, bytes, 'META', { expect: ['key', 'value'] });
  await meta.scan(['key', 'value'].map(meta.indexOf), {
    row(row) {
      if (foldName(row.text(0)) === 'budget' && row.number(1) > 0) ballot.funds = row.number(1);
    },
    skip() {},
    remark() {},
  });
  return ballot;
}
