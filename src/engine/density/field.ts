import type { Bounds } from '../view/bounds.ts';

/** A texel holds its density, and then that times its ink's mean shade, or times its mean red, green and blue. */
export const SHADED = 2;
export const COLORED = 4;
export type Channels = typeof SHADED | typeof COLORED;

/** Sums stay within this and its reciprocal, which Float32 holds with room to spare. */
const WIDEST_SUM = 1e30;
/** A line this short is summed as a dot, which is quicker and keeps its ink exactly. */
const LONGEST_DOT_TEXELS = 0.75;
/** Stands for 0 as a divisor. */
export const TINY = 1e-30;

/** A box of a picture's pixels, counted from its bottom left. */
export interface PxBox {
  leftPx: number;
  bottomPx: number;
  widthPx: number;
  heightPx: number;
}

/** Densities on a grid of texels, bottom row first. A density of 1 is one layer of ink. */
export class Field {
  readonly sums: Float32Array;
  /** What a sum of 1 stands for. Only a figure with more ink than Float32 can count needs it. */
  readonly unit: number;
  /** The shade, or the red, green and blue, of the lines that are added next. */
  readonly color = new Float64Array(3);
  /** For each row, the columns that may hold ink. Most of a picture is bare, and need not be read. */
  readonly firstInked: Int32Array;
  readonly endInked: Int32Array;

  /** `mostInk` bounds the area of all that will be added, in texels. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly channels: Channels,
    mostInk = 0,
  ) {
    this.sums = new Float32Array(width * height * channels);
    this.firstInked = new Int32Array(height).fill(width);
    this.endInked = new Int32Array(height);
    this.unit = Math.max(1, Math.min(Number.MAX_VALUE, mostInk) / WIDEST_SUM);
  }

  get inked(): Bounds | null {
    const minY = this.endInked.findIndex((end) => end > 0);
    const maxY = this.endInked.findLastIndex((end) => end > 0) + 1;
    const minX = this.firstInked.reduce((least, first) => Math.min(least, first));
    return minY < 0
      ? null
      : { minX, minY, maxX: this.endInked.reduce((most, end) => Math.max(most, end)), maxY };
  }

  /** A density as it is summed. What would round to nothing beside the rest is raised, so that it still shows. */
  sumOf(density: number): number {
    return this.unit === 1 ? density : Math.max(density / this.unit, Math.min(density, 1 / WIDEST_SUM));
  }

  touch(row: number, first: number, end: number): void {
    if (first < this.firstInked[row]) this.firstInked[row] = first;
    if (end > this.endInked[row]) this.endInked[row] = end;
  }

  /**
   * Spreads an area of ink along a line, as a square pen would. Its ends fade over the pen's width, so
   * a path has the same sum however it is cut into lines. Returns the texels visited.
   */
  addLine(x0: number, y0: number, x1: number, y1: number, penWidth: number, ink: number): number {
    const length = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
    const middleX = (x0 + x1) / 2;
    const middleY = (y0 + y1) / 2;
    if (length <= LONGEST_DOT_TEXELS) return this.addDot(middleX, middleY, penWidth, ink);
    const pen = Math.max(1, penWidth);
    const stroke = Math.max(1, length);
    const alongX = (x1 - x0) / length || TINY;
    const alongY = (y1 - y0) / length || TINY;
    const reachAlong = (stroke + pen) / 2;
    // The distance between the texels that cross the line. An edge as soft as that keeps its ink at any slope.
    const edge = Math.max(Math.abs(alongX), Math.abs(alongY));
    const reachAcross = (pen + edge) / 2;
    const plateau = Math.min(stroke, pen);
    const amount = this.sumOf(ink / (pen * stroke)) / (pen * edge);
    const reachX = Math.abs(alongX) * reachAlong + Math.abs(alongY) * reachAcross;
    const reachY = Math.abs(alongY) * reachAlong + Math.abs(alongX) * reachAcross;
    const minX = this.firstOf(middleX - reachX, this.width);
    const endX = this.firstOf(middleX + reachX, this.width);
    const minY = this.firstOf(middleY - reachY, this.height);
    const endY = this.firstOf(middleY + reachY, this.height);
    if (minX === endX || minY === endY) return 1;
    const slope = alongX / alongY;
    const halfCrossing = reachAcross / Math.abs(alongY);
    let visited = 0;

    for (let row = minY; row < endY; row++) {
      const y = row + 0.5 - middleY;
      const crossing = middleX + y * slope;
      const isLevel = halfCrossing > 1e12;
      const first = isLevel ? minX : Math.max(minX, this.firstOf(crossing - halfCrossing, endX));
      const end = isLevel ? endX : this.firstOf(crossing + halfCrossing, endX);
      for (let column = first; column < end; column++) {
        const x = column + 0.5 - middleX;
        const along = Math.min(plateau, reachAlong - Math.abs(x * alongX + y * alongY));
        const across = Math.min(edge, reachAcross - Math.abs(x * alongY - y * alongX));
        if (along > 0 && across > 0) this.add(row * this.width + column, amount * along * across);
      }
      if (first < end) this.touch(row, first, end);
      visited += Math.max(1, end - first);
    }
    return visited;
  }

  /** The same for a line of no length. */
  addDot(x: number, y: number, penWidth: number, ink: number): number {
    const pen = Math.max(1, penWidth);
    const reach = (pen + 1) / 2;
    const minX = this.firstOf(x - reach, this.width);
    const endX = this.firstOf(x + reach, this.width);
    const minY = this.firstOf(y - reach, this.height);
    const endY = this.firstOf(y + reach, this.height);
    if (minX === endX || minY === endY) return 1;
    const amount = this.sumOf(ink / (pen * pen));
    for (let row = minY; row < endY; row++) {
      this.touch(row, minX, endX);
      const inRow = amount * Math.min(1, reach - Math.abs(row + 0.5 - y));
      for (let column = minX; column < endX; column++)
        this.add(row * this.width + column, inRow * Math.min(1, reach - Math.abs(column + 0.5 - x)));
    }
    return (endX - minX) * (endY - minY);
  }

  /** The first texel whose centre is at or past a position, from 0 to `most`. */
  firstOf(position: number, most: number): number {
    return position > 0.5 ? (position < most ? Math.ceil(position - 0.5) | 0 : most) : 0;
  }

  private add(texel: number, sum: number): void {
    const { sums, color, channels } = this;
    const at = texel * channels;
    sums[at] += sum;
    sums[at + 1] += sum * color[0];
    if (channels === SHADED) return;
    sums[at + 2] += sum * color[1];
    sums[at + 3] += sum * color[2];
  }
}
