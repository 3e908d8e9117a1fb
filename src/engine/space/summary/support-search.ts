import { withRoom } from '../../grow.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import type { Vector } from '../../view/vector.ts';
import {
  AT_HEADING,
  AT_LEFT,
  AT_SCALE,
  AT_UP,
  compose,
  IN_PLACE,
  PLACEMENT_SIZE,
  placed,
} from './placement.ts';
import { NodeKind, type Subtree } from './subtree.ts';

const WORK_PER_CHILD = 16;
/** Most searches are over before they have entered this many groups, and need not memoise any. */
const ENTRIES_UNREMEMBERED = 2048;
/** One that has found no repeat among this many is not on a lattice. */
const MOST_REMEMBERED_IN_VAIN = 2048;
const DIRECTION_STEPS = 2 ** 40;

// The fields of each child on the stack.
const BOUND = 0;
const INDEX = 1;
const LEVEL = 2;
const WAITING_SIZE = 3;

/** How far marks are taken to reach beyond their points. */
export interface MarkRadii {
  /** Whether spots count with their radius. */
  hasSpots: boolean;
  /** The greatest radius of a subtree's tubes, in world units. */
  tubeRadiusOf(subtree: Subtree, scale: number): number;
}

export interface Tolerance {
  /** How far the point may fall short of the furthest, as a share of the tree's radius. */
  share: number;
  /** The groups that may be entered at that tolerance. Each eighth as many again multiplies the tolerance by four. */
  entries: number;
}

export const BARE: MarkRadii = { hasSpots: false, tubeRadiusOf: () => 0 };

/**
 * Finds a tree's support point, the furthest in a direction, by branch and bound. It enters first the child whose bounds
 * reach furthest, and prunes all that cannot beat the best point so far by more than a tolerance, which settles ties.
 */
export class SupportSearch {
  private placements = new Float64Array(PLACEMENT_SIZE * 32);
  private waiting = new Float64Array(WAITING_SIZE * 256);
  private waitingEnd = 0;
  private readonly groups: Subtree[] = [];
  private direction: Vector = [0.5, 0.5, 0.5];
  private best = 0.5;
  private point: Vector = [0.5, 0.5, 0.5];
  private tolerance = 0.5;
  private entries = 0;
  private patience = 0;
  private hasRepeated = false;
  private work = 0;
  /** How far out each subtree has been entered, keyed by the direction in its own frame. On a lattice these repeat. */
  private readonly entered = new Map<string, number>();

  constructor(
    private readonly root: Subtree,
    private readonly radii: MarkRadii,
  ) {
    this.placements.set(IN_PLACE);
  }

  /** The direction has a length of 1. */
  *furthest(direction: Vector, { share, entries }: Tolerance): Task<Vector> {
    this.direction = direction;
    this.tolerance = share * this.root.volume.radius;
    this.best = -Infinity;
    this.entries = 0;
    this.patience = entries;
    this.hasRepeated = false;
    this.entered.clear();
    this.enter(this.root, 0);
    while (this.waitingEnd > 0) {
      this.visit();
      if (this.work < WORK_PER_STEP) continue;
      yield { work: this.work, progress: 0 };
      this.work = 0;
    }
    return this.point;
  }

  private visit(): void {
    this.waitingEnd -= WAITING_SIZE;
    const { waiting, waitingEnd } = this;
    if (waiting[waitingEnd + BOUND] <= this.best + this.tolerance) return;
    const index = waiting[waitingEnd + INDEX] | 0;
    const level = waiting[waitingEnd + LEVEL] | 0;
    const { children, placements } = this.groups[level];
    const at = level * PLACEMENT_SIZE;
    compose(this.placements, at, placements, index * PLACEMENT_SIZE, at + PLACEMENT_SIZE);
    if (children[index].kind === NodeKind.Group) this.enter(children[index], level + 1);
    else this.weigh(children[index], at + PLACEMENT_SIZE);
  }

