import type { WorldPoint } from '../../engine/view/anchor.ts';
import { type Bounds, boundsOfPoints, centerOf } from '../../engine/view/bounds.ts';
import { axesOf, FRONT, sameOrbit } from '../../engine/view/orbit.ts';
import { dot, type Vector } from '../../engine/view/vector.ts';
import type { Orbit } from '../../language/system.ts';

const GLIDE_MS = 300;
/** One turn in twenty seconds. */
const SPIN_DEGREES_PER_MS = 0.018;
/** A hidden tab has no frames, and should not leap ahead when it comes back. */
const LONGEST_FRAME_MS = 250;

/** The camera's turn about a solid figure: where it stands, and where it is going. */
export class Orbiter {
  orbit: Orbit = FRONT;
  /** The surface that was last zoomed at, which a close view turns about. */
  pivot: Vector | null = null;
  private glide: { from: Orbit; to: Orbit; startMs: number } | null = null;
  private spunAtMs: number | null = null;

  get isSpinning(): boolean {
    return this.spunAtMs !== null;
  }

  get isTurning(): boolean {
    return this.isSpinning || this.glide !== null;
  }

  get goal(): Orbit {
    return this.glide?.to ?? this.orbit;
  }

  stop(): void {
    this.glide = this.spunAtMs = null;
  }

  spin(nowMs: number): void {
    this.glide = null;
    this.spunAtMs = nowMs;
  }

  glideTo(to: Orbit, nowMs: number): void {
    this.stop();
    if (!sameOrbit(this.orbit, tidied(to))) this.glide = { from: this.orbit, to: tidied(to), startMs: nowMs };
  }

  /** Where a spin or a glide has got to. Null if there is none. */
  orbitAt(nowMs: number): Orbit | null {
    const { glide, spunAtMs, orbit } = this;
    if (spunAtMs !== null) {
      this.spunAtMs = nowMs;
      return {
        ...orbit,
        yaw: orbit.yaw + Math.min(LONGEST_FRAME_MS, nowMs - spunAtMs) * SPIN_DEGREES_PER_MS,
      };
    }
    if (!glide) return null;
    const { from, to, startMs } = glide;
    const left = Math.max(0, 1 - Math.max(0, nowMs - startMs) / GLIDE_MS) ** 3;
    if (left === 0) this.glide = null;
    return {
      yaw: to.yaw + shortWay(from.yaw - to.yaw) * left,
      pitch: to.pitch + (from.pitch - to.pitch) * left,
    };
  }

  /** A point of the view at some depth, in the world. */
  inWorld({ x, y }: WorldPoint, depth: number): Vector {
    const { right, up, towards } = axesOf(this.orbit);
    return [0, 1, 2].map((axis) => x * right[axis] + y * up[axis] + depth * towards[axis]) as Vector;
  }

  inView(point: Vector): Vector {
    const { right, up, towards } = axesOf(this.orbit);
    return [dot(right, point), dot(up, point), dot(towards, point)];
  }
}

/** With its yaw within half a turn, and its pitch short of upside down. */
export function tidied({ yaw, pitch }: Orbit): Orbit {
  return { yaw: shortWay(yaw), pitch: Math.max(-90, Math.min(90, pitch)) };
}

/** The middle of the box round some x, y, z points. */
export function middleOfPoints(points: number[]): Vector {
  const pairs = (first: number, second: number): number[] =>
    points.flatMap((_, at) => (at % 3 === 0 ? [points[at + first], points[at + second]] : []));
  const [[x, y], [z]] = [pairs(0, 1), pairs(2, 2)].map((each) =>
    centerOf(boundsOfPoints(each, each.length / 2)),
  );
  return [x, y, z];
}

/** A box of the view that holds the points at any yaw, so that a fitted figure turns without swelling. */
export function steadyBoundsOf(points: number[], orbit: Orbit): Bounds {
  const middle = middleOfPoints(points);
  const { right, up, towards } = axesOf(orbit);
  const [x, y] = [dot(right, middle), dot(up, middle)];
  const corners: number[] = [];
  for (let at = 0; at < points.length; at += 3) {
    const radius = Math.hypot(points[at] - middle[0], points[at + 2] - middle[2]);
    const [height, sway] = [y + (points[at + 1] - middle[1]) * up[1], radius * towards[1]];
    corners.push(x - radius, height - sway, x + radius, height + sway);
  }
  return boundsOfPoints(corners, corners.length / 2);
}

function shortWay(degrees: number): number {
  return Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);
}
