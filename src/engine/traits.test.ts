import { expect, test } from 'vitest';
import { systemOf } from './testing/run.ts';
import { traitsOf } from './traits.ts';

const OF_A_PLAIN_CURVE = {
  contextFree: true,
  stochastic: false,
  parametric: false,
  conditional: false,
  liftsPen: false,
  connected: true,
  evenWidth: true,
  thickens: false,
  thins: false,
};
const LIFTS = { liftsPen: true, connected: false };
const SETS = { evenWidth: false };

test.each([
  ['F -> F+F', {}],
  ['F -> F[+F]', { connected: false }],
  ['F -> FfF', LIFTS],
  ['F -> Ff(2)', { ...LIFTS, parametric: true }],
  ['F -> FU\nU = PU', LIFTS],
  ['F -> F!F', { evenWidth: false, thins: true }],
  ['F -> F#F\ncommands: cpfg', { evenWidth: false, thickens: true }],
  ['F -> !(3)F', { ...SETS, parametric: true }],
  ['F -> WF\nW = WIDTH 3', SETS],
  ['F -> FF\nW = WIDTH 3 PU', {}],
  ['F -> FF : 1\nF -> F : 1', { stochastic: true }],
  ['F -> A(1)\nA(x) : x > 0 -> F', { parametric: true, conditional: true }],
  ['F < F -> FF', { contextFree: false }],
  ['FF -> F', { contextFree: false }],
  ['F -> FF\nrewrite: ordered', { contextFree: false }],
  ['F -> F%', { contextFree: false }],
  ['F -> FF\ninterpretation:\nF -> F%', {}],
  ['F -> FF\nZ(x) : x > 0 -> %f!+(ran(x))\nZ < F -> [F]', {}],
])('%j differs from a plain curve by %j', (rules, differences) => {
  const { commands, ops, ...traits } = traitsOf(systemOf(`axiom: F\n${rules}`));
  expect(traits).toEqual({ ...OF_A_PLAIN_CURVE, ...differences });
});
