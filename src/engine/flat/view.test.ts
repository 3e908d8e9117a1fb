import { describe, expect, test } from 'vitest';
import { finish } from '../task.ts';
import { dragonCorner, hilbertCell, hilbertIndex } from '../testing/curve-arithmetic.ts';
import { strayCells } from '../testing/footprint.ts';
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
  viewportAt,
} from '../testing/run.ts';
import { stretchedView } from '../view/stretch.ts';

const countOf = (task) => chunksOf(task).reduce((sum, { count }) => sum + count, 0);
const rounded = (ends) => ends.map((value) => Math.round(value * 100) / 100 + 0);

describe('a deep view', () => {
  test('of the Hilbert curve at depth 25 holds exactly the segments that the index formula puts there', () => {
    const [x, y] = [-12_345_678, 23_456_789];
    const chunks = chunksOf(figureOf(`${HILBERT}depth: 25`).view(viewportAt(x, y, 10)));
    const lines = chunks.flatMap((chunk) => linesOf([{ chunk }]).map((line) => ({ ...line, chunk })));
    let before = -1n;
    for (const { ends, position, chunk } of lines) {
      const [x0, y0, x1, y1] = rounded(ends);
      const index = hilbertIndex(25, x0, y0);
      expect(hilbertIndex(25, x1, y1)).toBe(index + 1n);
      expect(index).toBeGreaterThan(before);
      before = index;
      expect(Math.min(Math.abs(x0 - x), Math.abs(x1 - x))).toBeLessThanOrEqual(17);
      expect(Math.min(Math.abs(y0 - y), Math.abs(y1 - y))).toBeLessThanOrEqual(11);
      // Positions are Float32 fractions of the chunk's part of the path.
      expect(Math.abs(position - Number(index) - 0.5)).toBeLessThan(0.25 + chunk.pathLength * 2 ** -24);
    }
    const starts = new Set(lines.map(({ ends }) => rounded(ends).slice(0, 2).join()));
    for (let dx = -15; dx <= 15; dx++)
      for (let dy = -9; dy <= 9; dy++) expect(starts).toContain(`${x + dx},${y + dy}`);
  });

  test('can seek to any segment', () => {
    const index = 777_777_777_777_777n;
    const [dragon, hilbert] = [`${DRAGON}depth: 50`, `${HILBERT}depth: 25`].map(figureOf);
    expect(rounded(dragon.segmentAt(Number(index)))).toEqual(
      [index, index + 1n].flatMap(dragonCorner).map(Number),
    );
    expect(rounded(hilbert.segmentAt(Number(index)))).toEqual(
      [index, index + 1n].flatMap((i) => hilbertCell(25, i)).map(Number),
    );
  });

  test('of a dragon 10^12 steps across has its corners in the right place', () => {
    const index = 2n ** 79n + 123_456_789_012_345_678_901n;
    const segment = [index, index + 1n].flatMap(dragonCorner).map(Number);
    const lines = linesOf(figureOf(`${DRAGON}depth: 80`).view(viewportAt(segment[0], segment[1], 50)));
    expect(lines.map(({ ends }) => rounded(ends))).toContainEqual(segment);
  });

  test('of a Koch curve 10^12 steps across is right to a hundredth of a step, off the lattice of squares', () => {
    const figure = figureOf('axiom: F\nangle: 60\nheading: 0\ndepth: 26\nF -> F+F--F+F');
    const peak = [3 ** 26 / 2, (3 ** 25 * Math.sqrt(3)) / 2];
    const misses = linesOf(figure.view(viewportAt(...peak, 50))).map(({ ends }) =>
      Math.hypot(ends[2] - peak[0], ends[3] - peak[1]),
    );
    expect(Math.min(...misses)).toBeLessThan(0.01);
  });

  test('cuts a segment that is far longer than the screen, and keeps its place', () => {
    const figure = figureOf('axiom: F\nheading: 45\ndepth: 0');
    const [{ ends }] = linesOf(figure.view(viewportAt(0.5, 0.5, 1e11)));
    expect((ends[2] - ends[0]) * 1e11).toBeLessThan(20_000);
    expect(Math.abs(ends[0] - ends[1]) * 1e11).toBeLessThan(0.01);
  });
});

