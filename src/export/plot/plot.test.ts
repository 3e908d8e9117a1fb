import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { loadSystem } from '../load.ts';
import { paperNamed } from '../paper.ts';
import type { PlotOptions } from '../request.ts';
import { DRAGON, exported, readSvgPaths } from '../testing/files.ts';
import { planPlot } from './plot.ts';
import { describeTally } from './tally.ts';

const HILBERT = 'axiom: X\nangle: 90\ndepth: 5\ncolors: red blue\nX -> +YF-XFX-FY+\nY -> -XF+YFY+FX-\n';
const PLANT = 'axiom: F\nangle: 25.7\nF -> F[+F]F[-F]F\n';

function plot(source: string, options: Partial<PlotOptions> = {}) {
  const file = exported(source, { ...options, format: 'plot' });
  const paths = readSvgPaths(file);
  const strokes = paths.flatMap(({ polylines }) => polylines);
  const lines = strokes.flatMap((points) => points.slice(1).map((point, at) => [...points[at], ...point]));
  const inkMm = lines.reduce((sum, [x0, y0, x1, y1]) => sum + Math.hypot(x1 - x0, y1 - y0), 0);
  const boxMm = [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((axis) => Number(pick(...strokes.flat().map((point) => point[axis])).toFixed(2))),
  );
  return { text: file.toString(), paths, strokes, lines, inkMm, boxMm };
}

const tallyOf = (source: string) => finish(planPlot(loadSystem(source), { format: 'plot' })).tally;

describe('the paper', () => {
  test('the Hilbert curve is one black path on A4, inside the margin, with no background', () => {
    const { text, paths, strokes, boxMm } = plot(HILBERT);
    expect(text).toContain('width="210mm" height="297mm" viewBox="0 0 210 297"');
    expect(text).not.toContain('<rect');
    expect([paths.length, strokes.length, paths[0].stroke]).toEqual([1, 1, '#000000']);
    expect(boxMm).toEqual([10, 53.5, 200, 243.5]);
  });

  test('it turns for a wide figure, unless told not to', () => {
    const wide = 'axiom: FFF+F\nangle: 90\nheading: 0';
    expect(plot(wide, { margin: { mm: 0 } }).boxMm).toEqual([0, 55.5, 297, 154.5]);
    expect(plot(wide, { paper: paperNamed('a4', 'portrait') }).text).toContain('width="210mm"');
  });

  test('a view is cut at the margin, however large the figure', () => {
    const view = { centerX: 0, centerY: 0, cssPxPerUnit: 20, widthCssPx: 300, heightCssPx: 200 };
    expect(plot('axiom: f(-99)F(200)\nheading: 0', { view }).boxMm).toEqual([10, 105, 287, 105]);
    const { boxMm } = plot(`${DRAGON}depth: 60`, { view: { ...view, cssPxPerUnit: 4 } });
    expect([boxMm[0], boxMm[3]]).toEqual([10, 200]);
  });

  test('nothing drawn is a blank sheet, and a segment of no length is a dot', () => {
    expect(plot('axiom: X').paths).toEqual([]);
    expect(plot('axiom: F(0)fFF(0)').strokes).toHaveLength(2);
  });
});

