// What can be asked of the exporters: plain data that can cross to a worker.

import type { Centered } from '../engine/flat/exact/anchor.ts';
import type { Orbit } from '../language/system.ts';
import type { Compressor } from './raster/png-encoder.ts';

/** The part of the world that a window shows. */
export interface Crop extends Centered {
  cssPxPerUnit: number;
  widthCssPx: number;
  heightCssPx: number;
  /** How far a gradient is stretched over just what is in view, from 0 to 1. */
  stretch?: number;
}

export interface Oriented {
  /** The side from which a solid figure is seen. What is left out is as the text says. */
  orbit?: Partial<Orbit>;
}

export interface PictureOptions extends Oriented {
  /** Without a view, the whole figure is fitted into the picture. */
  view?: Crop;
  /**
   * With neither size, a default one is taken. With one, the other follows the shape of the view or
   * figure. With both, the view or figure is fitted inside.
   */
  widthPx?: number;
  heightPx?: number;
}

export interface SvgOptions extends PictureOptions {
  format: 'svg';
  transparent?: boolean;
  /** Merges detail finer than a pixel of a picture with this longer side. */
  detailPx?: number;
}

export interface PngOptions extends PictureOptions {
  format: 'png';
  /** A faster one that the platform has. It cannot be sent to a worker. */
  compressor?: Compressor;
  transparent?: boolean;
}

export interface CsvOptions extends Oriented {
  format: 'csv';
  /** Keeps only the segments that reach into the view. */
  view?: Crop;
}

export const MODEL_FORMATS = ['glb', 'obj', 'stl'] as const;

/** A model is of the whole figure, in world coordinates. The orbit tells only which way discs face. */
export interface ModelOptions extends Oriented {
  format: (typeof MODEL_FORMATS)[number];
}

export function isModelFormat(format: string): format is ModelOptions['format'] {
  return MODEL_FORMATS.some((each) => each === format);
}

export interface VideoOptions extends PictureOptions {
  format: 'video';
  /**
   * A `replay` draws the path in order, a `dive` flies in along it, and a `turntable` goes once round a solid
   * figure. An `animation` has a frame for each `i`, and a `growth` goes from the axiom to the depth.
   */
  motion:
    | { kind: 'replay' | 'dive' | 'turntable' | 'growth'; seconds: number }
    | { kind: 'animation'; follows?: boolean };
  /** A looping GIF in place of a video file. */
  isGif?: boolean;
  /** 30 by default. */
  framesPerSecond?: number;
}

export type FileOptions = SvgOptions | PngOptions | CsvOptions | ModelOptions;

/** Takes the place of the text's own settings, and of 0 for the frame number `i`. */
export interface Overrides {
  depth?: number;
  seed?: number;
  frame?: number;
}

export type ExportRequest = { source: string } & Overrides & (FileOptions | VideoOptions);
