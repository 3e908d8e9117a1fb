import { withRoom } from '../../grow.ts';
import { packStyles } from '../../view/chunk.ts';
import { CHUNK_MARKS, type MarkChunk, SPOT_SIZE, type SpotShape } from '../../view/marks.ts';
import type { Box } from '../../view/vector.ts';
import type { Lens } from './lens.ts';

/** Within this many samples of its origin, Float32 places a point to a thirtieth of one. */
export const CHUNK_REACH = 2 ** 19;

/** A typed array that grows at its end. */
class List<Numbers extends Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer> | Uint32Array<ArrayBuffer>> {
  length = 0;

  constructor(public numbers: Numbers) {}

  /** Returns where the new numbers start. */
  extend(count: number): number {
    this.length += count;
    if (this.length > this.numbers.length) this.numbers = withRoom(this.numbers, this.length * 2);
    return this.length - count;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.numbers[at] = value;
  }

  take(): Numbers {
    const taken = this.numbers.slice(0, this.length) as Numbers;
    this.length = 0;
    return taken;
  }
}

const floats = () => new List(new Float32Array(0));
const wholes = () => new List(new Uint32Array(0));

/** Packs marks that come in grid space into chunks, each with its origin in the middle of the view at their depth. */
export class ViewPacker {
  /** Chunks that are ready. Whoever takes them empties it. */
  readonly chunks: MarkChunk[] = [];
  private count = 0;
  private positions = new Float64Array(0);
  private styles = new Uint32Array(0);
  private readonly tubes = { marks: wholes(), ends: floats(), widths: floats() };
  private readonly spots = { marks: wholes(), numbers: floats() };
  private readonly polygons = {
    marks: wholes(),
    corners: floats(),
    cornerStart: wholes(),
    triangles: wholes(),
    triangleStart: wholes(),
  };
  private originDepth = 0.5;
  private largestSpot = 0;
  /** Right, up and towards, end to end. */
  private readonly axes: Float64Array;

  constructor(private readonly lens: Lens) {
    this.axes = Float64Array.from([...lens.axes.right, ...lens.axes.up, ...lens.axes.towards]);
  }

  /** Starts a mark, which one of the three methods below then fills in. */
  begin(position: number, style: number, depth: number): void {
    const isFull = this.count >= CHUNK_MARKS || this.polygons.corners.length > CHUNK_MARKS * 12;
    if (isFull || Math.abs(depth - this.originDepth) > CHUNK_REACH) this.flush();
    if (this.count === 0) this.originDepth = depth;
    if (this.count === this.styles.length) {
      this.positions = withRoom(this.positions, this.count * 2 + 64);
      this.styles = withRoom(this.styles, this.count * 2 + 64);
    }
    // Past 2^53, sums along different branches round differently.
    this.positions[this.count] =
      this.count > 0 ? Math.max(position, this.positions[this.count - 1]) : position;
    this.styles[this.count++] = style;
  }

  addTube(ends: Float64Array, startWidth: number, endWidth: number): void {
    const { tubes } = this;
    tubes.marks.push(this.count - 1);
    this.addPoints(tubes.ends, ends, 6);
    const at = tubes.widths.extend(2);
    tubes.widths.numbers[at] = startWidth;
    tubes.widths.numbers[at + 1] = endWidth;
  }

  addSpot(center: Float64Array, diameter: number, [x, y, z]: number[], shape: SpotShape): void {
    const { spots, axes } = this;
    spots.marks.push(this.count - 1);
    this.addPoints(spots.numbers, center, 3);
    spots.numbers.push(diameter);
    for (let axis = 0; axis < 3; axis++)
      spots.numbers.push(x * axes[axis] + y * axes[axis + 3] + z * axes[axis + 6]);
    spots.numbers.push(shape);
    this.largestSpot = Math.max(this.largestSpot, diameter);
  }

