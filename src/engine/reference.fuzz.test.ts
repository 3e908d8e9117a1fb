import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from './engine.ts';
import { finish } from './task.ts';
import { GRAMMARS } from './testing/grammars.ts';
import { referenceSegments, referenceText, referenceWord } from './testing/reference.ts';
import { linesOf, systemOf, wordOf } from './testing/run.ts';

const settings = {
  numRuns: Math.max(150, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

function expectSameFigure(figure, word, expected) {
  const coordinates = expected.flatMap(({ ends }) => ends);
  const size = coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-9);
  const near = (a, b, tolerance = 1e-9) => Math.abs(a - b) <= size * tolerance;

  for (const [precision, tolerance] of [
    ['double', 1e-9],
    ['single', 1e-6],
  ]) {
    const lines = linesOf(figure.whole(precision));
    expect(lines.length).toBe(expected.length);
    const wrong = lines.findIndex(
      ({ ends, color, branch, width }, i) =>
        !ends.every((value, k) => near(value, expected[i].ends[k], tolerance)) ||
        color !== expected[i].color ||
        branch !== Math.min(63, expected[i].branch) ||
        Math.abs(Math.max(width, 0.01) / Math.max(expected[i].width, 0.01) - 1) > 0.02,
    );
    expect(lines[wrong]).toEqual(expected[wrong]);
  }

  const stats = finish(figure.stats());
  expect([stats.symbols, stats.segments]).toEqual([BigInt(word.length), BigInt(expected.length)]);
  if (expected.length === 0)
    return expect([stats.bounds, stats.start, stats.end]).toEqual([null, null, null]);
  const extreme = (pick, axis) => coordinates.filter((_, i) => i % 2 === axis).reduce((a, b) => pick(a, b));
  const middle = expected.length >> 1;
  const places = [...Object.values(stats.bounds), ...stats.start, ...stats.end, ...figure.segmentAt(middle)];
  const expectedPlaces = [
    ...[extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)],
    ...[...coordinates.slice(0, 2), ...coordinates.slice(-2), ...expected[middle].ends],
  ];
  expect(places.map((value, i) => (near(value, expectedPlaces[i]) ? expectedPlaces[i] : value))).toEqual(
    expectedPlaces,
  );
  const length = expected.reduce((sum, { ends: [x0, y0, x1, y1] }) => sum + Math.hypot(x1 - x0, y1 - y0), 0);
  expect(Math.abs(stats.length - length)).toBeLessThanOrEqual(size * 1e-6);
}

describe('both engine paths agree with the plain reference on random grammars', () => {
  test.each(Object.keys(GRAMMARS))('%s', { timeout: 3_600_000 }, (kind) => {
    let drew = 0;
    const check = (text) => {
      const system = systemOf(text);
      const word = referenceWord(system, system.depth);
      fc.pre(word.length < 30_000 && word.every(({ args }) => args.every((arg) => Math.abs(arg) < 1e4)));
      const expected = referenceSegments(system, word);
      const engine = new Engine(system);
      expect(wordOf(engine)).toBe(referenceText(system, word));
      for (const open of [() => engine.figure(), () => engine.streamedFigure(system.depth)]) {
        if (expected) expectSameFigure(finish(open()), word, expected);
        else expect(() => finish(finish(open()).stats())).toThrow(/nothing to restore/);
      }
      if (expected?.length > 10) drew++;
    };
    fc.assert(fc.property(GRAMMARS[kind], check), settings);
    expect(drew).toBeGreaterThan(0);
  });
});
