import type { Orbit, Paint } from '../language/system.ts';
import type { ExactTree } from './flat/exact/exact-tree.ts';
import type { Task } from './task.ts';
import type { Bounds, Point } from './view/bounds.ts';
import type { Precision } from './view/chunk.ts';
import type { ChunkMemory } from './view/chunk-memory.ts';
import type { Box, Vector } from './view/vector.ts';
import type { Viewport } from './view/viewport.ts';
import type { Widths } from './view/widths.ts';

/** Exact totals of a drawing. The three places are null when nothing is drawn. */
export interface Stats {
  depth: number;
  symbols: bigint;
  segments: bigint;
  polygons: bigint;
  spots: bigint;
  length: number;
  /** Of the segments, the corners and the centres of spots. A solid figure has three dimensions in these three. */
  bounds: Bounds | Box | null;
  start: Point | Vector | null;
  end: Point | Vector | null;
}

/** What is known of a drawing before, or while, it is drawn. */
export interface Measure {
  depth: number;
  /** The length of the path. In space, where it counts marks, polygons and spots are part of it. */
  segments: number;
  /** The count of segments alone in full, as decimal digits. Null while the other figures are estimates. */
  exactSegments: string | null;
  bounds: Bounds | null;
  length: number;
  /** Known only from summaries, which let a view go close enough to see it. */
  shortestSegment?: number;
  deepestBranch: number;
  /** No line is wider. While the count is an estimate, this covers the part that has been read. */
  widest: Widths;
  /** Whether the figure has summaries, so that any view of it is cheap. */
  summarised: boolean;
  /** Points at fixed fractions of the path, by which two depths of one figure can be laid over each other. */
  landmarks: Point[] | null;
  /** For a system in space. `bounds` is then the xy of its box. */
  space?: SpaceMeasure;
}

export interface SpaceMeasure {
  isSolid: boolean;
  /** As decimal digits, or null with `exactSegments`. */
  exactPolygons: string | null;
  exactSpots: string | null;
  /** Holds all the marks, with the size of spots and of widths in world units. Null when `bounds` is. */
  box: Box | null;
  /** x, y, z of the points of those marks that reach furthest in some dozens of directions. */
  extremes: number[];
}

export type Segment = [x0: number, y0: number, x1: number, y1: number];

export interface ViewOptions {
  /** Stops at the part of the path that has been read already, for a quick preview. */
  knownPartOnly?: boolean;
  /** In space: a sample of the marks will do, where the true view would be slow. */
  isPreview?: boolean;
  /** In space: the path position at which drawing will stop, so that nothing is left out for lying behind a later mark. */
  limit?: number;
  /** Leaves far-away parts out of the path positions, so that they keep their precision at any depth. */
  localPositions?: boolean;
  /** Hears of each such part: its local position, and how many segments have been left out by its end. */
  onSkip?: (position: number, skipped: number) => void;
}

export interface ImpostorOptions {
  /** How many times the viewport's sides they are laid out over. */
  overscan: number;
  /** The path position at which they stop. */
  limit: number;
  /** The paint whose shades the widths follow, if they differ from copy to copy. */
  widthPaint?: Paint;
  /** Turns a local position into a place in a stretched gradient. */
  stretch?: (position: number) => number;
}

/** A system at one depth. Summaries and streaming both stand behind this. In space, steps carry `marks` and no `chunk`. */
export interface Figure {
  /** Replaced by a new object whenever more is known. */
  readonly measure: Measure;
  stats(): Task<Stats>;
  /** Every segment, in path order. */
  whole(precision: Precision, memory?: ChunkMemory): Task;
  /** What a viewport shows, in path order, with detail below a pixel merged. */
  view(viewport: Viewport, options?: ViewOptions): Task;
  /** The same as impostors, for a figure with summaries. */
  impostors?(viewport: Viewport, options: ImpostorOptions): Task;
  /** Its subtrees in fixed point, likewise. */
  exactTree?(): Task<ExactTree>;
  /** Null if the path has not been read that far. In space, as an orbit shows it; a polygon or a spot is a point. */
  segmentAt(index: number, orbit?: Orbit): Segment | null;
}

/** Lines within this share of the path look alike in any gradient. */
export const PATH_TOLERANCE = 1 / 256;
