import { PLAIN_STYLE, withColor } from '../../view/line-style.ts';
import { SpotShape } from '../../view/marks.ts';
import { BoundingVolume } from './bounding-volume.ts';
import { AT_BRANCH, AT_SCALE, IN_PLACE, PLACEMENT_SIZE, placed, restyled } from './placement.ts';

/** More children than this are gathered into groups, so that a view can sort them and pass over many at once. */
const MOST_CHILDREN = 32;
const CHILDREN_PER_GROUP = 8;

// An outline has an entry for each child of a group: the x, y, z of its centre in the group's frame, and then this.
export const MARKS_BEFORE = 3;
export const ENTRY_SIZE = 4;

export enum NodeKind {
  Group,
  /** From the origin to (1, 0, 0). */
  Tube,
  /** At the origin, with a diameter of 1. A plate faces up. */
  Spot,
  Polygon,
}

export type Color = [index: number, colorCount: number];

const UNIT_LINE = Float64Array.of(0, 0, 0, 1, 0, 0);
const ORIGIN = new Float64Array(3);
const NO_TRIANGLES = new Uint32Array(0);
const TUBE_VOLUME = BoundingVolume.ofPoints(UNIT_LINE);
const SPOT_VOLUME = BoundingVolume.ofPoints(ORIGIN, 0.5);

let nextId = 0;

/**
 * A mark, or a group of placed subtrees, in its own frame. It is one class for all kinds, so that hot loops see one.
 * Widths are not scaled by placements, since they are not counted in steps.
 */
export class Subtree {
  readonly id = nextId++ | 0;
  /** Only children that hold a mark. */
  children: Subtree[] = [];
  /** Seeded with a fraction and emptied, so that every such array holds doubles. */
  placements: number[] = [0.5].slice(1);
  volume = TUBE_VOLUME;
  marks = 0;
  tubes = 0;
  spots = 0;
  polygons = 0;
  /** Of all its polygons. */
  corners = 0;
  triangles = 0;
  length = 0;
  longestSegment = 0;
  deepestBranch = 0;
  /** Its widest ends of tubes, as a factor on the `width` setting and as set by a command. */
  widestFactor = 0;
  widestSet = 0;
  /** The sums of length times width, likewise. */
  factorInk = 0;
  setInk = 0;
  /** What its polygons and spots would cover if they lay apart and faced the viewer. */
  sheetArea = 0;
  /** The style that all the marks share, or -1; and the leading styles among tubes and among the other marks. */
  commonStyle = -1;
  tubeStyle = 0;
  sheetStyle = 0;
  /** Where its colours wrap when they are shifted. */
  colorCount = 1;
  /** As in `Tubes.widths`. A group has NaN for both unless every end of its tubes is as wide. */
  startWidth = Number.NaN;
  endWidth = Number.NaN;
  /** Of a single mark: its ends, its centre or its corners. */
  points: Float64Array = ORIGIN;
  cornerIndices: Uint32Array = NO_TRIANGLES;
  spotShape = SpotShape.Sphere;

  private knownOutline: Float64Array | null = null;

  constructor(readonly kind = NodeKind.Group) {}

  static tube(color: Color, startWidth: number, endWidth: number): Subtree {
    const tube = Subtree.mark(NodeKind.Tube, color, UNIT_LINE, TUBE_VOLUME);
    tube.tubes = tube.length = tube.longestSegment = 1;
    tube.startWidth = startWidth;
    tube.endWidth = endWidth;
    tube.widestFactor = Math.max(0, -startWidth, -endWidth);
    tube.widestSet = Math.max(0, startWidth, endWidth);
    tube.factorInk = Math.max(0, -endWidth);
    tube.setInk = Math.max(0, endWidth);
    return tube;
  }

  static spot(color: Color, shape: SpotShape): Subtree {
    const spot = Subtree.mark(NodeKind.Spot, color, ORIGIN, SPOT_VOLUME);
    spot.spots = 1;
    // A sphere shows all of its disc from every side, and a sheet half of itself on average.
    spot.sheetArea = shape === SpotShape.Plate ? Math.PI / 4 : Math.PI / 2;
    spot.spotShape = shape;
    return spot;
  }

  static polygon(color: Color, corners: Float64Array, cornerIndices: Uint32Array): Subtree {
    const polygon = Subtree.mark(NodeKind.Polygon, color, corners, BoundingVolume.ofPoints(corners));
    polygon.polygons = 1;
    polygon.corners = corners.length / 3;
    polygon.triangles = cornerIndices.length / 3;
    polygon.cornerIndices = cornerIndices;
    for (let at = 0; at < cornerIndices.length; at += 3)
      polygon.sheetArea += areaOf(corners, cornerIndices[at], cornerIndices[at + 1], cornerIndices[at + 2]);
    return polygon;
  }

