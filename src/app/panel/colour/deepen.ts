import { convertLabToLch, convertLchToLab, convertOklabToRgb, convertRgbToOklab } from 'culori/fn';
import { contrast, isLight, LEAST_CONTRAST } from '../../../language/core/style/color.ts';
import type { Rgba } from '../../../language/system.ts';

const STEP = 0.01;
/** Below this a colour is a grey, and has no hue to keep. */
const LEAST_CHROMA = 0.004;
/** How much chroma a colour gains for each unit of lightness that it gives up. */
const CHROMA_PER_LIGHTNESS = 0.4;

function inGamut(l: number, chroma: number, h: number, alpha: number): Rgba {
  for (let c = chroma; ; c -= STEP / 4) {
    const { r, g, b } = convertOklabToRgb(convertLchToLab({ l, c: Math.max(0, c), h }));
    if (c <= 0 || [r, g, b].every((part) => part >= 0 && part <= 1))
      return [r, g, b, alpha].map((part) => Math.max(0, Math.min(1, part))) as Rgba;
  }
}

/** The same hue, dark or light enough to show on the background. A pale colour has little chroma, and would turn grey without more. */
export function deepenedOn(background: Rgba, color: Rgba): Rgba {
  const [r, g, b, alpha] = color;
  const { l, c, h = 0 } = convertLabToLch(convertRgbToOklab({ r, g, b }));
  const way = isLight(background) ? -1 : 1;
  let result = color;
  for (let change = STEP; change < 1 && contrast(result, background) < LEAST_CONTRAST; change += STEP)
    result = inGamut(l + way * change, c < LEAST_CHROMA ? c : c + change * CHROMA_PER_LIGHTNESS, h, alpha);
  return result;
}
