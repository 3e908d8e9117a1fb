import { TABLE_SIZE } from '../paint/color-table.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { COLORED, type Field, SHADED, TINY } from './field.ts';

/** Keeps rounding from taking a sample outside the source. */
const SLACK = 0.001;

/** A copy of one field, turned and scaled, that is added to another. The source's outermost texels are left out. */
export class Stamp {
  // All these start as fractions, so that they hold doubles from the start.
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
  // The run of texels in hand: where it starts in the source, how it goes on, and a factor on its sums.
  private u = 0.5;
  private v = 0.5;
  private uPerColumn = 0.5;
  private vPerColumn = 0.5;
  private amount = 0.5;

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
    const { x, y } = this;
    const perArea = 1 / (this.a * this.a + this.b * this.b);
    const uPerColumn = this.a * perArea || TINY;
    const vPerColumn = -this.b * perArea || TINY;
    this.uPerColumn = uPerColumn;
    this.vPerColumn = vPerColumn;
    this.amount = target.sumOf(this.weight * source.unit);
    let visited = endY - minY;
    for (let row = minY; row < endY; row++) {
      // Counted from the centre of the source's first texel.
      const firstU = (0.5 - x) * uPerColumn - (row + 0.5 - y) * vPerColumn - 0.5;
      const firstV = (0.5 - x) * vPerColumn + (row + 0.5 - y) * uPerColumn - 0.5;
      const u0 = (SLACK - firstU) / uPerColumn;
      const u1 = (source.width - 1 - SLACK - firstU) / uPerColumn;
      const v0 = (SLACK - firstV) / vPerColumn;
      const v1 = (source.height - 1 - SLACK - firstV) / vPerColumn;
      const first = target.firstOf(Math.max(Math.min(u0, u1), Math.min(v0, v1)) + 0.5, target.width);
      const end = target.firstOf(Math.min(Math.max(u0, u1), Math.max(v0, v1)) + 0.5, target.width);
      if (first >= end) continue;
      target.touch(row, first, end);
      visited += end - first;
      this.u = firstU + first * uPerColumn;
      this.v = firstV + first * vPerColumn;
      if (source.channels === COLORED)
        this.addColors(source, target, row * target.width + first, end - first);
      else this.addShades(source, target, row * target.width + first, end - first);
    }
    return visited;
  }

  /** Adds bilinear samples to a run of texels. `| 0` spares an overflow check on each index. */
  private addShades(source: Field, target: Field, firstTexel: number, count: number): void {
    const { uPerColumn, vPerColumn, amount, firstShade, shadeRange, colors } = this;
    const from = source.sums;
    const to = target.sums;
    const channels = target.channels | 0;
    const rowLength = source.width << 1;
    const end = Math.imul(firstTexel + count, channels);
    let u = +this.u;
    let v = +this.v;
    for (
      let out = Math.imul(firstTexel, channels);
      out < end;
      out = (out + channels) | 0, u += uPerColumn, v += vPerColumn
    ) {
      const left = u | 0;
      const below = v | 0;
      const at = (Math.imul(below, rowLength) + (left << 1)) | 0;
      const up = (at + rowLength) | 0;
      const across = u - left;
      const along = v - below;
      const lower = from[at] + (from[(at + 2) | 0] - from[at]) * across;
      const upper = from[up] + (from[(up + 2) | 0] - from[up]) * across;
      const sum = lower + (upper - lower) * along;
      if (!(sum > 0)) continue;
      const lowerShade = from[at | 1] + (from[(at + 3) | 0] - from[at | 1]) * across;
      const upperShade = from[up | 1] + (from[(up + 3) | 0] - from[up | 1]) * across;
      const shadeSum = sum * firstShade + (lowerShade + (upperShade - lowerShade) * along) * shadeRange;
      if (channels === SHADED) {
        to[out] += sum * amount;
        to[out | 1] += shadeSum * amount;
        continue;
      }
      const nearest = ((shadeSum / sum) * (TABLE_SIZE - 1) + 0.5) | 0;
      const entry = Math.max(0, Math.min(TABLE_SIZE - 1, nearest)) << 2;
      const laid = sum * amount * colors[entry | 3];
      to[out] += laid;
      to[out | 1] += laid * colors[entry];
      to[out | 2] += laid * colors[entry | 1];
      to[out | 3] += laid * colors[entry | 2];
    }
  }

  private addColors(source: Field, target: Field, firstTexel: number, count: number): void {
    const { uPerColumn, vPerColumn, amount } = this;
    const from = source.sums;
    const to = target.sums;
    const rowLength = source.width << 2;
    const end = (firstTexel + count) << 2;
    let u = +this.u;
    let v = +this.v;
    for (let out = firstTexel << 2; out < end; out = (out + 4) | 0, u += uPerColumn, v += vPerColumn) {
      const left = u | 0;
      const below = v | 0;
      const first = (Math.imul(below, rowLength) + (left << 2)) | 0;
      for (let channel = 0; channel < COLORED; channel++) {
        const at = first | channel;
        const up = (at + rowLength) | 0;
        const lower = from[at] + (from[(at + 4) | 0] - from[at]) * (u - left);
        const upper = from[up] + (from[(up + 4) | 0] - from[up]) * (u - left);
        if (channel === 0 && lower + upper === 0) break;
        to[out | channel] += (lower + (upper - lower) * (v - below)) * amount;
      }
    }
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
