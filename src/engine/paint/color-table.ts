import { convertOklabToRgb, convertRgbToOklab } from 'culori/fn';
import type { Rgba, Style } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';

export const TABLE_SIZE = LIMITS.colors;

/**
 * Every colour that a line can have, as RGBA bytes with straight alpha. Under `index` paint a line's
 * colour number is its entry; under any other, the entries are a gradient from first to last.
 */
export function colorTable(
  { paint, colors, namedColors }: Style,
  colorCount: number,
): Uint8ClampedArray<ArrayBuffer> {
  const table = new Uint8ClampedArray(TABLE_SIZE * 4);
  const indexed = (entry: number): Rgba => namedColors[entry - colorCount] ?? colors[entry % colors.length];
  for (let entry = 0; entry < TABLE_SIZE; entry++) {
    const color = paint === 'index' ? indexed(entry) : gradientAt(colors, entry / (TABLE_SIZE - 1));
    for (let channel = 0; channel < 4; channel++) table[entry * 4 + channel] = color[channel] * 255;
  }
  return table;
}

/** Mixes in OKLab, where equal steps look equal and a blend of two bright colours does not turn muddy. */
function gradientAt(stops: Rgba[], fraction: number): Rgba {
  if (stops.length === 1) return stops[0];
  const place = fraction * (stops.length - 1);
  const index = Math.min(stops.length - 2, Math.floor(place));
  const mix = (from: number, to: number): number => from + (to - from) * (place - index);
  const [from, to] = [stops[index], stops[index + 1]].map(([r, g, b]) => convertRgbToOklab({ r, g, b }));
  const { r, g, b } = convertOklabToRgb({ l: mix(from.l, to.l), a: mix(from.a, to.a), b: mix(from.b, to.b) });
  return [r, g, b, mix(stops[index][3], stops[index + 1][3])];
}
