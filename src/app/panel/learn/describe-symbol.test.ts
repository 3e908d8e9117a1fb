import { expect, test } from 'vitest';
import { systemOf } from '../../../engine/testing/run.ts';
import { describeSymbols } from './describe-symbol.ts';

test('a symbol with an interpretation rule is not said to draw nothing', () => {
  const system = systemOf('axiom: AB(1)\nangle: 30\nA -> &A\ninterpretation:\nB(d) -> @O(d)');
  expect(Object.fromEntries(describeSymbols(system))).toEqual({
    A: 'draws nothing; only its rule matters',
    'B(…)': 'is drawn as its interpretation rule says',
    '&': 'pitches down 30°',
    '@O(…)': 'draws a sphere as wide as its value',
  });
});
