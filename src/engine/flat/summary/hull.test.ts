import { expect, test } from 'vitest';
import { convexHull, thinned } from './hull.ts';

function distanceToOutline(x, y, outline) {
  const distances = [];
  for (let at = 0; at < outline.length; at += 2) {
    const [x0, y0, x1, y1] = [0, 1, 2, 3].map((i) => outline[(at + i) % outline.length]);
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const share = Math.max(0, Math.min(1, along));
    distances.push(Math.hypot(x0 + (x1 - x0) * share - x, y0 + (y1 - y0) * share - y));
  }
  return Math.min(...distances);
}

test.each([1, 0.01, 1e-5])(
  'thinning an ellipse of height %d drops corners, and none that stands out',
  (height) => {
    const turns = Array.from({ length: 500 }, (_, i) => (2 * Math.PI * i) / 500 + 0.001);
    const hull = convexHull(turns.flatMap((turn) => [height * Math.sin(turn), Math.cos(turn)]));
    const outline = thinned(hull, 1e-3);
    expect(outline.length).toBeLessThan(hull.length / 4);
    const strays = hull.filter(
      (x, at) => at % 2 === 0 && !(distanceToOutline(x, hull[at + 1], outline) <= 1e-3),
    );
    expect(strays).toEqual([]);
  },
);
