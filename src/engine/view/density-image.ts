import type { Bounds } from './bounds.ts';

/** The inked part of a picture by density. A later image of the same view covers it, and takes its place. */
export interface DensityImage {
  /** In whole pixels of the grid, from its bottom left. */
  boxPx: Bounds;
  /** Premultiplied RGBA, bottom row first. */
  pixels: Uint8Array<ArrayBuffer>;
}
