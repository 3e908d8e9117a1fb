import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../task.ts';
import { engineOf, viewportAt, wordOf } from '../../testing/run.ts';
import { HILBERT_3D, LEAFY_BUSH, markChunksOf, summarisedFigureOf } from '../../testing/solids.ts';
import { styleAt } from '../../view/chunk.ts';
import { branchOf, colorOf } from '../../view/line-style.ts';
import { markOf, SPOT_SIZE } from '../../view/marks.ts';
import { boundsInView, projectedBounds } from '../../view/orbit.ts';

const statsOf = (text) => finish(summarisedFigureOf(text).stats());

/** Each mark as its kind, its style, and its numbers in the world. */
function marksOf(figure, precision = 'double') {
  return markChunksOf(figure.whole(precision)).flatMap((chunk) => {
    const { origin, unit, tubes, spots, polygons } = chunk;
    const marks = [];
    const pointsOf = (numbers, from, to) =>
      [...numbers.subarray(from, to)].map((value, i) => origin[i % 3] + value * unit);
    const add = (part, item, kind, points, sizes) => {
      const style = styleAt(chunk, markOf(part, item));
      marks[markOf(part, item)] = { kind, color: colorOf(style), branch: branchOf(style), points, sizes };
    };
    for (let i = 0; i < tubes.count; i++) {
      const widths = [0, 1].map((end) => tubes.widths[i * 2 + end] ?? tubes.widths);
      add(tubes, i, 'tube', pointsOf(tubes.ends, i * 6, i * 6 + 6), widths);
    }
    for (let i = 0; i < spots.count; i++) {
      const [diameter, x, y, z, shape] = spots.numbers.subarray(i * SPOT_SIZE + 3);
      const facing = diameter > 0 ? [x * y, y * z, z * x] : [];
      add(spots, i, `spot ${shape}`, pointsOf(spots.numbers, i * SPOT_SIZE, i * SPOT_SIZE + 3), [
        diameter * unit,
        ...facing,
      ]);
    }
    for (let i = 0; i < polygons.count; i++) {
      const [from, to] = polygons.cornerStart.subarray(i);
      const indices = polygons.triangles.subarray(
        polygons.triangleStart[i] * 3,
        polygons.triangleStart[i + 1] * 3,
      );
      if (indices.some((corner) => corner < from || corner >= to)) throw new Error('a triangle strays');
      add(polygons, i, 'polygon', pointsOf(polygons.corners, from * 3, to * 3), []);
    }
    return marks;
  });
}

/** The corners that a crossing outline gains along its edges depend on the frame that it is filled in. */
function withoutStraightCorners(mark) {
  if (mark.kind !== 'polygon') return mark;
  const cornerAt = (at) => [0, 1, 2].map((axis) => mark.points[(at + axis) % mark.points.length]);
  const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
  const kept = [cornerAt(0)];
  for (let at = 3; at < mark.points.length; at += 3) {
    const [before, corner, after] = [kept.at(-1), cornerAt(at), cornerAt(at + 3)];
    if (distance(before, corner) + distance(corner, after) - distance(before, after) > 1e-9)
      kept.push(corner);
  }
  return { ...mark, points: kept.flat() };
}

function expectClose(found, expected, tolerance) {
  expect(found.length).toBe(expected.length);
  const errors = found.map((value, i) => Math.abs(value - expected[i]) / (1 + Math.abs(value)));
  expect(errors.filter((error) => !(error <= tolerance))).toEqual([]);
}

function expectSameMarks(found, expected, tolerance) {
  const labels = (marks) => marks.map(({ kind, color, branch }) => `${kind} ${color} ${branch}`).join();
  const numbers = (marks) => marks.flatMap(({ points, sizes }) => [...points, ...sizes]);
  expect(labels(found)).toBe(labels(expected));
  expectClose(numbers(found), numbers(expected), tolerance);
}

const oneOf = (text) => fc.constantFrom(...text.split(' '));
const wordOfParts = (parts) =>
  fc.array(oneOf(parts), { minLength: 2, maxLength: 6 }).map((each) => each.join(''));
