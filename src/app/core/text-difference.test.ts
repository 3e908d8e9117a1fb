import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdit } from '../../language/diagnostic.ts';
import { textDifference } from './text-difference.ts';

it('turns any text into any other', () => {
  const words = fc.string({ unit: fc.constantFrom('F', '+', '🌿') });
  const property = fc.property(
    words,
    words,
    (before, after) => applyEdit(before, textDifference(before, after)) === after,
  );
  fc.assert(property, { seed: 1 });
});

it('touches only what differs', () => {
  expect(textDifference('angle: 60\nF', 'angle: 62.5\nF')).toEqual({ from: 8, to: 9, insert: '2.5' });
});
