import { stat } from 'node:fs/promises';
import { openTable } from '../../data';
import type { ReadOptions, Table } from '../../data/table';
import { assertPublicSource, readAccount, readRun } from '../../ledger';
import type { Account } from '../../ledger/account';
import { summarizeCandidates, type CandidateSummary } from '../candidates';
import type { LoadedConfig } from '../schema';

/**
 * All that checks and hints learn from files: headers, the ledger and the public candidates, never a private row.
 * The last answer of each kind is kept, so typing reads nothing again. Make new lookups when a file changes.
 */
export class Lookups {
  private readonly kept = new Map<string, { question: string; answer: Promise<unknown> }>();

  /** Larger files of candidates are not read. */
  constructor(private readonly mostCandidateBytes = Infinity) {}

  private remember<T>(kind: string, asked: unknown, find: () => Promise<T>): Promise<T> {
    const question = JSON.stringify(asked);
    if (this.kept.get(kind)?.question !== question) this.kept.set(kind, { question, answer: find() });
    return this.kept.get(kind)!.answer as Promise<T>;
  }

  header(role: string, file: string, options: ReadOptions): Promise<Table> {
    return this.remember(role, [file, options], () => openTable(file, options));
  }

  account(file: string): Promise<Account> {
    return this.remember('account', file, () => readAccount(file));
  }

  assertPublic(candidates: string, data: string): Promise<void> {
    return this.remember('public', [candidates, data], () => assertPublicSource(candidates, data));
  }

  /** The noisy count that the latest run released. */
  releasedPeople(file: string): Promise<number> {
    return this.remember('people', file, async () => (await readRun(file)).result.people);
  }

  private async isSmall(file?: string): Promise<boolean> {
    return !file || (await stat(file)).size <= this.mostCandidateBytes;
  }

  survey(loaded: LoadedConfig, file?: string): Promise<CandidateSummary | undefined> {
    const { data, objective, candidates, existing, exclude, funds, target, k } = loaded.config;
    return this.remember(
      'survey',
      [data, objective, candidates, existing, exclude, funds, target, (funds ?? target) && k],
      async () => ((await this.isSmall(file)) ? summarizeCandidates(loaded) : undefined),
    );
  }

  /** What a problem wants to know of the candidates' rows. */
  read<T>(file: string, asked: unknown, read: () => Promise<T>): Promise<T | undefined> {
    return this.remember('read', [file, asked], async () => ((await this.isSmall(file)) ? read() : undefined));
  }
}
