import { withRoom } from '../../grow.ts';
import { SpotShape } from '../../view/marks.ts';
import { AT_HEADING, AT_SCALE, normalOf, placePoints, spread, turned } from '../summary/placement.ts';
import { NodeKind, type Subtree } from '../summary/subtree.ts';
import { DepthGrid } from './depth-grid.ts';
import type { ViewTransform } from './view-transform.ts';

/** A mark is hidden only if the samples this far round it are covered too, so that one between samples is not lost. */
const SAMPLE_REACH = 0.75;
const SHORT_LINE = 4;
/** A thinner tube is as good as flat. */
const THINNEST_ROUND_RADIUS = 2;
/** Backdrop proxies are tracked on a grid this many times coarser, and are given this many times their ink. */
const BACKDROP_PITCH = 3;
const BACKDROP_INK = 6;
/** Depths closer than this may differ by rounding alone. */
const DEPTH_TIE = 1 / 64;
/** Randomly oriented lines show this share of their length, and sheets this share of their area. */
const SHOWN_LENGTH = Math.PI / 4;
const SHOWN_AREA = 1 / 2;
/** The depth at which a flat figure's marks are tested: whatever was drawn before is later on the path, and so on top. */
const FLAT_DEPTH = -(2 ** 100);

/** What a placed subtree covers in a view, and whether nearer marks hide it. All is in grid space. */
export class Occluder {
  readonly grid: DepthGrid;
  /** Where there are backdrop proxies for hidden groups, on a coarser grid. */
  private readonly backdrop: DepthGrid;
  /** The tube that `aim` found: that of a tube or a spot, or the proxy for a group. */
  readonly ends = new Float64Array(6);
  /** Of a proxy: its style, and its width as in `Tubes.widths`. */
  style = 0;
  width = 0.5;
  /** The corners of the polygon that `aim` was given. */
  corners = new Float64Array(24);
  /** The tube is opaque out to the one radius, and reaches no further than the other. */
  private radius = 0.5;
  outerRadius = 0.5;

  constructor(
    private readonly view: ViewTransform,
    private readonly isSolid: boolean,
  ) {
    this.grid = new DepthGrid(view.columns, view.rows);
    this.backdrop = new DepthGrid(
      Math.ceil(view.columns / BACKDROP_PITCH),
      Math.ceil(view.rows / BACKDROP_PITCH),
    );
  }

  /** Whether all is hidden that lies within a sphere, in tubes of some radius. */
  hidesSphere(x: number, y: number, z: number, radius: number, tubeRadius: number): boolean {
    const reach = Math.max(radius, SAMPLE_REACH) + tubeRadius;
    // No proxy has its axis at the very front.
    const top = this.topOf(z + radius - Math.min(1, radius / 2), tubeRadius);
    return this.grid.hidesBox(x - reach, y - reach, x + reach, y + reach, top);
  }

  /** Partial occlusion: at how many of five points something lies in front of such a sphere's middle. */
  occlusionOf(x: number, y: number, z: number, radius: number, tubeRadius: number): number {
    return this.grid.countNearer(x, y, radius / 2, this.topOf(z + radius / 4, tubeRadius));
  }

  /** The same for a subtree's box and sphere together. */
  hidesVolume({ volume }: Subtree, placements: Float64Array, at: number, tubeRadius: number): boolean {
    const { ends } = this;
    const radius = volume.radius * placements[at + AT_SCALE];
    for (let axis = 0; axis < 3; axis++) {
      const row = at + axis;
      const center =
        placements[row] + turned(placements, row, volume.centerX, volume.centerY, volume.centerZ);
      const middle =
        placements[row] + turned(placements, row, volume.middleX, volume.middleY, volume.middleZ);
      const half = spread(placements, row, volume.halfX, volume.halfY, volume.halfZ);
      ends[axis] = Math.max(center - radius, middle - half);
      ends[axis + 3] = Math.min(center + radius, middle + half);
    }
    const reach = tubeRadius + SAMPLE_REACH;
    const top = this.topOf(ends[5], tubeRadius);
    return this.grid.hidesBox(ends[0] - reach, ends[1] - reach, ends[3] + reach, ends[4] + reach, top);
  }

