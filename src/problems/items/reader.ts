import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { welfare } from '../../mechanisms/welfare';
import { UNIT } from '../../privacy/units';
import { formatNumber } from '../../words';
import type { PeopleReader } from '../model';
import type { Catalogue, Item } from './catalogue';
import { ItemLister } from './list';
import { OptionColumns } from './options';
import { ItemOracle } from './oracle';
import { Preferences } from './preferences';
import type { CoverageSpec, ItemsQuestion } from './schema';
import { unmatchedItems } from './unmatched';
import { sharesOf } from './values';

/** What an item of full value brings one person, in units. */
export const fullUnits = ({ upTo = 1 }: CoverageSpec): number => Math.floor(UNIT / upTo);

/** A person who names no item, or none that is a candidate, still counts: they are not covered. */
export function reader(
  { objective: spec, candidates, decimal }: ItemsQuestion,
  catalogue: Catalogue,
): PeopleReader<Item> {
  const preferences = new Preferences(catalogue);
  const options = candidates.columns && new OptionColumns(candidates.columns, preferences);
  const cells = options ?? new ItemLister(spec.separator ?? '', preferences);
  const full = fullUnits(spec);
  const inFull = [full];
  return {
    add(row, owner) {
      cells.read(row, owner.line);
      if (preferences.items.size > LIMITS.names) throw tooManyNames(spec);
      if (spec.value === undefined) return void preferences.endRow(owner, inFull);
      const shares = sharesOf(row, preferences.itemsInRow, spec, decimal);
      if (typeof shares === 'string') {
        preferences.dropRow();
        return shares;
      }
      return void preferences.endRow(
        owner,
        shares.map((share) => Math.floor(share * full)),
      );
    },
    findings({ known, existing = [], excluded = [] }) {
      if (options) return options.findings(known && [...known, ...existing, ...excluded]);
      return known ? unmatchedItems(spec, preferences, known.concat(existing, excluded)) : [];
    },
    finish({ existing = [] }) {
      let prints: Float64Array | undefined;
      return welfare(
        preferences.groupSizes(),
        (sizes) => new ItemOracle(preferences, sizes, spec.upTo ?? 1, existing),
        (group) => (prints ??= preferences.fingerprints())[group],
        { largestGain: full },
      );
    },
  };
}

function tooManyNames({ item }: CoverageSpec): InputError {
  const message = `"${item}" names over ${formatNumber(LIMITS.names)} different items. Check that it is the right column.`;
  return new InputError(message, ['objective', 'item']);
}
