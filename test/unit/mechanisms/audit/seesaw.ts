import type { Bounded } from '../../../../src/mechanisms/objective';
import { SetOracle } from '../../../../src/optimize/oracle';
import { UNIT } from '../../../../src/privacy/units';

/**
 * The worst objective of bounded sensitivity. Each person lifts the sets that start the list of candidates by the
 * whole sensitivity, and lowers every other set by as much. Those others begin `lead` sensitivities ahead.
 */
export function seesaw(candidates: unknown[], lead: number, people: number): Bounded<unknown> {
  const sensitivity = (size: number) => size * UNIT;
  const value = (set) =>
    sensitivity(set.length) * (set.every((each, i) => each === candidates[i]) ? people : lead - people);
  return { decomposable: false, people, sensitivity, oracle: () => new SetOracle(value) };
}
