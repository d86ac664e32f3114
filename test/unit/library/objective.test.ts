import fc from 'fast-check';
import { expect, it } from 'vitest';
import { objectiveOf } from '../../../src/library/objective';
import { UNIT } from '../../../src/privacy/units';
import { oraclesOf, valueOf } from '../../support/people';
import { holds } from '../../support/properties';
import { sum } from '../../support/statistics';

const anything = fc.oneof(fc.double(), fc.double({ min: -1, max: 2 }), fc.constantFrom(undefined, null, 'text'));

it("bounds a person's gains whatever a programmer's function returns", () =>
  holds(fc.array(anything, { minLength: 1 }), (values) => {
    const objective = objectiveOf({ decomposable: true, people: [values], value: (own, set) => own[set.length - 1] });
    for (const lane of oraclesOf(objective)) {
      const gains = values.map((_, candidate) => [lane.gain(candidate), lane.add(candidate)][0]);
      expect(gains.every((gain) => Number.isInteger(gain) && gain >= 0)).toBe(true);
      expect(sum(gains)).toBe(lane.value());
      expect(lane.value()).toBeLessThanOrEqual(UNIT);
    }
  }));

it('keeps a stated sensitivity through the rounding to units, at any magnitude', () =>
  holds(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), fc.integer(), fc.nat(999), (wanted, multiple, part) => {
    const lower = wanted * (multiple + part / 1000);
    const sensitivity = lower + wanted - lower;
    const [without, withPerson] = [lower, lower + wanted].map((value) =>
      objectiveOf({ sensitivity, value: () => value }),
    );
    const moved = valueOf(withPerson.oracle(), ['any']) - valueOf(without.oracle(), ['any']);
    expect(Math.abs(moved)).toBeLessThanOrEqual(without.sensitivity(1));
  }));

it('never gains more than its bound, though the function is not submodular', () =>
  holds(fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 4, maxLength: 4 }), (values) => {
    const lane = objectiveOf({
      decomposable: true,
      people: [values],
      value: (own, set) => own[set.length - 1],
    }).oracle();
    const bound = lane.atMost('last');
    for (const candidate of 'abc') {
      lane.add(candidate);
      expect(lane.gain('last')).toBeLessThanOrEqual(bound);
    }
  }));
