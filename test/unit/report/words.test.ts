import { expect, it } from 'vitest';
import { remarksOn } from '../../../src/report/tables';
import * as words from '../../../src/report/words';
import { cityResult, featuresResult, itemsResult } from '../../support/results';

it.each([
  ['0.01', '50.3%'],
  ['0.1', '53%'],
  ['1', '74%'],
  ['5', '99.4%'],
  ['1000000', 'nearly 100%'],
])('never understates what ε = %s allows', (epsilon, bound) => {
  expect(words.suspicionAfter(epsilon)).toBe(bound);
});

it('states δ and the unit of privacy', () => {
  const result = itemsResult(['a'], { spent: { epsilon: '1', delta: '0.000001' }, unit: { person: 'rider' } });
  expect(words.guarantee(result).join(' ')).toMatch(/at most 74% sure.*δ = 1e-6.*the same "rider"/);
});

it('says that a target is missed, also where no note does', () => {
  const curve = [{ k: 1, value: 0.87, low: 0.86, high: 0.88 }];
  const result = cityResult(1, { curve, target: { share: 0.9, reached: false }, notes: [] });
  expect(remarksOn(result)).toEqual([expect.stringMatching(/about 87% .* misses the target of 90%/)]);
});

it('promises nothing for public data', () => {
  expect(words.guarantee(itemsResult(['a'], { private: false }))).toEqual([expect.stringMatching(/^Not private/)]);
});

it('warns of a band that reaches over a quarter of the value', () => {
  const warning = (value, low, high) => words.bandWarning(cityResult(1, { curve: [{ k: 1, value, low, high }] }));
  expect(warning(1, 0.75, 1.25)).toBeUndefined();
  expect(warning(1, 0.6, 1.4)).toContain('1 km could be anything from 0.6 to 1.4 km (±40%)');
  expect(warning(0, 0, 2)).toContain('from 0 to 2 km.');
});

it('names what was selected from the fields of the result', () => {
  const titles = [cityResult(1), itemsResult(), featuresResult()].map((result) => words.titleOf(result, 'a.csv'));
  expect(titles).toEqual(['1 site from a.csv', '4 items from a.csv', '3 features from a.csv']);
});

it('writes amounts exactly and counts roughly', () => {
  const amounts = ['0.3', '0.0001', '0.000000089', '1000.000001'];
  expect(amounts.map(words.formatAmount)).toEqual(['0.3', '0.0001', '8.9e-8', '1000.000001']);
  expect([564_516, 12.4, -3].map(words.formatPeople)).toEqual(['565,000', '12', '0']);
});

it('gives the ends of a narrow interval enough digits to differ', () => {
  const { measure } = itemsResult();

  expect(words.formatInterval({ low: 0.84451, high: 0.84491 }, measure)).toBe('84.45% to 84.49%');
  expect(words.formatInterval({ low: 0.7, high: 0.81234 }, measure)).toBe('70% to 81.2%');
});

it('groups thousands, and keeps three digits of what is small', () => {
  const numbers = [1234567.8, -1234.5, 999.9, 12.345, 0.00123456, 2e-9];
  expect(numbers.map((value) => words.formatNumber(value))).toEqual([
    '1,234,568',
    '-1,235',
    '1,000',
    '12.3',
    '0.00123',
    '2e-9',
  ]);
});
