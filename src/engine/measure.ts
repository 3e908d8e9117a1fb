import type { Bounds, Point } from './view/bounds.ts';
import type { Box, Vector } from './view/vector.ts';
import type { Widths } from './view/widths.ts';

/** Exact totals of a drawing. The bounds, start and end are null when nothing is drawn. */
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
  /** Of a flat figure. While the count is an estimate, this covers the part that has been read. */
  longestSegment?: number;
  deepestBranch: number;
  /** No line is wider. While the count is an estimate, this covers the part that has been read. */
  widest: Widths;
  /** Whether the figure has summaries, so that any view of it is cheap. */
  summarised: boolean;
  /** The feature that has cost it its summaries, with its line. */
  obstacle?: string | null;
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
