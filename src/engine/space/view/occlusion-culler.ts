import { withRoom } from '../../grow.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { AT_SCALE, compose, PLACEMENT_SIZE, turned } from '../summary/placement.ts';
import { ENTRY_SIZE, MARKS_BEFORE, NodeKind, type Subtree } from '../summary/subtree.ts';
import { CopyFilter } from './copy-filter.ts';
import type { Occluder } from './occluder.ts';
import { PileSample } from './pile-sample.ts';
import type { ViewTransform } from './view-transform.ts';

// A selection has a number for each child of each group that was entered, the root's first.
// It is one of these, or else where the numbers of that child's own children start.
export const LEFT_OUT = 0;
const DRAWN = -1;
/**
 * Thin lines that cover every sample still leave gaps between the samples. So the nearest of the hidden
 * groups get coarse backdrop proxies, which keep the background from showing there.
 */
export const BACKDROP = -2;

export const WORK_PER_VISIT = 16;
/** A group with no greater radius gets a proxy: in samples, and as a share of the radius of its own tubes. */
const PROXY_RADIUS = 1.6;
const PROXY_SHARE = 0.3;
// These three are in radii of a proxy.
/** A group that shows only through gaps gets a proxy sooner, by its partial occlusion from 0 to 5. */
const BY_OCCLUSION = [1, 1.5, 2, 2.5, 3, 4];
/** A smaller group is not worth the finer tests: of its box, and for copies unless those are common. */
const LARGE_GROUP = 4;
const LARGEST_BACKDROP = 16;
/** An area in samples. */
const LARGE_SPOT = 8;
/**
 * Where very many marks share a little space, bounds poke out from behind them at every level, and would be entered
 * without end. Past this much work proxies grow, by a doubling for each quarter as much again.
 */
const PATIENCE = { work: 16_000_000, perSample: 300 };

// The fields of each child of the groups on the stack, which are sorted by depth.
const DEPTH = 0;
const INDEX = 1;
const CHILD_SIZE = 2;

/** Traverses a tree from front to back, and selects what is in view and not occluded by what it has met before. */
export class OcclusionCuller {
  private selection = new Int32Array(1024);
  private selectionEnd = 0;
  private placements = new Float64Array(PLACEMENT_SIZE * 32);
  private waiting = new Float64Array(CHILD_SIZE * 256);
  private waitingEnd = 0;
  // For each level of the traversal stack.
  private readonly groups: Subtree[] = [];
  private readonly childrenLeft: number[] = [];
  private readonly starts: number[] = [];
  private readonly drawnBefore: number[] = [];
  private readonly slots: number[] = [];
  private readonly positions = [0.5];
  private level = -1;
  private drawn = 0;
  private visits = 0;
  private reportedWork = 0;
  private proxyRadius = PROXY_RADIUS;
  private readonly copies = new CopyFilter();
  private readonly sample: PileSample | null;

  constructor(
    root: Subtree,
    private readonly view: ViewTransform,
    private readonly occluder: Occluder,
    private readonly isSolid: boolean,
    private readonly limit: number,
  ) {
    this.sample = PileSample.of(root, view.samplesPerUnit);
    this.placements.set(view.placement());
    this.enter(root, 0, 0);
  }

  /** Progress goes from 0 to `share`. */
  *select(share: number): Task<Int32Array> {
    const patience = Math.max(PATIENCE.work, PATIENCE.perSample * this.view.columns * this.view.rows);
    while (this.level >= 0) {
      this.visitSome();
      this.proxyRadius = PROXY_RADIUS * 16 ** Math.max(0, this.reportedWork / patience - 1);
      yield { work: this.takeWork(), progress: this.progress() * share };
    }
    return this.selection;
  }

  private takeWork(): number {
    const before = this.reportedWork;
    this.reportedWork = this.visits * WORK_PER_VISIT + this.occluder.grid.touched;
    return this.reportedWork - before;
  }

  private visitSome(): void {
    const { grid } = this.occluder;
    const end = this.reportedWork + WORK_PER_STEP;
    while (this.level >= 0 && this.visits * WORK_PER_VISIT + grid.touched < end) {
      if (this.childrenLeft[this.level] > 0) this.visit();
      else this.leave();
    }
  }

