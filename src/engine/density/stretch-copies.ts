import type { Bounds } from '../view/bounds.ts';
import { boxOfCopy } from './crowding.ts';
import type { Copy } from './subtree-summer.ts';

/** Moves shades a share of the way to ones that run from 0 to 1 over the ink in a box. */
export function stretchCopies(copies: Copy[], box: Bounds, share: number): void {
  const inks = copies.map((copy) => {
    const { minX, minY, maxX, maxY } = boxOfCopy(copy, 0.5);
    const across = Math.max(0, Math.min(maxX, box.maxX) - Math.max(minX, box.minX)) / (maxX - minX);
    const up = Math.max(0, Math.min(maxY, box.maxY) - Math.max(minY, box.minY)) / (maxY - minY);
    const inSight = copy.subtree.children.length > 0 ? across * up : Math.sqrt(across * up);
    return copy.subtree.length * Math.hypot(copy.a, copy.b) * copy.weight * inSight;
  });
  const total = inks.reduce((sum, ink) => sum + ink, 0) || 1;
  let before = 0;
  for (const [index, copy] of copies.entries()) {
    copy.firstShade += (before / total - copy.firstShade) * share;
    copy.shadeRange += (inks[index] / total - copy.shadeRange) * share;
    before += inks[index];
  }
}
