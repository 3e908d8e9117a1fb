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
  /** By the leading bits of a sum. They are worked out when first needed, and are 0 until then. */
  private readonly opacities = new Float32Array(TONES);
  private readonly peakShares = new Float32Array(TONES);
  private readonly bits: Int32Array;
  private readonly layerSum: number;
  private readonly peak: number;
  private readonly gain: number;

  constructor(
    private readonly field: Field,
    private readonly pen: Pen,
    private readonly exposure: Exposure,
  ) {
    const { stops = 0, isOnLight = false } = pen.painter.style.density ?? {};
    this.bits = new Int32Array(field.sums.buffer);
    this.layerSum = field.sumOf(1);
    this.peak = isOnLight ? 0 : 1;
    this.gain = 2 ** ((isOnLight ? -stops : stops) / GAMMA);
  }

  /** Writes a row, whose first column goes at `outAt`. `box` is where the field lies in the pen's grid. */
  mapRow(row: number, box: PxBox, out: Uint8Array, outAt: number): void {
    const { opacities, peakShares, layerSum, peak, bits } = this;
    const { sums, width, height, channels, firstInked, endInked } = this.field;
    const { gradient, colors } = this.pen;
    // A coarse picture's edges are wider, and have to give up more to be no brighter.
    const edgeShare = 1 / (1 + (STEEPEST_STEP - 1) * Math.min(1, this.pen.grid.pxPerCssPx) ** 2);
    const below = row > 0 ? -width * channels : 0;
    const above = row + 1 < height ? width * channels : 0;
    const end = endInked[row];
    for (let column = firstInked[row]; column < end; column++) {
      const at = Math.imul(row * width + column, channels);
      if (bits[at] <= 0) continue;
      const sum = sums[at];
      // Positive floats are in the order of their bits.
      let densest = (at + below) | 0;
      if (bits[(at + above) | 0] > bits[densest]) densest = (at + above) | 0;
      if (column > 0 && bits[(at - channels) | 0] > bits[densest]) densest = (at - channels) | 0;
      if (column + 1 < width && bits[(at + channels) | 0] > bits[densest]) densest = (at + channels) | 0;
      const tone = bits[at] >> DROPPED_BITS;
      if (opacities[tone] === 0) this.workOut(tone);
      let opacity = 255 * opacities[tone];
      const edgeSum = sums[densest] * edgeShare;
      if (sum < edgeSum || sum < layerSum) opacity *= sum / Math.max(edgeSum, layerSum);
      let source = sums;
      let from = at | 1;
      let perSum = 1 / sum;
      if (gradient) {
        const shade = gradient.shadeAt(box.leftPx + column + 0.5, box.bottomPx + row + 0.5);
        source = colors;
        from = (shade * (TABLE_SIZE - 1) + 0.5) << 2;
        perSum = 1;
        // Translucent layers add up.
        opacity *= Math.min(1, colors[from | 3] * Math.max(1, sum / layerSum));
      }
      const added = peakShares[tone] * peak * opacity + 0.5;
      const kept = (1 - peakShares[tone]) * opacity * perSum;
      const to = (outAt + (column << 2)) | 0;
      out[to] = (source[from] * kept + added) | 0;
      out[to | 1] = (source[(from + 1) | 0] * kept + added) | 0;
      out[to | 2] = (source[(from + 2) | 0] * kept + added) | 0;
      out[to | 3] = (opacity + 0.5) | 0;
    }
  }

  private workOut(tone: number): void {
    const { unevenness, toneOf } = this.exposure;
    const [sum] = new Float32Array(Int32Array.of((tone + 0.5) * 2 ** DROPPED_BITS).buffer);
    const brightness =
      this.gain * (LEAST_OPACITY + (1 - LEAST_OPACITY) * Math.max(0, toneOf(sum / this.layerSum)));
    const peakFrom = 1 - (1 - PEAK.from) * unevenness;
    this.opacities[tone] = Math.min(1, brightness);
    this.peakShares[tone] = PEAK.most * Math.tanh(Math.max(0, brightness - peakFrom) * PEAK.perBrightness);
  }
}