  private static mark(
    kind: NodeKind,
    [index, count]: Color,
    points: Float64Array,
    volume: BoundingVolume,
  ): Subtree {
    const mark = new Subtree(kind);
    mark.marks = 1;
    mark.commonStyle = mark.tubeStyle = mark.sheetStyle = withColor(PLAIN_STYLE, index);
    mark.colorCount = count;
    mark.points = points;
    mark.volume = volume;
    return mark;
  }

  add(child: Subtree, placement: ArrayLike<number>, at = 0): void {
    if (child.marks === 0) return;
    this.children.push(child);
    for (let i = 0; i < PLACEMENT_SIZE; i++) this.placements.push(placement[at + i]);
  }

  /** Call after the last `add`. If `relative` differs only in styles and widths, its bounding volume is shared. */
  close(relative?: Subtree): void {
    while (this.children.length > MOST_CHILDREN) this.gather();
    if (this.children.length === 0) return;
    this.addUp();
    const isTwin = relative && this.hasShapeOf(relative);
    this.volume = isTwin ? relative.volume : BoundingVolume.ofParts(this.children, this.placements);
  }

  outline(): Float64Array {
    if (this.knownOutline) return this.knownOutline;
    const { children, placements } = this;
    const outline = new Float64Array(children.length * ENTRY_SIZE);
    for (let index = 0, marks = 0; index < children.length; marks += children[index++].marks) {
      const { centerX, centerY, centerZ } = children[index].volume;
      outline.set(placed(placements, index * PLACEMENT_SIZE, centerX, centerY, centerZ), index * ENTRY_SIZE);
      outline[index * ENTRY_SIZE + MARKS_BEFORE] = marks;
    }
    this.knownOutline = outline;
    return outline;
  }

  private gather(): void {
    const { children, placements } = this;
    this.children = [];
    this.placements = placements.slice(0, 0);
    for (let first = 0; first < children.length; first += CHILDREN_PER_GROUP) {
      const group = new Subtree();
      group.children = children.slice(first, first + CHILDREN_PER_GROUP);
      group.placements = placements.slice(
        first * PLACEMENT_SIZE,
        (first + CHILDREN_PER_GROUP) * PLACEMENT_SIZE,
      );
      group.close();
      this.add(group, IN_PLACE);
    }
  }

  private addUp(): void {
    const { children, placements } = this;
    let [longestLength, largestArea] = [-1, -1];
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const scale = placements[index * PLACEMENT_SIZE + AT_SCALE];
      const branch = placements[index * PLACEMENT_SIZE + AT_BRANCH];
      const styleOf = (own: number): number =>
        restyled(own, placements, index * PLACEMENT_SIZE, child.colorCount);
      const style = child.commonStyle < 0 ? -1 : styleOf(child.commonStyle);
      this.commonStyle = index === 0 || this.commonStyle === style ? style : -1;
      if (child.tubes > 0) {
        const isEven =
          child.startWidth === child.endWidth && (this.tubes === 0 || this.endWidth === child.endWidth);
        this.startWidth = this.endWidth = isEven ? child.endWidth : Number.NaN;
        if (child.length * scale > longestLength) {
          longestLength = child.length * scale;
          this.tubeStyle = styleOf(child.tubeStyle);
        }
      }
      const area = child.sheetArea * scale * scale;
      if (child.spots + child.polygons > 0 && area > largestArea) {
        largestArea = area;
        this.sheetStyle = styleOf(child.sheetStyle);
      }
      this.colorCount = child.colorCount;
      this.marks += child.marks;
      this.tubes += child.tubes;
      this.spots += child.spots;
      this.polygons += child.polygons;
      this.corners += child.corners;
      this.triangles += child.triangles;
      this.length += child.length * scale;
      this.factorInk += child.factorInk * scale;
      this.setInk += child.setInk * scale;
      this.sheetArea += area;
      this.longestSegment = Math.max(this.longestSegment, child.longestSegment * scale);
      this.deepestBranch = Math.max(this.deepestBranch, child.deepestBranch + branch);
      this.widestFactor = Math.max(this.widestFactor, child.widestFactor);
      this.widestSet = Math.max(this.widestSet, child.widestSet);
    }
  }

  private hasShapeOf({ children, placements }: Subtree): boolean {
    return (
      children.length === this.children.length &&
      children.every((child, index) => child.volume === this.children[index].volume) &&
      placements.every((value, at) => value === this.placements[at])
    );
  }
}

function areaOf(corners: Float64Array, a: number, b: number, c: number): number {
  const [[ux, uy, uz], [vx, vy, vz]] = [b, c].map((to) =>
    [0, 1, 2].map((axis) => corners[to * 3 + axis] - corners[a * 3 + axis]),
  );
  return Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx) / 2;
}