describe('the lines of a view', { tags: 'slow' }, () => {
  test.each([
    ['dragon', `${DRAGON}depth: 50`],
    ['Hilbert curve', `${HILBERT}depth: 25`],
    ['fern', `${FERN}depth: 22`],
  ])('of the %s number at most 2 a pixel at any zoom', (_, text) => {
    const figure = figureOf(text);
    const [x, y] = figure.segmentAt(Math.floor(figure.measure.segments * 0.71));
    for (let scale = fittedViewport(figure).pxPerUnit; scale < 8; scale *= scale < 0.2 ? 7.3 : 1.15) {
      const count = countOf(figure.view(viewportAt(x, y, scale)));
      expect(count).toBeGreaterThan(10);
      expect(count).toBeLessThanOrEqual(2 * 320 * 200);
    }
  });

  test.each([
    ['a dragon', `${DRAGON}depth: 17`],
    ['a fern', `${FERN}depth: 8`],
    ['dust', 'axiom: F\nangle: 90\ndepth: 7\nF -> Ff+F-fF-f-F++\nf -> fff'],
    ['heavy overdraw', 'axiom: F\nangle: 90\ndepth: 10\nF -> F[+F][-F]'],
    ['seaweed that covers itself', 'axiom: F\nangle: 22.5\ndepth: 7\nF -> FF-[-F+F+F]+[+F-F-F]'],
    ['a stochastic bush', `${BUSH}depth: 9`],
  ])('of %s lie where the segments do, and nowhere else', (_, text) => {
    const figure = figureOf(text);
    const segments = linesOf(figure.whole('double'));
    for (const zoom of [0.3, 1, 6]) {
      const fitted = fittedViewport(figure);
      const [centerX, centerY] = segments[segments.length >> 1].ends;
      const viewport = { ...fitted, centerX, centerY, pxPerUnit: fitted.pxPerUnit * zoom };
      const lines = linesOf(figure.view(viewport));
      expect(strayCells(segments, lines, viewport)).toEqual([]);
      expect(strayCells(lines, segments, viewport)).toEqual([]);
      expect(lines.every(({ position }, i) => i === 0 || position >= lines[i - 1].position - 0.1)).toBe(true);
    }
  });

  test.each(['F -> F+F+F+F+F', 'F -> F[+F][-F]'])(
    'of the overdrawn %s at depth 30 come with little work',
    (rule) => {
      const figure = figureOf(`axiom: F\nangle: 90\ndepth: 30\n${rule}`);
      const steps = [...figure.view(fittedViewport(figure))];
      expect(figure.measure.segments).toBeGreaterThan(1e14);
      expect(steps.reduce((sum, { work }) => sum + work, 0)).toBeLessThan(50_000_000);
      expect(steps.some(({ chunk }) => chunk)).toBe(true);
    },
  );

  test('of a streamed figure are the same when made again from checkpoints', () => {
    const figure = finish(engineOf(`${BUSH}depth: 10`).figure());
    expect(figure.measure.exactSegments).toBeNull();
    const first = chunksOf(figure.whole('single'));
    expect(first.length).toBeGreaterThan(5);
    expect(figure.measure.exactSegments).toBe(String(first.reduce((sum, { count }) => sum + count, 0)));
    const bytes = (chunks) => Buffer.concat(chunks.map(({ points }) => Buffer.from(points.buffer)));
    expect(bytes(chunksOf(figure.whole('single'))).equals(bytes(first))).toBe(true);
  });
});

test('views that are made by turns have the lines that each has alone', () => {
  const starts = [`${DRAGON}depth: 30`, `${FERN}depth: 12`].map((text) => {
    const figure = figureOf(text);
    return () => figure.view(fittedViewport(figure));
  });
  const tasks = starts.map((start) => start());
  const steps = [[], []];
  for (let isOver = false; !isOver; ) {
    const turn = tasks.map((task) => task.next());
    for (const [at, { done, value }] of turn.entries()) if (!done) steps[at].push(value);
    isOver = turn.every(({ done }) => done);
  }
  const linesAsText = (task) => JSON.stringify(linesOf(task));
  for (const [at, start] of starts.entries()) {
    expect(steps[at].length).toBeGreaterThan(1);
    expect(linesAsText(steps[at]) === linesAsText(start())).toBe(true);
  }
});

test('a stretched gradient spans the view evenly, however deep', () => {
  const [x, y] = dragonCorner(2n ** 79n + 2n ** 70n + 987_654_321_987n).map(Number);
  const positions = linesOf(stretchedView(figureOf(`${DRAGON}depth: 80`), viewportAt(x, y, 2))).map(
    ({ position }) => position,
  );
  for (const fraction of [0.1, 0.5, 0.9])
    expect(positions[Math.floor(positions.length * fraction)]).toBeCloseTo(fraction, 1);
});

test('a streamed view keeps the lines that run along the edge of a span', () => {
  for (const step of [1, 0.3, 0.7, 1.1, 1.7, 2.3, 3.1]) {
    const engine = engineOf(`axiom: F-(-45)F+(135)F+(45)F+(45)F\nstep: ${step}\ndepth: 0`);
    const viewport = viewportAt(0, 0, 3.5 / step, 64, 48);
    expect(linesOf(finish(engine.streamedFigure(0)).view(viewport))).toHaveLength(5);
  }
});