const TURNS = '+ - & ^ / \\ | &(33) /(137.5)';
const PLAIN = wordOfParts(
  `${TURNS} F F f G A A B [A] [&B]A ! ' @O @c(2) @o . {.f+f&f} {.AB.} [{.&F].B.} PF+AQ`,
);
const SIZED = wordOfParts(
  `${TURNS} F(l) f(l) !(w)F(l) A(l*0.7,w*0.6) A(l*0.7,w*0.6) [+A(l*-0.8,w*0.9)] B(l/2) B(l) @O(l) @c {.B(l)+f(l)} '(2)`,
);
const SETTINGS = oneOf(
  'angle:90 angle:22.5 angle:60\nheading:10 angle:25\nstep:3 angle:72\nwidth_unit:0.1',
).map((text) => `${text.replace('_', ' ').replaceAll(':', ': ')}\ncolors: red green blue\npaint: index\n`);
const RULES = fc.oneof(
  fc.tuple(PLAIN, PLAIN).map(([a, b]) => `axiom: /FAB\nA -> ${a}\nB -> ${b}\nP -> {.\nQ -> .}\n`),
  fc
    .tuple(PLAIN, PLAIN, PLAIN)
    .map(
      ([a, b, c]) => `axiom: /FAB\nvariants: 3\nA -> ${a} : 1\nA -> ${c}A : 1\nB -> ${b}\nP -> {.\nQ -> .}\n`,
    ),
  fc
    .tuple(SIZED, oneOf('F(l)&B(l*0.5) f(l)@O(l)+B(l) F&F(l) F(l)@o'), oneOf(':l>0.4 :w<9 :1>0'))
    .map(([a, b, test]) => `axiom: /FA(1,3)\nA(l,w) ${test} -> ${a}\nB(l) -> ${b}\n`),
);

test('summaries draw what their word does when it is written out', { tags: 'slow' }, () => {
  const property = fc.property(SETTINGS, RULES, fc.integer({ min: 1, max: 4 }), (settings, rules, depth) => {
    const text = `${settings}${rules}depth: ${depth}`;
    const figure = summarisedFigureOf(text);
    expect(figure, text).not.toBeNull();
    const written = summarisedFigureOf(`${settings}axiom: ${wordOf(engineOf(text))}\ndepth: 0`);
    const marks = marksOf(figure);
    // Arguments are printed to a few digits.
    expectSameMarks(marks.map(withoutStraightCorners), marksOf(written).map(withoutStraightCorners), 1e-4);
    expectSameMarks(marksOf(figure, 'single'), marks, 1e-4);

    const { segments, polygons, spots, bounds } = finish(figure.stats());
    const count = (kind) => BigInt(marks.filter((mark) => mark.kind.startsWith(kind)).length);
    expect([segments, polygons, spots]).toEqual(['tube', 'polygon', 'spot'].map(count));
    const along = [0, 1, 2].map((axis) =>
      marks.flatMap(({ points }) => points.filter((_, i) => i % 3 === axis)),
    );
    const box = [Math.min, Math.max].flatMap((pick) =>
      along.map((values) => values.reduce((a, b) => pick(a, b))),
    );
    expectClose(Object.values(bounds), box, 1e-9);
    const last = marks.at(-1).points;
    expectClose(figure.segmentAt(marks.length - 1).slice(0, 2), last.slice(0, 2), 1e-9);
  });
  fc.assert(property, { numRuns: Math.max(300, Number(process.env.FUZZ_RUNS ?? 0) / 10), seed: 1 });
});

test('the book’s bush has the counts and the box that its authors’ program gives', () => {
  const { segments, polygons, bounds, end } = statsOf(`${LEAFY_BUSH}depth: 7`);
  expect([segments, polygons]).toEqual([3891n, 1284n]);
  expectClose(Object.values(bounds), [-23.3254831, 0, -23.3254831, 21.4766325, 32.9389779, 16.800986], 1e-7);
  expectClose(end, [-11.9316238, 28.9828693, -0.5948126], 1e-7);
});

