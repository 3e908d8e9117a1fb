import type { Segment } from '../../measure.ts';
import { type Bounds, union } from '../../view/bounds.ts';
import { type Chunk, type PointArray, type PointLayout, packStyles } from '../../view/chunk.ts';
import { BRANCH_MASK, branchOf } from '../../view/line-style.ts';
import { type Sketch, Trace } from '../geometry/trace.ts';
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
    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let longestSquared = Number.MIN_VALUE;
    let deepestBits = 0;
    for (let line = 0; line < count; line++) {
      const x0 = ends[line * 4];
      const y0 = ends[line * 4 + 1];
      const x1 = ends[line * 4 + 2];
      const y1 = ends[line * 4 + 3];
      const squared = (x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0);
      const branchBits = styles[line] & BRANCH_MASK;
      if (x0 < minX) minX = x0;
      if (x1 < minX) minX = x1;
      if (x0 > maxX) maxX = x0;
      if (x1 > maxX) maxX = x1;
      if (y0 < minY) minY = y0;
      if (y1 < minY) minY = y1;
      if (y0 > maxY) maxY = y0;
      if (y1 > maxY) maxY = y1;
      if (squared > longestSquared) longestSquared = squared;
      if (branchBits > deepestBits) deepestBits = branchBits;
    }
    return {
      bounds: { minX, minY, maxX, maxY },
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

  sketch(pathStart: number, _blotRadius: number, out: Sketch): void {
    const { count } = this;
    const { positions } = out;
    out.ends.set(this.ends.subarray(0, count * 4));
    out.styles.set(this.styles.subarray(0, count));
    out.inks.fill(0, 0, count);
    for (let line = 0; line < count; line++) positions[line] = pathStart + line + 0.5;
    out.count = count;
  }
}
