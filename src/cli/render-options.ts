import { extname } from 'node:path';
import { ALWAYS_STRETCHED } from '../engine/paint/stretch-share.ts';
import { type Paper, USUAL_MARGIN_MM } from '../export/paper.ts';
import {
  type Crop,
  type FileOptions,
  isModelFormat,
  type Margin,
  MODEL_FORMATS,
  type PictureOptions,
} from '../export/request.ts';
import { usageFailure } from './failure.ts';
import type { SourceFlags, ViewFlag } from './flags.ts';
import { nativeCompressor } from './native-compressor.ts';

export const FORMATS = ['svg', 'png', 'csv', ...MODEL_FORMATS] as const;
export const EXTENSIONS = '.svg, .png, .csv, .glb, .obj or .stl';
const BINARY_NAMES: Record<string, string> = { png: 'a PNG', glb: 'a GLB', stl: 'an STL' };

type Format = (typeof FORMATS)[number];

export interface RenderFlags extends SourceFlags {
  output: string;
  format?: Format;
  width?: number;
  height?: number;
  aspect?: number;
  paper?: Paper;
  margin?: Margin;
  dpi?: number;
  pens?: number;
  fineLines?: boolean;
  view?: ViewFlag;
  yaw?: number;
  pitch?: number;
  stretch?: boolean;
  detail?: number;
  transparent?: boolean;
}

const PICTURE_FLAGS = ['transparent', 'aspect', 'paper', 'margin', 'fineLines'] as const;
const VIEW_SIZE_PX = { width: 1280, height: 800 };

/** Throws a usage failure for flags that do not go together. */
export function optionsOf(flags: RenderFlags): FileOptions {
  const format = formatOf(flags);
  const { paper, margin, pens, dpi } = flags;
  if (flags.stretch && !flags.view) throw usageFailure('--stretch needs --view');
  if (format !== 'svg') forbid(flags, ['detail', 'pens'], 'is for SVG only');
  if (dpi && !(format === 'png' && paper)) throw usageFailure('--dpi is for a PNG with --paper');
  const view = viewOf(flags);
  if (isModelFormat(format)) {
    forbid(flags, ['view', 'width', 'height', ...PICTURE_FLAGS], 'is for pictures, not for models');
    return { format };
  }
  if (format === 'csv') {
    forbid(flags, PICTURE_FLAGS, 'is for pictures, not for CSV');
    if (!view && (flags.width ?? flags.height))
      throw usageFailure('for CSV, --width and --height need --view');
    return { format, view };
  }
  // With a view, a width and a height still tell how much of the figure is in it.
  if (paper || pens)
    forbid(flags, view ? ['aspect'] : ['aspect', 'width', 'height'], 'does not go with a paper size');
  if (pens) {
    forbid(flags, ['detail', 'fineLines'], 'does not go with --pens');
    return { format: 'plot', view, paper, margin, pens };
  }
  const picture = pictureOf(flags, view);
  if (format === 'svg') return { ...picture, format, detailPx: flags.detail };
  const size = view && !paper && { widthPx: view.widthCssPx, heightPx: view.heightCssPx };
  return { ...picture, ...size, format, dpi, compressor: nativeCompressor };
}

function pictureOf(flags: RenderFlags, view?: Crop): PictureOptions & { transparent?: boolean } {
  const { width, height, aspect, paper, transparent } = flags;
  if (width && height) forbid(flags, ['aspect'], 'does not go with both --width and --height');
  if (view) forbid(flags, ['margin'], 'is for the whole figure or a plot; a view fills its picture');
  if (flags.margin && 'mm' in flags.margin && !paper)
    throw usageFailure('--margin in millimetres needs --paper; without it, give a share such as 5%');
  const margin = flags.margin ?? (paper && !view ? { mm: USUAL_MARGIN_MM } : undefined);
  const size = paper ? { paper } : { widthPx: width, heightPx: height, aspect };
  return { ...size, view, margin, transparent };
}

function forbid(flags: RenderFlags, names: readonly (keyof RenderFlags)[], reason: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw usageFailure(`--${given.replace(/[A-Z]/g, '-$&').toLowerCase()} ${reason}`);
}

function formatOf({ output, format }: RenderFlags): Format {
  if (output === '-') {
    if (!format) throw usageFailure('-o - needs --format svg, png, csv, glb, obj or stl');
    if (format in BINARY_NAMES && process.stdout.isTTY)
      throw usageFailure(`${BINARY_NAMES[format]} is not written to a terminal`);
    return format;
  }
  const named = FORMATS.find((each) => extname(output).toLowerCase() === `.${each}`);
  if (!named) throw usageFailure(`the output's name must end in ${EXTENSIONS}, and '${output}' does not`);
  if (format && format !== named) throw usageFailure(`--format ${format} does not agree with '${output}'`);
  return named;
}

function viewOf({ view, width, height, aspect, stretch }: RenderFlags): Crop | undefined {
  if (!view) return undefined;
  const shape = aspect ?? VIEW_SIZE_PX.width / VIEW_SIZE_PX.height;
  const widthCssPx = width ?? Math.ceil((height ?? VIEW_SIZE_PX.height) * shape);
  const heightCssPx = height ?? Math.ceil(widthCssPx / shape);
  return { ...view, widthCssPx, heightCssPx, stretch: stretch ? ALWAYS_STRETCHED : 0 };
}
