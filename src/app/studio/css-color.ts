import { type Rgb, serializeHex, serializeHex8 } from 'culori/fn';
import type { Rgba } from '../../language/system.ts';

/** `#rrggbb`, with two more digits if the colour is not opaque. */
export function cssColor([r, g, b, alpha]: Rgba): string {
  const color: Rgb = { mode: 'rgb', r, g, b, alpha };
  return alpha < 1 ? serializeHex8(color) : serializeHex(color);
}
