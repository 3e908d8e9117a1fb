import type { Painter } from '../../engine/paint/painter.ts';
import { diameterOf } from '../../engine/space/shading.ts';
import { positionAt } from '../../engine/view/chunk.ts';
import {
  type MarkChunk,
  markOf,
  SPOT_CENTER,
  SPOT_DIAMETER,
  SPOT_NORMAL,
  SPOT_SHAPE,
  SPOT_SIZE,
  SpotShape,
} from '../../engine/view/marks.ts';
import type { Axes } from '../../engine/view/orbit.ts';
import { cross, dot, unit, type Vector } from '../../engine/view/vector.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';

/** A tube this wide covers any picture, and its square is still finite. */
const MOST_DIAMETER = 1e30;

/** Where the world lies in a picture or a model: a point's parts along the axes, less `center`, times `scale`. */
export interface Placing {
  axes: Axes;
  center: Vector;
  scale: number;
  /** The diameter for a width of 1. */
  perWidth: number;
  leastDiameter: number;
  /** The normal of a disc, as placed. */
  facing: Vector;
}

/** A placed point, and where it lies for a paint that follows position. */
export class Place {
  x = 0;
  y = 0;
  z = 0;
  radius = 0;
  worldX = 0;
  worldY = 0;
  worldZ = 0;
}

export enum MarkKind {
  Tube,
  Sphere,
  /** A disc or a plate. */
  Circle,
  Polygon,
}

/** One mark after another, in path order, placed and painted. Its fields are overwritten by the next mark. */
export class MarkReader {
  kind = MarkKind.Tube;
  /** A tube's start, or a spot's centre. */
  readonly from = new Place();
  readonly to = new Place();
  /** Of a circle. */
  normal: Vector = [0, 0, 1];
  corners: Place[] = [];
  /** Three indices of `corners` for each triangle. */
  triangles: number[] = [];
  style = 0;
  /** Where on the path its middle lies. */
  position = 0;
  /** The colour of its middle, as a place in the painter's table. */
  entry = 0;
  private readonly painter: Painter;
  private readonly pathLength: number;
  private readonly plainWidthTerms: number[];
  private origin: number[] = [];

  constructor(
    { painter, figure }: MeasuredFigure,
    private readonly placing: Placing,
  ) {
    this.painter = painter;
    this.pathLength = figure.measure.segments;
    this.plainWidthTerms = painter.widthTerms(placing.perWidth);
  }

  *read(chunk: MarkChunk): Generator<this, void, void> {
    const { axes, center } = this.placing;
    const { tubes, spots, styles } = chunk;
    // The origins are subtracted first, so that a close view keeps the precision of its points.
    this.origin = [axes.right, axes.up, axes.towards].map((axis, at) => dot(axis, chunk.origin) - center[at]);
    for (let mark = 0, tube = 0, spot = 0, polygon = 0; mark < chunk.count; mark++) {
      this.style = typeof styles === 'number' ? styles : styles[mark];
      this.position = positionAt(chunk, mark);
      if (tube < tubes.count && markOf(tubes, tube) === mark) this.readTube(chunk, tube++);
      else if (spot < spots.count && markOf(spots, spot) === mark) this.readSpot(chunk, spot++);
      else this.readPolygon(chunk, polygon++);
      yield this;
    }
  }

  /** The colour of the mark at a point of the world. */
  entryAt(worldX: number, worldY: number): number {
    const { painter } = this;
    return painter.gradient
      ? painter.entryOf(this.style, painter.gradient.shadeAt(worldX, worldY))
      : this.entry;
  }

  private readTube(chunk: MarkChunk, tube: number): void {
    const { from, to, placing } = this;
    const { ends, widths } = chunk.tubes;
    this.kind = MarkKind.Tube;
    this.place(from, chunk, ends, tube * 6);
    this.place(to, chunk, ends, tube * 6 + 3);
    const shade = this.paint((from.worldX + to.worldX) / 2, (from.worldY + to.worldY) / 2);
    const [constant, perShade, perLength] = this.plainWidthTerms;
    const length = perLength && Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
    const plain = constant + perShade * shade + perLength * length;
    for (let side = 0; side < 2; side++) {
      const width = typeof widths === 'number' ? widths : widths[tube * 2 + side];
      const diameter = diameterOf(width > 0 ? width * placing.perWidth : width, plain);
      (side ? to : from).radius = Math.max(placing.leastDiameter, Math.min(diameter, MOST_DIAMETER)) / 2;
    }
  }

  private readSpot(chunk: MarkChunk, spot: number): void {
    const { axes, scale, leastDiameter, facing } = this.placing;
    const { numbers } = chunk.spots;
    const at = spot * SPOT_SIZE;
    const shape = numbers[at + SPOT_SHAPE];
    this.kind = shape === SpotShape.Sphere ? MarkKind.Sphere : MarkKind.Circle;
    this.place(this.from, chunk, numbers, at + SPOT_CENTER);
    this.from.radius =
      Math.max(leastDiameter, Math.abs(numbers[at + SPOT_DIAMETER]) * chunk.unit * scale) / 2;
    const along = (axis: Vector): number => dot(axis, numbers, at + SPOT_NORMAL);
    this.normal =
      shape === SpotShape.Plate ? unit([along(axes.right), along(axes.up), along(axes.towards)]) : facing;
    this.paint(this.from.worldX, this.from.worldY);
  }

  private readPolygon(chunk: MarkChunk, polygon: number): void {
    const { corners, cornerStart, triangles, triangleStart } = chunk.polygons;
    const first = cornerStart[polygon];
    const count = cornerStart[polygon + 1] - first;
    this.kind = MarkKind.Polygon;
    this.corners = [];
    this.triangles = [];
    let [worldX, worldY] = [0, 0];
    for (let index = 0; index < count; index++) {
      const corner = new Place();
      this.place(corner, chunk, corners, (first + index) * 3);
      this.corners.push(corner);
      worldX += corner.worldX / count;
      worldY += corner.worldY / count;
    }
    for (let at = triangleStart[polygon] * 3; at < triangleStart[polygon + 1] * 3; at++)
      this.triangles.push(triangles[at] - first);
    this.paint(worldX, worldY);
  }

  private place(out: Place, { origin, unit }: MarkChunk, points: ArrayLike<number>, at: number): void {
    const { axes, scale } = this.placing;
    out.x = (this.origin[0] + dot(axes.right, points, at) * unit) * scale;
    out.y = (this.origin[1] + dot(axes.up, points, at) * unit) * scale;
    out.z = (this.origin[2] + dot(axes.towards, points, at) * unit) * scale;
    out.worldX = origin[0] + points[at] * unit;
    out.worldY = origin[1] + points[at + 1] * unit;
    out.worldZ = origin[2] + points[at + 2] * unit;
  }

  /** Sets the colour, and returns the shade. */
  private paint(worldX: number, worldY: number): number {
    const { painter, style } = this;
    const shade =
      painter.gradient?.shadeAt(worldX, worldY) ?? painter.shadeOf(style, this.position / this.pathLength);
    this.entry = painter.entryOf(style, shade);
    return shade;
  }
}

/** A triangle's normal, twice as long as its area. */
export function acrossOf(a: Place, b: Place, c: Place): Vector {
  return cross([b.x - a.x, b.y - a.y, b.z - a.z], [c.x - a.x, c.y - a.y, c.z - a.z]);
}
