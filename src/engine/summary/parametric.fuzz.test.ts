import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine } from '../create-engine.ts';
import { finish } from '../task.ts';
import { referenceSegments, referenceWord } from '../testing/reference.ts';
import { linesOf, systemOf } from '../testing/run.ts';

const settings = {
  numRuns: Math.max(200, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const oneOf = (text) => fc.constantFrom(...text.split(' | '));
const ratio = oneOf('0.1 | 0.01 | 0.77 | 0.83 | 0.7 | 0.3 | 0.5 | 1.1 | (1/3) | (-0.9) | 1.00000000001');

// T is a product of the ratios, so some orders of multiplying land on it and others a digit beside it.
const TESTS = oneOf(
  's > T | s >= T | s < T | s == T | s != T | s - T > 0 | floor(s/T) != 1 | ceil(s/T) > 1 | s % T > T/2 | ' +
    'sqrt(s*s) > T | log(abs(s/T)) > 0 | (s/T)^2 <= 1 | sin(90*s/T) < 1 | min(s,T) == T && w > 0 | w*s > 3*T',
);
const MARKS = oneOf(
  "F(s) | f(s)F(s/2) | F | !(w)F(s) | !(w*2)F(s) | '(s/T)F(s) | !(4*2^(1/256)*s/T)F | F((s-T)*1e9/T) | " +
    '+(s*40)F(s) | F(floor(s/T)) | F(s+w) | B(s) | B(s)C(w) | C(s)F(s) | [S!(w)F(s)]',
);

const GRAMMAR = fc
  .record({
    ratios: fc.tuple(ratio, ratio),
    path: fc.array(fc.nat(1), { minLength: 2, maxLength: 5 }),
    start: oneOf('1 | 0.9 | 1000'),
    thinning: oneOf('0.2 | 0.68 | 1 | 1.5'),
    tests: fc.tuple(fc.option(TESTS, { freq: 3 }), fc.option(TESTS, { freq: 3 })),
    marks: fc.tuple(MARKS, fc.option(MARKS, { freq: 2 })),
    depth: fc.integer({ min: 5, max: 8 }),
  })
  .map(({ ratios, path, start, thinning, tests, marks, depth }) => {
    const [first, second] = tests.map((condition) => (condition ? ` : ${condition}` : ''));
    return [
      `angle: 25\ncolors: red green blue\nS = SCALE 0.7\ndepth: ${depth}\naxiom: A(${start},3)`,
      `define T = ${[start, ...path.map((index) => ratios[index])].join('*')}`,
      `A(s,w)${first} -> ${marks[0]}[+A(s*${ratios[0]},w*0.3)]-A(s*${ratios[1]},w*${thinning})${marks[1] ?? ''}`,
      `B(s)${second.replaceAll('w', '1')} -> F(s)[+F(s*0.3)]`,
      'C(w) -> !(w)',
    ].join('\n');
  });

test('shared summaries agree with the reference at thresholds', { tags: 'slow', timeout: 3_600_000 }, () => {
  const check = (text) => {
    const system = systemOf(text);
    const word = referenceWord(system, system.depth);
    const expected = referenceSegments(system, word);
    const engine = createEngine(system);
    const figure = finish(engine.figure());
    const { symbols, segments } = finish(figure.stats());
    expect([figure.measure.summarised, symbols, segments]).toEqual([
      true,
      BigInt(word.length),
      BigInt(expected.length),
    ]);

    // Widths are rounded, so streaming is the judge of styles.
    const streamed = linesOf(finish(engine.streamedFigure(system.depth)).whole('double'));
    const size = streamed.reduce((most, { ends }) => Math.max(most, ...ends.map(Math.abs)), 0);
    const differs = ({ ends, color, width }, line) =>
      color !== streamed[line].color ||
      width !== streamed[line].width ||
      ends.some((value, at) => !(Math.abs(value - streamed[line].ends[at]) <= size * 1e-7));
    const summarised = linesOf(figure.whole('double'));
    expect([streamed.length, summarised.length]).toEqual([expected.length, expected.length]);
    expect(summarised.findIndex(differs)).toBe(-1);
  };
  fc.assert(fc.property(GRAMMAR, check), settings);
});
