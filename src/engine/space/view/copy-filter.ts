import { AT_HEADING, AT_SCALE } from '../summary/placement.ts';
import type { Subtree } from '../summary/subtree.ts';

const STEPS_PER_SAMPLE = 2;
/** Past this the filter starts afresh, and what it forgets is merely drawn again. */
const MOST_REMEMBERED = 1 << 21;
/** Copies are common once they are this share of what has been asked about. */
const COMMON_SHARE = 1 / 16;

/**
 * Finds subtrees that lie straight behind a copy of themselves. Seen along its rows, a lattice never fills
 * the gaps between its lines, so no depth would hide any of its layers.
 */
export class CopyFilter {
  /** The nearest depth so far, by a hash of 52 bits. */
  private readonly depths = new Map<number, number>();
  private found = 0;

  get findsMany(): boolean {
    return this.found > this.depths.size * COMMON_SHARE;
  }

  /** Notes a subtree with a placement in grid space, and tells whether a copy is at least as near. */
  hides({ id, volume }: Subtree, placements: Float64Array, at: number, depth: number): boolean {
    const reach =
      volume.radius + Math.abs(volume.centerX) + Math.abs(volume.centerY) + Math.abs(volume.centerZ);
    let first = id;
    let second = ~id;
    for (let i = 0; i < AT_SCALE; i++) {
      if (i === 2) continue;
      // The odd offset keeps the round numbers of a lattice off the edges between steps.
      const steps =
        Math.floor(placements[at + i] * (i < AT_HEADING ? 1 : reach) * STEPS_PER_SAMPLE + 0.37) | 0;
      first = Math.imul(first ^ (first >>> 15), 0x85ebca6b) + steps;
      second = Math.imul(second ^ (second >>> 13), 0xc2b2ae35) ^ steps;
    }
    const hash = first * 2 ** 20 + (Math.imul(second, 0x85ebca6b) >>> 12);
    const nearest = this.depths.get(hash);
    if (nearest !== undefined) this.found++;
    if (nearest !== undefined && nearest >= depth) return true;
    if (this.depths.size >= MOST_REMEMBERED) this.depths.clear();
    this.depths.set(hash, depth);
    return false;
  }
}
