import { describe, expect, test } from 'vitest';
import { Phase } from '../../rewrite/passes.ts';
import { Rulebook } from '../../rewrite/rulebook.ts';
import { finish } from '../../task.ts';
import { referenceSegments, referenceWord } from '../../testing/reference.ts';
import { BUSH, chunksOf, figureOf, linesOf, statsOf, systemOf } from '../../testing/run.ts';
import { CHUNK_LINES } from '../../view/chunk.ts';
import { TurtleCode } from '../turtle/turtle-code.ts';
import { InstancePlan } from './instance-plan.ts';
import { RuleSampler } from './rule-sampler.ts';

function planOf(text) {
  const rulebook = new Rulebook(systemOf(text));
  return InstancePlan.for(rulebook, new TurtleCode(rulebook.sites, false));
}

describe('cached subtrees draw what the plain reference does, over many chunks', { tags: 'slow' }, () => {
  test.each([
    [
      'a plant that changes colour, width and step',
      "axiom: F\nangle: 30\ndepth: 8\ncolors: red green blue\nS = SCALE 0.8\nF -> F[+'SF]!F[-F]F' : 2\nF -> F[!!+F]SF : 1",
    ],
    ['a plant', `${BUSH}depth: 9\nseed: 3`],
    [
      'a fern with long stems',
      'axiom: X\nangle: 22\ndepth: 10\nX -> F[+X]F[-X]+X : 1\nX -> F-[[X]+X]+F[+FX]-X : 1\nF -> FF',
    ],
    ['an unbroken curve', 'axiom: FX\nangle: 90\ndepth: 17\nX -> X+YF+ : 2\nX -> X-YF- : 1\nY -> -FX-Y'],
    [
      'a dust with gaps',
      'axiom: F\nangle: 61\nstep: 0.01\ndepth: 13\nF -> F+fF-F : 3\nF -> fF|F : 1\nF -> : 0.1',
    ],
    [
      'a stem that nests ever deeper',
      `axiom: X\ndepth: 80\nangle: 1\nX -> Y[+X]- : 1\nX -> Y[-X] : 1\nY -> ${'F'.repeat(900)}`,
    ],
  ])('for %s', (_, rules) => {
    const text = `${rules}\npaint: branch`;
    expect(planOf(text)).not.toBeNull();
    const system = systemOf(text);
    const word = referenceWord(system, system.depth);
    const expected = referenceSegments(system, word);
    expect(expected.length).toBeGreaterThan(CHUNK_LINES * 2);

    const figure = figureOf(text);
    const isAt = (ends, index) => ends.every((value, k) => Math.abs(value - expected[index].ends[k]) < 1e-6);
    // The second pass draws each span again from its checkpoint.
    for (const lines of [linesOf(figure.whole('double')), linesOf(figure.whole('double'))]) {
      expect(lines.length).toBe(expected.length);
      const isWrong = ({ ends, branch, color, width }, i) =>
        !isAt(ends, i) ||
        color !== expected[i].color ||
        Math.abs(Math.max(width, 0.01) / Math.max(expected[i].width, 0.01) - 1) > 0.05 ||
        branch !== Math.min(63, expected[i].branch);
      expect(lines.findIndex(isWrong)).toBe(-1);
    }
    const backwards = [1, 0.7, 0.4, 0].map((share) => Math.floor((expected.length - 1) * share));
    expect(backwards.filter((index) => !isAt(figure.segmentAt(index), index))).toEqual([]);

    const { symbols, bounds } = finish(figure.stats());
    expect(symbols).toBe(BigInt(word.length));
    const extreme = (pick, axis) =>
      expected.reduce((most, { ends }) => pick(most, ends[axis], ends[axis + 2]), expected[0].ends[axis]);
    expect(bounds).toEqual({
      minX: expect.closeTo(extreme(Math.min, 0), 6),
      minY: expect.closeTo(extreme(Math.min, 1), 6),
      maxX: expect.closeTo(extreme(Math.max, 0), 6),
      maxY: expect.closeTo(extreme(Math.max, 1), 6),
    });
  });
});

test('a rule of many large cached subtrees cannot swell a chunk', () => {
  const text = `axiom: ${'F+'.repeat(1000)}X\ndepth: 8\nF -> FF\nX -> F : 1\nX -> f : 1`;
  expect(planOf(text)).not.toBeNull();
  const counts = chunksOf(figureOf(text).whole('single')).map(({ count }) => count);
  expect(counts.length).toBeGreaterThan(6);
  expect(Math.max(...counts)).toBeLessThanOrEqual(CHUNK_LINES + 256);
});

test('the limit on open brackets holds for a system that is instanced', () => {
  expect(() => statsOf('axiom: X\ndepth: 900000\nX -> [[FX]] : 1\nX -> [[+X]] : 1')).toThrow(
    /brackets open at once/,
  );
});

test.each([
  ['even', [1, 1, 1]],
  ['split where the table is', [1, 1, 2]],
  ['lopsided', [1e-9, 1, 1e-4, 1e-9]],
  ['more than the table has entries', Array.from({ length: 900 }, (_, i) => 1 + (i % 7))],
])('a rule sampler chooses as the rulebook does when the weights are %s', (_, weights) => {
  const rules = weights.map((weight) => `X -> F : ${weight.toFixed(9)}`);
  const rulebook = new Rulebook(systemOf(['axiom: X', ...rules].join('\n')));
  const candidates = rulebook.kinds.at(-1).candidates[Phase.Ordinary];
  const sampler = new RuleSampler(rulebook, candidates);
  const hashes = Array.from({ length: 4096 }, (_, i) => [i << 20, ((i << 20) - 1) | 0]).flat();
  expect(hashes.map((hash) => candidates.rules[sampler.draw(hash)])).toEqual(
    hashes.map((hash) => rulebook.choose(candidates, hash, null)),
  );
});