  addPolygon(corners: ArrayLike<number>, cornerCount: number, indices: ArrayLike<number>): void {
    const { polygons } = this;
    const firstCorner = polygons.corners.length / 3;
    polygons.marks.push(this.count - 1);
    polygons.cornerStart.push(firstCorner);
    polygons.triangleStart.push(polygons.triangles.length / 3);
    this.addPoints(polygons.corners, corners, cornerCount * 3);
    const at = polygons.triangles.extend(indices.length);
    for (let i = 0; i < indices.length; i++) polygons.triangles.numbers[at + i] = firstCorner + indices[i];
  }

  flush(): void {
    const { count, positions, tubes, spots, polygons } = this;
    if (count === 0) return;
    const pathStart = positions[0] - 0.5;
    const pathLength = Math.max(1, positions[count - 1] + 0.5 - pathStart);
    const pathFractions = new Float32Array(count);
    for (let mark = 0; mark < count; mark++) pathFractions[mark] = (positions[mark] - pathStart) / pathLength;
    polygons.cornerStart.push(polygons.corners.length / 3);
    polygons.triangleStart.push(polygons.triangles.length / 3);
    const partOf = (list: List<Uint32Array<ArrayBuffer>>) => {
      const marks = list.take();
      return { count: marks.length, marks: marks.length === count ? null : marks };
    };
    const widths = tubes.widths.take();
    const chunk = {
      count,
      styles: packStyles(this.styles, count),
      pathStart,
      pathLength,
      pathFractions,
      origin: this.lens.middleAt(this.originDepth),
      unit: 1 / this.lens.samplesPerUnit,
      tubes: {
        ...partOf(tubes.marks),
        ends: tubes.ends.take(),
        widths: isEven(widths) ? (widths[0] ?? -1) : widths,
      },
      spots: { ...partOf(spots.marks), numbers: spots.numbers.take() },
      polygons: {
        ...partOf(polygons.marks),
        corners: polygons.corners.take(),
        cornerStart: polygons.cornerStart.take(),
        triangles: polygons.triangles.take(),
        triangleStart: polygons.triangleStart.take(),
      },
    };
    this.chunks.push({ ...chunk, box: this.boxOf(chunk) });
    this.count = this.largestSpot = 0;
  }

  private addPoints(list: List<Float32Array<ArrayBuffer>>, points: ArrayLike<number>, length: number): void {
    const { axes, lens } = this;
    const first = list.extend(length);
    const { numbers } = list;
    for (let at = 0; at < length; at += 3) {
      const x = points[at] - (lens.columns - 1) / 2;
      const y = points[at + 1] - (lens.rows - 1) / 2;
      const z = points[at + 2] - this.originDepth;
      numbers[first + at] = x * axes[0] + y * axes[3] + z * axes[6];
      numbers[first + at + 1] = x * axes[1] + y * axes[4] + z * axes[7];
      numbers[first + at + 2] = x * axes[2] + y * axes[5] + z * axes[8];
    }
  }

  private boxOf({ origin, unit, tubes, spots, polygons }: Omit<MarkChunk, 'box'>): Box {
    const [[minX, maxX], [minY, maxY], [minZ, maxZ]] = origin.map((start, axis) => {
      const range = [Infinity, -Infinity];
      widen(range, tubes.ends, axis, 3, 0);
      widen(range, polygons.corners, axis, 3, 0);
      widen(range, spots.numbers, axis, SPOT_SIZE, this.largestSpot / 2);
      return range.map((offset) => start + offset * unit);
    });
    return { minX, minY, minZ, maxX, maxY, maxZ };
  }
}

function isEven(widths: Float32Array): boolean {
  for (let at = 1; at < widths.length; at++) if (widths[at] !== widths[0]) return false;
  return true;
}

function widen(
  range: number[],
  numbers: ArrayLike<number>,
  first: number,
  stride: number,
  margin: number,
): void {
  let [low, high] = [Infinity, -Infinity];
  for (let at = first; at < numbers.length; at += stride) {
    if (numbers[at] < low) low = numbers[at];
    if (numbers[at] > high) high = numbers[at];
  }
  range[0] = Math.min(range[0], low - margin);
  range[1] = Math.max(range[1], high + margin);
}
