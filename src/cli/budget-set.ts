import { loadConfig } from '../config/load';
import { openTable } from '../data';
import { readOptions } from '../data/options';
import { InputError } from '../errors';
import { declarePublic, locateExisting, joinBudget, setBudget, type Account } from '../ledger';

export interface SetFlags {
  epsilon?: string;
  delta?: string;
  person?: string;
  rows?: boolean;
  config?: string;
  reason?: string;
  new?: boolean;
  sameAs?: string;
  public?: boolean;
}

export async function applyFlags(file: string, flags: SetFlags): Promise<Account> {
  if (flags.public) return declarePublic(file);
  if (flags.sameAs !== undefined) return joinBudget(file, flags.sameAs);
  const { epsilon, delta, reason } = flags;
  const person = flags.rows ? null : flags.person?.trim() && (await inHeader(file, flags.person, flags.config));
  return setBudget(file, { epsilon, delta, person, reason, fresh: flags.new });
}

/** The column as the header spells it. */
async function inHeader(file: string, name: string, config?: string) {
  await locateExisting(file);
  const options = config === undefined ? {} : readOptions((await loadConfig(config)).config);
  try {
    const table = await openTable(file, { ...options, expect: [name] });
    return table.columns[table.indexOf(name)];
  } catch (error) {
    if (!(error instanceof InputError) || config !== undefined) throw error;
    throw new InputError(`${error.message}\nIf a config says how to read this file, name it with --config.`);
  }
}
