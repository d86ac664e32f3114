import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { welfare } from '../../mechanisms/welfare';
import { UNIT } from '../../privacy/units';
import { formatNumber } from '../../words';
import type { PeopleReader } from '../model';
import type { Catalogue, Item } from './catalogue';
import { itemLister } from './list';
import { ItemOracle } from './oracle';
import { Preferences } from './preferences';
import type { CoverageSpec } from './schema';
import { unmatchedItems } from './unmatched';

/** A person who names no item, or none that is a candidate, still counts: they are not covered. */
export function reader(spec: CoverageSpec, catalogue: Catalogue): PeopleReader<Item> {
  const { maxValue } = spec;
  const preferences = new Preferences(catalogue);
  const list = itemLister(spec.separator ?? '', preferences);
  return {
    add(row, owner) {
      const share = maxValue === undefined ? 1 : row.number(1) / maxValue;
      if (Number.isNaN(share)) return `"${spec.value}" ${row.fault(1)}`;
      list(row.utf8(0));
      preferences.endRow(owner, Math.floor(Math.min(1, Math.max(0, share)) * UNIT));
      if (preferences.items.size <= LIMITS.names) return undefined;
      const message = `"${spec.item}" names over ${formatNumber(LIMITS.names)} different items. Check that it is the right column.`;
      throw new InputError(message, ['objective', 'item']);
    },
    findings: ({ known }) => (known ? unmatchedItems(spec, preferences, known) : []),
    finish() {
      let prints: Float64Array | undefined;
      return welfare(
        preferences.groupSizes(),
        (sizes) => new ItemOracle(preferences, sizes),
        (group) => (prints ??= preferences.fingerprints())[group],
      );
    },
  };
}
