import { describe, expect, test } from 'vitest';
import { finish } from '../../task.ts';
import { dragonCorner } from '../../testing/curve-arithmetic.ts';
import { furthestFrom, linesThrough, plainCorners, strayPxOf } from '../../testing/plain-corners.ts';
import { referenceSegments, referenceWord } from '../../testing/reference.ts';
import {
  BUSH,
  chunksOf,
  DRAGON,
  engineOf,
  FERN,
  figureOf,
  fittedViewport,
  HILBERT,
  linesOf,
  statsOf,
  systemOf,
  viewportAt,
} from '../../testing/run.ts';
import { ANCHOR_BITS } from '../../view/anchor.ts';
import { LEAST_ROUNDED_PX } from '../../view/viewport.ts';
import { TreeWalker } from '../summary/tree-walker.ts';

const ROUND = '\ncorners: round';
const MOST_STRAY_PX = 0.25;
const VINE = 'axiom: A(1)\nangle: 50\ndepth: 7\nA(l) -> F(l)+F(l/2)[+A(l*0.6)]-F(l/3)[X]-A(l*0.8)';
const segmentsOf = (text) => {
  const system = systemOf(text);
  return referenceSegments(system, referenceWord(system, system.depth));
};

describe.each([
  ['with summaries', figureOf],
  ['streamed', (text) => finish(engineOf(text).streamedFigure(systemOf(text).depth, Infinity))],
])('%s', (_, open) => {
  const strayOf = (text, viewportOf, segments = segmentsOf(text)) => {
    const figure = open(text + ROUND);
    const viewport = { ...viewportOf(figure), cellPx: 0.25 };
    const lines = linesOf(figure.view(viewport));
    expect(lines.length).toBeGreaterThan(0);
    return strayPxOf(lines, plainCorners(segments, LEAST_ROUNDED_PX / viewport.pxPerUnit), viewport);
  };

  test.each([
    ['the dragon', `${DRAGON}depth: 8`],
    ['the Hilbert curve', `${HILBERT}depth: 4`],
    ['a vine of many sizes', VINE],
    ['a plant', `${FERN}depth: 3`],
    ['a plant by chance', `${BUSH.replaceAll(']F', ']+F-F')}depth: 3`],
    ['moves, steps back and turns right round', 'axiom: F+Ff+F-F(-2)+F|F(0.5)+F[f]+F\nangle: 70\ndepth: 0'],
  ])('%s follows the plain circles', (_, text) => {
    expect(strayOf(text, fittedViewport)).toBeLessThan(MOST_STRAY_PX);
  });

  test('a square becomes a circle, and the middles of its sides stay', () => {
    const lines = linesOf(
      open(`axiom: F+F+F+F+F\nangle: 90\nheading: 0\ndepth: 0${ROUND}`).view(viewportAt(0.5, 0.5, 150)),
    );
    const points = lines.slice(1, -1).map(({ ends }) => ends.slice(0, 2));
    for (const [x, y] of points) expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(0.5, 5);
    expect(
      furthestFrom(
        lines.map(({ ends }) => ends),
        [
          [1, 0.5, 1, 0.5],
          [0.5, 1, 0.5, 1],
        ],
      ),
    ).toBeLessThan(1e-6);
  });

  test.each(['F[+F]-F', 'F[+F][-F]', 'F[+F]', 'F+f+F', 'FF|F'])('%s keeps its joints', (axiom) => {
    const [round, sharp] = [ROUND, ''].map((line) => open(`axiom: ${axiom}\nangle: 60\ndepth: 0${line}`));
    const endsOf = (figure) => linesOf(figure.view(fittedViewport(figure))).map(({ ends }) => ends);
    expect(endsOf(round)).toEqual(endsOf(sharp));
  });

  test('the corners between chunks and spans are round, even where one of them is out of sight', () => {
    const text = 'axiom: F\nangle: 0.005\ndepth: 16\nF -> F+(80)G-(80)+F\ndraw: G';
    const segments = segmentsOf(text);
    const joints = chunksOf(open(text).whole('double'))
      .map(({ pathStart }) => pathStart)
      .slice(1, 4);
    expect(joints).toHaveLength(3);
    for (const joint of joints) {
      const near = segments.slice(joint - 3, joint + 3);
      const paths = plainCorners(near);
      const figure = open(text + ROUND);
      for (const [[x, y], pxPerUnit] of [
        [paths[3][0], 100],
        [paths[2].at(-12), 2000],
        [paths[3][12], 2000],
      ]) {
        const viewport = viewportAt(x, y, pxPerUnit, 100, 100);
        const lines = linesOf(figure.view(viewport)).map((line) => ({
          ...line,
          position: line.position - joint + 3,
        }));
        expect(strayPxOf(lines, paths, viewport)).toBeLessThan(MOST_STRAY_PX);
      }
    }
  });

  test('an arc of a billion pixels is smooth, and takes a few lines', () => {
    const figure = open(`axiom: F+F\nangle: 90\nheading: 0\ndepth: 0${ROUND}`);
    const viewport = viewportAt(0.5 + Math.sin(1) / 2, 0.5 - Math.cos(1) / 2, 1e9);
    const lines = linesOf(figure.view(viewport)).map(({ ends }) => ends);
    expect(lines.length).toBeLessThan(4);
    expect(
      furthestFrom(lines, [[viewport.centerX, viewport.centerY, viewport.centerX, viewport.centerY]]) * 1e9,
    ).toBeLessThan(MOST_STRAY_PX);
  });

  test('where widths follow lengths, a chord is as wide as its segment', () => {
    const figure = open(`axiom: F+(90)F+(165)F-(30)F\ndepth: 0${ROUND}`);
    const lines = linesOf(figure.view({ ...fittedViewport(figure), widthPerLength: 0.25 }));
    expect(lines.length).toBeGreaterThan(12);
    for (const {
      ends: [x0, y0, x1, y1],
      width,
    } of lines)
      expect(width * Math.hypot(x1 - x0, y1 - y0)).toBeCloseTo(1, 2);
  });

  test.each([
    ['a curve', `${DRAGON}depth: 17`],
    ['a plant', `${FERN}depth: 9`],
  ])('%s of segments under a pixel has the same lines, for the same work', (_, text) => {
    const [round, sharp] = [ROUND, ''].map((line) => {
      const figure = open(text + line);
      const steps = [...figure.view(fittedViewport(figure))];
      return {
        work: steps.reduce((sum, { work }) => sum + work, 0),
        points: chunksOf(steps).map(({ points }) => Buffer.from(points.buffer).toString('base64')),
      };
    });
    expect(round.work).toBe(sharp.work);
    expect(round.points.join() === sharp.points.join()).toBe(true);
  });
});

