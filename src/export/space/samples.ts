import { sheetLight, tubeLight } from '../../engine/space/shading.ts';
import { unit } from '../../engine/view/vector.ts';
import { shareOfNearestSphere } from './capsule.ts';
import { acrossOf, MarkKind, type MarkReader, type Place } from './mark-reader.ts';

/** A circle that is seen edge on would otherwise have no depth to work out. */
const LEAST_FACING = 1e-3;

/** A band of a picture's samples, into which marks are drawn opaque, as the shaders draw them. */
export class Samples {
  /** Premultiplied RGBA. */
  readonly colors: Uint8ClampedArray;
  /** Doubles, since a close view lies very many samples from the origin. -Infinity where nothing is drawn. */
  readonly depths: Float64Array;
  top = 0;
  bottom = 0;

  constructor(
    readonly columns: number,
    rows: number,
    private readonly table: Uint8ClampedArray,
    /** A flat figure is unlit, with later marks on top. */
    private readonly isSolid: boolean,
  ) {
    this.colors = new Uint8ClampedArray(columns * rows * 4);
    this.depths = new Float64Array(columns * rows);
  }

  moveTo(top: number, bottom: number): void {
    this.top = top;
    this.bottom = bottom;
    this.colors.fill(0);
    this.depths.fill(-Infinity);
  }

  /** Of a tube, only the first `share` is drawn. Returns the work done. */
  draw(mark: MarkReader, share = 1): number {
    if (mark.kind === MarkKind.Tube) return this.drawTube(mark, mark.from, mark.to, share);
    if (mark.kind === MarkKind.Sphere) return this.drawTube(mark, mark.from, mark.from, 1);
    if (mark.kind === MarkKind.Circle) return this.drawCircle(mark);
    const { corners, triangles } = mark;
    let work = corners.length;
    for (let at = 0; at < triangles.length; at += 3)
      work += this.drawTriangle(
        mark,
        corners[triangles[at]],
        corners[triangles[at + 1]],
        corners[triangles[at + 2]],
      );
    return work;
  }

  private drawTube(mark: MarkReader, from: Place, to: Place, share: number): number {
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const squared = dx * dx + dy * dy;
    const reach = Math.max(from.radius, to.radius);
    const left = Math.min(from.x, to.x) - reach;
    const right = Math.max(from.x, to.x) + reach;
    // Each row is visited only where the tube's band crosses it, so a diagonal costs its area.
    const slants = Math.abs(dy) > 1;
    const slope = slants ? dx / dy : 0;
    const halfCrossing = slants ? (reach * Math.sqrt(squared)) / Math.abs(dy) : Infinity;
    const lastRow = this.rowAbove(Math.min(from.y, to.y) - reach);
    let work = 16;
    for (let row = this.rowBelow(Math.max(from.y, to.y) + reach); row <= lastRow; row++) {
      const y = -row - 0.5 - from.y;
      const crossing = from.x + y * slope;
      const last = this.columnBefore(Math.min(right, crossing + halfCrossing));
      for (let column = this.columnAfter(Math.max(left, crossing - halfCrossing)); column <= last; column++) {
        work++;
        const x = column + 0.5 - from.x;
        const along = Math.max(0, Math.min(share, shareOfNearestSphere(from, to, x, y)));
        const radius = from.radius + (to.radius - from.radius) * along;
        const offX = (x - along * dx) / radius;
        const offY = (y - along * dy) / radius;
        const heightSquared = 1 - offX * offX - offY * offY;
        if (heightSquared < 0) continue;
        const height = Math.sqrt(heightSquared);
        const at = this.claim(column, row, from.z + (to.z - from.z) * along + height * radius);
        if (at < 0) continue;
        const entry = mark.entryAt(
          from.worldX + (to.worldX - from.worldX) * along,
          from.worldY + (to.worldY - from.worldY) * along,
        );
        this.paint(at, entry, tubeLight(offX, offY, height));
      }
    }
    return work;
  }

