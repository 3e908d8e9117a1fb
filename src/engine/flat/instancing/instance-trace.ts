import { withRoom } from '../../grow.ts';
import type { Segment } from '../../measure.ts';
import { type Bounds, contains, union, widened } from '../../view/bounds.ts';
import type { Chunk, PointArray, PointLayout } from '../../view/chunk.ts';
import { FRESH_MEMORY } from '../../view/chunk-memory.ts';
import { BRANCH_MASK, branchOf, DEEPEST_BRANCH, styleWithin } from '../../view/line-style.ts';
import type { ViewLines } from '../geometry/trace.ts';
import type { SpanMeasure, SpanTrace } from '../streamed/span-trace.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import type { SubtreeStore } from './subtree-store.ts';

// The fields of an instance in `labels`.
export const SUBTREE = 0;
export const OUTER_STYLE = 1;
export const FIRST_LINE = 2;
export const END_LINE = 3;

/** A part of the path as a list of instances: cached subtrees, none of them empty, with their transforms. */
export class InstanceTrace implements SpanTrace {
  count = 0;
  marks = 0;
  length = 0;
  /** x, y, a, b for each instance, whose own point u, v lands at x + au - bv, y + bu + av. */
  transforms = new Float64Array(0);
  labels = new Int32Array(0);
  /** The length of a, b. Kept only if the system has modes, since it is otherwise the turtle's step. */
  scales = new Float64Array(0);
  private readonly store: SubtreeStore;
  private readonly hasModes: boolean;
  private readonly connected: boolean;
  private readonly step: number;
  private readonly colorCount: number;
  /** How far a segment can be from the origin of its instance, as of the latest `measure`. */
  private reach = 0;

  constructor(store: SubtreeStore, code: TurtleCode) {
    this.store = store;
    this.hasModes = code.hasModes;
    this.connected = code.traits.connected;
    this.step = Math.abs(code.sites.system.turtle.step);
    this.colorCount = code.sites.system.turtle.colorCount;
  }

  /** How many instances fit. */
  get room(): number {
    return this.labels.length >> 2;
  }

  clear(): void {
    this.count = this.marks = this.length = 0;
  }

  makeRoom(more: number): void {
    this.transforms = withRoom(this.transforms, (this.count + more) * 4);
    this.labels = withRoom(this.labels, (this.count + more) * 4);
    if (this.hasModes) this.scales = withRoom(this.scales, this.room);
  }

  measure(): SpanMeasure {
    const { count, transforms, labels, scales, hasModes, step } = this;
    const { subtrees } = this.store;
    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let reach = 0;
    let longestSegment = Number.MIN_VALUE;
    let deepest = 0;
    for (let at = 0; at < count; at++) {
      const x = transforms[at * 4];
      const y = transforms[at * 4 + 1];
      const cached = subtrees[labels[at * 4 + SUBTREE]];
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
      const scale = hasModes ? scales[at] : step;
      const branch = branchOf(labels[at * 4 + OUTER_STYLE]) + cached.deepestBranch;
      if (cached.reach * scale > reach) reach = cached.reach * scale;
      if (cached.longestSegment * scale > longestSegment) longestSegment = cached.longestSegment * scale;
      if (branch > deepest) deepest = branch;
    }
    this.reach = reach;
    return {
      bounds: { minX: minX - reach, minY: minY - reach, maxX: maxX + reach, maxY: maxY + reach },
      longestSegment,
      deepestBranch: Math.min(deepest, DEEPEST_BRANCH),
    };
  }

  widen(tight: Bounds | null, loose: Bounds): Bounds {
    if (tight && contains(tight, loose)) return tight;
    // The outermost instances are sure to get this far, so only those that may get further have their points read.
    const { minX, minY, maxX, maxY } = union(tight, widened(loose, -2 * this.reach));
    const box = Float64Array.of(minX, minY, maxX, maxY);
    this.widenBox(box, this.reach);
    return { minX: box[0], minY: box[1], maxX: box[2], maxY: box[3] };
  }

  /** Nothing follows the loop, since V8 compiles it during its first run and would drop that code at each exit. */
  private widenBox(box: Float64Array, reach: number): void {
    const { count, transforms, labels } = this;
    const { ends } = this.store.lines;
    for (let at = 0; at < count; at++) {
      const x = transforms[at * 4];
      const y = transforms[at * 4 + 1];
      if (x - reach >= box[0] && x + reach <= box[2] && y - reach >= box[1] && y + reach <= box[3]) continue;
      const a = transforms[at * 4 + 2];
      const b = transforms[at * 4 + 3];
      for (let i = labels[at * 4 + FIRST_LINE] * 4; i < labels[at * 4 + END_LINE] * 4; i += 2) {
        const pointX = x + a * ends[i] - b * ends[i + 1];
        const pointY = y + b * ends[i] + a * ends[i + 1];
        if (pointX < box[0]) box[0] = pointX;
        if (pointY < box[1]) box[1] = pointY;
        if (pointX > box[2]) box[2] = pointX;
        if (pointY > box[3]) box[3] = pointY;
      }
    }
  }

