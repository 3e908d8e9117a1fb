import {
  convertHslToRgb,
  convertHwbToRgb,
  convertLabToRgb,
  convertLchToLab,
  convertOklabToRgb,
  parse,
  parseHex,
  parseHsl,
  parseHslLegacy,
  parseHwb,
  parseLab,
  parseLch,
  parseNamed,
  parseOklab,
  parseOklch,
  parseRgb,
  parseRgbLegacy,
  parseTransparent,
  type Rgb,
  useParser as registerParser,
} from 'culori/fn';
import type { Rgba } from '../../system.ts';

// Whole colour modes would bring their interpolators and serialisers into the page; the parsers are enough.
const PARSERS = {
  rgb: [parseRgb, parseHex, parseRgbLegacy, parseNamed, parseTransparent],
  hsl: [parseHsl, parseHslLegacy],
  hwb: [parseHwb],
  lab: [parseLab],
  lch: [parseLch],
  oklab: [parseOklab],
  oklch: [parseOklch],
};
for (const [mode, parsers] of Object.entries(PARSERS)) {
  for (const parser of parsers) (registerParser as (parser: unknown, mode: string) => void)(parser, mode);
}

/** culori's patterns backtrack on long runs of digits, and no colour is this long. */
const LONGEST_COLOR = 80;

function toRgb(text: string): Rgb | undefined {
  const color = parse(text);
  switch (color?.mode) {
    case 'rgb':
      return color;
    case 'hsl':
      return convertHslToRgb(color);
    case 'hwb':
      return convertHwbToRgb(color);
    case 'lab':
      return convertLabToRgb(color);
    case 'lch':
      return convertLabToRgb(convertLchToLab(color));
    case 'oklab':
      return convertOklabToRgb(color);
    case 'oklch':
      return convertOklabToRgb(convertLchToLab(color));
    default:
      return undefined;
  }
}

/** Any CSS colour, clipped to sRGB. Six hex digits may go without their `#`, or after `0x`. */
export function parseColor(text: string): Rgba | undefined {
  if (text.length > LONGEST_COLOR || /^[\da-f]{3,4}$/i.test(text)) return undefined;
  let rgb: Rgb | undefined;
  try {
    rgb = toRgb(text.toLowerCase().replace(/^0x/, '#'));
  } catch {
    // culori throws on some unfinished functions instead of declining them.
    return undefined;
  }
  if (!rgb) return undefined;
  return [rgb.r, rgb.g, rgb.b, rgb.alpha ?? 1].map((part) => Math.min(1, Math.max(0, part || 0))) as Rgba;
}

function luminance([red, green, blue]: Rgba): number {
  return 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2;
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(a: Rgba, b: Rgba): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function isLight(color: Rgba): boolean {
  return contrast(color, [0, 0, 0, 1]) > contrast(color, [1, 1, 1, 1]);
}

export const LEAST_CONTRAST = 3;

/** Darkens or lightens a colour just enough for a thin line of it to show on the background. */
export function visibleOn(background: Rgba, color: Rgba): Rgba {
  const target = isLight(background) ? 0 : 1;
  let result = color;
  for (let step = 1; step <= 20 && contrast(result, background) < LEAST_CONTRAST; step++) {
    result = color.map((part, index) => (index < 3 ? part + ((target - part) * step) / 20 : part)) as Rgba;
  }
  return result;
}
