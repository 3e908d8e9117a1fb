import { describe, expect, it } from 'vitest';
import { rulesOf } from '../testing/inspect.ts';
import { seededRandom } from '../testing/random.ts';
import { mutate } from './mutate.ts';

const brackets = (text: string): number => text.split('[').length - text.split(']').length;

describe('mutate', () => {
  it.each([
    'axiom: X\nangle: 25\nX -> F-[[X]+X]+F[+FX]-X # fern\nF -> FF',
    'axiom: A(1)\nA(s) : s < 9 -> F(s)[+(20)A(s*2)] : 1\nA(s) -> F(s) : 2',
    'commands: fractint\naxiom: D\nD -> D\\60@IQ3D/120C4D',
    'rules : (F → F+F), (G → F)',
  ])('changes exactly one rule of %j', (text) => {
    const random = seededRandom(1);
    const before = rulesOf(text);
    const mutants = Array.from({ length: 100 }, () => mutate(text, random) ?? '');
    for (const mutant of mutants) {
      expect(rulesOf(mutant).filter((rule, index) => rule !== before[index])).toHaveLength(1);
      expect(brackets(mutant)).toBe(0);
    }
    expect(new Set(mutants).size).toBeGreaterThan(10);
  });

  it('finds a change when the random numbers never vary', () => {
    expect(mutate('F -> F', () => 0)).toBe('F -> F+');
  });

  it.each(['axiom: F', 'axiom: F\nF ->', 'angel: 3\nF -> FF'])('has nothing to offer for %j', (text) => {
    expect(mutate(text, seededRandom(1))).toBeNull();
  });
});
