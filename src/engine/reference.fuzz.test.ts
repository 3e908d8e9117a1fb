import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from './task.ts';
import { strayCells } from './testing/footprint.ts';
import { GRAMMARS } from './testing/grammars.ts';
import { modestWordsOf } from './testing/modest-words.ts';
import { referenceSegments, referenceText } from './testing/reference.ts';
import { engineOf, linesOf, systemOf, viewportAt, wordOf } from './testing/run.ts';

const settings = {
  numRuns: Math.max(150, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

/** A width that a command has set goes no lower. */
const LEAST_CSS_PX = 2 ** -6;

function isSameLine({ ends, color, branch, width }, expected, tolerance) {
  return (
    ends.every((value, k) => Math.abs(value - expected.ends[k]) <= tolerance) &&
    color === expected.color &&
    branch === Math.min(63, expected.branch) &&
    (Math.abs(Math.max(width, 0.01) / Math.max(expected.width, 0.01) - 1) <= 0.02 ||
      (width === LEAST_CSS_PX && expected.width < width))
  );
}

/** Where to look, as a share of the path, and how far across the drawing is: from a speck to many windows. */
const SIGHT = fc.record({ place: fc.nat(99), sizePx: fc.constantFrom(3, 12, 40, 150, 600, 4000) });

/** Returns how many of the view's lines are true segments, and how many are proxies. */
function expectSameView(figure, expected, { place, sizePx }) {
  const [x, y] = expected[Math.floor((expected.length * place) / 100)].ends;
  const size = expected.reduce((most, { ends }) => Math.max(most, ...ends.map(Math.abs)), 1e-9);
  const viewport = viewportAt(x, y, sizePx / size / 2, 64, 48);
  const lines = linesOf(figure.view(viewport));
  expect(strayCells(expected, lines, viewport)).toEqual([]);
  expect(strayCells(lines, expected, viewport)).toEqual([]);
  expect(lines.findIndex(({ position }, i) => !(position >= (lines[i - 1]?.position ?? 0) - 0.1))).toBe(-1);
  const segments = lines.filter(({ ink }) => ink === 0);
  const isWrong = (line) => !isSameLine(line, expected[Math.floor(line.position)], 0.01 / viewport.pxPerUnit);
  expect(segments.filter(isWrong)).toEqual([]);
  const { factor, cssPx } = figure.measure.widest;
  expect(expected.filter(({ width }) => !(width <= 1.02 * Math.max(factor, cssPx)))).toEqual([]);
  return [segments.length, lines.length - segments.length];
}

/** The ends of all the segments, from the placements in fixed point. */
function exactSegmentsOf(tree, placed = tree.root) {
  if (placed.subtree.children.length > 0)
    return tree.childrenOf(placed).flatMap((child) => exactSegmentsOf(tree, child));
  const [x, y, a, b] = tree.placementFrom({ x: 0n, y: 0n }, placed);
  return [x, y, x + a, y + b];
}

function expectSameFigure(figure, word, expected) {
  const coordinates = expected.flatMap(({ ends }) => ends);
  const size = coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-9);
  const near = (a, b) => Math.abs(a - b) <= size * 1e-9;

  for (const [precision, tolerance] of [
    ['double', 1e-9],
    ['single', 1e-6],
  ]) {
    const lines = linesOf(figure.whole(precision));
    expect(lines.length).toBe(expected.length);
    const wrong = lines.findIndex((line, i) => !isSameLine(line, expected[i], size * tolerance));
    expect(lines[wrong]).toEqual(expected[wrong]);
  }

  if (figure.exactTree && expected.length > 0) {
    const exact = exactSegmentsOf(finish(figure.exactTree()));
    expect(exact.length).toBe(coordinates.length);
    expect(coordinates.findIndex((value, i) => !near(value, exact[i]))).toBe(-1);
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

describe('both engine paths agree with the plain reference on random grammars', { tags: 'slow' }, () => {
  test.each(Object.keys(GRAMMARS))('%s', { timeout: 3_600_000 }, (kind) => {
    const met = { drawings: 0, segmentsInView: 0, standIns: 0 };
    const check = (text, sight) => {
      const system = systemOf(text);
      const { word, drawn } = modestWordsOf(system);
      const expected = referenceSegments(system, drawn);
      const engine = engineOf(text);
      expect(wordOf(engine)).toBe(referenceText(system, word));
      for (const open of [() => engine.figure(), () => engine.streamedFigure(system.depth)]) {
        if (expected) expectSameFigure(finish(open()), word, expected);
        else expect(() => finish(finish(open()).stats())).toThrow(/nothing to restore/);
        if (!expected?.length) continue;
        const [segments, standIns] = expectSameView(finish(open()), expected, sight);
        met.segmentsInView += segments;
        met.standIns += standIns;
      }
      if (expected?.length > 10) met.drawings++;
    };
    fc.assert(fc.property(GRAMMARS[kind], SIGHT, check), settings);
    for (const [name, count] of Object.entries(met)) expect(count, name).toBeGreaterThan(0);
  });
});
