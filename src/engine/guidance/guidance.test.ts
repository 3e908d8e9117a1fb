import { describe, expect, test } from 'vitest';
import { finish } from '../task.ts';
import { dragonCorner, hilbertCell } from '../testing/curve-arithmetic.ts';
import { BUSH, DRAGON, engineOf, FERN, figureOf, HILBERT, systemOf } from '../testing/run.ts';
import { ANCHOR_BITS, offsetFrom, shifted } from '../view/anchor.ts';
import { centerOf, extentOf } from '../view/bounds.ts';
import { depthFor } from './depth-for.ts';
import { segmentCssPx } from './detail.ts';
import { closerTarget } from './dive-target.ts';
import { Flight } from './flight.ts';
import { nearest } from './nearest.ts';
import { GAPLESS_GRAIN, PROBE_CELLS, probe } from './probe.ts';
import { relocatedPoint, relocation } from './relocation.ts';

const SNOWFLAKE = 'axiom: F++F++F\nangle: 60\nF -> F-F++F-F\n';
const at = (corner) => {
  const [x, y] = corner.map((value) => value << BigInt(ANCHOR_BITS));
  return { x: 0, y: 0, anchor: { x, y } };
};
const figuresOf =
  (text, engine = engineOf(text)) =>
  (depth) =>
    engine.figure(depth);
const distance = (a, b) => Math.hypot(...offsetFrom(a, b));
const gapAt = (figure, from, tolerance) =>
  distance(from, finish(nearest(figure, { from, within: Infinity, tolerance })).point);

describe('the nearest point', () => {
  test.each([0.3, 7, 1e9, 1e45])('is found from %d steps beside a Hilbert curve of depth 200', (steps) => {
    const from = shifted(at([0n, 2n ** 199n + 5n]), steps, 0);
    const { point } = finish(
      nearest(figureOf(`${HILBERT}depth: 200`), { from, within: Infinity, tolerance: 1e-3 }),
    );
    expect(Math.abs(offsetFrom(at([0n, 0n]), point)[0])).toBeLessThan(2e-3);
    expect(distance(from, point) / steps).toBeLessThan(1.1);
  });

  test('of a streamed figure is as near as its nearest segment', () => {
    const figure = figureOf(`${BUSH}depth: 5`);
    const from = { x: 40, y: 30 };
    const ends = Array.from({ length: figure.measure.segments }, (_, i) => figure.segmentAt(i));
    const least = Math.min(...ends.map(([, , x, y]) => distance(from, { x, y })));
    expect(gapAt(figure, from, 1e-3) / least).toBeCloseTo(1, 1);
  });

  test('is not looked for past its reach, or in an empty figure', () => {
    const search = { from: { x: 10, y: 0 }, within: 9, tolerance: 1e-3 };
    expect(finish(nearest(figureOf('axiom: F\ndepth: 0'), search))).toBeNull();
    expect(finish(nearest(figureOf('axiom: f\ndepth: 0'), { ...search, within: Infinity }))).toBeNull();
  });
});

describe('an edit keeps the place along the path', () => {
  const moved = (before, after, center, halfSide = 20) =>
    finish(relocation(figureOf(before), figureOf(after), { center, halfSide }));
  const index = (2n ** 300n * 377n) / 1000n;

  test('of a dragon that gets deeper', () => {
    const { to, growth } = moved(`${DRAGON}depth: 300`, `${DRAGON}depth: 308`, at(dragonCorner(index)));
    expect(distance(to, at(dragonCorner(index * 256n)))).toBeLessThan(16);
    expect(growth).toBeCloseTo(16, 0);
  });

  test('of a Hilbert curve that gets shallower', () => {
    const { to, growth } = moved(`${HILBERT}depth: 150`, `${HILBERT}depth: 148`, at(hilbertCell(150, index)));
    expect(distance(to, at(hilbertCell(148, index / 16n)))).toBeLessThan(2);
    expect(growth).toBeCloseTo(0.25, 1);
  });

  test.each([
    ['angle', (text) => text.replace('90', '89.9')],
    ['rule', (text) => text.replace('X+YF+', 'X+YF+-+')],
  ])('through a new %s and back', (_, edit) => {
    const text = `${DRAGON}depth: 300`;
    const [start, end] = [index, index + 1n].map((each) => at(dragonCorner(each)));
    const middle = shifted(start, ...offsetFrom(start, end).map((offset) => offset / 2));
    const there = moved(text, edit(text), middle);
    expect(gapAt(figureOf(edit(text)), there.to, 1e-3)).toBeLessThan(0.01);
    expect(there.growth).toBeCloseTo(1, 1);
    expect(distance(moved(edit(text), text, there.to).to, middle)).toBeLessThan(0.02);
  });

  test('of a fern, twig for twig', () => {
    const [before, after] = [20, 22].map((depth) => figureOf(`${FERN}depth: ${depth}`));
    const [x, y] = before.segmentAt(Math.floor(before.measure.segments * 0.31));
    const { to } = finish(relocation(before, after, { center: { x, y }, halfSide: 50 }));
    // Each step becomes four, but for the few that the two new generations add.
    expect(distance(to, { x: 4 * x, y: 4 * y })).toBeLessThan(20);
  });

  test('of a streamed plant with a new angle', () => {
    const texts = [BUSH, BUSH.replace('25.7', '40')].map((rules) => `${rules}depth: 6`);
    const [[x, y], [newX, newY]] = texts.map((text) =>
      figureOf(text)
        .segmentAt(figureOf(text).measure.segments - 30)
        .slice(2),
    );
    expect(distance(moved(...texts, { x, y }, 2).to, { x: newX, y: newY })).toBeLessThan(0.01);
  });

  test('but an empty view has no place', () => {
    expect(moved(`${DRAGON}depth: 30`, `${DRAGON}depth: 31`, { x: 1e9, y: 0 })).toBeNull();
  });
});

