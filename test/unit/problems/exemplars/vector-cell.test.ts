import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VectorCell } from '../../../../src/problems/exemplars/vector-cell';
import { LiteralRow } from '../../../../src/problems/literal-row';
import { holds } from '../../../support/properties';

function read(cell) {
  const values = new VectorCell('v').read(new LiteralRow([cell]));
  return typeof values === 'string' ? values : [...values];
}

test.each(
  [
    '[0.5, -0.002, 3]',
    '[0.5,-2e-3,3.0]',
    '[ 5.0e-01 -2.0E-03\n  3.0e+00]',
    '[ 0.5   -0.002  3.   ]',
    '[[.5, -0.002, +3]]',
    '(0.5, -0.002, 3,)',
    '{0.5,-0.002,3}',
    '0.5 -0.002 3',
    '0.5; -0.002; 3',
    'array([ 0.5  , -0.002,\n  3.   ], dtype=float32)',
    "tensor([ 0.5000, -0.0020,  3.0000], device='cuda:0', grad_fn=<DivBackward0>)",
    '[np.float32(0.5), np.float32(-0.002), np.float64(3.0)]',
    'c(0.5, -0.002, 3)',
    'DenseVector([0.5, -0.002, 3.0])',
    [0.5, '-0.002', 3n],
    [[0.5, -0.002, 3]],
    Float64Array.of(0.5, -0.002, 3),
  ].map((cell) => [cell]),
)('reads %s', (cell) => expect(read(cell)).toEqual([0.5, -0.002, 3]));

test.each([
  ['', 'is empty'],
  ['[]', 'is empty'],
  [[], 'is empty'],
  ['17', 'is a single number'],
  ['Where is my card?', 'is not a list of numbers'],
  ['[0.1, 0.2', 'is not a list of numbers'],
  ['[0.1, 0.2)', 'is not a list of numbers'],
  ['[0.1,, 0.2]', 'is not a list of numbers'],
  ['[0.1-0.2]', 'is not a list of numbers'],
  ['[1.2.3]', 'is not a list of numbers'],
  ['[1e, 2]', 'is not a list of numbers'],
  ['0,1 0,2', 'is not a list of numbers'],
  ['0,1;0,2', 'is not a list of numbers'],
  ['(384,[0,5],[0.1,0.2])', 'holds several vectors'],
  [[1, true], 'is not a list of numbers'],
  ['[ 0.1  0.2  0.3 ...  0.4  0.5  0.6]', 'was printed with "..."'],
  ['[0.1, nan]', 'holds a NaN'],
  ['[-Infinity, 1]', 'holds a NaN'],
  [[1, null], 'holds a NaN'],
  ['[[1, 2], [3, 4]]', 'holds several vectors'],
  [[[1], [2]], 'holds several vectors'],
  [`[${Array(4097).fill(1)}]`, 'has over 4,096 numbers'],
  [new Float32Array(4097), 'has over 4,096 numbers'],
])('skips cell %#', (cell, reason) => expect(read(cell)).toContain(`"v" ${reason}`));

test('reads any numbers as JSON writes them', () =>
  holds(fc.array(fc.double({ min: -1e200, max: 1e200, noNaN: true }), { minLength: 2 }), (numbers) => {
    const errors = read(JSON.stringify(numbers)).map(
      (value, i) => Math.abs(value - numbers[i]) / (Math.abs(numbers[i]) + 1e-280),
    );
    expect(errors).toHaveLength(numbers.length);
    expect(Math.max(...errors)).toBeLessThan(1e-14);
  }));
