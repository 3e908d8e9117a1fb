import type { Segment } from '../../measure.ts';
import { type Bounds, boundsOfPoints, union } from '../../view/bounds.ts';
import { type Chunk, type PointArray, type PointLayout, packStyles } from '../../view/chunk.ts';
import { BRANCH_MASK, branchOf } from '../../view/line-style.ts';
import { Trace, type ViewLines } from '../geometry/trace.ts';
import type { SpanMeasure, SpanTrace } from './span-trace.ts';

/** A part of the path as the turtle drew it, segment by segment. */
export class SegmentTrace extends Trace implements SpanTrace {
  get marks(): number {
    return this.count;
  }

  get work(): number {
    return this.count / 4;
  }

  measure(): SpanMeasure {
    const { count, ends, styles } = this;
    let longestSquared = Number.MIN_VALUE;
    let deepestBits = 0;
    for (let line = 0; line < count; line++) {
      const dx = ends[line * 4 + 2] - ends[line * 4];
      const dy = ends[line * 4 + 3] - ends[line * 4 + 1];
      const squared = dx * dx + dy * dy;
      const branchBits = styles[line] & BRANCH_MASK;
      if (squared > longestSquared) longestSquared = squared;
      if (branchBits > deepestBits) deepestBits = branchBits;
    }
    return {
      bounds: boundsOfPoints(ends, count * 2),
      longestSegment: Math.sqrt(longestSquared),
      deepestBranch: branchOf(deepestBits),
    };
  }

  widen(tight: Bounds | null, own: Bounds): Bounds {
    return union(tight, own);
  }

  segmentAt(index: number): Segment {
    return [...this.ends.subarray(index * 4, index * 4 + 4)] as Segment;
  }

  packPoints({ originX, originY, unit, stride }: PointLayout, points: PointArray): void {
    const { count, ends } = this;
    const perUnit = 1 / unit;
    for (let line = 0, at = 0; line < count; line++, at += stride) {
      points[at] = (ends[line * 4] - originX) * perUnit;
      points[at + 1] = (ends[line * 4 + 1] - originY) * perUnit;
      points[at + 2] = (ends[line * 4 + 2] - originX) * perUnit;
      points[at + 3] = (ends[line * 4 + 3] - originY) * perUnit;
    }
  }

  packStyles(): Chunk['styles'] {
    return packStyles(this.styles, this.count);
  }

  viewLines(pathStart: number, _proxyRadius: number, out: ViewLines): void {
    const { count } = this;
    const { positions } = out;
    out.ends.set(this.ends.subarray(0, count * 4));
    out.styles.set(this.styles.subarray(0, count));
    out.inks.fill(0, 0, count);
    for (let line = 0; line < count; line++) positions[line] = pathStart + line + 0.5;
    out.count = count;
  }
}
