import { withRoom } from '../../grow.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, PLACEMENT_SIZE, type Summary } from './summary.ts';

/** Goes through the children of a summary in path order, and into whichever of them the caller asks. */
export class TreeWalker {
  /** The current child's placement starts at `at`, in the frame that the walker was given. */
  placements = new Float64Array(64 * PLACEMENT_SIZE);
  at = PLACEMENT_SIZE;
  private readonly parents: Summary[];
  private nextChild = new Int32Array(64);
  private level = 0;

  /** The root is placed at `x`, `y`, unturned. */
  constructor(root: Summary, x: number, y: number) {
    this.parents = [root];
    this.placements.set([x, y, 1, 0, 0]);
  }

  /** Of the current child. */
  get parent(): Summary {
    return this.parents[this.level];
  }

  /** Moves past the current child, or to its first child after `enter`. Null at the end. */
  next(): Summary | null {
    const { parents, nextChild, placements } = this;
    let { level } = this;
    while (nextChild[level] === parents[level].children.length) {
      if (level === 0) return null;
      level--;
    }
    const parent = parents[level];
    const index = nextChild[level]++;
    const local = parent.placements;
    const from = index * PLACEMENT_SIZE;
    const outer = level * PLACEMENT_SIZE;
    const at = outer + PLACEMENT_SIZE;
    const a = placements[outer + AT_A];
    const b = placements[outer + AT_B];
    placements[at + AT_X] = placements[outer + AT_X] + (a * local[from + AT_X] - b * local[from + AT_Y]);
    placements[at + AT_Y] = placements[outer + AT_Y] + (b * local[from + AT_X] + a * local[from + AT_Y]);
    placements[at + AT_A] = a * local[from + AT_A] - b * local[from + AT_B];
    placements[at + AT_B] = b * local[from + AT_A] + a * local[from + AT_B];
    placements[at + AT_BRANCH] = placements[outer + AT_BRANCH] + local[from + AT_BRANCH];
    this.level = level;
    this.at = at;
    return parent.children[index];
  }

  /** Writes x0, y0, x1, y1 of the current child, which must be a single segment. */
  readSegment(out: Float64Array | number[], first: number): void {
    const { placements, at } = this;
    out[first] = placements[at + AT_X];
    out[first + 1] = placements[at + AT_Y];
    out[first + 2] = placements[at + AT_X] + placements[at + AT_A];
    out[first + 3] = placements[at + AT_Y] + placements[at + AT_B];
  }

  /** Takes the child that `next` has just returned. */
  enter(child: Summary): void {
    const level = ++this.level;
    if (level + 2 > this.nextChild.length) {
      this.nextChild = withRoom(this.nextChild, level + 2);
      this.placements = withRoom(this.placements, this.nextChild.length * PLACEMENT_SIZE);
    }
    this.parents[level] = child;
    this.nextChild[level] = 0;
  }
}
