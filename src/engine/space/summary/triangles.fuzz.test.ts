import earcut from 'earcut';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../task.ts';
import { engineOf } from '../../testing/run.ts';
import { fillOf } from './triangles.ts';

const settings = {
  numRuns: Math.max(150, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const leftOf = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);

function windingAt(outline, point) {
  return outline.reduce((winding, from, at) => {
    const to = outline[(at + 1) % outline.length];
    const rise = Number(to[1] > point[1]) - Number(from[1] > point[1]);
    return winding + (rise * leftOf(from, to, point) > 0 ? rise : 0);
  }, 0);
}

/** Seen along z. */
const trianglesOf = ({ corners, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, at) =>
    [0, 1, 2].map((i) => [0, 1].map((axis) => corners[triangles[at * 3 + i] * 3 + axis])),
  );

/** Points spread over an outline's box, in steps that put none on an edge. */
function samplesOf(outline, count) {
  const ranges = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => outline.reduce((most, corner) => pick(most, corner[axis]), 0)),
  );
  return Array.from({ length: count }, (_, i) =>
    ranges.map(
      ([from, to], axis) => from + (to - from) * (((i + 0.37) * [0.7548776662, 0.569840291][axis]) % 1),
    ),
  );
}

const inPlane = (outline, slant = 0) => outline.flatMap(([x, y]) => [x, y, slant * (x + 2 * y)]);

function wrongPoints(outline, fill, count = 200) {
  const triangles = trianglesOf(fill);
  const coverAt = (point) => triangles.reduce((cover, three) => cover + Math.abs(windingAt(three, point)), 0);
  return samplesOf(outline, count).filter(
    (point) => coverAt(point) !== Number(windingAt(outline, point) !== 0),
  );
}

const onCircle = (turns, radius = 1) =>
  [Math.cos, Math.sin].map((part) => radius * part(2 * Math.PI * turns));

function walk(sides, turns) {
  let [x, y, heading] = [0, 0, 0];
  return turns.map((turn) => {
    heading += turn / sides;
    [x, y] = [x + onCircle(heading)[0], y + onCircle(heading)[1]];
    return [x, y];
  });
}

const listOf = (item) =>
  fc.oneof(...[8, 30].map((maxLength) => fc.array(item, { minLength: 3, maxLength, size: 'max' })));
const OUTLINES = {
  'in general position': listOf(fc.tuple(fc.nat(9999), fc.nat(9999))),
  'on a small grid, where edges touch and retrace each other': listOf(fc.tuple(fc.nat(3), fc.nat(3))),
  'of a turtle, which meet only within rounding': fc
    .tuple(fc.constantFrom(3, 4, 5, 6, 8), listOf(fc.integer({ min: -2, max: 2 })))
    .map(([sides, turns]) => walk(sides, turns)),
};

describe('triangles cover once all that an outline winds round, and nothing else', () => {
  test.each(Object.keys(OUTLINES))('outlines %s', (kind) => {
    const check = (outline, slant) => {
      fc.pre(outline.some((corner, at) => Math.abs(leftOf(outline[0], outline.at(at - 1), corner)) > 1e-6));
      expect(wrongPoints(outline, fillOf(inPlane(outline, slant)))).toEqual([]);
    };
    fc.assert(fc.property(OUTLINES[kind], fc.constantFrom(0, 0.3, 5), check), settings);
  });

  test.each(['figure', 'streamedFigure'])('a star, from the engine’s %s', (open) => {
    const figure = finish(engineOf('axiom: {.F+F+F+F+F}\nangle: 144\nheading: 0\ndepth: 0')[open](0));
    const [{ polygons }] = [...figure.whole('double')].flatMap(({ marks }) => marks ?? []);
    expect(wrongPoints(walk(5, [0, 2, 2, 2, 2]), polygons, 2000)).toEqual([]);
  });
});

test('a simple outline keeps its corners, and is cut by ear clipping', () => {
  const check = (radii) => {
    const outline = radii.map((radius, at) => onCircle(at / radii.length, radius));
    const [x, y] = outline[0];
    const triangles = earcut(outline.flatMap((corner) => [corner[0] - x, corner[1] - y]));
    expect(fillOf(inPlane(outline))).toEqual({ corners: inPlane(outline), triangles });
  };
  fc.assert(fc.property(listOf(fc.integer({ min: 1, max: 9 })), check), settings);
});

test.each([
  ['ends where it starts', '0,0 1,0 1,1 0,1 0,0'],
  ['has a stalk', '0,0 0,1 1,2 0,3 -1,2 0,1'],
  ['is pinched', '0,0 1,1 2,0 2,2 1,1 0,2'],
  ['has a hole on a bridge', '0,0 3,0 3,3 0,3 0,0 1,1 1,2 2,2 2,1 1,1'],
])('an outline that %s keeps its corners', (_, text) => {
  const outline = text.split(' ').map((pair) => pair.split(',').map(Number));
  const fill = fillOf(inPlane(outline));
  expect(fill.corners).toEqual(inPlane(outline));
  expect(wrongPoints(outline, fill)).toEqual([]);
});

test('an outline with billions of crossings is filled coarsely', { tags: 'slow' }, () => {
  const outline = Array.from({ length: 100_000 }, (_, at) => onCircle(at * 0.30001));
  const fill = fillOf(inPlane(outline));
  expect(fill.triangles.length).toBeLessThan(300_000);
  expect(wrongPoints(outline, fill, 100).length).toBeLessThan(20);
});