  /** Takes the nearest child that is left. */
  private visit(): void {
    const { level, waiting, placements, occluder, copies, limit } = this;
    this.visits++;
    this.childrenLeft[level]--;
    this.waitingEnd -= CHILD_SIZE;
    const child = this.waitingEnd;
    const index = waiting[child + INDEX] | 0;
    const group = this.groups[level];
    const outline = group.outline();
    const entry = index * ENTRY_SIZE;
    const position = this.positions[level] + outline[entry + MARKS_BEFORE];
    if (position >= limit || this.sample?.keeps(group, index, level) === false) return;
    const subtree = group.children[index];
    const at = (level + 1) * PLACEMENT_SIZE;
    const scale =
      placements[at - PLACEMENT_SIZE + AT_SCALE] * group.placements[index * PLACEMENT_SIZE + AT_SCALE];
    const radius = subtree.volume.radius * scale;
    const tubeRadius = this.view.widestOf(subtree, scale) / 2;
    const row = at - PLACEMENT_SIZE;
    const x =
      placements[row] + turned(placements, row, outline[entry], outline[entry + 1], outline[entry + 2]);
    const y =
      placements[row + 1] +
      turned(placements, row + 1, outline[entry], outline[entry + 1], outline[entry + 2]);
    const depth = waiting[child + DEPTH];
    const smallRadius = Math.max(this.proxyRadius, tubeRadius * PROXY_SHARE);
    const isSmall = subtree.kind !== NodeKind.Group || radius <= smallRadius;
    const isLarge = !isSmall && radius > smallRadius * LARGE_GROUP;
    const isHidden = occluder.hidesSphere(x, y, depth, radius, tubeRadius);
    // Spots of several samples leave no gaps, and a backdrop for them would stand out as a larger one.
    const needsNoBackdrop =
      isSmall || (subtree.polygons === 0 && subtree.sheetArea * scale * scale > LARGE_SPOT * subtree.spots);
    if (isHidden && (needsNoBackdrop || occluder.hasBackdrop(x, y, radius))) return;

    compose(placements, at - PLACEMENT_SIZE, group.placements, index * PLACEMENT_SIZE, at);
    const slot = this.starts[level] + index;
    const isWhole = position + subtree.marks <= limit;
    if (isHidden) {
      const largest = smallRadius * LARGEST_BACKDROP;
      if (radius <= largest) {
        if (isWhole && occluder.addBackdrop(subtree, placements, at)) this.choose(slot, BACKDROP);
      } else if (subtree.length * scale < subtree.tubes * largest || subtree.tubes === 0) {
        this.enter(subtree, position, slot);
      }
      return;
    }
    const isEntered =
      !isSmall &&
      (isLarge || radius > smallRadius * BY_OCCLUSION[occluder.occlusionOf(x, y, depth, radius, tubeRadius)]);
    if (isEntered) {
      if (isLarge && occluder.hidesVolume(subtree, placements, at, tubeRadius)) return;
    } else if (position + subtree.marks / 2 > limit || !occluder.aim(subtree, placements, at, true)) return;
    const mayBeCopy = copies.findsMany || isLarge;
    if (mayBeCopy && isWhole && copies.hides(subtree, placements, at, this.isSolid ? depth : 0)) return;

    if (isEntered) {
      this.enter(subtree, position, slot);
    } else {
      occluder.cover(subtree, placements, at);
      this.choose(slot, DRAWN);
    }
  }

  private choose(slot: number, verdict: number): void {
    this.selection[slot] = verdict;
    this.drawn++;
  }

  private enter(group: Subtree, firstPosition: number, slot: number): void {
    const { children } = group;
    const level = ++this.level;
    this.groups[level] = group;
    this.starts[level] = this.selectionEnd;
    this.drawnBefore[level] = this.drawn;
    this.slots[level] = slot;
    this.positions[level] = firstPosition;
    this.makeRoom(children.length);
    const { placements, waiting, waitingEnd: first, isSolid } = this;
    const at = level * PLACEMENT_SIZE;
    const outline = group.outline();
    let end = first;
    for (let index = 0; index < children.length; index++) {
      this.selection[this.selectionEnd++] = LEFT_OUT;
      const entry = index * ENTRY_SIZE;
      const u = outline[entry];
      const v = outline[entry + 1];
      const w = outline[entry + 2];
      const depth = placements[at + 2] + turned(placements, at + 2, u, v, w);
      let to = end;
      end += CHILD_SIZE;
      // In a flat figure the path is the order of depth already.
      for (; isSolid && to > first && waiting[to - CHILD_SIZE + DEPTH] > depth; to -= CHILD_SIZE) {
        waiting[to + DEPTH] = waiting[to - CHILD_SIZE + DEPTH];
        waiting[to + INDEX] = waiting[to - CHILD_SIZE + INDEX];
      }
      waiting[to + DEPTH] = depth;
      waiting[to + INDEX] = index;
    }
    this.waitingEnd = end;
    this.childrenLeft[level] = children.length;
  }

  private makeRoom(children: number): void {
    const selectionEnd = this.selectionEnd + children;
    const placementsEnd = (this.level + 2) * PLACEMENT_SIZE;
    const waitingEnd = this.waitingEnd + children * CHILD_SIZE;
    if (selectionEnd > this.selection.length) this.selection = withRoom(this.selection, selectionEnd);
    if (placementsEnd > this.placements.length) this.placements = withRoom(this.placements, placementsEnd);
    if (waitingEnd > this.waiting.length) this.waiting = withRoom(this.waiting, waitingEnd);
  }

  /** A group of which nothing was drawn frees its part of the selection. */
  private leave(): void {
    const level = this.level--;
    if (level === 0) return;
    if (this.drawn > this.drawnBefore[level]) this.selection[this.slots[level]] = this.starts[level];
    else this.selectionEnd = this.starts[level];
  }

  private progress(): number {
    let left = 0;
    for (let level = 0, share = 1; level <= this.level && share > 1e-6; level++) {
      share /= this.groups[level].children.length;
      left += share * this.childrenLeft[level];
    }
    return 1 - left;
  }
}
