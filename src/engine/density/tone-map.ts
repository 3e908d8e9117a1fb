import { TABLE_SIZE } from '../paint/color-table.ts';
import type { Exposure } from './exposure.ts';
import type { Field, PxBox } from './field.ts';
import type { Pen } from './pen.ts';

/** One layer of ink is no fainter than this, unless the text asks for it. */
const LEAST_OPACITY = 0.3;
/** Past a brightness of 1, or of `from` in an uneven view, ink goes towards white, or black on a light background. */
const PEAK = { from: 0.76, perBrightness: 2.4, most: 0.9 };
/** A stop doubles the light, and sRGB values go by this power of that. */
const GAMMA = 2.2;
/**
 * The edge of a pile is a small share of a huge density. A pixel with less than its neighbour over
 * this is taken to be covered in part, or the logarithm would fatten every outline.
 */
const STEEPEST_STEP = 5;
/** A Float32 without this many of its last bits is an index, at 64 to a doubling. */
const DROPPED_BITS = 17;
/** Up to the largest that is finite. */
const TONES = 255 << (23 - DROPPED_BITS);

/** Turns sums into premultiplied RGBA bytes. */
export class ToneMap {
  private readonly opacities = new Float32Array(TONES);
  private readonly peakShares = new Float32Array(TONES);
  private readonly layerSum: number;
  private readonly peak: number;

  constructor(
    private readonly field: Field,
    private readonly pen: Pen,
    { layer, unevenness, toneOf }: Exposure,
  ) {
    const { stops = 0, isOnLight = false } = pen.painter.style.density ?? {};
    const oneLayer = field.sumOf(1);
    this.layerSum = layer * oneLayer;
    this.peak = isOnLight ? 0 : 1;
    const gain = 2 ** ((isOnLight ? -stops : stops) / GAMMA);
    const peakFrom = 1 - (1 - PEAK.from) * unevenness;
    const bits = new Uint32Array(1);
    const sum = new Float32Array(bits.buffer);
    for (let tone = 0; tone < TONES; tone++) {
      bits[0] = (tone + 0.5) * 2 ** DROPPED_BITS;
      const brightness =
        gain * (LEAST_OPACITY + (1 - LEAST_OPACITY) * Math.max(0, toneOf(sum[0] / oneLayer || 0)));
      this.opacities[tone] = Math.min(1, brightness);
      this.peakShares[tone] = PEAK.most * Math.tanh(Math.max(0, brightness - peakFrom) * PEAK.perBrightness);
    }
  }

  /** Writes the texels of a row from `minX` up to `endX`. `box` is where the field lies in the pen's grid. */
  mapRow(row: number, minX: number, endX: number, box: PxBox, out: Uint8Array, outAt: number): void {
    const { opacities, peakShares, layerSum, peak } = this;
    const { sums, width, height, channels } = this.field;
    const { gradient, colors } = this.pen;
    const bits = new Uint32Array(sums.buffer);
    const below = row > 0 ? -width * channels : 0;
    const above = row + 1 < height ? width * channels : 0;
    for (let column = minX, to = outAt; column < endX; column++, to += 4) {
      const at = (row * width + column) * channels;
      const sum = sums[at];
      if (!(sum > 0)) continue;
      const left = sums[column > 0 ? at - channels : at];
      const right = sums[column + 1 < width ? at + channels : at];
      const whole = Math.max(left, right, sums[at + below], sums[at + above]) * (1 / STEEPEST_STEP);
      const tone = bits[at] >>> DROPPED_BITS;
      let opacity = 255 * opacities[tone] * Math.min(1, sum / Math.max(whole, layerSum));
      let source = sums;
      let from = at + 1;
      let perSum = 1 / sum;
      if (gradient) {
        const shade = gradient.shadeAt(box.leftPx + column + 0.5, box.bottomPx + row + 0.5);
        source = colors;
        from = Math.round(shade * (TABLE_SIZE - 1)) * 4;
        perSum = 1;
        opacity *= colors[from + 3];
      }
      const added = peakShares[tone] * peak * opacity + 0.5;
      const kept = (1 - peakShares[tone]) * opacity * perSum;
      out[to] = source[from] * kept + added;
      out[to + 1] = source[from + 1] * kept + added;
      out[to + 2] = source[from + 2] * kept + added;
      out[to + 3] = opacity + 0.5;
    }
  }
}
