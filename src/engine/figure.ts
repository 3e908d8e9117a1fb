import type { Orbit, Paint } from '../language/system.ts';
import type { ExactTree } from './flat/exact/exact-tree.ts';
import type { ViewLines } from './flat/geometry/trace.ts';
import type { Summary } from './flat/summary/summary.ts';
import type { Measure, Segment, Stats } from './measure.ts';
import type { Subtree } from './space/summary/subtree.ts';
import type { Task } from './task.ts';
import type { Precision } from './view/chunk.ts';
import type { ChunkMemory } from './view/chunk-memory.ts';
import type { Viewport } from './view/viewport.ts';

export interface ViewOptions {
  /** Stops at the part of the path that has been read already, for a quick preview. */
  knownPartOnly?: boolean;
  /** For a flat streamed figure: each step leaves its lines here, with all their ink, and makes no chunk. */
  into?: ViewLines;
  /** Gives the segments themselves, where the system asks for round corners. */
  keepsCorners?: boolean;
  /** In space: a sample of the marks will do, where the true view would be slow. */
  isPreview?: boolean;
  /** In space: the path position at which drawing will stop, so that nothing is left out for lying behind a later mark. */
  limit?: number;
  /** Leaves far-away parts out of the path positions, so that they keep their precision at any depth. */
  localPositions?: boolean;
  /** Called for each such part with its local position, and how many segments have been left out by its end. */
  onSkip?: (position: number, skipped: number) => void;
}

export interface ImpostorOptions {
  /** The area that impostors are laid out over, as a multiple of the viewport's sides. */
  overscan: number;
  /** The path position at which they stop. */
  limit: number;
  /** The paint whose shades the widths follow, if they differ from copy to copy. */
  widthPaint?: Paint;
  /** Long segments are cut into pieces that fit a tile, and so keep their place in the order of painting. */
  cutsSegments?: boolean;
  /** Turns a local position into a place in a stretched gradient. */
  stretch?: (position: number) => number;
}

/** A system at one depth, backed by summaries or by streaming. In space, steps carry `marks` and no `chunk`. */
export interface Figure {
  /** Replaced by a new object whenever more is known. */
  readonly measure: Measure;
  /** The root of its summaries, if it is in space and has them. */
  readonly subtree?: Subtree;
  stats(): Task<Stats>;
  /** Every segment, in path order, with sharp corners. */
  whole(precision: Precision, memory?: ChunkMemory): Task;
  /** What a viewport shows, in path order, with detail below a pixel merged. */
  view(viewport: Viewport, options?: ViewOptions): Task;
  /** The same as impostors, for a figure with summaries. */
  impostors?(viewport: Viewport, options: ImpostorOptions): Task;
  /** For a flat figure with summaries: its root and the viewport, measured from a place near enough for doubles. */
  summaryFor?(viewport: Viewport): Task<[Summary, Viewport]>;
  /** Its subtrees in fixed point, for the same figures. */
  exactTree?(): Task<ExactTree>;
  /** Null if the path has not been read that far. In space, as an orbit shows it; a polygon or a spot is a point. */
  segmentAt(index: number, orbit?: Orbit): Segment | null;
}

/** Lines within this share of the path look alike in any gradient. */
export const PATH_TOLERANCE = 1 / 256;
