import { describe, expect, test } from 'vitest';
import { finish } from '../../task.ts';
import {
  dragonCorner,
  hilbertCell,
  hilbertIndex,
  kochCorner,
  squareRoot,
} from '../../testing/curve-arithmetic.ts';
import { chunksOf, DRAGON, FERN, figureOf, HILBERT, linesOf, viewportAt } from '../../testing/run.ts';
import { ANCHOR_BITS, offsetFrom } from '../../view/anchor.ts';
import { readPoint, writePoint } from '../../view/decimal.ts';
import { toDouble, toFixed } from '../../view/fixed-point.ts';
import { IMPOSTOR_SIZE } from '../impostors/impostors.ts';
import { ExactCompass } from './exact-compass.ts';

const BITS = BigInt(ANCHOR_BITS);
const ONE = 1n << BITS;
const KOCH = 'axiom: F\nangle: 60\nheading: 0\nF -> F-F++F-F\n';

const onLattice = ([x, y]) => ({ x: x * ONE, y: y * ONE });
const viewAt = (anchor, pxPerUnit) => ({ ...viewportAt(0, 0, pxPerUnit), anchor });
/** Spread over the whole of a path of any length. */
const indexIn = (count, share) => (count * BigInt(Math.round(share * 1e9))) / 1_000_000_007n;

/** The segments of a view, measured from its anchor. */
function segmentsAbout(figure, anchor, pxPerUnit) {
  return linesOf(figure.view(viewAt(anchor, pxPerUnit)), anchor).map(({ ends }) => ends);
}

/** Expects a run of corners to be joined by segments of the view, to a thousandth of a step. */
function expectPath(figure, corners, step = 1) {
  const segments = segmentsAbout(figure, corners[0], 12 / step);
  const offsets = corners.map((anchor) =>
    offsetFrom({ x: 0, y: 0, anchor: corners[0] }, { x: 0, y: 0, anchor }),
  );
  for (let i = 1; i < offsets.length; i++) {
    const wanted = [...offsets[i - 1], ...offsets[i]];
    const misses = segments.map((ends) => Math.hypot(...ends.map((value, at) => value - wanted[at])));
    expect(Math.min(...misses) / step).toBeLessThan(1e-3);
  }
}

const runFrom = (index) => Array.from({ length: 7 }, (_, i) => index + BigInt(i));

describe.each([0.0137, 0.5, 0.6180339, 0.9999])('a share of %d along the path', (share) => {
  test('the dragon at depth 300 has its corners where integers put them', () => {
    const corners = runFrom(indexIn(2n ** 300n, share))
      .map(dragonCorner)
      .map(onLattice);
    expectPath(figureOf(`${DRAGON}depth: 300`), corners);
  });

  test('a view of the Hilbert curve at depth 200 holds its segments, in order, and no others', () => {
    const [x, y] = hilbertCell(200, indexIn(4n ** 200n, share));
    const segments = segmentsAbout(figureOf(`${HILBERT}depth: 200`), onLattice([x, y]), 10);
    let before = -1n;
    for (const ends of segments) {
      for (const value of ends) expect(Math.abs(value - Math.round(value))).toBeLessThan(1e-3);
      const [x0, y0, x1, y1] = ends.map((value) => BigInt(Math.round(value)));
      const index = hilbertIndex(200, x + x0, y + y0);
      expect(hilbertIndex(200, x + x1, y + y1)).toBe(index + 1n);
      expect(index).toBeGreaterThan(before);
      before = index;
    }
    expect(segments.length).toBeGreaterThan(31 * 19);
  });

  const onTriangles = ([p, q]) => ({ x: p * ONE + (q * ONE) / 2n, y: (q * squareRoot(3n * ONE * ONE)) / 2n });
  const kochCorners = runFrom(indexIn(4n ** 150n, share)).map((index) => onTriangles(kochCorner(150, index)));

  test('the Koch curve at depth 150 lies on its triangular lattice', () => {
    expectPath(figureOf(`${KOCH}depth: 150`), kochCorners);
  });

  test('so does one whose steps shrink', () => {
    const figure = figureOf(
      `axiom: F(1)\nangle: 60\nheading: 0\ndepth: 150\nF(l) -> F(l/4)-F(l/4)++F(l/4)-F(l/4)`,
    );
    expectPath(
      figure,
      kochCorners.map(({ x, y }) => ({ x: x >> 300n, y: y >> 300n })),
      2 ** -300,
    );
  });
});

