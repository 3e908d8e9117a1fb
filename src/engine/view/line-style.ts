// What a line carries besides its ends, packed in 32 bits. `shaders/line.vert.glsl` unpacks the same layout.
//
//   bits 0-8    colour: a palette index, or past the palette a named colour
//   bits 9-19   width, in 128ths of an octave about 1
//   bit  20     set if that width is in fours of CSS pixels, clear if it is a factor on the `width` setting
//   bits 21-26  branch depth
//   bits 27-31  ink: 0 for a true segment, else the total length of the segments behind the proxy

const COLOR_MASK = 0x1ff;
export const WIDTH_MASK = 0xfff << 9;
const BRANCH_SHIFT = 21;
export const BRANCH_MASK = 0x3f << BRANCH_SHIFT;
export const DEEPEST_BRANCH = 0x3f;
const INK_SHIFT = 27;
export const WITHOUT_INK = (1 << INK_SHIFT) - 1;

const WIDTH_SHIFT = 9;
const WIDEST = 0x7ff;
const WIDTH_OF_ONE = 1024;
const WIDTH_STEPS_PER_OCTAVE = 128;
const WIDTH_IN_CSS_PX = 1 << 20;
/** The bits reach to 254 of these, which is about the widest line that is drawn. */
const CSS_PX_PER_WIDTH = 4;

/** What the shaders need to unpack a style. */
export const STYLE_LAYOUT = {
  COLOR_MASK,
  BRANCH_MASK,
  BRANCH_SHIFT,
  WIDTH_SHIFT,
  WIDEST,
  WIDTH_OF_ONE,
  WIDTH_STEPS_PER_OCTAVE,
  WIDTH_IN_CSS_PX,
  CSS_PX_PER_WIDTH,
  INK_SHIFT,
};

export const PLAIN_STYLE = WIDTH_OF_ONE << WIDTH_SHIFT;

/** The entry of a palette that any number stands for. */
export function wrappedColor(index: number, colorCount: number): number {
  return ((Math.trunc(index) % colorCount) + colorCount) % colorCount;
}

export function withColor(style: number, color: number): number {
  return (style & ~COLOR_MASK) | color;
}

/** A factor on a width, in the steps that styles count it in. */
export function widthStepsOf(factor: number): number {
  return Math.round(Math.log2(Math.abs(factor)) * WIDTH_STEPS_PER_OCTAVE);
}

export function widthStepsIn(style: number): number {
  return (style >> WIDTH_SHIFT) & WIDEST;
}

/** As near to those steps as the bits reach. */
export function withWidthSteps(style: number, steps: number): number {
  return (style & ~(WIDEST << WIDTH_SHIFT)) | (Math.max(0, Math.min(WIDEST, steps)) << WIDTH_SHIFT);
}

/** The steps of a width in CSS pixels. */
export function widthStepsAt(cssPx: number): number {
  return WIDTH_OF_ONE + widthStepsOf(cssPx / CSS_PX_PER_WIDTH);
}

export function inCssPx(style: number): number {
  return style | WIDTH_IN_CSS_PX;
}

export function withWidth(style: number, cssPx: number): number {
  return withWidthSteps(inCssPx(style), widthStepsAt(cssPx));
}

export const THINNEST_CSS_PX = widthOf(WIDTH_IN_CSS_PX, 1, 1);

export function deeperBy(style: number, branches: number): number {
  return (style & ~BRANCH_MASK) | (Math.min(DEEPEST_BRANCH, branchOf(style) + branches) << BRANCH_SHIFT);
}

/**
 * The style of a line that was drawn as `inner` from the plain style, if it is drawn from `outer` instead.
 * It holds for shifts of colour, thinning and branches.
 */
export function styleWithin(outer: number, inner: number, colorCount: number): number {
  const color = (outer & COLOR_MASK) + (inner & COLOR_MASK);
  const width = (outer & WIDTH_MASK) + (inner & WIDTH_MASK) - PLAIN_STYLE;
  const branch = (outer & BRANCH_MASK) + (inner & BRANCH_MASK);
  // By sign bit, since a jump on the colour's wrapping round cannot be predicted.
  const wrappedColor = color - (colorCount & ((colorCount - 1 - color) >> 31));
  return wrappedColor | Math.max(0, width) | Math.min(BRANCH_MASK, branch);
}

export function colorOf(style: number): number {
  return style & COLOR_MASK;
}

export function branchOf(style: number): number {
  return (style & BRANCH_MASK) >> BRANCH_SHIFT;
}

/** The line's width, given the width that it would have without width commands. */
export function widthOf(style: number, baseWidth: number, unitsPerCssPx: number): number {
  const value = 2 ** ((widthStepsIn(style) - WIDTH_OF_ONE) / WIDTH_STEPS_PER_OCTAVE);
  return value * (style & WIDTH_IN_CSS_PX ? unitsPerCssPx * CSS_PX_PER_WIDTH : baseWidth);
}

/** The width bits of the widest line that has a factor, and of the widest in CSS pixels, as far as there are any. */
export function widestStyles(styles: Uint32Array): number[] {
  let scaled = -1;
  let set = -1;
  for (let line = 0; line < styles.length; line++) {
    const bits = styles[line] & WIDTH_MASK;
    if (bits > scaled && bits < WIDTH_IN_CSS_PX) scaled = bits;
    if (bits > set && bits >= WIDTH_IN_CSS_PX) set = bits;
  }
  return [scaled, set].filter((bits) => bits >= 0);
}

/** Ink is a length in the chunk's own unit, kept in thirds of an octave. */
export function withInk(style: number, ink: number): number {
  const code = Math.max(1, Math.min(31, Math.round(Math.log2(ink) * 3) + 12));
  return (style & WITHOUT_INK) | (code << INK_SHIFT);
}

const INKS = Float64Array.from({ length: 32 }, (_, code) => (code === 0 ? 0 : 2 ** ((code - 12) / 3)));

export function inkOf(style: number): number {
  return INKS[style >>> INK_SHIFT];
}