test('the dragon at depth 300 is round far past the digits of a double, also where its halves meet', () => {
  const figure = figureOf(`${DRAGON}depth: 300${ROUND}`);
  for (const index of [2n ** 299n, 2n ** 60n, 3n ** 180n]) {
    const [x, y] = dragonCorner(index);
    const anchor = { x: x << BigInt(ANCHOR_BITS), y: y << BigInt(ANCHOR_BITS) };
    const corners = [-2n, -1n, 0n, 1n, 2n]
      .map((step) => dragonCorner(index + step))
      .map(([u, v]) => [Number(u - x), Number(v - y)]);
    const paths = plainCorners(linesThrough(corners).map((ends) => ({ ends, branch: 0 })));
    const lines = linesOf(figure.view({ ...viewportAt(0, 0, 40), anchor }), anchor).map(({ ends }) => ends);
    expect(furthestFrom(lines, paths.slice(1, 3).flatMap(linesThrough)) * 40).toBeLessThan(MOST_STRAY_PX);
    expect(furthestFrom(lines, [[0, 0, 0, 0]])).toBeGreaterThan(0.2);
  }
});

test('counts, bounds and the segments themselves stay', () => {
  const text = `${DRAGON}depth: 8`;
  const [round, sharp] = [figureOf(text + ROUND), figureOf(text)];
  const viewport = fittedViewport(sharp);
  expect(statsOf(text + ROUND)).toEqual(statsOf(text));
  expect(linesOf(round.whole('double'))).toEqual(linesOf(sharp.whole('double')));
  expect(linesOf(round.view(viewport, { keepsCorners: true }))).toEqual(linesOf(sharp.view(viewport)));
});

test.each([`${DRAGON}depth: 6`, VINE])(
  'each rounded summary keeps within its hull and circle, by which tiles are cut',
  (text) => {
    const figure = figureOf(text + ROUND);
    const subtrees = new Set([finish(figure.summaryFor(viewportAt(0, 0, 200)))[0]]);
    for (const subtree of subtrees) {
      const { children, hull, centerX, centerY, radius } = subtree;
      for (const child of children) subtrees.add(child);
      const [walker, ends, points] = [new TreeWalker(subtree, 0, 0), [], []];
      for (let part = walker.next(); part; part = walker.next()) {
        if (part.children.length > 0) walker.enter(part);
        else walker.readSegment(ends, ends.length);
      }
      for (let at = 0; at < ends.length; at += 2) points.push(ends.slice(at, at + 2));
      const corners = hull.flatMap((x, at) => (at % 2 === 0 ? [[x, hull[at + 1]]] : []));
      const reachOf = (list, angle) =>
        Math.max(...list.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle)));
      for (let angle = 0; angle < 6.28; angle += 0.4)
        expect(reachOf(points, angle)).toBeLessThan(reachOf(corners, angle) + 1e-6);
      expect(points.every(([x, y]) => Math.hypot(x - centerX, y - centerY) < radius + 1e-6)).toBe(true);
    }
    expect(subtrees.size).toBeGreaterThan(20);
  },
);