test('the extremes fit a figure from any side', () => {
  const figure = summarisedFigureOf(`${LEAFY_BUSH}depth: 8`);
  const points = marksOf(figure).flatMap((mark) => mark.points);
  for (const yaw of [0, 20, 65, 130]) {
    const orbit = { yaw, pitch: yaw / 2 };
    const [found, all] = [boundsInView(figure.measure, orbit), projectedBounds(points, orbit)];
    for (const side in all)
      expect(Math.abs(found[side] - all[side])).toBeLessThan((all.maxX - all.minX) * 0.04);
  }
});

test('a figure whose overdraw has no end is still measured and viewed', { tags: 'slow' }, () => {
  const figure = summarisedFigureOf(
    'axiom: A(1)\ndepth: 80\nA(l) -> F(l)[&(31)A(l*0.95)]/(137)[&(20)A(l*0.95)]',
  );
  expect(figure.measure.exactSegments).toBe(String(2n ** 80n - 1n));
  expect(markChunksOf(figure.view(viewportAt(0, 8, 2, 64, 64))).length).toBeGreaterThan(0);
});

test('a lattice is measured exactly at any depth, for all its ties', () => {
  const { segments, bounds } = statsOf(`${HILBERT_3D}depth: 20`);
  const { minX, minY, minZ, maxX, maxY, maxZ } = bounds;
  expect(segments).toBe(8n ** 20n - 1n);
  expect([maxX - minX, maxY - minY, maxZ - minZ]).toEqual(Array(3).fill(2 ** 20 - 1));
});

test('ties on a slanting face, and between spots, end the search too', () => {
  const { bounds } = statsOf(
    'axiom: /(20)A(1)\ndepth: 30\nA(l) -> [A(l/2)f(l/2)A(l/2)]+(60)f(l/2)-(60)A(l/2)@O(0.1)',
  );
  expect(bounds.maxY).toBeCloseTo(1.25, 0);
  expect(
    statsOf(`${HILBERT_3D.replace('axiom: A', 'axiom: &(45)A')}F -> F@O\ndepth: 16`).spots,
  ).toBeGreaterThan(8n ** 15n);
});

test('rounding in turns does not multiply with depth', () => {
  const { end } = statsOf('axiom: /(10)F\nangle: 60\ndepth: 40\nF -> F&F^^F&F');
  expectClose(
    end.map((value) => value / 3 ** 40),
    [0, 1, 0],
    1e-9,
  );
});

test('a tube tapers from the one before it, whichever rule drew that', () => {
  const figure = summarisedFigureOf('axiom: /!(8)F!(6)AA!(2)A!(3)A\ndepth: 1\nA -> F');
  expect(marksOf(figure).map(({ sizes }) => sizes)).toEqual([
    [8, 8],
    [8, 6],
    [6, 6],
    [3, 2],
    [3, 3],
  ]);
});

test('the measured box holds the size of spots and of widths in world units', () => {
  const { box } = summarisedFigureOf('axiom: /!(2)F(5)@O(4)\ndepth: 0\nwidth unit: 0.5').measure.space;
  expectClose(Object.values(box), [-2, -0.5, -2, 2, 7, 2], 1e-9);
});

test.each([
  ['levels the turtle', 'axiom: A\nA -> &F$A'],
  ['has tropism', 'axiom: A\nelasticity: 0.1\nA -> &FA'],
  ['leaves a polygon open', 'axiom: A\nA -> {.F+A'],
  ['closes one too many', 'axiom: A\nA -> {.F}}A'],
  ['pairs brackets across rules', 'axiom: ABF\nA -> [&\nB -> F]'],
  ['has a huge polygon', 'axiom: {.F}\nF -> F+F--F+F'],
])('a system that %s is left to streaming', (_, text) => {
  expect(finish(engineOf(text).summarise(12))).toBeNull();
});
