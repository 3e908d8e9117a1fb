import { withRoom } from '../../grow.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { AT_SCALE, compose, normalOf, PLACEMENT_SIZE, restyled } from '../summary/placement.ts';
import { NodeKind, type Subtree } from '../summary/subtree.ts';
import { outlineInView, sharesInView } from './cut.ts';
import type { Occluder } from './occluder.ts';
import { BACKDROP, LEFT_OUT, WORK_PER_VISIT } from './occlusion-culler.ts';
import { CHUNK_REACH, ViewPacker } from './view-packer.ts';
import type { ViewTransform } from './view-transform.ts';

/** A mark that is larger than this many samples is cut down to the view. */
const LARGEST_UNCUT = 2 ** 14;

/** Packs what the culler selected, in path order, except what nearer marks have occluded since. */
export class Emitter {
  private readonly packer: ViewPacker;
  private placements = new Float64Array(PLACEMENT_SIZE * 32);
  // For each level of the traversal stack.
  private readonly groups: Subtree[];
  private readonly nextChild = [0];
  private readonly starts = [0];
  private readonly positions = [0];
  private level = 0;

  constructor(
    private readonly root: Subtree,
    private readonly selection: Int32Array,
    private readonly view: ViewTransform,
    private readonly occluder: Occluder,
    private readonly isSolid: boolean,
  ) {
    this.packer = new ViewPacker(view);
    this.groups = [root];
    this.placements.set(view.placement());
  }

  /** Progress goes from `start` to 1. */
  *chunks(start: number): Task {
    const { packer } = this;
    while (this.level >= 0) {
      const work = this.visitSome();
      if (this.level < 0) packer.flush();
      const share = this.level < 0 ? 1 : Math.min(1, this.positions[this.level] / this.root.marks);
      const progress = start + (1 - start) * share;
      for (const marks of packer.chunks.splice(0)) yield { work: marks.count, progress, marks };
      yield { work, progress };
    }
  }

  private visitSome(): number {
    const { groups, nextChild, starts, positions, selection } = this;
    const { grid } = this.occluder;
    grid.touched = 0;
    let work = 0;
    while (this.level >= 0 && work + grid.touched < WORK_PER_STEP) {
      const { level } = this;
      const group = groups[level];
      const index = nextChild[level]++;
      if (index === group.children.length) {
        if (--this.level >= 0) positions[level - 1] += group.marks;
        continue;
      }
      const subtree = group.children[index];
      const verdict = selection[starts[level] + index];
      if (verdict !== LEFT_OUT) {
        const at = (level + 1) * PLACEMENT_SIZE;
        compose(this.placements, at - PLACEMENT_SIZE, group.placements, index * PLACEMENT_SIZE, at);
        work += WORK_PER_VISIT * 2;
        if (verdict > 0) {
          this.enter(subtree, verdict);
          continue;
        }
        if (verdict === BACKDROP) this.occluder.aimBackdrop(subtree, this.placements, at);
        // A flat figure was selected in its true order of depth.
        if (verdict === BACKDROP || this.occluder.aim(subtree, this.placements, at, this.isSolid))
          this.pack(subtree, at, positions[level] + subtree.marks / 2);
      }
      positions[level] += subtree.marks;
    }
    return work + grid.touched;
  }

  private enter(group: Subtree, start: number): void {
    const level = ++this.level;
    this.groups[level] = group;
    this.nextChild[level] = 0;
    this.starts[level] = start;
    this.positions[level] = this.positions[level - 1];
    const end = (level + 2) * PLACEMENT_SIZE;
    if (end > this.placements.length) this.placements = withRoom(this.placements, end);
  }

  private pack(subtree: Subtree, at: number, position: number): void {
    const { packer, occluder, placements } = this;
    const { ends } = occluder;
    const scale = placements[at + AT_SCALE];
    const ownStyle = subtree.kind === NodeKind.Group ? occluder.style : subtree.commonStyle;
    const style = restyled(ownStyle, placements, at, subtree.colorCount);
    const isCut = 2 * subtree.volume.radius * scale > LARGEST_UNCUT;
    if (isCut && subtree.kind === NodeKind.Tube) {
      this.packCutTube(subtree, scale, position, style);
    } else if (isCut && subtree.kind === NodeKind.Polygon) {
      this.packCutPolygon(subtree, position, style);
    } else if (subtree.kind === NodeKind.Polygon) {
      packer.begin(position, style, occluder.corners[2]);
      packer.addPolygon(occluder.corners, subtree.corners, subtree.cornerIndices);
    } else {
      packer.begin(position, style, ends[2]);
      if (subtree.kind === NodeKind.Group) packer.addTube(ends, occluder.width, occluder.width);
      else if (subtree.kind === NodeKind.Tube) packer.addTube(ends, subtree.startWidth, subtree.endWidth);
      else packer.addSpot(ends, scale, normalOf(placements, at), subtree.spotShape);
    }
  }

  private packCutTube(
    { startWidth, endWidth }: Subtree,
    length: number,
    position: number,
    style: number,
  ): void {
    const { view, packer } = this;
    const { ends, outerRadius } = this.occluder;
    const shares = sharesInView(ends, [view.columns, view.rows], outerRadius + 1);
    const cut = shares.map((share) =>
      [0, 1, 2].map((axis) => ends[axis] + (ends[axis + 3] - ends[axis]) * share),
    );
    const [start, end] = shares.map((share) => {
      const width = startWidth + (endWidth - startWidth) * share;
      // A width that follows length must not follow the cut.
      return view.plainPerLength > 0 ? view.widthFor(view.diameterOf(width, length)) : width;
    });
    packer.begin(position, style, shortenDepths(cut));
    ends.set(cut.flat());
    packer.addTube(ends, start, end);
  }

  private packCutPolygon({ cornerIndices }: Subtree, position: number, style: number): void {
    const { view, packer, occluder } = this;
    const corners: number[][] = [];
    const indices: number[] = [];
    for (let at = 0; at < cornerIndices.length; at += 3) {
      const triangle = Array.from(cornerIndices.subarray(at, at + 3), (corner) => [
        ...occluder.corners.subarray(corner * 3, corner * 3 + 3),
      ]);
      const outline = outlineInView(triangle, [view.columns, view.rows], 1);
      for (let last = 2; last < outline.length; last++)
        indices.push(corners.length, corners.length + last - 1, corners.length + last);
      corners.push(...outline);
      occluder.grid.touched += WORK_PER_VISIT * 16;
    }
    if (indices.length === 0) return;
    packer.begin(position, style, shortenDepths(corners));
    packer.addPolygon(corners.flat(), corners.length, indices);
  }
}

/** What is seen end on can be cut to the view and still be too deep for a chunk. Returns the nearest depth. */
function shortenDepths(points: number[][]): number {
  const nearest = points.reduce((most, point) => Math.max(most, point[2]), -Infinity);
  for (const point of points) point[2] = Math.max(point[2], nearest - CHUNK_REACH);
  return nearest;
}