  segmentAt(index: number): Segment {
    const { labels } = this;
    const countAt = (at: number): number => labels[at * 4 + END_LINE] - labels[at * 4 + FIRST_LINE];
    // The last segment is asked for after every span, so it gets no search.
    let [at, ahead] = index === this.marks - 1 ? [this.count - 1, countAt(this.count - 1) - 1] : [0, index];
    for (; ahead >= countAt(at); at++) ahead -= countAt(at);
    const line = labels[at * 4 + FIRST_LINE] + ahead;
    const [x, y, a, b] = this.transforms.subarray(at * 4, at * 4 + 4);
    const [u0, v0, u1, v1] = this.store.lines.ends.subarray(line * 4, line * 4 + 4);
    return [x + a * u0 - b * v0, y + b * u0 + a * v0, x + a * u1 - b * v1, y + b * u1 + a * v1];
  }

  packPoints({ originX, originY, unit, stride }: PointLayout, points: PointArray): void {
    const { count, transforms, labels } = this;
    const { ends } = this.store.lines;
    const perUnit = 1 / unit;
    for (let at = 0, out = 0; at < count; at++) {
      const x = (transforms[at * 4] - originX) * perUnit;
      const y = (transforms[at * 4 + 1] - originY) * perUnit;
      const a = transforms[at * 4 + 2] * perUnit;
      const b = transforms[at * 4 + 3] * perUnit;
      const end = labels[at * 4 + END_LINE] << 2;
      const first = out;
      // `| 0` spares an overflow check on each index.
      for (let i = labels[at * 4 + FIRST_LINE] << 2; i < end; i = (i + 4) | 0, out = (out + stride) | 0) {
        const u0 = ends[i];
        const v0 = ends[(i + 1) | 0];
        const u1 = ends[(i + 2) | 0];
        const v1 = ends[(i + 3) | 0];
        points[out] = x + a * u0 - b * v0;
        points[(out + 1) | 0] = y + b * u0 + a * v0;
        points[(out + 2) | 0] = x + a * u1 - b * v1;
        points[(out + 3) | 0] = y + b * u1 + a * v1;
      }
      // Two instances in an unbroken curve reach their joint by different roundings.
      if (this.connected && first > 0) {
        points[first - stride + 2] = points[first];
        points[first - stride + 3] = points[first + 1];
      }
    }
  }

  packStyles({ deepestBranch }: SpanMeasure, memory = FRESH_MEMORY): Chunk['styles'] {
    const { count, labels, colorCount } = this;
    const { styles } = this.store.lines;
    if (deepestBranch === 0 && !this.hasModes) return styles[labels[FIRST_LINE]];
    const onlyBranches = !this.hasModes && deepestBranch < DEEPEST_BRANCH;
    const packed = memory.styles(this.marks);
    for (let at = 0, out = 0; at < count; at++) {
      const outer = labels[at * 4 + OUTER_STYLE];
      const end = labels[at * 4 + END_LINE];
      let line = labels[at * 4 + FIRST_LINE];
      if (onlyBranches) for (; line < end; line++) packed[out++] = (styles[line] + (outer & BRANCH_MASK)) | 0;
      else for (; line < end; line++) packed[out++] = styleWithin(outer, styles[line], colorCount);
    }
    return packed;
  }

  viewLines(pathStart: number, proxyRadius: number, out: ViewLines): void {
    const { transforms, labels, scales, hasModes, step, colorCount } = this;
    const { subtrees, lines } = this.store;
    const { ends: ownEnds, styles: ownStyles } = lines;
    const { ends, styles, inks, positions } = out;
    let count = 0;
    let position = pathStart;
    for (let at = 0; at < this.count; at++) {
      const x = transforms[at * 4];
      const y = transforms[at * 4 + 1];
      const a = transforms[at * 4 + 2];
      const b = transforms[at * 4 + 3];
      const cached = subtrees[labels[at * 4 + SUBTREE]];
      const scale = hasModes ? scales[at] : step;
      const outer = labels[at * 4 + OUTER_STYLE];
      const end = cached.firstLine + cached.count;
      if (cached.count > 1 && cached.radius * scale < proxyRadius) {
        const centerX = x + a * cached.centerX - b * cached.centerY;
        const centerY = y + b * cached.centerX + a * cached.centerY;
        const axisX = a * cached.axisX - b * cached.axisY;
        const axisY = b * cached.axisX + a * cached.axisY;
        ends[count * 4] = centerX - axisX;
        ends[count * 4 + 1] = centerY - axisY;
        ends[count * 4 + 2] = centerX + axisX;
        ends[count * 4 + 3] = centerY + axisY;
        styles[count] = styleWithin(outer, ownStyles[end - 1], colorCount);
        inks[count] = cached.length * scale;
        positions[count++] = position + cached.count / 2;
        position += cached.count;
        continue;
      }
      for (let line = cached.firstLine; line < end; line++) {
        for (let i = 0; i < 4; i += 2) {
          const u = ownEnds[line * 4 + i];
          const v = ownEnds[line * 4 + i + 1];
          ends[count * 4 + i] = x + a * u - b * v;
          ends[count * 4 + i + 1] = y + b * u + a * v;
        }
        styles[count] = styleWithin(outer, ownStyles[line], colorCount);
        inks[count] = 0;
        positions[count++] = position++ + 0.5;
      }
    }
    out.count = count;
  }
}