  /** Projects a mark, or the proxy for a group. False if it is hidden, which is tested only with `mayHide`. */
  aim(subtree: Subtree, placements: Float64Array, at: number, mayHide: boolean): boolean {
    const { ends, view, grid } = this;
    const scale = placements[at + AT_SCALE];
    if (subtree.kind === NodeKind.Polygon) {
      if (subtree.triangles === 0 || (mayHide && this.hidesVolume(subtree, placements, at, 0))) return false;
      this.corners = withRoom(this.corners, subtree.points.length);
      placePoints(placements, at, subtree.points, this.corners, 0);
      return true;
    }
    if (subtree.kind === NodeKind.Group) {
      this.aimProxy(subtree, placements, at, 1);
      const reach = Math.max(SAMPLE_REACH, this.outerRadius + SAMPLE_REACH / 2);
      return !mayHide || !grid.hidesTube(ends, reach, this.topOf(0, this.outerRadius));
    }
    const isTube = subtree.kind === NodeKind.Tube;
    for (let axis = 0; axis < 3; axis++) {
      ends[axis] = placements[at + axis];
      ends[axis + 3] = isTube ? ends[axis] + placements[at + AT_HEADING + axis] : ends[axis];
    }
    this.radius = Math.max(view.thinnest, isTube ? view.diameterOf(subtree.endWidth, scale) : scale) / 2;
    this.outerRadius = isTube ? view.widestOf(subtree, scale) / 2 : this.radius;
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

  /** Draws what `aim` found into the depth grid, so that it occludes what comes later. */
  cover(subtree: Subtree, placements: Float64Array, at: number): void {
    const { grid, radius } = this;
    if (subtree.kind === NodeKind.Polygon) {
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

  /** Whether a hidden sphere is out of view, or is covered by backdrop proxies. */
  hasBackdrop(x: number, y: number, radius: number): boolean {
    const [column, row, reach] = [x / BACKDROP_PITCH, y / BACKDROP_PITCH, radius / BACKDROP_PITCH];
    return this.backdrop.hidesBox(column - reach, row - reach, column + reach, row + reach, FLAT_DEPTH);
  }

  /** Takes the proxy of a hidden group as a backdrop proxy, unless it would add nothing. */
  addBackdrop(group: Subtree, placements: Float64Array, at: number): boolean {
    const { ends, backdrop } = this;
    this.aimBackdrop(group, placements, at);
    if (this.radius < BACKDROP_PITCH / 2) return false;
    const radius = this.radius / BACKDROP_PITCH;
    for (let i = 0; i < 6; i++) ends[i] /= BACKDROP_PITCH;
    if (backdrop.hidesTube(ends, radius, FLAT_DEPTH)) return false;
    backdrop.addTube(ends, radius - 0.4, false);
    return true;
  }

  aimBackdrop(group: Subtree, placements: Float64Array, at: number): void {
    this.aimProxy(group, placements, at, BACKDROP_INK);
  }

  /** The depth to look for tubes at, if their axes come as near as `depth`. */
  private topOf(depth: number, tubeRadius: number): number {
    if (!this.isSolid) return FLAT_DEPTH;
    return depth + DEPTH_TIE + (tubeRadius > THINNEST_ROUND_RADIUS ? tubeRadius : 0);
  }

  /** A proxy is as long as its group, and covers about as much as the marks would: no more, if they are sparse. */
  private aimProxy(group: Subtree, placements: Float64Array, at: number, inkFactor: number): void {
    const { ends, view } = this;
    const { mean, axis: halfAxis, halfLength, tubeRadius } = group.volume.moments;
    const scale = placements[at + AT_SCALE];
    for (let axis = 0; axis < 3; axis++) {
      const row = at + axis;
      const center = placements[row] + turned(placements, row, mean[0], mean[1], mean[2]);
      const half = turned(placements, row, halfAxis[0], halfAxis[1], halfAxis[2]);
      ends[axis] = center - half;
      ends[axis + 3] = center + half;
    }
    const plain = view.plainWidth + view.plainPerLength * group.longestSegment * scale;
    const line = Math.max(group.widestFactor * plain, group.widestSet * view.perSetWidth);
    const tubeInk = (group.factorInk * plain + group.setInk * view.perSetWidth) * scale * SHOWN_LENGTH;
    const sheetInk = group.sheetArea * scale * scale * SHOWN_AREA;
    this.style = sheetInk > tubeInk || group.tubes === 0 ? group.sheetStyle : group.tubeStyle;

    const drawnLine = group.tubes > 0 ? Math.max(line, view.thinnest) : 0;
    const ink = Math.max(tubeInk, group.length * scale * SHOWN_LENGTH * view.thinnest) + sheetInk;
    const length = 2 * halfLength * scale * SHOWN_LENGTH;
    // The diameter at which a tube of that length, with its round ends, has an area of `ink`.
    const inked = (Math.sqrt(length * length + Math.PI * ink * inkFactor) - length) * (2 / Math.PI);
    const diameter = Math.max(line, Math.min(inked, 2 * tubeRadius * scale + drawnLine));
    const keepsFactor = diameter === group.widestFactor * view.plainWidth && diameter > 0;
    this.width = keepsFactor ? -group.widestFactor : view.widthFor(diameter);
    this.radius = Math.max(diameter, view.thinnest) / 2;
    this.outerRadius = Math.max(this.radius, view.widestOf(group, scale) / 2);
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
