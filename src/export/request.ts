// What can be asked of the exporters: plain data that can cross to a worker.

import type { Centered } from '../engine/view/anchor.ts';
import type { Orbit } from '../language/system.ts';
import type { Paper } from './paper.ts';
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

/** In millimetres, which takes a paper, or as a share of the picture's longer side. */
export type Margin = { mm: number } | { share: number };

export interface PictureOptions extends Oriented {
  /** Without a view, the whole figure is fitted into the picture. */
  view?: Crop;
  /**
   * With neither size, a default one is taken. With one, the other follows the shape of the view or
   * figure. With both, the view or figure is fitted inside.
   */
  widthPx?: number;
  heightPx?: number;
  /** Width over height, in place of the shape of the view or figure. */
  aspect?: number;
  /** Sets the shape, and the size in print. */
  paper?: Paper;
  /** The least room round the figure or view. A picture fills the room round a view, and a plot leaves it bare. */
  margin?: Margin;
  /** The longer side of the whole figure on the screen whose line widths the picture is to match. */
  screenFigureCssPx?: number;
}

/** An SVG for a pen plotter: on A4, with a margin of 10 mm and one pen, unless told otherwise. */
export interface PlotOptions extends Pick<PictureOptions, 'orbit' | 'view' | 'paper' | 'margin'> {
  format: 'plot';
  /** The most that are used. */
  pens?: number;
}

export interface SvgOptions extends PictureOptions {
  format: 'svg';
  transparent?: boolean;
  /** Merges detail finer than a pixel of a picture with this longer side. */
  detailPx?: number;
}

export interface PngOptions extends PictureOptions {
  format: 'png';
  /** On paper, 300 by default. */
  dpi?: number;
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

export type FileOptions = SvgOptions | PlotOptions | PngOptions | CsvOptions | ModelOptions;

/** Takes the place of the text's own settings, and of 0 for the frame number `i`. */
export interface Overrides {
  depth?: number;
  seed?: number;
  frame?: number;
}

interface Order {
  source: string;
  /** For a PNG, an SVG or a plot: asks for a PNG of it with this longer side, in place of the file. */
  previewPx?: number;
  /** Makes that preview a square piece of the picture at full size. */
  isPiece?: boolean;
}

export type ExportRequest = Order & Overrides & (FileOptions | VideoOptions);
