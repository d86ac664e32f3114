import { diagnose } from '../../config/check';
import { analyseConfig } from '../../config/check/analysis';
import { Lookups } from '../../config/check/lookups';
import type { Offer } from '../../config/reuse';
import type { LoadedConfig } from '../../config/schema';
import { positionOf } from '../../config/source';
import { InputError } from '../../errors';

/** Larger files of candidates are left to the job, so that the confirmation comes at once. */
const MOST_CANDIDATE_BYTES = 2 ** 21;

/** Throws the config's first error, or gives its warnings and any free answer. What concerns the budget has prompts of its own. */
export async function vet({ path, text }: LoadedConfig): Promise<{ warnings: string[]; offer?: Offer }> {
  const analysis = await analyseConfig(path, text, new Lookups(MOST_CANDIDATE_BYTES));
  const found = diagnose(analysis).filter(({ code }) => code !== 'budget');
  const error = found.find(({ severity }) => severity === 'error');
  if (error) {
    const { line, column } = positionOf(text, error.offset);
    throw new InputError(`${path}:${line}:${column}: ${error.message} Nothing was spent.`);
  }
  const warnings = found.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
  return { warnings, offer: analysis.offer };
}
