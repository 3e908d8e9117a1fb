import { withRoom } from '../../grow.ts';
import { SpotShape } from '../../view/marks.ts';
import { AT_HEADING, AT_SCALE, normalOf, placePoints, spread, turned } from '../summary/placement.ts';
import { Kind, type Subtree } from '../summary/subtree.ts';
import { DepthGrid } from './depth-grid.ts';
import type { Lens } from './lens.ts';

/** A mark is hidden only if the samples this far round it are covered too, so that one between samples is not lost. */
const SAMPLE_REACH = 0.75;
const SHORT_LINE = 4;
/** A thinner tube is as good as flat. */
const THINNEST_ROUND_RADIUS = 2;
/** Backing is kept track of on a grid this many times coarser, and is given this many times its ink. */
const BACKING_PITCH = 3;
const BACKING_INK = 6;
/** Depths closer than this may differ by rounding alone. */
const DEPTH_TIE = 1 / 64;
/** Lines that lie anyhow show this share of their length, and sheets this share of their area. */
const SHOWN_LENGTH = Math.PI / 4;
const SHOWN_AREA = 1 / 2;
/** Depths that a flat figure's marks are drawn and looked for at: whatever was drawn before is later on the path. */
const FLAT_DEPTH = -(2 ** 100);

/** What a placed subtree covers in a view, and whether nearer marks hide it. All is in grid space. */
export class Footprint {
  readonly grid: DepthGrid;
  /** Where there are stand-ins for hidden groups, on a coarser grid. */
  private readonly backing: DepthGrid;
  /** The tube that `aim` found: that of a tube or a spot, or the stand-in for a group. */
  readonly ends = new Float64Array(6);
  /** Of a stand-in: its style, and its width as in `Tubes.widths`. */
  style = 0;
  width = 0.5;
  /** The corners of the polygon that `aim` was given. */
  corners = new Float64Array(24);
  /** The tube is solid to the one radius, and reaches no further than the other. */
  private radius = 0.5;
  outerRadius = 0.5;

  constructor(
    private readonly lens: Lens,
    private readonly isSolid: boolean,
  ) {
    this.grid = new DepthGrid(lens.columns, lens.rows);
    this.backing = new DepthGrid(
      Math.ceil(lens.columns / BACKING_PITCH),
      Math.ceil(lens.rows / BACKING_PITCH),
    );
  }

  /** Whether all is hidden that lies within a sphere, in tubes of some radius. */
  hidesSphere(x: number, y: number, z: number, radius: number, tubeRadius: number): boolean {
    const reach = Math.max(radius, SAMPLE_REACH) + tubeRadius;
    // No stand-in has its axis at the very front.
    const top = this.topOf(z + radius - Math.min(1, radius / 2), tubeRadius);
    return this.grid.hidesBox(x - reach, y - reach, x + reach, y + reach, top);
  }

  /** At how many of five points something lies in front of such a sphere's middle. */
  veilOver(x: number, y: number, z: number, radius: number, tubeRadius: number): number {
    return this.grid.countNearer(x, y, radius / 2, this.topOf(z + radius / 4, tubeRadius));
  }

  /** The same for a subtree's box and sphere together. */
  hidesShape({ shape }: Subtree, placements: Float64Array, at: number, tubeRadius: number): boolean {
    const { ends } = this;
    const radius = shape.radius * placements[at + AT_SCALE];
    for (let axis = 0; axis < 3; axis++) {
      const row = at + axis;
      const center = placements[row] + turned(placements, row, shape.centerX, shape.centerY, shape.centerZ);
      const middle = placements[row] + turned(placements, row, shape.middleX, shape.middleY, shape.middleZ);
      const half = spread(placements, row, shape.halfX, shape.halfY, shape.halfZ);
      ends[axis] = Math.max(center - radius, middle - half);
      ends[axis + 3] = Math.min(center + radius, middle + half);
    }
    const reach = tubeRadius + SAMPLE_REACH;
    const top = this.topOf(ends[5], tubeRadius);
    return this.grid.hidesBox(ends[0] - reach, ends[1] - reach, ends[3] + reach, ends[4] + reach, top);
  }

  /** Works out how a mark, or the stand-in for a group, lies. False if it is hidden, as far as that is asked. */
  aim(subtree: Subtree, placements: Float64Array, at: number, mayHide: boolean): boolean {
    const { ends, lens, grid } = this;
    const scale = placements[at + AT_SCALE];
    if (subtree.kind === Kind.Polygon) {
      if (subtree.triangles === 0 || (mayHide && this.hidesShape(subtree, placements, at, 0))) return false;
      this.corners = withRoom(this.corners, subtree.points.length);
      placePoints(placements, at, subtree.points, this.corners, 0);
      return true;
    }
    if (subtree.kind === Kind.Group) {
      this.aimStandIn(subtree, placements, at, 1);
      const reach = Math.max(SAMPLE_REACH, this.outerRadius + SAMPLE_REACH / 2);
      return !mayHide || !grid.hidesTube(ends, reach, this.topOf(0, this.outerRadius));
    }
    const isTube = subtree.kind === Kind.Tube;
    for (let axis = 0; axis < 3; axis++) {
      ends[axis] = placements[at + axis];
      ends[axis + 3] = isTube ? ends[axis] + placements[at + AT_HEADING + axis] : ends[axis];
    }
    this.radius = Math.max(lens.thinnest, isTube ? lens.diameterOf(subtree.endWidth, scale) : scale) / 2;
    this.outerRadius = isTube ? lens.widestOf(subtree, scale) / 2 : this.radius;
    const lift = this.isSolid ? this.outerRadius + DEPTH_TIE : FLAT_DEPTH;
    return (
      !mayHide ||
      !grid.hidesTube(
        ends,
        this.outerRadius + (scale > SHORT_LINE ? SAMPLE_REACH : SAMPLE_REACH * 0.65),
        lift,
      )
    );
  }