  private enter(group: Subtree, level: number): void {
    const { children, placements: own } = group;
    this.placements = withRoom(this.placements, (level + 2) * PLACEMENT_SIZE);
    this.waiting = withRoom(this.waiting, this.waitingEnd + children.length * WAITING_SIZE);
    const { placements, waiting, waitingEnd: first, direction } = this;
    const at = level * PLACEMENT_SIZE;
    const offset = along(placements, at, direction[0], direction[1], direction[2]);
    const x = along(placements, at + AT_HEADING, direction[0], direction[1], direction[2]);
    const y = along(placements, at + AT_LEFT, direction[0], direction[1], direction[2]);
    const z = along(placements, at + AT_UP, direction[0], direction[1], direction[2]);
    const remembers =
      this.entries > ENTRIES_UNREMEMBERED &&
      (this.hasRepeated || this.entered.size < MOST_REMEMBERED_IN_VAIN);
    if (remembers && this.repeats(group, [x, y, z], at, offset)) return;
    this.entries++;
    if (this.entries > this.patience && this.entries % (this.patience >> 3) === 0) this.tolerance *= 4;
    this.groups[level] = group;
    this.work += children.length * WORK_PER_CHILD;
    for (let index = 0, ownAt = 0; index < children.length; index++, ownAt += PLACEMENT_SIZE) {
      const { volume } = children[index];
      const scale = placements[at + AT_SCALE] * own[ownAt + AT_SCALE];
      const u = along(own, ownAt + AT_HEADING, x, y, z);
      const v = along(own, ownAt + AT_LEFT, x, y, z);
      const w = along(own, ownAt + AT_UP, x, y, z);
      const bySphere = u * volume.centerX + v * volume.centerY + w * volume.centerZ + volume.radius * scale;
      const spread = Math.abs(u) * volume.halfX + Math.abs(v) * volume.halfY + Math.abs(w) * volume.halfZ;
      const byBox = u * volume.middleX + v * volume.middleY + w * volume.middleZ + spread;
      const tubeRadius = this.radii.tubeRadiusOf(children[index], scale);
      const bound = offset + along(own, ownAt, x, y, z) + Math.min(bySphere, byBox) + tubeRadius;
      if (bound <= this.best + this.tolerance) continue;
      let to = this.waitingEnd;
      for (; to > first && waiting[to - WAITING_SIZE + BOUND] > bound; to -= WAITING_SIZE)
        for (let i = 0; i < WAITING_SIZE; i++) waiting[to + i] = waiting[to - WAITING_SIZE + i];
      waiting[to + BOUND] = bound;
      waiting[to + INDEX] = index;
      waiting[to + LEVEL] = level;
      this.waitingEnd += WAITING_SIZE;
    }
  }

  private repeats({ id }: Subtree, ownDirection: Vector, at: number, offset: number): boolean {
    const scale = this.placements[at + AT_SCALE];
    const steps = ownDirection.map((value) => Math.round((value / scale) * DIRECTION_STEPS));
    const key = `${id} ${scale.toPrecision(12)} ${steps}`;
    this.work += WORK_PER_CHILD * 8;
    this.hasRepeated ||= this.entered.has(key);
    if (offset <= (this.entered.get(key) ?? -Infinity) + this.tolerance) return true;
    this.entered.set(key, offset);
    return false;
  }

  private weigh(mark: Subtree, at: number): void {
    const { placements, direction, radii } = this;
    const { points } = mark;
    const scale = placements[at + AT_SCALE];
    const spotRadius = mark.kind === NodeKind.Spot && radii.hasSpots ? scale / 2 : 0;
    const radius = spotRadius + radii.tubeRadiusOf(mark, scale);
    for (let i = 0; i < points.length; i += 3) {
      const point = placed(placements, at, points[i], points[i + 1], points[i + 2]);
      const reach = along(point, 0, direction[0], direction[1], direction[2]) + radius;
      if (reach <= this.best) continue;
      this.best = reach;
      for (let axis = 0; axis < 3; axis++) point[axis] += direction[axis] * radius;
      this.point = point;
    }
    this.work += points.length;
  }
}

function along(vectors: ArrayLike<number>, at: number, x: number, y: number, z: number): number {
  return vectors[at] * x + vectors[at + 1] * y + vectors[at + 2] * z;
}