test.each([
  ['dragon by whole turns', DRAGON, 20, 4, 28],
  ['dragon back', DRAGON, 60, 1 / 300, 44],
  ['dragon not at all for a little', DRAGON, 60, 1 / 10, null],
  ['Hilbert curve', HILBERT, 10, 7, 13],
  [
    'arrowhead by pairs, since it flips',
    'axiom: A\nangle: 60\ndraw: A B\nA -> B-A-B\nB -> A+B+A\n',
    8,
    1.5,
    10,
  ],
  ['snowflake up to the largest that opens', SNOWFLAKE, 228, 1e9, 230],
  ['stochastic bush while it is quick', BUSH, 6, 2, 7],
  ['stochastic bush no further', BUSH, 14, 2, null],
  ['tree whose branches never shrink', 'axiom: X\nangle: 25\nX -> F[+X][-X]\n', 8, 4000, null],
  ['figure that has stopped growing', 'axiom: A(1)\nA(s) : s > 0.1 -> F(s)[+A(s/2)][-A(s/2)]\n', 20, 4, null],
])('detail changes the depth of a %s', (_, rules, depth, finer, expected) => {
  const text = `${rules}depth: ${depth}`;
  expect(finish(depthFor(figuresOf(text), figureOf(text).measure, finer))).toBe(expected);
});

/** Flies as the page does, with every answer so many frames late. Returns the share of inked cells each second. */
function dive(rules, depth, seconds, lateFrames) {
  const HALF = 400;
  let figure = figureOf(`${rules}depth: ${depth}`);
  const [x, y] = centerOf(figure.measure.bounds);
  let pose = { middle: { x, y }, scale: (2 * HALF) / extentOf(figure.measure.bounds) };
  const system = systemOf(`${rules}depth: ${depth}`);
  const flight = new Flight(HALF, depth);
  const samples = [];
  let [isDeepest, pending] = [false, null];
  for (let frame = 0; frame < seconds * 10; frame++) {
    const view = { center: pose.middle, halfSide: HALF / pose.scale };
    const finer = !isDeepest && flight.finerWanted(figure.measure, pose.scale);
    const deeper = finer ? finish(depthFor(figuresOf(`${rules}depth: 0`), figure.measure, finer)) : 0;
    isDeepest ||= deeper === null;
    if (deeper) {
      const next = figureOf(`${rules}depth: ${deeper}`);
      const moved = finish(relocation(figure, next, view));
      pose = { middle: relocatedPoint(pose.middle, pose.scale, moved), scale: pose.scale / moved.growth };
      [figure, pending] = [next, null];
      continue;
    }
    const wanted = !pending && flight.targetWanted(pose);
    if (wanted)
      pending = { diveTarget: finish(closerTarget(system, figure, wanted.square, wanted.seed)), frame };
    if (pending && frame >= pending.frame + lateFrames) {
      flight.takeTarget(pending.diveTarget, pose);
      pending = null;
    }
    if (frame % 10 === 0) {
      const cells = new Set(
        finish(probe(figure, view, GAPLESS_GRAIN)).lines.map(({ ends }) =>
          ends.slice(0, 2).map(Math.floor).join(),
        ),
      );
      const size = extentOf(figure.measure.bounds) * pose.scale;
      samples.push({
        inked: cells.size / PROBE_CELLS ** 2,
        size,
        segment: segmentCssPx(figure.measure, pose.scale),
      });
    }
    pose = flight.advance(pose, 0.1, figure.measure, isDeepest);
  }
  return samples;
}

test.each([
  ['dragon', DRAGON, 20, 1],
  ['snowflake', SNOWFLAKE, 4, 1, 0.05],
  ['fern', FERN, 6, 1],
  ['tree', 'axiom: A(1)\nangle: 35\nA(l) -> F(l)[+A(l*0.6)][-A(l*0.7)]\n', 8, 1],
  ['Hilbert curve, with a slow worker,', HILBERT, 5, 8],
])(
  'a dive into a %s keeps to an edge, past the digits of a double',
  { tags: 'slow' },
  (_, rules, depth, late, leastInked = 0.1) => {
    const samples = dive(rules, depth, late > 1 ? 120 : 90, late);
    expect(samples.at(-1).size).toBeGreaterThan(2 ** 60);
    // A bare line across the view inks 3% of it, and a fork 6%.
    const shares = samples.slice(10).map(({ inked }) => inked);
    expect(Math.min(...shares)).toBeGreaterThan(leastInked);
    expect(Math.max(...shares)).toBeLessThan(0.9);
  },
);

test('where there is no more depth, a dive rises and goes in again', () => {
  const samples = dive('axiom: A(1)\nangle: 50\nA(s) : s > 0.002 -> F(s)[+A(s/2)][-A(s/2)]\n', 20, 40, 1);
  const turns = samples.filter(({ size }, i) => size > samples[i - 1]?.size && size > samples[i + 1]?.size);
  expect(turns.length).toBeGreaterThan(2);
  expect(Math.max(...samples.map(({ segment }) => segment))).toBeLessThan(80);
  expect(Math.min(...samples.map(({ inked }) => inked))).toBeGreaterThan(0);
});