describe('no line is drawn twice', () => {
  test.each([
    ['there and back', 'F|F', 277],
    ['in part', 'F(2)|F|F(2)', 277],
    ['one inside another', '[F(9)]f(2)F(3)', 277],
    ['on a slant', '+F(2)|F(0.7)|F(2)', 190 * Math.SQRT2],
  ])('%s', (_, axiom, lengthMm) => {
    const { lines, inkMm } = plot(`axiom: ${axiom}\nangle: 45`);
    expect(lines).toHaveLength(1);
    expect(inkMm).toBeCloseTo(lengthMm, 2);
  });

  test('a curve of 196 steps that retraces itself inks 144', () => {
    const { lines, inkMm } = plot('axiom: F-F-F-F\nangle: 90\ndepth: 2\nF -> FF-F-F-F-FF');
    const stepMm = Math.min(...lines.map(([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0)));
    expect(inkMm / stepMm).toBeCloseTo(144, 1);
  });

  test('lines that are close but apart both stay', () => {
    expect(plot('axiom: [F]+f(0.001)-F\nangle: 90').strokes).toHaveLength(2);
  });
});

describe('strokes', () => {
  /** Counts by plain means, for a walk on the square grid in which `D` is a line two steps long. */
  function leastOf(word: string[]): { steps: number; strokes: number } {
    const neighbours = new Map<string, Set<string>>();
    const link = (a: string, b: string) => neighbours.set(a, (neighbours.get(a) ?? new Set<string>()).add(b));
    let [x, y, dx, dy] = [0, 0, 1, 0];
    for (const symbol of word.join('').replaceAll('D', 'FF')) {
      const from = `${x},${y}`;
      if (symbol === '+') [dx, dy] = [-dy, dx];
      else [x, y] = [x + dx, y + dy];
      if (symbol === 'F') link(from, `${x},${y}`) && link(`${x},${y}`, from);
    }
    const steps = [...neighbours.values()].reduce((sum, { size }) => sum + size, 0) / 2;
    let strokes = 0;
    for (const first of neighbours.keys()) {
      const part = new Set([first]);
      for (const vertex of part) for (const next of neighbours.get(vertex) ?? []) part.add(next);
      strokes += Math.max(
        1,
        [...part].filter((vertex) => (neighbours.get(vertex)?.size ?? 0) % 2).length / 2,
      );
      for (const vertex of part) neighbours.delete(vertex);
    }
    return { steps, strokes };
  }

  test('any walk is inked once, in the fewest strokes there can be', () => {
    const words = fc.array(fc.constantFrom('F', 'F', 'D', 'f', '+', '+', '+'), {
      maxLength: 300,
      size: 'max',
    });
    fc.assert(
      fc.property(words, (word) => {
        // The view makes a step 1 mm long, and leaves the whole walk on the paper.
        const view = { centerX: 0, centerY: 0, cssPxPerUnit: 1, widthCssPx: 1000, heightCssPx: 1000 };
        const options = { view, paper: { widthMm: 1000, heightMm: 1000 }, margin: { mm: 0 } };
        const axiom = `F${word.join('').replaceAll('D', 'F(2)')}`;
        const { strokes, inkMm } = plot(`axiom: ${axiom}\nangle: 90\nheading: 0`, options);
        expect({ steps: Math.round(inkMm), strokes: strokes.length }).toEqual(leastOf(['F', ...word]));
      }),
    );
  });

  test('100,000 segments take the fewest strokes too', { tags: 'slow' }, () => {
    // Every fork and every tip of a binary tree is odd, and so is its foot.
    const tree = 'axiom: A(1)\nangle: 31\ndepth: 17\nA(s) -> F(s)[+A(s*0.7)][-A(s*0.71)]';
    expect(tallyOf(tree).lifts).toBeLessThanOrEqual(2 ** 16);
    expect(tallyOf(`${DRAGON}depth: 17`).lifts).toBe(1);
  });

  test('scattered strokes are drawn in an order that keeps travel short', () => {
    const dashes = 'axiom: A(0)\nangle: 90\ndepth: 100\nA(n) -> [f(2*(n*37%100))F]A(n+1)';
    const { lifts, inkMm, travelMm } = tallyOf(dashes);
    expect(lifts).toBe(100);
    expect(travelMm).toBeLessThan(inkMm);
  });

  test('the tally is that of the file', () => {
    const [tally, file] = [tallyOf(`${PLANT}depth: 3`), plot(`${PLANT}depth: 3`)];
    expect(tally.lifts).toBe(file.strokes.length);
    expect(tally.inkMm).toBeCloseTo(file.inkMm, 1);
    expect(describeTally(tallyOf('axiom: F'))).toBe('1 pen lift, 277 mm of ink');
  });
});

describe('pens', () => {
  const layersOf = (text: string) => [...text.matchAll(/inkscape:label="(.*?)"/g)].map(([, label]) => label);

  test('each colour has a numbered layer, and a shared line goes to the one on top', () => {
    const { text, paths, inkMm } = plot("axiom: FF|'F\ncolors: red blue", { pens: 5 });
    expect(layersOf(text)).toEqual(['1 Pen #ff0000', '2 Pen #0000ff']);
    expect([paths.length, Math.round(inkMm)]).toEqual([2, 277]);
  });

  test('a gradient is cut into as many stretches as there are pens', () => {
    const { text, strokes } = plot(HILBERT, { pens: 3 });
    expect([layersOf(text).length, strokes.length]).toEqual([3, 3]);
  });
});

describe('figures in space', () => {
  test('a polygon is its outline, and a spot a circle', () => {
    const square = plot('axiom: {.f.+f.+f.}\nangle: 90');
    expect([square.strokes.length, Math.round(square.inkMm)]).toEqual([1, 760]);
    const spot = plot('axiom: @O(2)');
    expect(spot.strokes).toHaveLength(1);
    expect(spot.inkMm / (spot.boxMm[2] - spot.boxMm[0])).toBeCloseTo(Math.PI, 2);
  });

  test('lines of a solid figure that fall on each other are drawn once', () => {
    const loop = 'axiom: F^F^F^F\nangle: 90';
    expect(plot(loop, { orbit: { yaw: 0, pitch: 0 } }).lines).toHaveLength(1);
    expect(plot(loop, { orbit: { yaw: 90, pitch: 0 } }).lines.length).toBeGreaterThanOrEqual(4);
  });
});

describe('refusals', () => {
  test('too many lines, with a depth that fits', { tags: 'slow' }, () => {
    expect(() => plot(`${DRAGON}depth: 50`)).toThrow('500,000 lines that one plot may hold; depth 18 fits');
  });

  test('a view of segments far finer than a pen', () => {
    const view = { centerX: 0, centerY: 0, cssPxPerUnit: 1e-3, widthCssPx: 300, heightCssPx: 200 };
    expect(() => plot(`${DRAGON}depth: 50`, { view })).toThrow('finer than a pen');
  });

  test('a margin that leaves no room, and no pens', () => {
    expect(() => plot('axiom: F', { margin: { mm: 105 } })).toThrow('leaves no room');
    expect(() => plot('axiom: F', { pens: 0 })).toThrow('from 1 to 16');
  });
});