  private drawCircle({ from, normal, entry }: MarkReader): number {
    const { radius } = from;
    const light = sheetLight(...normal);
    const facing = Math.abs(normal[2]) < LEAST_FACING ? LEAST_FACING : normal[2];
    const lastRow = this.rowAbove(from.y - radius);
    const last = this.columnBefore(from.x + radius);
    let work = 16;
    for (let row = this.rowBelow(from.y + radius); row <= lastRow; row++) {
      const y = -row - 0.5 - from.y;
      for (let column = this.columnAfter(from.x - radius); column <= last; column++) {
        work++;
        const x = column + 0.5 - from.x;
        const z = -(x * normal[0] + y * normal[1]) / facing;
        if (x * x + y * y + z * z > radius * radius) continue;
        const at = this.claim(column, row, from.z + z);
        if (at >= 0) this.paint(at, entry, light);
      }
    }
    return work;
  }

  private drawTriangle(mark: MarkReader, a: Place, b: Place, c: Place): number {
    const across = acrossOf(a, b, c);
    let work = 16;
    if (across[2] === 0) return work;
    const light = sheetLight(...unit(across));
    const lastRow = this.rowAbove(Math.min(a.y, b.y, c.y));
    for (let row = this.rowBelow(Math.max(a.y, b.y, c.y)); row <= lastRow; row++) {
      const y = -row - 0.5;
      const crossings = [crossingOf(a, b, y), crossingOf(b, c, y), crossingOf(c, a, y)].filter(
        Number.isFinite,
      );
      const last = this.columnBefore(Math.max(...crossings));
      work += 8;
      for (let column = this.columnAfter(Math.min(...crossings)); column <= last; column++) {
        work++;
        const x = column + 0.5;
        const ofB = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) / across[2];
        const ofC = ((y - a.y) * (b.x - a.x) - (x - a.x) * (b.y - a.y)) / across[2];
        const at = this.claim(column, row, a.z + (b.z - a.z) * ofB + (c.z - a.z) * ofC);
        if (at < 0) continue;
        const entry = mark.entryAt(
          a.worldX + (b.worldX - a.worldX) * ofB + (c.worldX - a.worldX) * ofC,
          a.worldY + (b.worldY - a.worldY) * ofB + (c.worldY - a.worldY) * ofC,
        );
        this.paint(at, entry, light);
      }
    }
    return work;
  }

  /** The depth test. Returns the sample's index, or -1 if it shows something nearer. */
  private claim(column: number, row: number, z: number): number {
    const at = (row - this.top) * this.columns + column;
    if (this.isSolid && z < this.depths[at]) return -1;
    this.depths[at] = z;
    return at;
  }

  private paint(at: number, entry: number, light: number): void {
    const { colors, table } = this;
    const alpha = table[entry * 4 + 3];
    const factor = ((this.isSolid ? light : 1) * alpha) / 255;
    for (let channel = 0; channel < 3; channel++)
      colors[at * 4 + channel] = Math.min(alpha, table[entry * 4 + channel] * factor);
    colors[at * 4 + 3] = alpha;
  }

  private rowBelow(y: number): number {
    return Math.max(this.top, Math.ceil(-y - 0.5));
  }

  private rowAbove(y: number): number {
    return Math.min(this.bottom - 1, Math.floor(-y - 0.5));
  }

  private columnAfter(x: number): number {
    return Math.max(0, Math.ceil(x - 0.5));
  }

  private columnBefore(x: number): number {
    return Math.min(this.columns - 1, Math.floor(x - 0.5));
  }
}

/** Worked out from the lower end, so that two triangles agree on the edge between them. NaN if the row misses it. */
function crossingOf(a: Place, b: Place, y: number): number {
  if (a.y > b.y) return crossingOf(b, a, y);
  return y < a.y || y > b.y ? Number.NaN : a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y);
}
