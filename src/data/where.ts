import * as z from 'zod/mini';
import { optionalKey, text } from '../keys';

const value = z.union([z.string(), z.number(), z.boolean()], 'A value to match must be text, a number, true or false');
const limit = z.union([z.number(), text()], 'A limit must be a number or a date');

const range = z.strictObject({
  from: optionalKey(limit, 'The lowest number or the first date that matches.'),
  below: optionalKey(limit, 'The first number or date that no longer matches.'),
  format: optionalKey(text(), 'How the column writes its dates, if not as ISO 8601: "M/D/YYYY H:mm:ss".'),
});

/** For each column: a value, a list of values, or a range. */
export const whereSchema = z.record(
  z.string(),
  z.union(
    [value, z.array(value).check(z.minLength(1)), range],
    'Give a value, a list of values, or "from" and "below"',
  ),
);

export type Where = z.infer<typeof whereSchema>;
