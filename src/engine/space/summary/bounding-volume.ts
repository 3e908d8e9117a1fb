import { withRoom } from '../../grow.ts';
import { Moments } from './moments.ts';
import { AT_SCALE, PLACEMENT_SIZE, spread, turned } from './placement.ts';

/** Steps that move a sphere's centre towards what is furthest from it. */
const CENTERING_STEPS = 8;

/** Scratch space: x, y, z and a radius for each of the balls that a volume is fitted round. */
let balls = new Float64Array(256);

/**
 * Where some marks lie, in their own frame: within a sphere, and within a box along the axes. The sphere is the
 * tighter for a plant, and the box is exact for a lattice. Both hold the tubes' axes only, but all of the spots.
 */
export class BoundingVolume {
  centerX = 0.5;
  centerY = 0.5;
  centerZ = 0.5;
  radius = 0.5;
  middleX = 0.5;
  middleY = 0.5;
  middleZ = 0.5;
  halfX = 0.5;
  halfY = 0.5;
  halfZ = 0.5;

  constructor(readonly moments: Moments) {}

  /** Round balls of one radius at some x, y, z points. */
  static ofPoints(points: ArrayLike<number>, radius = 0): BoundingVolume {
    const end = (points.length / 3) * 4;
    balls = withRoom(balls, end);
    const box = emptyBox();
    for (let at = 0, from = 0; at < end; at += 4, from += 3) {
      for (let axis = 0; axis < 3; axis++) {
        balls[at + axis] = points[from + axis];
        widen(box, axis, points[from + axis], radius);
      }
      balls[at + 3] = radius;
    }
    const sides = [0, 1, 2].map((axis) => box[axis + 3] - box[axis]);
    const middle = sides.map((side, axis) => box[axis] + side / 2);
    const moments = Moments.ofMark(
      Math.max(...sides),
      middle,
      sides.map((side) => (side * side) / 12),
    );
    return new BoundingVolume(moments).fitSphere(box, end);
  }

  static ofParts(parts: { volume: BoundingVolume }[], placements: number[]): BoundingVolume {
    balls = withRoom(balls, parts.length * 8);
    const box = emptyBox();
    let end = 0;
    for (let part = 0, at = 0; part < parts.length; part++, at += PLACEMENT_SIZE) {
      const { volume } = parts[part];
      const radius = volume.radius * placements[at + AT_SCALE];
      for (let axis = 0; axis < 3; axis++) {
        const row = at + axis;
        const center =
          placements[row] + turned(placements, row, volume.centerX, volume.centerY, volume.centerZ);
        const middle =
          placements[row] + turned(placements, row, volume.middleX, volume.middleY, volume.middleZ);
        const half = spread(placements, row, volume.halfX, volume.halfY, volume.halfZ);
        box[axis] = Math.min(box[axis], Math.max(center - radius, middle - half));
        box[axis + 3] = Math.max(box[axis + 3], Math.min(center + radius, middle + half));
      }
      // A straight part is held by its two ends, far more tightly than by its sphere.
      const { middleX, middleY, middleZ, halfX } = volume;
      if (volume.halfY === 0 && volume.halfZ === 0) {
        end = addBall(placements, at, middleX - halfX, middleY, middleZ, 0, end);
        end = addBall(placements, at, middleX + halfX, middleY, middleZ, 0, end);
      } else {
        end = addBall(placements, at, volume.centerX, volume.centerY, volume.centerZ, radius, end);
      }
    }
    const each = parts.map(({ volume }) => volume.moments);
    return new BoundingVolume(Moments.ofParts(each, placements)).fitSphere(box, end);
  }

  private fitSphere([minX, minY, minZ, maxX, maxY, maxZ]: number[], end: number): this {
    let x = (minX + maxX) / 2;
    let y = (minY + maxY) / 2;
    let z = (minZ + maxZ) / 2;
    this.centerX = this.middleX = x;
    this.centerY = this.middleY = y;
    this.centerZ = this.middleZ = z;
    this.halfX = maxX - x;
    this.halfY = maxY - y;
    this.halfZ = maxZ - z;
    this.radius = Math.hypot(this.halfX, this.halfY, this.halfZ);
    for (let step = 0; step < CENTERING_STEPS; step++) {
      const far = furthestBall(x, y, z, end);
      const radius = reachOfBall(far, x, y, z);
      if (radius < this.radius) {
        this.centerX = x;
        this.centerY = y;
        this.centerZ = z;
        this.radius = radius;
      }
      const share = 1 / (6 + 3 * step);
      x += (balls[far] - x) * share;
      y += (balls[far + 1] - y) * share;
      z += (balls[far + 2] - z) * share;
    }
    return this;
  }
}

function addBall(
  placements: number[],
  at: number,
  u: number,
  v: number,
  w: number,
  radius: number,
  end: number,
): number {
  for (let axis = 0; axis < 3; axis++)
    balls[end + axis] = placements[at + axis] + turned(placements, at + axis, u, v, w);
  balls[end + 3] = radius;
  return end + 4;
}

function emptyBox(): number[] {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

function widen(box: number[], axis: number, center: number, radius: number): void {
  box[axis] = Math.min(box[axis], center - radius);
  box[axis + 3] = Math.max(box[axis + 3], center + radius);
}

function reachOfBall(at: number, x: number, y: number, z: number): number {
  const dx = balls[at] - x;
  const dy = balls[at + 1] - y;
  const dz = balls[at + 2] - z;
  return Math.sqrt(dx * dx + dy * dy + dz * dz) + balls[at + 3];
}

function furthestBall(x: number, y: number, z: number, end: number): number {
  let furthest = 0;
  for (let at = 0, most = -1; at < end; at += 4) {
    const reach = reachOfBall(at, x, y, z);
    if (reach <= most) continue;
    most = reach;
    furthest = at;
  }
  return furthest;
}
