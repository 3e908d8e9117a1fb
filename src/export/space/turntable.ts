import { type Bounds, union } from '../../engine/view/bounds.ts';
import { axesOf, projectedBounds } from '../../engine/view/orbit.ts';
import { dot, middleOf, type Vector } from '../../engine/view/vector.ts';
import type { Orbit } from '../../language/system.ts';
import type { Footprint, Framing } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { Refusal } from '../refusal.ts';

const FITTED_SIDES = 72;

/** One turn about an upright axis, which stays where it is in the picture. */
export class Turntable {
  private readonly start: Orbit;
  private readonly middle: Vector;

  constructor(private readonly measured: MeasuredFigure) {
    if (!measured.orbit) throw new Refusal('a turntable needs a solid figure, and this one is flat');
    const box = measured.figure.measure.space?.box;
    this.start = measured.orbit;
    this.middle = box ? middleOf(box) : [0, 0, 0];
  }

  /** What the figure sweeps in its turn. */
  footprint(): Footprint {
    const { measured, middle } = this;
    const extremes = measured.figure.measure.space?.extremes ?? [];
    let bounds: Bounds | null = null;
    for (let side = 0; measured.bounds && side < FITTED_SIDES; side++) {
      const orbit = this.orbitAt(side / FITTED_SIDES);
      const [x, y] = this.shiftOf(middle, orbit);
      const { minX, minY, maxX, maxY } = projectedBounds(extremes, orbit);
      bounds = union(bounds, { minX: minX - x, minY: minY - y, maxX: maxX - x, maxY: maxY - y });
    }
    return { ...measured, bounds };
  }

  /** The framing after a share of the turn. A view turns about its own centre, at the depth of the figure's middle. */
  framingAt(first: Framing, share: number, isView: boolean): Framing {
    const { right, up, towards } = axesOf(this.start);
    const depth = dot(towards, this.middle);
    const center = right.map(
      (_, at) => right[at] * first.centerX + up[at] * first.centerY + towards[at] * depth,
    );
    const orbit = this.orbitAt(share);
    const [x, y] = this.shiftOf(isView ? center : this.middle, orbit);
    return { ...first, orbit, centerX: first.centerX + x, centerY: first.centerY + y };
  }

  private orbitAt(share: number): Orbit {
    return { ...this.start, yaw: this.start.yaw + 360 * share };
  }

  /** How far a point has moved in the view since the start. */
  private shiftOf(point: number[], orbit: Orbit): number[] {
    const [from, to] = [axesOf(this.start), axesOf(orbit)];
    return [dot(to.right, point) - dot(from.right, point), dot(to.up, point) - dot(from.up, point)];
  }
}
