import { TABLE_SIZE } from '../paint/color-table.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { COLORED, type Field, SHADED } from './field.ts';

/** Stands for 0 as a divisor. */
const TINY = 1e-30;

/** A copy of one field, turned and scaled, that is added to another. The source's outermost texels are left out. */
export class Stamp {
  // The source's point (u, v) goes to (x + a*u - b*v, y + b*u + a*v).
  x = 0.5;
  y = 0.5;
  a = 0.5;
  b = 0.5;
  /** A factor on its densities. */
  weight = 0.5;
  // A shade s of the source becomes `firstShade + s * shadeRange`.
  firstShade = 0.5;
  shadeRange = 0.5;

  /** `colors` has a red, green, blue and opacity for each entry of a gradient. */
  constructor(private readonly colors: Float32Array) {}

  *add(source: Field, target: Field): Task {
    const [minY, endY] = this.rowsIn(source, target);
    const rowsPerStep = Math.ceil(WORK_PER_STEP / target.width);
    for (let row = minY; row < endY; row += rowsPerStep)
      yield { work: this.addRows(source, target, row, Math.min(endY, row + rowsPerStep)), progress: 0 };
  }

  /** Adds the rows from `minY` up to `endY`, and returns the texels visited. */
  private addRows(source: Field, target: Field, minY: number, endY: number): number {
    const { x, y, firstShade, shadeRange, colors } = this;
    const { sums: from, channels: fromChannels } = source;
    const { sums: to, channels: toChannels } = target;
    const perArea = 1 / (this.a * this.a + this.b * this.b);
    const uPerColumn = this.a * perArea || TINY;
    const vPerColumn = -this.b * perArea || TINY;
    const rowLength = source.width * fromChannels;
    const [lastU, lastV] = [source.width - 1.001, source.height - 1.001];
    const amount = target.sumOf(this.weight * source.unit);
    let visited = 0;

    for (let row = minY; row < endY; row++) {
      // Counted from the centre of the source's first texel.
      const firstU = (0.5 - x) * uPerColumn - (row + 0.5 - y) * vPerColumn - 0.5;
      const firstV = (0.5 - x) * vPerColumn + (row + 0.5 - y) * uPerColumn - 0.5;
      const u0 = (0.001 - firstU) / uPerColumn;
      const u1 = (lastU - firstU) / uPerColumn;
      const v0 = (0.001 - firstV) / vPerColumn;
      const v1 = (lastV - firstV) / vPerColumn;
      const first = target.firstOf(Math.max(Math.min(u0, u1), Math.min(v0, v1)) + 0.5, target.width);
      const end = target.firstOf(Math.min(Math.max(u0, u1), Math.max(v0, v1)) + 0.5, target.width);
      if (first >= end) continue;
      target.touch(first, row, end, row + 1);
      visited += end - first;
      let out = (row * target.width + first) * toChannels;
      for (let column = first; column < end; column++, out += toChannels) {
        const u = firstU + column * uPerColumn;
        const v = firstV + column * vPerColumn;
        const left = u | 0;
        const below = v | 0;
        const at = below * rowLength + left * fromChannels;
        const next = at + fromChannels;
        const d00 = from[at];
        const d10 = from[next];
        const d01 = from[at + rowLength];
        const d11 = from[next + rowLength];
        if (d00 + d10 + d01 + d11 === 0) continue;
        const upper = (v - below) * amount;
        const lower = amount - upper;
        const w11 = (u - left) * upper;
        const w01 = upper - w11;
        const w10 = (u - left) * lower;
        const w00 = lower - w10;
        const sum = d00 * w00 + d10 * w10 + d01 * w01 + d11 * w11;
        const second =
          from[at + 1] * w00 +
          from[next + 1] * w10 +
          from[at + rowLength + 1] * w01 +
          from[next + rowLength + 1] * w11;
        if (toChannels === SHADED) {
          to[out] += sum;
          to[out + 1] += sum * firstShade + second * shadeRange;
        } else if (fromChannels === SHADED) {
          const shade = firstShade + (second / (sum + 1e-300)) * shadeRange;
          const entry = (Math.min(shade, 1) * (TABLE_SIZE - 1) + 0.5) << 2;
          const laid = sum * colors[entry + 3];
          to[out] += laid;
          to[out + 1] += laid * colors[entry];
          to[out + 2] += laid * colors[entry + 1];
          to[out + 3] += laid * colors[entry + 2];
        } else {
          to[out] += sum;
          to[out + 1] += second;
          for (let channel = 2; channel < COLORED; channel++) {
            to[out + channel] +=
              from[at + channel] * w00 +
              from[next + channel] * w10 +
              from[at + rowLength + channel] * w01 +
              from[next + rowLength + channel] * w11;
          }
        }
      }
    }
    return visited + endY - minY;
  }

  /** The rows of the target that it reaches. */
  private rowsIn({ width, height }: Field, target: Field): [minY: number, endY: number] {
    const [across, up] = [this.b * width, this.a * height];
    return [
      target.firstOf(this.y + Math.min(0, across) + Math.min(0, up), target.height),
      target.firstOf(this.y + Math.max(0, across) + Math.max(0, up), target.height),
    ];
  }
}
