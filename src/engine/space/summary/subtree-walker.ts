import { withRoom } from '../../grow.ts';
import { compose, IN_PLACE, PLACEMENT_SIZE } from './placement.ts';
import type { Subtree } from './subtree.ts';

/** Goes through the children of a group in path order, and into those that its caller enters. */
export class SubtreeWalker {
  /** The placement of the subtree that `next` gave is at `placements[at]`. */
  placements = new Float64Array(PLACEMENT_SIZE * 16);
  at = 0;
  private readonly groups: Subtree[];
  private readonly nextChild = [0];
  private level = 0;

  constructor(root: Subtree) {
    this.placements.set(IN_PLACE);
    this.groups = [root];
  }

  next(): Subtree | null {
    const { groups, nextChild } = this;
    while (this.level >= 0 && nextChild[this.level] === groups[this.level].children.length) this.level--;
    if (this.level < 0) return null;
    const { children, placements } = groups[this.level];
    const child = nextChild[this.level]++;
    this.at = (this.level + 1) * PLACEMENT_SIZE;
    compose(this.placements, this.at - PLACEMENT_SIZE, placements, child * PLACEMENT_SIZE, this.at);
    return children[child];
  }

  /** Goes into the group that `next` gave. */
  enter(group: Subtree): void {
    this.groups[++this.level] = group;
    this.nextChild[this.level] = 0;
    this.placements = withRoom(this.placements, (this.level + 2) * PLACEMENT_SIZE);
  }
}
