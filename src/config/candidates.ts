import { readOptions } from '../data/options';
import { Skips, type Skipped } from '../data/skips';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { distinct, indexed, repeatFinder, type Indexed } from '../mechanisms/stream';
import { columnsAt, type ColumnUse } from '../problems/description';
import { OUTSIDE, type CandidatePool, type Facts, type Finding, type Model, type PublicTable } from '../problems/model';
import { formatNumber } from '../words';
import { assertAffordable, idOf, NamedCandidates, Prices } from './constraints';
import { resolvePath, withKey } from './load';
import { publicFilesOf, type OpenedFile } from './public-files';
import type { Config, LoadedConfig } from './schema';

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
  reader: CandidateReader<C>;
  /** Every public file that was read, and what the problem found in them. */
  publicFiles: OpenedFile[];
  findings: Finding[];
  facts?: Facts;
}

type Listing<C> = Pick<Candidates<C>, 'size' | 'known' | 'file' | 'reasons' | 'indexed' | 'scan'>;

/** Turns rows into candidates with their prices, and holds back those that are not to be chosen. */
export class CandidateReader<C> {
  readonly columns: ColumnUse[];
  readonly named: NamedCandidates<C>;
  readonly prices?: Prices<C>;
  /** The keys of the existing and the excluded, since another id may stand for the same candidate. */
  readonly barred = new Set<string | number>();

  constructor(
    private readonly config: Config,
    private readonly model: Model<C>,
  ) {
    const { price } = config.candidates;
    this.columns = [...model.candidateColumns(), ...columnsAt('candidates', config.candidates, ['price'])];
    this.named = new NamedCandidates(config, model);
    if (price !== undefined) this.prices = new Prices(model, price);
  }

  async scan(
    { name, table, indices }: PublicTable,
    skips: Skips,
    visit: (candidate: C, line: number) => void,
    isHeld = (): boolean => false,
  ): Promise<void> {
    const { model, named, prices, barred } = this;
    await table.scan(indices, {
      row(row, line) {
        const candidate = model.candidate(row, line);
        if (typeof candidate === 'string') return skips.add(candidate, line);
        if (named.take(candidate)) return void barred.add(model.key(candidate));
        if (barred.size > 0 && barred.has(model.key(candidate))) return;
        prices?.read(candidate, row, indices.length - 1, () => `${name}:${line}`, isHeld());
        visit(candidate, line);
      },
      skip: skips.add,
      remark() {},
    });
    // Here, since a stream's prices are known no sooner. They are public, so stopping tells nothing.
    if (prices && prices.cheapest < Infinity) assertAffordable(this.config.funds, prices.cheapest);
  }
}

/** Reads all that is public of a question: the problem's own files, then the candidates. */
export async function openCandidates<C>(loaded: LoadedConfig, model: Model<C>): Promise<Candidates<C>> {
  const { config } = loaded;
  const files = publicFilesOf(loaded);
  const { existing: ofFile = [], findings = [], facts } = (await model.load?.(files)) ?? {};
  const stop = findings.find(({ severity }) => severity === 'error');
  if (stop) throw new InputError(stop.message, ['objective']);
  const reader = new CandidateReader(config, model);
  for (const candidate of ofFile) reader.barred.add(model.key(candidate));

  const { file, limit = 0 } = config.candidates;
  const listed = model.listed();
  const isComing = !listed && (file === undefined || file === STANDARD_INPUT);
  let source: Listing<C> = { size: limit, reasons: [] };
  let where = '';
  if (listed) {
    const rest = reader.named.takeFrom(listed);
    source = { size: rest.size, indexed: rest, reasons: [] };
  } else if (!isComing) {
    const table = await files.table(FILE_KEY, file!, readOptions(config.candidates), reader.columns);
    const read = await fromFile(table, model, reader).catch((error) => Promise.reject(withKey(error, FILE_KEY)));
    source = { ...read, file: resolvePath(loaded, file!) };
    where = ` in ${table.name}`;
  }

  // An id may name what only the problem's own files list, but the candidates' file knows its label and place.
  for (const candidate of ofFile) reader.named.take(candidate);
  const existing = distinct([...reader.named.resolve('existing', where, source.reasons), ...ofFile], model.key);
  const excluded = isComing ? [] : reader.named.resolve('exclude', where, source.reasons);
  if (source.size === 0) {
    throw new InputError('Every candidate is already in "existing" or "exclude". Add some to choose from.', [
      'candidates',
    ]);
  }
  return {
    ...source,
    ...(existing.length > 0 && { existing }),
    ...(excluded.length > 0 && { excluded }),
    priceOf: reader.prices?.of,
    reader,
    publicFiles: files.opened,
    findings,
    facts,
  };
}

async function fromFile<C>(source: PublicTable, model: Model<C>, reader: CandidateReader<C>): Promise<Listing<C>> {
  const look = async (most: number): Promise<Listing<C>> => {
    const skips = new Skips();
    let known: C[] | undefined = [];
    const isRepeat = repeatFinder();
    let size = 0;
    const priced = new Map<string | number, { index: number; line: number }>();
    /** Two ids at one place are two offers, and the cheaper stands. */
    const repeat = (held: C[], candidate: C, line: number): void => {
      const [first, priceOf] = [priced.get(model.key(candidate)), reader.prices?.of];
      const rival = first && held[first.index];
      if (!rival || priceOf!(candidate) >= priceOf!(rival) || idOf(model, candidate) === idOf(model, rival))
        return skips.add('repeats an earlier candidate', line);
      skips.add('costs more than another candidate at the same place', first.line);
      [held[first.index], first.line] = [candidate, line];
    };
    const visit = (candidate: C, line: number): void => {
      if (known && isRepeat(model.key(candidate))) return repeat(known, candidate, line);
      if (known && reader.prices) priced.set(model.key(candidate), { index: known.length, line });
      if (++size > LIMITS.candidates)
        throw new InputError(`${source.name} has over ${formatNumber(LIMITS.candidates)} candidates. Use fewer.`);
      if (size > most) known = undefined;
      known?.push(candidate);
    };
    await reader.scan(source, skips, visit, () => known !== undefined);
    const reasons = skips.list();
    if (!known) return { size, reasons, scan: (visit) => reader.scan(source, new Skips(), visit) };
    // A twin of a barred candidate may have come before it.
    const free = reader.barred.size > 0 ? known.filter((each) => !reader.barred.has(model.key(each))) : known;
    return { size: free.length, reasons, known: free, indexed: indexed(free) };
  };
  const mostHeld = Math.min(model.mostHeld ?? Infinity, LIMITS.shuffledCandidates);
  const first = await look(Math.min(HELD_AT_FIRST, mostHeld));
  if (first.size === 0 && (reader.barred.size === 0 || first.reasons.length > 0))
    throw new InputError(noneUsable(source.name, first.reasons[0]));
  return first.known || first.size > mostHeld ? first : look(mostHeld);
}

function noneUsable(file: string, commonest?: Skipped): string {
  if (!commonest) return `${file} has no rows. List the candidates in it, one a row.`;
  return `${file}:${commonest.lines[0]}: No candidate can be used, mostly because: ${commonest.reason}. ${commonest.reason === OUTSIDE ? 'Check the bounds, and whether the axes are swapped.' : 'Check the columns that the config names.'}`;
}
