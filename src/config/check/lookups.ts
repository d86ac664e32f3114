import { stat } from 'node:fs/promises';
import { openTable } from '../../data';
import type { ReadOptions, Table } from '../../data/table';
import type { Skipped } from '../../data/skips';
import { assertPublicSource, readAccount, readRun, readRuns, type Access } from '../../ledger';
import type { Account } from '../../ledger/account';
import type { Facts, Finding, Model } from '../../problems/model';
import { describe } from '../../problems/registry';
import type { PublishedRun } from '../../release/result';
import { openCandidates, type Candidates } from '../candidates';
import { constraintsOf, likelyCount } from '../constraints';
import { accessOf, resolvePath } from '../load';
import { bestOffer, offerOf, runIdOf, RUNS_SEARCHED, type Offer } from '../reuse';
import type { LoadedConfig } from '../schema';

export interface CandidateSummary {
  count: number;
  reasons: Skipped[];
  findings: Finding[];
  facts?: Facts;
  /** About how many of them the funds or the target will take. */
  likely?: number;
}

/**
 * All that checks and hints learn from files: headers, the ledger and the public candidates, never a private row.
 * The last answer of each kind is kept, so typing reads nothing again. Make new lookups when a file changes.
 */
export class Lookups {
  private readonly kept = new Map<string, { question: string; answer: Promise<unknown> }>();

  /** Larger public files are not read. */
  constructor(private readonly mostPublicBytes = Infinity) {}

  private remember<T>(kind: string, asked: unknown, find: () => Promise<T>): Promise<T> {
    const question = JSON.stringify(asked);
    if (this.kept.get(kind)?.question !== question) this.kept.set(kind, { question, answer: find() });
    return this.kept.get(kind)!.answer as Promise<T>;
  }

  header(role: string, file: string, options: ReadOptions): Promise<Table> {
    return this.remember(role, [file, options], () => openTable(file, options));
  }

  account(file: string, access: Access): Promise<Account> {
    return this.remember('account', [file, access], () => readAccount(file, access));
  }

  /** True, or else it throws why not. */
  isPublic(file: string, data: string, access: Access): Promise<boolean> {
    return this.remember(`public ${file}`, [data, access], () =>
      assertPublicSource(file, data, access).then(() => true),
    );
  }

  runs(file: string): Promise<PublishedRun[]> {
    return this.remember('runs', file, () => readRuns(file, RUNS_SEARCHED));
  }

  private async areSmall(files: string[]): Promise<boolean> {
    const sizes = await Promise.all(files.map(async (file) => (await stat(file)).size));
    return sizes.every((size) => size <= this.mostPublicBytes);
  }

  private open(loaded: LoadedConfig): Promise<{ model: Model; candidates: Candidates<unknown> }> {
    const { data, objective, candidates, existing, exclude, funds, reuse } = loaded.config;
    return this.remember('candidates', [data, objective, candidates, existing, exclude, funds, !reuse], async () => {
      const model = describe(loaded.config);
      return { model, candidates: await openCandidates(loaded, model) };
    });
  }

  /** `files` are the config's public ones. */
  async candidateSummary(loaded: LoadedConfig, files: string[]): Promise<CandidateSummary | undefined> {
    if (!(await this.areSmall(files))) return undefined;
    const { config } = loaded;
    const { candidates } = await this.open(loaded);
    const { size: count, reasons, findings, facts } = candidates;
    if (config.funds === undefined && config.target === undefined) return { count, reasons, findings, facts };
    return { count, reasons, findings, facts, likely: likelyCount(constraintsOf(config, candidates), candidates) };
  }

  /** After `candidateSummary`. For a config with `reuse`, it throws why that run cannot answer. */
  async offer(loaded: LoadedConfig): Promise<Offer | undefined> {
    const { config } = loaded;
    const { model, candidates } = await this.open(loaded);
    if (!model.reuse || (config.k ?? 0) > candidates.size) return undefined;
    const file = resolvePath(loaded, config.data);
    const asked = { config, model, constraints: constraintsOf(config, candidates) };
    if (config.reuse === undefined) return bestOffer(await this.runs(file), asked);
    const paid = await this.remember('paid', [file, config.reuse], () =>
      readRun(file, runIdOf(config), accessOf(config)),
    );
    return offerOf(paid, await this.runs(file), asked);
  }

  /** What a problem wants to know of the candidates' rows. */
  read<T>(file: string, asked: unknown, read: () => Promise<T>): Promise<T | undefined> {
    return this.remember('read', [file, asked], async () => ((await this.areSmall([file])) ? read() : undefined));
  }
}