  /** Lets what `aim` found hide things. */
  cover(subtree: Subtree, placements: Float64Array, at: number): void {
    const { grid, radius } = this;
    if (subtree.kind === Kind.Polygon) {
      const indices = subtree.cornerIndices;
      for (let i = 0; i < indices.length; i += 3)
        grid.addTriangle(this.corners, indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3);
    } else if (subtree.spotShape === SpotShape.Plate) {
      this.coverPlate(placements, at);
    } else {
      grid.addTube(
        this.ends,
        radius,
        radius > THINNEST_ROUND_RADIUS && subtree.spotShape === SpotShape.Sphere,
      );
    }
  }

  /** Whether a hidden sphere is out of view, or has backing all over it. */
  isBacked(x: number, y: number, radius: number): boolean {
    const [column, row, reach] = [x / BACKING_PITCH, y / BACKING_PITCH, radius / BACKING_PITCH];
    return this.backing.hidesBox(column - reach, row - reach, column + reach, row + reach, FLAT_DEPTH);
  }

  /** Takes the stand-in of a hidden group as backing, unless it would add nothing. */
  back(group: Subtree, placements: Float64Array, at: number): boolean {
    const { ends, backing } = this;
    this.aimBacking(group, placements, at);
    if (this.radius < BACKING_PITCH / 2) return false;
    const radius = this.radius / BACKING_PITCH;
    for (let i = 0; i < 6; i++) ends[i] /= BACKING_PITCH;
    if (backing.hidesTube(ends, radius, FLAT_DEPTH)) return false;
    backing.addTube(ends, radius - 0.4, false);
    return true;
  }

  aimBacking(group: Subtree, placements: Float64Array, at: number): void {
    this.aimStandIn(group, placements, at, BACKING_INK);
  }

  /** The depth to look for tubes at, if their axes come as near as `depth`. */
  private topOf(depth: number, tubeRadius: number): number {
    if (!this.isSolid) return FLAT_DEPTH;
    return depth + DEPTH_TIE + (tubeRadius > THINNEST_ROUND_RADIUS ? tubeRadius : 0);
  }

  /** A stand-in is as long as its group, and covers about as much as the marks would: no more, if they are sparse. */
  private aimStandIn(group: Subtree, placements: Float64Array, at: number, inkFactor: number): void {
    const { ends, lens } = this;
    const { mean, axis: halfAxis, halfLength, girth } = group.shape.bulk;
    const scale = placements[at + AT_SCALE];
    for (let axis = 0; axis < 3; axis++) {
      const row = at + axis;
      const center = placements[row] + turned(placements, row, mean[0], mean[1], mean[2]);
      const half = turned(placements, row, halfAxis[0], halfAxis[1], halfAxis[2]);
      ends[axis] = center - half;
      ends[axis + 3] = center + half;
    }
    const plain = lens.plainWidth + lens.plainPerLength * group.longestSegment * scale;
    const line = Math.max(group.widestFactor * plain, group.widestSet * lens.perSetWidth);
    const tubeInk = (group.factorInk * plain + group.setInk * lens.perSetWidth) * scale * SHOWN_LENGTH;
    const sheetInk = group.sheetArea * scale * scale * SHOWN_AREA;
    this.style = sheetInk > tubeInk || group.tubes === 0 ? group.sheetStyle : group.tubeStyle;

    const drawnLine = group.tubes > 0 ? Math.max(line, lens.thinnest) : 0;
    const ink = Math.max(tubeInk, group.length * scale * SHOWN_LENGTH * lens.thinnest) + sheetInk;
    const length = 2 * halfLength * scale * SHOWN_LENGTH;
    // The diameter at which a tube of that length, with its round ends, has an area of `ink`.
    const inked = (Math.sqrt(length * length + Math.PI * ink * inkFactor) - length) * (2 / Math.PI);
    const diameter = Math.max(line, Math.min(inked, 2 * girth * scale + drawnLine));
    const keepsFactor = diameter === group.widestFactor * lens.plainWidth && diameter > 0;
    this.width = keepsFactor ? -group.widestFactor : lens.widthFor(diameter);
    this.radius = Math.max(diameter, lens.thinnest) / 2;
    this.outerRadius = Math.max(this.radius, lens.widestOf(group, scale) / 2);
  }

  private coverPlate(placements: Float64Array, at: number): void {
    const { corners, ends } = this;
    const scale = placements[at + AT_SCALE];
    const [x, y, z] = normalOf(placements, at);
    const tilt = Math.hypot(x, y);
    const [acrossX, acrossY] = tilt > 0 ? [-y / tilt, x / tilt] : [1, 0];
    // The octagon within it.
    for (let corner = 0; corner < 8; corner++) {
      const across = (Math.cos((corner * Math.PI) / 4) * scale) / 2;
      const down = (Math.sin((corner * Math.PI) / 4) * scale) / 2;
      corners[corner * 3] = ends[0] + across * acrossX - down * z * acrossY;
      corners[corner * 3 + 1] = ends[1] + across * acrossY + down * z * acrossX;
      corners[corner * 3 + 2] = ends[2] + down * tilt;
      if (corner >= 2) this.grid.addTriangle(corners, 0, corner * 3 - 3, corner * 3);
    }
  }
}
