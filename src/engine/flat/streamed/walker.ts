import type { Segment } from '../../figure.ts';
import { type Bounds, centerOf, extentOf } from '../../view/bounds.ts';
import { type Chunk, type PointArray, type PointLayout, type Precision, unitFor } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import type { Sketch } from '../geometry/trace.ts';

/** What one look through a trace tells. */
export interface SpanMeasure {
  /** May be loose. */
  bounds: Bounds;
  longestSegment: number;
  deepestBranch: number;
}

/** The part of the path that a walker drew last. Its methods need at least one segment. */
export interface SpanTrace {
  readonly segments: number;
  readonly length: number;
  measure(): SpanMeasure;
  /** The tight box round the trace and an earlier tight box. `loose` is from the trace's measure. */
  widen(tight: Bounds | null, loose: Bounds): Bounds;
  segmentAt(index: number): Segment;
  packPoints(layout: PointLayout, points: PointArray): void;
  packStyles(measure: SpanMeasure, memory?: ChunkMemory): Chunk['styles'];
  /** Fills an empty sketch with the lines for a view, in which one line may stand in for anything up to `blotRadius`. */
  sketch(pathStart: number, blotRadius: number, out: Sketch): void;
}

/** All that is needed to draw on from one place in the word, as numbers that only the walker understands. */
export interface Checkpoint {
  bookmark: Float64Array;
  turtle: Float64Array;
}

/** Draws a word from left to right. Going on from a checkpoint gives the same traces again. */
export interface Walker {
  readonly done: boolean;
  readonly trace: SpanTrace;
  /** Symbols read so far. */
  readonly symbols: number;
  /** Traces about a chunk's worth of segments, or fewer if they are slow in coming. Returns the work done. */
  advance(): number;
  checkpoint(): Checkpoint;
  goTo(checkpoint: Checkpoint): void;
}

/** Makes a chunk of every segment. `connected` says that each starts where the last one ended. */
export function packTrace(
  trace: SpanTrace,
  measure: SpanMeasure,
  pathStart: number,
  connected: boolean,
  precision: Precision,
  memory: ChunkMemory,
): Chunk {
  const { segments } = trace;
  const { bounds } = measure;
  const stride = connected && memory.sharesEnds ? 2 : 4;
  const [originX, originY] = precision === 'single' ? centerOf(bounds) : [0, 0];
  const unit = precision === 'single' ? unitFor(extentOf(bounds)) : 1;
  const layout: PointLayout = { count: segments, stride, originX, originY, unit };
  const points = memory.points(segments, stride, precision);
  trace.packPoints(layout, points);
  return {
    ...layout,
    points,
    styles: trace.packStyles(measure, memory),
    pathStart,
    pathLength: segments,
    pathFractions: null,
    bounds,
    longestLine: measure.longestSegment,
    totalLength: trace.length,
  };
}
