import { type Bounds, boundsOfPoints, centerOf, extentOf } from './bounds.ts';
import type { Trace } from './trace.ts';

/** The number of lines that a chunk aims for. */
export const CHUNK_LINES = 1 << 15;

export type PointArray = Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** `single` is what the GPU takes; `double` is for files that print coordinates. */
export type Precision = 'single' | 'double';

/** A run of lines in path order, ready for the GPU. A line takes from 8 to 24 bytes. */
export interface Chunk {
  count: number;
  /** Line i runs from the x, y at `points[i * stride]` to the next pair. With 2, lines share their ends. */
  stride: 2 | 4;
  /** A world position is `origin + point * unit`, which keeps the points small enough for Float32. */
  points: PointArray;
  originX: number;
  originY: number;
  unit: number;
  /** One for each line, as `line-style.ts` lays them out; or one number for all. */
  styles: Uint32Array<ArrayBuffer> | number;
  /** The stretch of the path that the chunk covers, in segments. */
  pathStart: number;
  pathLength: number;
  /** Each line's place in that stretch, from 0 to 1. Null when the lines are just the segments, all of them. */
  pathFractions: Float32Array<ArrayBuffer> | null;
  /** These three are in world units. The bounds may be loose. */
  bounds: Bounds;
  longestLine: number;
  totalLength: number;
}

export function allocatePoints(lines: number, stride: 2 | 4, precision: Precision): PointArray {
  const length = lines * stride + 4 - stride;
  return precision === 'single' ? new Float32Array(length) : new Float64Array(length);
}

/** A power of two near the size, so that dividing by it rounds nothing. */
export function unitFor(size: number): number {
  return size > 0 ? 2 ** Math.round(Math.log2(size)) : 1;
}

/** The memory to transfer when a chunk crosses between threads. */
export function buffersOf({ points, styles, pathFractions }: Chunk): ArrayBuffer[] {
  return [points, styles, pathFractions].flatMap((part) =>
    part && typeof part === 'object' ? [part.buffer] : [],
  );
}

export function bytesOf(chunk: Chunk): number {
  return buffersOf(chunk).reduce((sum, buffer) => sum + buffer.byteLength, 0);
}

export function styleAt({ styles }: Chunk, line: number): number {
  return typeof styles === 'number' ? styles : styles[line];
}

/** Where on the path a line lies, in segments from the start. A segment lies at its middle. */
export function positionAt(
  chunk: Pick<Chunk, 'pathStart' | 'pathLength' | 'pathFractions'>,
  line: number,
): number {
  return chunk.pathStart + (chunk.pathFractions ? chunk.pathFractions[line] * chunk.pathLength : line + 0.5);
}

/** Writes a line's x0, y0, x1, y1 in world units. */
export function readLine(chunk: Chunk, line: number, out: Float64Array, at = 0): void {
  const { points, originX, originY, unit } = chunk;
  const first = line * chunk.stride;
  out[at] = originX + points[first] * unit;
  out[at + 1] = originY + points[first + 1] * unit;
  out[at + 2] = originX + points[first + 2] * unit;
  out[at + 3] = originY + points[first + 3] * unit;
}

export function packStyles(styles: Uint32Array<ArrayBuffer>, count: number): Chunk['styles'] {
  for (let line = 1; line < count; line++) if (styles[line] !== styles[0]) return styles.slice(0, count);
  return styles[0];
}

export interface Packing {
  pathStart: number;
  /** Whether each segment starts where the last one ended. */
  connected: boolean;
  precision: Precision;
}

/** Makes a chunk of the turtle's own segments. */
export function packTrace(
  { count, ends, styles, length }: Trace,
  { pathStart, connected, precision }: Packing,
  bounds: Bounds = boundsOfPoints(ends, count * 2),
): Chunk {
  const stride = connected ? 2 : 4;
  const points = allocatePoints(count, stride, precision);
  const [originX, originY] = precision === 'single' ? centerOf(bounds) : [0, 0];
  const unit = unitFor(extentOf(bounds));
  const perUnit = 1 / unit;
  let longestSquared = 0;
  for (let line = 0; line < count; line++) {
    const x0 = (ends[line * 4] - originX) * perUnit;
    const y0 = (ends[line * 4 + 1] - originY) * perUnit;
    const x1 = (ends[line * 4 + 2] - originX) * perUnit;
    const y1 = (ends[line * 4 + 3] - originY) * perUnit;
    const at = line * stride;
    points[at] = x0;
    points[at + 1] = y0;
    points[at + 2] = x1;
    points[at + 3] = y1;
    const squared = (x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0);
    if (squared > longestSquared) longestSquared = squared;
  }
  return {
    count,
    stride,
    points,
    originX,
    originY,
    unit,
    styles: packStyles(styles, count),
    pathStart,
    pathLength: count,
    pathFractions: null,
    bounds,
    longestLine: Math.sqrt(longestSquared) * unit,
    totalLength: length,
  };
}
