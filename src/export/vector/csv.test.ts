import { expect, test } from 'vitest';
import type { Crop } from '../request.ts';
import { DRAGON, exported } from '../testing/files.ts';

const format = 'csv';
const HEADER = 'x0,y0,x1,y1,color,width,branch';
const nearOrigin: Crop = {
  centerX: 0.25,
  centerY: 0.25,
  cssPxPerUnit: 50,
  widthCssPx: 200,
  heightCssPx: 200,
};

function rows(source: string, options: { depth?: number; view?: Crop } = {}): string[] {
  return exported(source, { format, ...options })
    .toString()
    .trimEnd()
    .split('\n');
}

test('each segment is a row, with no rounding noise and no -0', () => {
  expect(rows("axiom: F[+'!(3)F]fF\nangle: 60\ncolors: red #0000ff80\nwidth: 2")).toEqual([
    HEADER,
    '0,0,0,1,#ff0000,2,0',
    '0,1,-0.86602540378,1.5,#0000ff80,3.002,1',
    '0,2,0,3,#ff0000,2,0',
  ]);
});

test('a tiny drawing keeps its digits', () => {
  expect(rows('axiom: F\nstep: 1.5e-20\ncolors: red')[1]).toBe('0,0,0,1.5e-20,#ff0000,1.25,0');
});

test('a system that draws nothing has the header alone', () => {
  expect(rows('axiom: f')).toEqual([HEADER]);
});

test('rows run on across chunks', () => {
  const all = rows(`${DRAGON}colors: red`, { depth: 16 })
    .slice(1)
    .map((row) => row.split(','));
  expect(all).toHaveLength(65_536);
  expect(all.findIndex((row, at) => at > 0 && `${row.slice(0, 2)}` !== `${all[at - 1].slice(2, 4)}`)).toBe(
    -1,
  );
});

test('a view keeps the segments that reach into it', () => {
  expect(rows('axiom: FFFF\ncolors: red', { view: nearOrigin }).map((row) => row.split(',')[3])).toEqual([
    'y1',
    '1',
    '2',
    '3',
  ]);
});

test('a close view of a huge figure has the rows of the same place in a small one', () => {
  const [small, huge] = [14, 50].map((depth) => rows(`${DRAGON}colors: red`, { depth, view: nearOrigin }));
  expect(small).toHaveLength(7);
  expect(huge).toEqual(small);
});

test('a huge figure is refused whole, and in a view that merges its segments', () => {
  expect(() => rows(DRAGON, { depth: 50 })).toThrow('more than the 20,000,000 lines');
  expect(() => rows(DRAGON, { depth: 50, view: { ...nearOrigin, cssPxPerUnit: 0.01 } })).toThrow('zoom in');
});
