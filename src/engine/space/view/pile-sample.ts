// In a tree whose branches do not shrink, countless large subtrees lie on each other, and none is wholly hidden.
// A view of such a pile shows a sample of its twigs, with all the branches that lead to them.

import { chanceAt, childHash } from '../../rewrite/node-hash.ts';
import { AT_SCALE, PLACEMENT_SIZE } from '../summary/placement.ts';
import type { Subtree } from '../summary/subtree.ts';

/** In a pile, this many subtrees have half the radius of the whole. A cube has 8. */
const LEAST_HALF_SIZE_COPIES = 64;
/** The twigs of a sample and the branches to them, for each sample of the grid that the figure covers. */
const SAMPLED_MARKS = { perSample: 0.3, least: 6000, most: 600_000 };
/** A pile with up to this many times as many marks is drawn in full, since most of them are soon found hidden. */
const LEAST_THINNING = 12;

/** Deals a quota of marks down the tree. A subtree whose share is under one is kept by chance, and then gets one. */
export class PileSample {
  // For each level of the traversal.
  private readonly quotas: number[];
  private readonly hashes = [0];

  /** Null unless the figure is a pile that is too large for a view at this scale. */
  static of(root: Subtree, samplesPerUnit: number): PileSample | null {
    const { perSample, least, most } = SAMPLED_MARKS;
    const area = Math.PI * (root.volume.radius * samplesPerUnit) ** 2;
    const marks = Math.max(least, Math.min(most, area * perSample));
    // The thinner the sample, the more branches lead to one twig alone.
    const thinning = root.marks / marks;
    return thinning > LEAST_THINNING && isPile(root) ? new PileSample(marks / Math.log(thinning)) : null;
  }

  private constructor(quota: number) {
    this.quotas = [quota];
  }

  /** Of a child of the group that was last kept at this level. Single marks are all kept. */
  keeps(group: Subtree, index: number, level: number): boolean {
    const { marks, children } = group.children[index];
    const quota = (this.quotas[level] * marks) / group.marks;
    const hash = childHash(this.hashes[level], index);
    this.quotas[level + 1] = Math.max(1, quota);
    this.hashes[level + 1] = hash;
    return children.length === 0 || chanceAt(hash) < quota;
  }
}

/** Follows the children with the most marks until the radius has halved. */
function isPile(root: Subtree): boolean {
  let [subtree, scale] = [root, 1];
  while (subtree.children.length > 0 && subtree.volume.radius * scale > root.volume.radius / 2) {
    if (root.marks > LEAST_HALF_SIZE_COPIES * subtree.marks) return true;
    const { children, placements } = subtree;
    const index = children.reduce((most, { marks }, at) => (marks > children[most].marks ? at : most), 0);
    [subtree, scale] = [children[index], scale * placements[index * PLACEMENT_SIZE + AT_SCALE]];
  }
  return false;
}
