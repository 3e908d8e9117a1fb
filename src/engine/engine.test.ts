import { describe, expect, test } from 'vitest';
import { Rulebook } from './rewrite/rulebook.ts';
import { deriveWord } from './rewrite/word.ts';
import { WordBatch } from './rewrite/word-reader.ts';
import { finish } from './task.ts';
import {
  BUSH,
  chunksOf,
  DRAGON,
  engineOf,
  FERN,
  figureOf,
  firstErrorOf,
  HILBERT,
  linesOf,
  statsOf,
  systemOf,
  wordOf,
} from './testing/run.ts';
import { bytesOf, CHUNK_LINES } from './view/chunk.ts';

describe('the default depth', () => {
  test.each([
    [DRAGON, 16],
    [HILBERT, 8],
    ['axiom: X\nX -> FX', 30],
    ['axiom: F\nF -> FFF : 1\nF -> F+FF : 1\nangle: 90', 10],
    ['axiom: FF\nF < F -> FF', 16],
  ])('of %j is %i', (text, depth) => expect(finish(engineOf(text).depth())).toBe(depth));
});

describe('summaries', () => {
  test('keep a closed loop closed however often it repeats', () => {
    const { bounds } = statsOf(
      'axiom: X\nangle: 360/7\ndepth: 60\nheading: 0\nX -> XXY\nY -> F+F+F+F+F+F+F+',
    );
    expect(bounds.maxY).toBeCloseTo(1 / (2 * Math.tan(Math.PI / 14)), 9);
  });

  test('serve parametric systems whose arguments repeat', () => {
    const { measure } = figureOf('axiom: A(1)\nangle: 85\ndepth: 60\nA(s) -> F(s)[+A(s/1.456)][-A(s/1.456)]');
    expect([measure.summarised, measure.exactSegments]).toEqual([true, String(2n ** 60n - 1n)]);
  });

  test('take at most 8 bytes a segment for an unbroken curve, 16 for a plant and 20 with styles', () => {
    const bytesPerSegment = (text) => {
      const figure = figureOf(text);
      return (
        chunksOf(figure.whole('single')).reduce((sum, chunk) => sum + bytesOf(chunk), 0) /
        figure.measure.segments
      );
    };
    expect(bytesPerSegment(`${DRAGON}depth: 17`)).toBeCloseTo(8, 2);
    expect(bytesPerSegment(`${FERN}depth: 8`)).toBe(16);
    expect(bytesPerSegment(`${FERN}depth: 8\npaint: branch`)).toBe(20);
  });

  test.each([DRAGON, FERN])('instance the same segments as streaming draws, over many chunks', (rules) => {
    const depth = rules === DRAGON ? 17 : 8;
    const engine = engineOf(`${rules}paint: branch`);
    const [instanced, streamed] = [engine.figure(depth), engine.streamedFigure(depth)].map((task) =>
      linesOf(finish(task).whole('single')),
    );
    expect(instanced.length).toBeGreaterThan(CHUNK_LINES * 2);
    expect(instanced.length).toBe(streamed.length);
    const differs = ({ ends, branch, position }, i) =>
      branch !== streamed[i].branch ||
      position !== streamed[i].position ||
      !ends.every((v, k) => Math.abs(v - streamed[i].ends[k]) <= 1e-3);
    expect(instanced.findIndex(differs)).toBe(-1);
  });
});

test.each([
  ['X -> FX', 1_000_000, 1_000_000n],
  ['X -> XF', 200_000, 200_000n],
  ['X -> FYX\nY -> FY', 50_000, 1_250_025_000n],
])('%j is drawn at depth %i, far past any call stack', { tags: 'slow' }, (rules, depth, segments) => {
  const figure = figureOf(`axiom: X\ndepth: ${depth}\n${rules}`);
  expect(figure.measure.exactSegments).toBe(String(segments));
  expect(figure.segmentAt(Number(segments) - 1)[3]).toBe(Number(segments));
});

