import { allocatePoints, type PointArray, type Precision } from './chunk.ts';

/** Where the arrays of chunks come from. They need not be clean, so whoever takes one fills all of it. */
export interface ChunkMemory {
  /** Whether the lines of an unbroken curve may share their ends. */
  sharesEnds: boolean;
  points(lines: number, stride: 2 | 4, precision: Precision): PointArray;
  styles(lines: number): Uint32Array<ArrayBuffer>;
}

export const FRESH_MEMORY: ChunkMemory = {
  sharesEnds: true,
  points: allocatePoints,
  styles: (lines) => new Uint32Array(lines),
};
