import { expect, test } from 'vitest';
import { DRAGON, FERN, figureOf, HILBERT, linesOf, viewportAt } from '../../testing/run.ts';
import { positionAt, readLine } from '../../view/chunk.ts';
import { IMPOSTOR_SIZE, TILE_OUTLINE, TILE_SIZE } from './impostors.ts';

const rowsOf = (numbers, size) =>
  Array.from({ length: numbers.length / size }, (_, row) => [
    ...numbers.subarray(row * size, (row + 1) * size),
  ]);

function isInside(tile, x, y) {
  const corners = rowsOf(Float32Array.from(tile.slice(TILE_OUTLINE)), 2);
  return corners.every(([u, v], i) => {
    const [nextU, nextV] = corners[(i + 1) % corners.length];
    return (nextU - u) * (y - tile[1] - v) - (nextV - v) * (x - tile[0] - u) > -1e-3;
  });
}

/** Does what the GPU does, to the middles of lines: each goes wherever an impostor shows the tile that it lies in. */
function place(points, atlas, impostors) {
  const tiles = rowsOf(atlas.tiles, TILE_SIZE);
  const inTile = tiles.map((tile) => points.filter(([x, y]) => isInside(tile, x, y)));
  expect(inTile.flat()).toHaveLength(points.length);
  return rowsOf(impostors, IMPOSTOR_SIZE).flatMap(([tile, x, y, a, b, start, length]) =>
    inTile[tile].map(([atlasX, atlasY, fraction]) => {
      const [u, v] = [atlasX - tiles[tile][0], atlasY - tiles[tile][1]];
      return [x + a * u - b * v, y + b * u + a * v, start + length * fraction];
    }),
  );
}

/** Pixels from the centre, and the fraction of the path. */
function middlesOf(figure, viewport, limit = Infinity) {
  const { impostors: set, chunk } = [...figure.impostors(viewport, { overscan: 1, limit })].at(-1);
  const ends = new Float64Array(4);
  const small = Array.from({ length: set.smallLines?.count ?? 0 }, (_, line) => {
    readLine(set.smallLines, line, ends);
    return [(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2, positionAt(set.smallLines, line)];
  });
  const placed = place(place(small, set.smallAtlas, set.parts), set.largeAtlas, set.impostors);
  return [...placed, ...middlesOfLines([{ chunk }], figure, viewport)];
}

function middlesOfLines(task, { measure }, { centerX, centerY, pxPerUnit }) {
  return linesOf(task).map(({ ends: [x0, y0, x1, y1], position }) => [
    ((x0 + x1) / 2 - centerX) * pxPerUnit,
    ((y0 + y1) / 2 - centerY) * pxPerUnit,
    position / measure.segments,
  ]);
}

const inSight = ([x, y]) => Math.abs(x) < 150.123 && Math.abs(y) < 90.123;

test.each([
  ['a dragon of 10^15 segments', `${DRAGON}depth: 50`, 9, 1],
  ['a Hilbert curve', `${HILBERT}depth: 6`, 7, 1],
  ['a Hilbert curve up to a limit', `${HILBERT}depth: 5`, 7, 0.63],
  ['a fern', `${FERN}depth: 5`, 6, 1],
  [
    'a tree whose trunk is too long for a tile',
    'axiom: A(1)\nangle: 35\ndepth: 6\nA(s) -> F(s)[+A(s/2)][-A(s/2)]',
    120,
    1,
  ],
])('impostors of %s put each segment in its place, in the view and on the path', (_, text, scale, share) => {
  const figure = figureOf(text);
  const { segments } = figure.measure;
  const viewport = viewportAt(...figure.segmentAt(Math.floor(segments * 0.6)).slice(0, 2), scale);
  const expected = middlesOfLines(figure.view(viewport), figure, viewport).filter(
    (middle) => inSight(middle) && middle[2] < Math.floor(segments * share) / segments,
  );
  const actual = middlesOf(figure, viewport, Math.floor(segments * share)).filter(inSight);
  expect(expected.length).toBeGreaterThan(20);
  expect(actual).toHaveLength(expected.length);
  const isNear = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 0.01 && Math.abs(a[2] - b[2]) < 1e-5;
  expect(expected.filter((middle) => !actual.some((other) => isNear(middle, other)))).toEqual([]);
});

test('a long segment is cut into pieces that reach from end to end, in its turn on the path', () => {
  const figure = figureOf('heading: 0\naxiom: F(0.1)F(2)F(0.1)F(1e6)');
  const options = { overscan: 1, limit: Infinity, cutsSegments: true };
  const { impostors: set, chunk } = [...figure.impostors(viewportAt(1, 0, 100), options)].at(-1);
  expect(chunk).toBeUndefined();
  const middles = rowsOf(set.impostors, IMPOSTOR_SIZE).map(([, x]) => Math.round(x));
  expect(middles.slice(0, 7)).toEqual([-95, -58, 6, 70, 78, 115, 152]);
  expect(middles.length).toBeLessThan(10);
});

test('pieces leave no gaps where they share their tile with a shorter segment', () => {
  const figure = figureOf('heading: 0\naxiom: F(0.62)F(2)');
  const options = { overscan: 1, limit: Infinity, cutsSegments: true };
  const { impostors: set } = [...figure.impostors(viewportAt(1, 0, 100), options)].at(-1);
  const lengthsPx = rowsOf(set.impostors, IMPOSTOR_SIZE).map(([tile, , , a]) => [tile, Math.round(a * 62)]);
  expect(lengthsPx).toEqual([62, 64, 64, 64, 64].map((px) => [0, px]));
});

test.each([`${DRAGON}depth: 50`, `${FERN}depth: 22`, 'axiom: F\nangle: 45\ndepth: 60\nF -> +F--F+'])(
  'impostors are few at any zoom and on any screen, for %j',
  (text) => {
    const figure = figureOf(text);
    const [x, y] = figure.segmentAt(Math.floor(figure.measure.segments * 0.71));
    for (const widthPx of [400, 7240]) {
      for (let scale = 1e-6; scale < 100; scale *= 13) {
        const steps = [
          ...figure.impostors(viewportAt(x, y, scale, widthPx, widthPx / 2), {
            overscan: 3,
            limit: Infinity,
          }),
        ];
        const { impostors, smallLines } = steps.at(-1).impostors;
        expect(impostors.length / IMPOSTOR_SIZE).toBeLessThanOrEqual(40_000);
        expect(smallLines?.count ?? 0).toBeLessThan(2000);
      }
    }
  },
);

test('a figure with heavy overdraw gets no impostors, and little work is spent on finding that out', () => {
  const figure = figureOf('axiom: F\nangle: 90\ndepth: 30\nF -> F+F+F+F+F');
  const steps = [...figure.impostors(viewportAt(0, 0, 100), { overscan: 3, limit: Infinity })];
  expect(steps.filter(({ impostors, chunk }) => impostors || chunk)).toEqual([]);
  expect(steps.reduce((sum, { work }) => sum + work, 0)).toBeLessThan(1e7);
});