test('the tip of the fern at depth 100 is where square roots put it', () => {
  const root = (fixed) => squareRoot(fixed * ONE);
  const [cosine, sine] = [1n, -1n].map((sign) => root(2n * ONE + sign * root(2n * ONE)) / 2n);
  const turned = ([x, y], sign) => [
    (x * cosine - sign * y * sine) >> BITS,
    (sign * x * sine + y * cosine) >> BITS,
  ];
  // The trunk is F F -X at every level, where each F has doubled at all the levels below.
  let [tip, step] = [
    [0n, 0n],
    [0n, ONE],
  ];
  const corners = [];
  for (let level = 99n; level >= 0n; level--) {
    tip = tip.map((value, i) => value + ((2n * step[i]) << level));
    corners.push({ x: tip[0], y: tip[1] }, { x: tip[0] - step[0], y: tip[1] - step[1] });
    step = turned(step, -1n);
  }
  expectPath(figureOf(`${FERN}depth: 100`), corners.slice(-2).reverse());
});

test('a line of 10^40 pixels passes through its true place', () => {
  const figure = figureOf('axiom: F(1e38)+F\nangle: 90\nheading: 30\ndepth: 0');
  const along = 3n * 10n ** 37n;
  const [ends] = segmentsAbout(
    figure,
    { x: (along * squareRoot(3n * ONE * ONE)) / 2n, y: (along * ONE) / 2n },
    100,
  );
  for (const at of [0, 2]) expect(ends[at] / 2 - (ends[at + 1] * Math.sqrt(3)) / 2).toBeCloseTo(0, 4);
  expect(ends[2] - ends[0]).toBeGreaterThan(3.2);
});

test('a close view has as many impostors as the like view of a shallow figure', () => {
  const counts = [20, 200].map((depth) => {
    const anchor = onLattice([-(2n ** BigInt(depth - 1)), 2n ** BigInt(depth - 1)]);
    const steps = figureOf(`${HILBERT}depth: ${depth}`).impostors(viewAt(anchor, 0.7), {
      overscan: 1,
      limit: Infinity,
    });
    return [...steps].at(-1).impostors.impostors.length / IMPOSTOR_SIZE;
  });
  expect(counts[1]).toBeGreaterThan(20);
  expect(counts[1]).toBe(counts[0]);
});

test('a shallow view has no anchor, and needs no fixed point', () => {
  const figure = figureOf(`${DRAGON}depth: 50`);
  expect(chunksOf(figure.view(viewportAt(1000, 1000, 30)))[0].anchor).toBeUndefined();
  expect(figure.tree).toBeNull();
  expect(finish(figure.exactTree())).toBe(figure.tree);
});

test('899 turns of a tenth of a degree make one of 89.9', () => {
  const compass = new ExactCompass(3600, 400);
  const [cosine, sine] = compass.directionOf(1);
  let [x, y] = [1n << 400n, 0n];
  for (let turn = 0; turn < 899; turn++)
    [x, y] = [(x * cosine - y * sine) >> 400n, (x * sine + y * cosine) >> 400n];
  const [wantedX, wantedY] = compass.directionOf(899);
  expect(Math.hypot(Number(x - wantedX), Number(y - wantedY))).toBeLessThan(4000);
  expect(toDouble(wantedY, 400)).toBeCloseTo(Math.sin((89.9 * Math.PI) / 180), 15);
});

test.each([1, -0.1, 2 ** 53 + 2, -1.2345e149, 3e-140])('%d is the same in fixed point and back', (value) => {
  for (const bits of [560, 1500]) expect(toDouble(toFixed(value, bits), bits)).toBe(value);
});

describe('coordinates as text', () => {
  test.each([
    ['1267650600228229401496703205377.25', '-0.5', 10],
    ['0.100000000000000000000000000000000000000003', '-7', 1e42],
    [`-${'9'.repeat(140)}`, '0', 1],
  ])('%s, %s keep their digits', (x, y, scale) => {
    expect(writePoint(readPoint(x, y, scale), scale)).toEqual({ x, y });
  });

  test('an exponent is read in decimal, and a number as the double that it is', () => {
    expect(writePoint(readPoint('1.5e40', 1.5e40, 1), 1)).toEqual({
      x: `15${'0'.repeat(39)}`,
      y: String(BigInt(1.5e40)),
    });
    expect(writePoint(readPoint(' +.25E+31', '1e-999999999', 1), 1)).toEqual({
      x: `25${'0'.repeat(29)}`,
      y: '0',
    });
  });

  test('a shallow view stays two numbers', () => {
    expect(readPoint('-13434246.9950792', '0.1', 30)).toEqual({ x: -13434246.9950792, y: 0.1 });
  });
});

test('a subtree whose only segment has no length still moves the turtle', () => {
  const tree = finish(figureOf('axiom: AF\nheading: 0\ndepth: 1\nA -> F(0)f(3)').exactTree());
  expect(tree.placementFrom({ x: 0n, y: 0n }, tree.childrenOf(tree.root)[1])).toEqual([3, 0, 1, 0]);
});
