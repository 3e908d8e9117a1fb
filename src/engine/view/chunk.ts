import type { Anchor } from './anchor.ts';
import type { Bounds } from './bounds.ts';

/** The number of lines, or of marks in space, that a chunk aims for. */
export const CHUNK_LINES = 1 << 15;

export type PointArray = Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** `single` is what the GPU takes; `double` is for those who want world coordinates, and has no origin or unit. */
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
  /** What the origin and the bounds are measured from, in a view that is too close for doubles. */
  anchor?: Anchor;
  /** One for each line, as `line-style.ts` lays them out; or one number for all. */
  styles: Uint32Array<ArrayBuffer> | number;
  /** The part of the path that the chunk covers, in segments. */
  pathStart: number;
  pathLength: number;
  /** Each line's place in that part, from 0 to 1. Null when the lines are just the segments, all of them. */
  pathFractions: Float32Array<ArrayBuffer> | null;
  /** These three are in world units. The bounds may be loose. */
  bounds: Bounds;
  longestLine: number;
  totalLength: number;
}

/** What it takes to write a chunk's points. */
export type PointLayout = Pick<Chunk, 'count' | 'stride' | 'originX' | 'originY' | 'unit'>;

export function allocatePoints(lines: number, stride: 2 | 4, precision: Precision): PointArray {
  const length = lines * stride + 4 - stride;
  return precision === 'single' ? new Float32Array(length) : new Float64Array(length);
}

/** A power of two near the size, so that dividing by it rounds nothing. Its reciprocal is finite. */
export function unitFor(size: number): number {
  return size > 0 ? 2 ** Math.max(-1022, Math.round(Math.log2(size))) : 1;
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

export function styleAt({ styles }: Pick<Chunk, 'styles'>, line: number): number {
  return typeof styles === 'number' ? styles : styles[line];
}

/** Where on the path a line lies, in segments from the start. A segment lies at its middle. */
export function positionAt(
  chunk: Pick<Chunk, 'pathStart' | 'pathLength' | 'pathFractions'>,
  line: number,
): number {
  return chunk.pathStart + (chunk.pathFractions ? chunk.pathFractions[line] * chunk.pathLength : line + 0.5);
}

/** Writes a line's x0, y0, x1, y1 in world units, from the chunk's anchor. */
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
