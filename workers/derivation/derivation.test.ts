import { expect, test } from 'vitest';
import { packSystem } from '../../src/engine/protocol/packed-system.ts';
import { systemOf } from '../../src/language/testing/inspect.ts';
import { Derivation } from './derivation.ts';

function opened(text) {
  const derivation = new Derivation();
  derivation.open(packSystem(systemOf(text)));
  return derivation;
}

test.each([
  ['axiom: F+X\nF -> FF\nX -> F(1/3)X', 1, ['0 FF', 'null +', '1 F(0.3333)X']],
  ['axiom: F\nF -> F+F', 2, ['0 F+F', '0 +', '0 F+F']],
  ['axiom: AB\nA < B -> BB', 1, ['null A', '0 BB']],
])('the parts of %j at depth %d name their rules', (text, depth, parts) => {
  expect(
    opened(text)
      .generation(depth)
      .start.map(({ rule, text: part }) => `${rule} ${part}`),
  ).toEqual(parts);
});

test('a long word is cut, and counted', () => {
  expect(opened('axiom: F\nF -> FF').generation(50)).toMatchObject({ isCut: true, length: 2n ** 50n });
});

test('a tape has a place for each mark, and none for a step with the pen up', () => {
  const { text, marks } = opened('axiom: F(2)[UF]f+@O\nU = PU').tape(0, 2);
  expect([text.slice(marks[0], marks[1]), text.slice(marks[2], marks[3])]).toEqual(['F(2)', '@O']);
});

test('mutants that draw nothing, a bare line or a tangle are left out', async () => {
  const curve = (rule) => `axiom: F\nangle: 60\ndepth: 6\ndraw: F\nF -> ${rule}`;
  const good = ['F+F--F+FF', 'F[+F]F--F+F+'].map(curve);
  const bad = ['f+f--f+f', 'FFFF', 'F+F+F+F', 'F++F--F+F+F'].map(curve);
  expect(await new Derivation().viable(curve('F+F--F+F'), [...bad, ...good], 9)).toEqual(good);
});