describe('a stochastic system', () => {
  // These words are part of format 1: a saved seed must keep its picture.
  test.each([
    [1, 'baAcbAbbbAabAcbAcaAabaA'],
    [-7, 'bbbAbaAcbAbaAcaAcbAbaAcA'],
    [2 ** 40, 'baAcaAbbAcaAbbbAbAcAcbA'],
  ])('with seed %i keeps its word', (seed, word) => {
    expect(
      wordOf(engineOf(`axiom: AAAA\ndepth: 3\nseed: ${seed}\nA -> aA : 1\nA -> bA : 2\nA -> AcA : 1`)),
    ).toBe(word);
  });

  test('gives the same word for any chunk size', () => {
    const rulebook = new Rulebook(systemOf(BUSH));
    const words = [1, 7, 1e9].map((maxSteps) => {
      const [reader, batch] = [finish(deriveWord(rulebook, 6)).reader(), new WordBatch()];
      let word = '';
      while (!reader.done) {
        reader.read(batch, maxSteps);
        for (let run = 0; run < batch.runCount; run++)
          word += rulebook.sites.symbol.subarray(batch.runs[run * 2], batch.runs[run * 2 + 1]).join('');
      }
      return word;
    });
    expect(new Set(words).size).toBe(1);
    expect(words[0].length).toBeGreaterThan(1000);
  });

  test('is the same plant one depth later', () => {
    const engine = engineOf('axiom: A\nA -> a[A]A : 1\nA -> b[A][A] : 1');
    const younger = wordOf(engine, 5)
      .replace(/[[\]]/g, '\\$&')
      .replaceAll('A', '(a\\[A\\]A|b\\[A\\]\\[A\\])');
    expect(wordOf(engine, 6)).toMatch(new RegExp(`^${younger}$`));
  });

  test('chooses in proportion to the weights', () => {
    const word = wordOf(engineOf('axiom: X\ndepth: 17\nX -> XXA\nA -> a : 1\nA -> b : 3'));
    const count = (letter) => word.split(letter).length - 1;
    expect(count('b') / count('a')).toBeCloseTo(3, 1);
  });

  test('is estimated to within a factor of 2 before it is drawn', () => {
    const figure = figureOf(`${BUSH}depth: 11`);
    const estimate = figure.measure;
    const { segments, bounds } = finish(figure.stats());
    expect(estimate.exactSegments).toBeNull();
    expect(Math.abs(Math.log2(estimate.segments / Number(segments)))).toBeLessThan(1);
    expect(Math.abs(Math.log2(estimate.bounds.maxY / bounds.maxY))).toBeLessThan(1);
  });
});

describe('a fault that shows when the system runs', () => {
  test('names the rule that a stray bracket came from', () => {
    expect(firstErrorOf('axiom: AB\ndepth: 50\nA -> F\nB -> F]B')).toMatchObject({
      at: { line: 4, column: 7 },
      message: expect.stringContaining('`B -> F]B`'),
    });
  });

  test('points past a rule whose brackets pair up, to the one that closed too many', () => {
    expect(firstErrorOf('axiom: F[X]\ndepth: 2\nF -> [F]\nX -> F]F').message).toMatch(
      /in the axiom has nothing to restore; .* `X -> F\]F` on line 4$/,
    );
  });

  test.each(['A(x) -> F(1/x)A(x-1)', 'A(x) : sqrt(x-1) > -1 -> A(x-1)', 'A(x) -> A(x-1) : x-0.5'])(
    'names the rule %s',
    (rule) => {
      expect(firstErrorOf(`axiom: FA(2)\ndepth: 5\n${rule}`)).toMatchObject({
        at: { line: 3 },
        message: expect.stringContaining(rule),
      });
    },
  );

  test('is no fault if the left side of a condition guards against it', () => {
    expect(wordOf(engineOf('axiom: A(0)A(1)\ndepth: 1\nA(x) : x > 0 && 1/x < 2 -> F'))).toBe('A(0)F');
  });

  test('is no fault if it only shows at a smaller depth', () => {
    expect(statsOf('axiom: AF]\ndepth: 3\nA -> B : 1\nA -> B : 1\nB -> [').segments).toBe(1n);
  });

  test.each([
    ['outgrows memory', 'axiom: FF\nF < F -> FFF', 60, /whole word in memory/],
    ['outgrows numbers', DRAGON, 5000, /passes 1e\+140/],
  ])('is refused with a depth that fits when it %s', (_, rules, depth, cause) => {
    const { message, fix } = firstErrorOf(`depth: ${depth}\n${rules}`);
    expect(message).toMatch(cause);
    const fitting = Number(fix.edit.insert);
    expect(fitting).toBeGreaterThan(10);
    expect(figureOf(`depth: ${fitting}\n${rules}`).measure.segments).toBeGreaterThan(1e6);
  });

  test('is refused at once when measuring would take days', () => {
    expect(firstErrorOf(`${BUSH}depth: 30`).message).toMatch(/symbol by symbol.*depth 1[345] would fit/);
  });

  test.each([
    [
      'leaves nothing behind',
      'axiom: A(1,60)\nA(x,d) : d > 0 -> A(2*x,d-1)A(2*x+1,d-1)\nA(x,d) : d <= 0 ->\ndepth: 61',
    ],
    [
      'rewrites a long word a million times',
      `axiom: ${'AB'.repeat(20_000)}\nA < B -> C\nA < C -> B\ndepth: 1000000`,
    ],
  ])('is refused after little work when a system that would take days %s', { tags: 'slow' }, (_, text) => {
    let work = 0;
    function* measure() {
      yield* (yield* engineOf(text).figure()).stats();
    }
    expect(() => {
      for (const step of measure()) work += step.work;
    }).toThrow(/symbol by symbol/);
    expect(work).toBeLessThan(110_000_000);
  });

  test('is refused when brackets are opened without end', () => {
    expect(firstErrorOf('axiom: X\ndepth: 40\nX -> [XX').message).toMatch(
      /brackets open at once|symbol by symbol/,
    );
    expect(firstErrorOf('axiom: X\ndepth: 22\nX -> [XX').message).toMatch(/brackets open at once/);
  });
});
