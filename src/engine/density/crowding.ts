import type { Bounds } from '../view/bounds.ts';
import type { Copy } from './subtree-summer.ts';

/** Along each side of the view. */
const CELLS = 8;

/** The box round a copy's circle. */
export function boxOfCopy({ subtree, x, y, a, b }: Copy, marginPx = 0): Bounds {
  const centerX = x + a * subtree.centerX - b * subtree.centerY;
  const centerY = y + b * subtree.centerX + a * subtree.centerY;
  const reach = subtree.radius * Math.sqrt(a * a + b * b) + marginPx;
  return { minX: centerX - reach, minY: centerY - reach, maxX: centerX + reach, maxY: centerY + reach };
}

/**
 * For each copy, among how many like it it lies where it matters most. That is few wherever it
 * reaches out of a pile, and wherever it has much of the ink.
 */
export function crowdingOf(copies: Copy[], widthPx: number, heightPx: number): Float64Array {
  const counts = new Float64Array(CELLS * CELLS);
  const densities = new Float64Array(CELLS * CELLS);
  const cellOf = (px: number, sidePx: number): number =>
    Math.max(0, Math.min(CELLS - 1, (px / sidePx) * CELLS)) | 0;
  const footprints = copies.map((copy) => {
    const { minX, minY, maxX, maxY } = boxOfCopy(copy);
    const [left, right] = [cellOf(minX, widthPx), cellOf(maxX, widthPx)];
    const [bottom, top] = [cellOf(minY, heightPx), cellOf(maxY, heightPx)];
    const cellsArea = ((right - left + 1) * (top - bottom + 1) * widthPx * heightPx) / (CELLS * CELLS);
    const area = (maxX - minX) * (maxY - minY);
    const density =
      (copy.subtree.length * Math.hypot(copy.a, copy.b) * copy.weight) / Math.max(area, cellsArea);
    for (let row = bottom; row <= top; row++) {
      for (let cell = row * CELLS + left; cell <= row * CELLS + right; cell++) {
        counts[cell] += Math.min(1, area / cellsArea);
        densities[cell] += density;
      }
    }
    return { left, right, bottom, top, density };
  });
  return Float64Array.from(footprints, ({ left, right, bottom, top, density }) => {
    let least = Infinity;
    for (let row = bottom; row <= top; row++)
      for (let cell = row * CELLS + left; cell <= row * CELLS + right; cell++)
        least = Math.min(least, counts[cell], densities[cell] / density);
    return least || 0;
  });
}
