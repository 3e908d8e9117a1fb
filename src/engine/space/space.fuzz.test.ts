import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../task.ts';
import { GRAMMARS, SPACE_GRAMMARS } from '../testing/grammars.ts';
import { modestWordsOf } from '../testing/modest-words.ts';
import { referenceSegments, referenceText, referenceWord } from '../testing/reference.ts';
import { referenceMarks } from '../testing/reference-space.ts';
import { engineOf, figureOf, firstErrorOf, systemOf, wordOf } from '../testing/run.ts';
import { styleAt } from '../view/chunk.ts';
import { branchOf, colorOf } from '../view/line-style.ts';
import { markOf, SPOT_SIZE } from '../view/marks.ts';

const settings = {
  numRuns: Math.max(100, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

function marksOf(figure) {
  const found = [];
  for (const { marks } of figure.whole('double')) {
    if (!marks) continue;
    const { tubes, spots, polygons } = marks;
    const put = (part, kind, pointsOf) => {
      for (let item = 0; item < part.count; item++) {
        const style = styleAt(marks, markOf(part, item));
        const look = { color: colorOf(style), branch: branchOf(style) };
        found[marks.pathStart + markOf(part, item)] = { kind, points: [...pointsOf(item)], ...look };
      }
    };
    put(tubes, 'segment', (i) => tubes.ends.subarray(i * 6, i * 6 + 6));
    for (let i = 0; i < tubes.count; i++)
      found[marks.pathStart + markOf(tubes, i)].widths = [0, 1].map((end) =>
        Math.abs(tubes.widths[2 * i + end] ?? tubes.widths),
      );
    put(spots, 'spot', (i) => spots.numbers.subarray(i * SPOT_SIZE, i * SPOT_SIZE + 4));
    const { corners, cornerStart } = polygons;
    put(polygons, 'polygon', (i) => corners.subarray(cornerStart[i] * 3, cornerStart[i + 1] * 3));
  }
  return found;
}

/** Widths that are not in world units stop shrinking where no screen could show it. */
const isSameWidth = (a, b, least) => Math.abs(Math.max(a, least) - Math.max(b, least)) <= 1e-5 * b + 1e-30;

/** An outline that crosses itself gains corners, which have to lie on the edges between the recorded ones. */
function isSameOutline(found, recorded, near) {
  const cornerOf = (points, at) => [0, 1, 2].map((axis) => points[(at + axis) % points.length]);
  const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
  let next = 0;
  for (let at = 0; at < found.length; at += 3) {
    const corner = cornerOf(found, at);
    const [from, to] = [Math.max(0, next - 3), next].map((each) => cornerOf(recorded, each));
    const share = Math.min(1, distance(from, corner) / distance(from, to) || 0);
    if (next < recorded.length && near(distance(corner, to), 0)) next += 3;
    else if (!from.every((value, axis) => near(value + (to[axis] - value) * share, corner[axis])))
      return false;
  }
  return next === recorded.length;
}

function expectSameMarks(figure, word, expected, leastWidth) {
  const size = expected.reduce((most, { points }) => Math.max(most, ...points.map(Math.abs)), 1);
  const near = (a, b) => Math.abs(a - b) <= size * 1e-7;
  const found = marksOf(figure);
  expect(found.length).toBe(expected.length);
  const wrong = expected.findIndex(({ kind, points, color, branch, widths = [] }, i) => {
    const mark = found[i];
    const isAlike = mark.kind === kind && mark.color === color && mark.branch === Math.min(63, branch);
    const hasSamePoints =
      kind === 'polygon' && points.length > 9 && mark.points.length > points.length
        ? isSameOutline(mark.points, points, near)
        : mark.points.length === points.length && points.every((value, k) => near(value, mark.points[k]));
    return !(
      isAlike &&
      hasSamePoints &&
      widths.every((width, end) => isSameWidth(mark.widths[end], width, leastWidth))
    );
  });
  expect(found[wrong]).toEqual(expected[wrong]);

  const { symbols, segments, polygons, spots, bounds } = finish(figure.stats());
  const counts = ['segment', 'polygon', 'spot'].map(
    (kind) => expected.filter((mark) => mark.kind === kind).length,
  );
  expect([symbols, segments, polygons, spots].map(Number)).toEqual([word.length, ...counts]);
  if (!bounds) return expect(expected).toEqual([]);
  const places = expected.flatMap(({ kind, points }) => (kind === 'spot' ? points.slice(0, 3) : points));
  for (const [side, value] of Object.entries(bounds)) {
    const along = places.filter((_, i) => 'XYZ'[i % 3] === side[3]);
    expect(Math.abs(value - along.reduce((a, b) => Math[side.slice(0, 3)](a, b)))).toBeLessThan(size * 1e-7);
  }
}

function flatReferenceMarks(system, word) {
  return referenceSegments(system, word)?.map(({ ends: [x0, y0, x1, y1], color, branch, width }) => ({
    kind: 'segment',
    points: [x0, y0, 0, x1, y1, 0],
    color,
    branch,
    widths: [width, width],
  }));
}

/** Returns the number of marks. */
function check(text, marksFor, wordsOf = modestWordsOf) {
  const system = systemOf(text);
  const { word, drawn } = wordsOf(system);
  const expected = marksFor(system, drawn);
  const engine = engineOf(text);
  expect(wordOf(engine)).toBe(referenceText(system, word));
  for (const open of [() => engine.figure(), () => engine.streamedFigure(system.depth)]) {
    if (expected) expectSameMarks(finish(open()), word, expected, system.space.widthUnit ? 0 : 0.03);
    else expect(() => finish(finish(open()).stats())).toThrow(/nothing to restore|no polygon to close/);
  }
  return expected?.length ?? 0;
}

function checkAll(texts, marksFor) {
  let drawings = 0;
  const property = fc.property(texts, (text) => {
    if (check(text, marksFor) > 10) drawings++;
  });
  fc.assert(property, settings);
  expect(drawings).toBeGreaterThan(0);
}

describe('both paths of the engine in space agree with the flat reference', { tags: 'slow' }, () => {
  // Fractint's second heading has no counterpart in space.
  const kinds = Object.keys(GRAMMARS).filter((kind) => !kind.includes('fractint'));
  test.each(kinds)('%s', { timeout: 3_600_000 }, (kind) => {
    const texts = GRAMMARS[kind].filter((text) => !text.includes('fractint'));
    checkAll(
      texts.map((text) => `width unit: 1\n${text}`),
      flatReferenceMarks,
    );
  });
});

describe('both paths of the engine in space agree with the plain reference', { tags: 'slow' }, () => {
  test.each(Object.keys(SPACE_GRAMMARS))('%s', { timeout: 3_600_000 }, (kind) => {
    checkAll(SPACE_GRAMMARS[kind], referenceMarks);
  });

  test('over several spans, with a polygon and brackets open between them', () => {
    const text = 'axiom: {.A.}\ndepth: 10\nangle: 23\nelasticity: 0.1\npaint: branch\nA -> G[&A]/[+A@O]$^A';
    const word = referenceWord(systemOf(text), 10);
    expect(check(text, referenceMarks, () => ({ word, drawn: word }))).toBe(59_049);
  });
});

test('a span that was let go is traced again as it was', { tags: 'slow' }, () => {
  const figure = figureOf('axiom: A\ndepth: 19\nangle: 23\nA -> F[&A]/$+A');
  const lastOf = () => [...figure.whole('double')].flatMap(({ marks }) => marks ?? []).slice(-3);
  expect(figure.measure.exactSegments).toBeNull();
  const first = lastOf();
  expect(figure.measure.exactSegments).toBe('524287');
  const sums = (chunks) =>
    chunks.map(({ pathStart, tubes }) => [pathStart, tubes.ends.reduce((a, b) => a + b)]);
  expect(sums(lastOf())).toEqual(sums(first));
});

test.each([
  ['axiom: F}', 'has no polygon to close'],
  ['axiom: {.A}\ndepth: 20\nA -> Af+A', 'more than 100000 corners'],
  ['axiom: A\ndepth: 1\ninterpretation:\nmaximum depth: 1000\nA -> AFA', 'lower their `maximum depth`'],
  ['axiom: A\ndepth: 60\nelasticity: 0.1\nA -> F[&A]/A', /depth \d+ would fit/],
])('%j is refused with its cause', { tags: 'slow' }, (text, cause) => {
  expect(firstErrorOf(text).message).toMatch(cause);
});
