import { afterEach, expect, it, vi } from 'vitest';
import { dateReader } from '../../../src/data/cells/date';
import { sameFilter, whereFaults } from '../../../src/data/where';

afterEach(() => vi.unstubAllEnvs());

it.each(['UTC', 'America/New_York', 'Asia/Kathmandu'])('reads the same time on a machine in %s', (zone) => {
  vi.stubEnv('TZ', zone);
  // New York's clocks skipped this hour.
  const time = Date.UTC(2024, 2, 10, 2, 30);
  expect(dateReader()('2024-03-10 02:30')).toBe(time);
  expect(dateReader('D MMMM YYYY, h:mm a')('10 march 2024, 2:30 am')).toBe(time);
  expect(dateReader('HH.mm DD/MM/YYYY')('02.30 10/03/2024')).toBe(time);
  expect(dateReader('MM/YYYY')('03/2024')).toBe(Date.UTC(2024, 2));
});

it('takes no impossible date for a later one', () => {
  const texts = ['2023-02-29', '2024-13-01', '2024-01-00', '2024-01-01 25:00', '13/1/2024', '2/30/2024', '1/2/24', '5'];
  expect(texts.map(dateReader('M/D/YYYY'))).toEqual(texts.map(() => NaN));
});

it('knows filters that keep the same rows', () => {
  const filter = { City: ['Leeds', 1], day: { from: '2024-01-01' } };
  expect(sameFilter(filter, { day: { from: '2024-01-01T00:00Z' }, city: ['1.0', 'LEEDS', 'leeds'] })).toBe(true);
  expect([sameFilter(undefined, {}), sameFilter({ a: 'x' }, { a: ['x'] })]).toEqual([true, true]);
  for (const other of [
    undefined,
    { City: filter.City },
    { ...filter, day: { below: '2024-01-01' } },
    { ...filter, City: 1 },
  ])
    expect(sameFilter(filter, other)).toBe(false);
});

it.each([
  [{}, [], /"from", a "below"/],
  [{ from: 5, below: 5 }, ['below'], /No row can match/],
  [{ from: '2024-02-01', below: '2024-01-01' }, ['below'], /No row can match/],
  [{ from: '1/2/2024' }, ['from'], /a number, or a date/],
  [{ from: 5, below: '2024-01-01' }, ['below'], /a number, as "from" is/],
  [{ from: '2024-01-01', below: 5 }, ['below'], /must be a date/],
  [{ from: '2024-01-01', format: '%d/%m/%Y' }, ['format'], /YYYY/],
  [{ from: '2024-01-01', format: 'dd/MM/YYYY' }, ['format'], /YYYY/],
  [{ from: '2024-01-01', format: 'DD/mm/YYYY' }, ['format'], /M for the month/],
  [{ from: '2024-01-01', format: 'D/M' }, ['format'], /YYYY/],
])('finds the fault in the range %j', (range, key, message) => {
  expect(whereFaults({ a: 'x', day: range })).toEqual([
    { key: ['where', 'day', ...key], message: expect.stringMatching(message) },
  ]);
});
