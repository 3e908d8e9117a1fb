import type { Segment } from '../../measure.ts';
import type { Bounds } from '../../view/bounds.ts';
import type { Chunk, PointArray, PointLayout } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import type { ViewLines } from '../geometry/trace.ts';

/** What one pass over a trace measures. */
export interface SpanMeasure {
  /** May be loose. */
  bounds: Bounds;
  longestSegment: number;
  deepestBranch: number;
}

/** The part of the path that a tracer drew last. Its methods need at least one segment. */
export interface SpanTrace {
  readonly marks: number;
  readonly length: number;
  measure(): SpanMeasure;
  /** The tight box round the trace and an earlier tight box. `loose` is from the trace's measure. */
  widen(tight: Bounds | null, loose: Bounds): Bounds;
  segmentAt(index: number): Segment;
  packPoints(layout: PointLayout, points: PointArray): void;
  packStyles(measure: SpanMeasure, memory?: ChunkMemory): Chunk['styles'];
  /** Fills the empty `out` with the lines for a view. Anything within `proxyRadius` may be collapsed to a proxy. */
  viewLines(pathStart: number, proxyRadius: number, out: ViewLines): void;
}
