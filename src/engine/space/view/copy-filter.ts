import { AT_HEADING, AT_SCALE } from '../summary/placement.ts';
import type { Subtree } from '../summary/subtree.ts';

const STEPS_PER_SAMPLE = 2;
const FIRST_SLOTS = 1 << 8;
const MOST_SLOTS = 1 << 22;
/** Copies are common once they are this share of what has been asked about. */
const COMMON_SHARE = 1 / 16;

/**
 * Finds subtrees that lie straight behind a copy of themselves. Seen along its rows, a lattice never fills
 * the gaps between its lines, so no depth would hide any of its layers.
 */
export class CopyFilter {
  /** Two hashes in each slot, of which the second is never 0. */
  private hashes = new Int32Array(FIRST_SLOTS * 2);
  private depths = new Float64Array(FIRST_SLOTS);
  private used = 0;
  private found = 0;

  get findsMany(): boolean {
    return this.found > this.used * COMMON_SHARE;
  }

  /** Notes a subtree with a placement in grid space, and tells whether a copy is at least as near. */
  hides({ id, shape }: Subtree, placements: Float64Array, at: number, depth: number): boolean {
    const reach = shape.radius + Math.abs(shape.centerX) + Math.abs(shape.centerY) + Math.abs(shape.centerZ);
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
    first = Math.imul(first ^ (first >>> 15), 0x85ebca6b);
    first ^= first >>> 16;
    second = second || 1;
    const slot = this.slotOf(first, second);
    if (this.hashes[slot * 2 + 1] !== 0) {
      this.found++;
      if (this.depths[slot] >= depth) return true;
    } else {
      this.used++;
    }
    this.fill(slot, first, second, depth);
    if (this.used * 2 > this.depths.length) this.grow();
    return false;
  }

  private slotOf(first: number, second: number): number {
    const { hashes } = this;
    const mask = this.depths.length - 1;
    let slot = first & mask;
    while (hashes[slot * 2 + 1] !== 0 && (hashes[slot * 2] !== first || hashes[slot * 2 + 1] !== second))
      slot = (slot + 1) & mask;
    return slot;
  }

  private fill(slot: number, first: number, second: number, depth: number): void {
    this.hashes[slot * 2] = first;
    this.hashes[slot * 2 + 1] = second;
    this.depths[slot] = depth;
  }

  /** At its largest the table starts afresh, and what it forgets is merely drawn again. */
  private grow(): void {
    const { hashes, depths } = this;
    if (depths.length >= MOST_SLOTS) {
      hashes.fill(0);
      this.used = 0;
      return;
    }
    this.hashes = new Int32Array(hashes.length * 4);
    this.depths = new Float64Array(depths.length * 4);
    for (let old = 0; old < depths.length; old++) {
      const [first, second] = [hashes[old * 2], hashes[old * 2 + 1]];
      if (second !== 0) this.fill(this.slotOf(first, second), first, second, depths[old]);
    }
  }
}
