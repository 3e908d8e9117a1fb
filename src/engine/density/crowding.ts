// Where copies of subtrees pile up in a view, and how fewer can stand for them.

import { chanceAt, childHash } from '../rewrite/node-hash.ts';
import type { Bounds } from '../view/bounds.ts';
import type { PixelGrid } from '../view/viewport.ts';
import type { Copy } from './subtree-summer.ts';

/** Along each side of the view. */
const CELLS = 8;
/** A line costs about as much to draw as this share of a stamp of the whole view. */
const LINE_SHARE = 1 / 300;
/** Copies that agree to this share of the view are one. */
const SAME_PLACE = 1 / 8192;

export interface CopyInView extends Copy {
  /** In segments from the start of the path. */
  position: number;
  /** Of its place in the tree, which decides whether a sample keeps it. */
  hash: number;
  /** The chance that it had of coming through the samples so far. */
  chanceKept: number;
  /** Whether another copy fell exactly on it, or on one that it is part of. */
  isRetraced: boolean;
}

/** The box round a copy's circle. */
export function boxOfCopy({ subtree, x, y, a, b }: Copy, marginPx = 0): Bounds {
  const centerX = x + a * subtree.centerX - b * subtree.centerY;
  const centerY = y + b * subtree.centerX + a * subtree.centerY;
  const reach = subtree.radius * Math.sqrt(a * a + b * b) + marginPx;
  return { minX: centerX - reach, minY: centerY - reach, maxX: centerX + reach, maxY: centerY + reach };
}

/**
 * For each copy, among how many like it it lies where it matters most. That is few wherever it
 * reaches out of a pile, and wherever it has much of the ink. One that is mostly bare counts by its lines, down to `leastShare`.
 */
export function crowdingOf(
  copies: Copy[],
  { widthPx, heightPx }: PixelGrid,
  leastShare = LINE_SHARE,
): Float64Array {
  const linePx = LINE_SHARE * Math.max(widthPx, heightPx);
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
    const lengthPx = copy.subtree.length * Math.hypot(copy.a, copy.b);
    const density = (lengthPx * copy.weight) / Math.max(area, cellsArea);
    const count =
      Math.min(1, area / cellsArea) * Math.max(leastShare, Math.min(1, (lengthPx * linePx) / area || 0));
    for (let row = bottom; row <= top; row++) {
      for (let cell = row * CELLS + left; cell <= row * CELLS + right; cell++) {
        counts[cell] += count;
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

/** On a lattice, countless copies fall exactly on each other. Those of one kind become one, with all their weight. */
export function merged<Each extends CopyInView>(
  copies: Each[],
  grid: PixelGrid,
  kindOf = (_: Each): number => 0,
): Each[] {
  const perPx = 1 / (SAME_PLACE * Math.max(grid.widthPx, grid.heightPx));
  const byPlace = new Map<number, Each>();
  for (const copy of copies) {
    const { subtree, x, y, a, b, branch } = copy;
    const perTurn = subtree.radius * perPx;
    const parts = [x * perPx, y * perPx, a * perTurn, b * perTurn, branch, kindOf(copy)];
    // Two hashes make 53 bits, so that no two places share a key by chance.
    const hashOf = (seed: number): number =>
      parts.reduce((hash, part) => childHash(hash, Math.round(part)), childHash(seed, subtree.id));
    const key = hashOf(1) * 2 ** 21 + (hashOf(2) >>> 11);
    const twin = byPlace.get(key);
    byPlace.set(key, twin ? { ...twin, weight: twin.weight + copy.weight, isRetraced: true } : copy);
  }
  return [...byPlace.values()];
}

/** Thins copies out to about so many on one place, and raises the weights of those that stay. */
export function sampled<Each extends CopyInView>(
  copies: Each[],
  grid: PixelGrid,
  mostCrowding: number,
  leastShare?: number,
): Each[] {
  if (copies.length <= mostCrowding) return copies;
  const crowdings = crowdingOf(copies, grid, leastShare);
  return copies.flatMap((copy, index) => {
    const chance = Math.min(1, mostCrowding / crowdings[index]);
    const chanceKept = copy.chanceKept * chance;
    if (chanceAt(copy.hash) >= chanceKept) return [];
    return chance < 1 ? { ...copy, weight: copy.weight / chance, chanceKept } : copy;
  });
}
