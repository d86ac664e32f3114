import Big from 'big.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Stages } from '../../../src/mechanisms/stages';
import { amounts, holdsFor } from '../../support/properties';

it('hands out exactly the charge, whatever the shares', () =>
  holdsFor(2000)(amounts, fc.array(fc.constantFrom('0.02', '0.1', '0.25'), { maxLength: 2 }), (epsilon, shares) => {
    const stages = new Stages({ epsilon, delta: '0.5' });
    const given = shares.map((share) => stages.take('count', share));
    given.push(stages.takeAllBut('choose', '0.3'), stages.takeAllBut('measure'));
    const totalOf = (name) => Object.values(stages.spending).reduce((sum, cost) => sum.plus(cost[name]), Big(0));
    expect([totalOf('epsilon').toFixed(), totalOf('delta').toFixed()]).toEqual([epsilon, '0.5']);
    expect(given.reduce((a, b) => a + b)).toBeLessThan(Number(epsilon));
  }));

it('refuses to hand out more than the charge', () => {
  const stages = new Stages({ epsilon: '1', delta: '0' });
  stages.take('choose', '0.9');
  expect(() => stages.take('measure', '0.2')).toThrow('No ε is left');
  stages.takeAllBut('measure');
  expect(() => stages.takeAllBut('measure')).toThrow('No ε is left');
});
