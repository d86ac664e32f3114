import { readOptions } from '../data/options';
import { Skips, type Skipped } from '../data/skips';
import type { Table } from '../data/table';
import { InputError } from '../errors';
import { withRoom } from '../growable';
import { assertPublicSource } from '../ledger';
import { LIMITS } from '../limits';
import { indexed, type Indexed } from '../mechanisms/stream';
import type { Model, CandidatePool } from '../problems/model';
import { describe } from '../problems/registry';
import { formatNumber } from '../words';
import { openColumns, resolvePath, shownPath, withKey } from './load';
import type { LoadedConfig } from './schema';

export const STANDARD_INPUT = '-';
export const FILE_KEY = ['candidates', 'file'];
/** A first look holds no more than this, so that a file too large to hold costs no memory. */
const HELD_AT_FIRST = 100_000;

/** A config's public candidates. With neither `indexed` nor `scan`, they are yet to come on standard input. */
export interface Candidates<C> extends CandidatePool<C> {
  file?: string;
  reasons: Skipped[];
  indexed?: Indexed<C>;
  /** Reads a file that is too large to hold. */
  scan?(visit: (candidate: C) => void): Promise<void>;
}

export async function openCandidates<C>(loaded: LoadedConfig, model: Model<C>): Promise<Candidates<C>> {
  const { file, limit = 0 } = loaded.config.candidates;
  const listed = model.listed();
  if (listed) return { size: listed.size, indexed: listed, reasons: [] };
  if (file === undefined || file === STANDARD_INPUT) return { size: limit, reasons: [] };
  return fromFile(loaded, model, resolvePath(loaded, file)).catch((error) => {
    throw withKey(error, FILE_KEY);
  });
}

export async function surveyCandidates(loaded: LoadedConfig): Promise<{ count: number; reasons: Skipped[] }> {
  const { size, reasons } = await openCandidates(loaded, describe(loaded.config));
  return { count: size, reasons };
}

export async function scanCandidates<C>(
  { table, indices }: { table: Table; indices: number[] },
  model: Model<C>,
  skips: Skips,
  visit: (candidate: C, line: number) => void,
): Promise<void> {
  await table.scan(indices, {
    row(row, line) {
      const candidate = model.candidate(row, line);
      if (typeof candidate === 'string') skips.add(candidate, line);
      else visit(candidate, line);
    },
    skip: skips.add,
    remark() {},
  });
}

async function fromFile<C>(loaded: LoadedConfig, model: Model<C>, file: string): Promise<Candidates<C>> {
  await assertPublicSource(file, resolvePath(loaded, loaded.config.data));
  const source = await openColumns(file, readOptions(loaded.config.candidates), model.candidateColumns());
  const look = async (most: number): Promise<Candidates<C>> => {
    const skips = new Skips();
    let known: C[] | undefined = [];
    const isRepeat = repeatFinder();
    let size = 0;
    await scanCandidates(source, model, skips, (candidate, line) => {
      if (known && isRepeat(model.key(candidate))) return skips.add('repeats an earlier candidate', line);
      if (++size > LIMITS.candidates)
        throw new InputError(`${shownPath(file)} has over ${formatNumber(LIMITS.candidates)} candidates. Use fewer.`);
      if (size > most) known = undefined;
      known?.push(candidate);
    });
    const held = known
      ? { known, indexed: indexed(known) }
      : { scan: (visit: (candidate: C) => void) => scanCandidates(source, model, new Skips(), visit) };
    return { file, size, reasons: skips.list(), ...held };
  };
  const first = await look(HELD_AT_FIRST);
  if (first.size === 0) throw new InputError(noneUsable(file, first.reasons[0]));
  return first.known || first.size > LIMITS.shuffledCandidates ? first : look(LIMITS.shuffledCandidates);
}

/** A flag for each number takes a tenth of the time of a set. */
function repeatFinder(): (key: string | number) => boolean {
  const texts = new Set<string>();
  let flags = new Uint8Array(0);
  return (key) => {
    if (typeof key === 'string') return texts.size === texts.add(key).size;
    flags = withRoom(flags, key + 1);
    if (flags[key] === 1) return true;
    flags[key] = 1;
    return false;
  };
}

function noneUsable(file: string, commonest?: Skipped): string {
  if (!commonest) return `${shownPath(file)} has no rows. List the candidates in it, one a row.`;
  return `${shownPath(file)}:${commonest.lines[0]}: No candidate can be used, mostly because: ${commonest.reason}. Check the columns (are the axes swapped?) and any bounds.`;
}
