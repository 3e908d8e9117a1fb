// Loaded on demand, like `video-encoding.ts`.

import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import type { Film } from '../../src/export/raster/film.ts';
import type { Encoding } from './video-encoding.ts';

const COLORS = 256;

export function startGif({ widthPx, heightPx, framesPerSecond }: Film): Encoding {
  const gif = GIFEncoder();
  // A GIF counts in hundredths of a second. Rounding the times, and not the delays, keeps its length.
  const startMs = (index: number): number => 10 * Math.round((100 * index) / framesPerSecond);
  let index = 0;
  return {
    extension: 'gif',
    async add(pixels): Promise<void> {
      const palette = quantize(pixels, COLORS);
      const delay = startMs(index + 1) - startMs(index++);
      gif.writeFrame(applyPalette(pixels, palette), widthPx, heightPx, { palette, delay, repeat: 0 });
    },
    async finish(): Promise<Blob> {
      gif.finish();
      return new Blob([gif.bytesView()], { type: 'image/gif' });
    },
  };
}
