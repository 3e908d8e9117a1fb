import type { Style } from '../../language/system.ts';
import type { Chunk } from './chunk.ts';
import { widestStyles, widthOf } from './line-style.ts';

/** How wide some lines are, in the two ways that commands can say it. Zero where no line says it that way. */
export interface Widths {
  /** On the width that the `width` setting gives. */
  factor: number;
  cssPx: number;
}

export const PLAIN_WIDTHS: Widths = { factor: 1, cssPx: 0 };

/** Under `by-color`, the widths of the first and the last colour. */
export const BY_COLOR_CSS_PX = { first: 5, last: 0.75 };
/** Keeps a line from fading out of sight, and from costing more than a screenful. */
export const WIDTH_RANGE_CSS_PX = { least: 0.4, most: 1024 };

/**
 * A turtle follows a width this far beyond those that can be drawn, if a factor may bring it back. Otherwise it
 * stops at once, so that the keys of summaries repeat.
 */
export const WIDTH_OVERSHOOT = 2 ** 100;

const MEAN_SAMPLES = 64;

export function widthsOf(style: number): Widths {
  return { factor: widthOf(style, 1, 0), cssPx: widthOf(style, 0, 1) };
}

export function widerOf(a: Widths, b: Widths): Widths {
  if (a.factor >= b.factor && a.cssPx >= b.cssPx) return a;
  return { factor: Math.max(a.factor, b.factor), cssPx: Math.max(a.cssPx, b.cssPx) };
}

export function widestOf(styles: Chunk['styles']): Widths {
  return typeof styles === 'number' ? widthsOf(styles) : widestStyles(styles).map(widthsOf).reduce(widerOf);
}

/** From a sample of the lines. */
export function meanWidthsOf(styles: Chunk['styles']): Widths {
  if (typeof styles === 'number') return widthsOf(styles);
  const mean = { factor: 0, cssPx: 0 };
  for (let sample = 0.5; sample < MEAN_SAMPLES; sample++) {
    const { factor, cssPx } = widthsOf(styles[Math.floor((sample / MEAN_SAMPLES) * styles.length)]);
    mean.factor += factor / MEAN_SAMPLES;
    mean.cssPx += cssPx / MEAN_SAMPLES;
  }
  return mean;
}

/** The width of a line before any command. Where that differs from line to line, 1 stands for them all. */
export function plainCssPxOf({ width }: Style): number {
  return width.mode === 'fixed' ? width.cssPx : 1;
}
