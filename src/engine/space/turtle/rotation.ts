// The heading, left and up of a placement whose scale is 1.

import { cosineAndSine, type Vector } from '../../view/vector.ts';
import { AT_HEADING, AT_LEFT, AT_UP } from '../summary/placement.ts';

const AXES = [AT_HEADING, AT_LEFT, AT_UP];
/** What a rule's own turns may be off by, with room to spare. */
const ROUNDING = 1e-12;
/** A heading this near the vertical has no level left. */
const UPRIGHT = 1e-9;

/** Degrees, cosine and sine of recent turns. A word has few different ones. */
const TURN_SLOTS = 64;
const recentTurns = new Float64Array(TURN_SLOTS * 3).fill(Number.NaN);

/** Turns the axis at `from` towards the one at `to`. Quarter turns are exact. */
export function rotate(frame: number[], from: number, to: number, degrees: number): void {
  const slot = ((degrees * 7.3) & (TURN_SLOTS - 1)) * 3;
  if (recentTurns[slot] !== degrees) rememberTurn(slot, degrees);
  rotateBy(frame, from, to, recentTurns[slot + 1], recentTurns[slot + 2]);
}

function rotateBy(frame: number[], from: number, to: number, cosine: number, sine: number): void {
  const fromX = frame[from];
  const fromY = frame[from + 1];
  const fromZ = frame[from + 2];
  const toX = frame[to];
  const toY = frame[to + 1];
  const toZ = frame[to + 2];
  frame[from] = cosine * fromX + sine * toX;
  frame[from + 1] = cosine * fromY + sine * toY;
  frame[from + 2] = cosine * fromZ + sine * toZ;
  frame[to] = cosine * toX - sine * fromX;
  frame[to + 1] = cosine * toY - sine * fromY;
  frame[to + 2] = cosine * toZ - sine * fromZ;
}

function rememberTurn(slot: number, degrees: number): void {
  const turn = cosineAndSine(degrees);
  recentTurns[slot] = degrees;
  recentTurns[slot + 1] = turn[0];
  recentTurns[slot + 2] = turn[1];
}

/** Turns the whole frame from one of the world's axes towards another; 0 is x. */
export function rotateInWorld(frame: number[], from: number, to: number, degrees: number): void {
  const [cosine, sine] = cosineAndSine(degrees);
  for (const at of AXES) {
    const before = frame[at + from];
    frame[at + from] = cosine * before - sine * frame[at + to];
    frame[at + to] = sine * before + cosine * frame[at + to];
  }
}

/** Rolls until the left is horizontal. */
export function level(frame: number[]): void {
  const x = frame[AT_HEADING];
  const y = frame[AT_HEADING + 1];
  const z = frame[AT_HEADING + 2];
  const across = Math.sqrt(x * x + z * z);
  if (across < UPRIGHT) return;
  const leftX = z / across;
  const leftZ = -x / across;
  frame[AT_LEFT] = leftX;
  frame[AT_LEFT + 1] = 0;
  frame[AT_LEFT + 2] = leftZ;
  frame[AT_UP] = y * leftZ;
  frame[AT_UP + 1] = z * leftX - x * leftZ;
  frame[AT_UP + 2] = -y * leftX;
}

/** What tropism does after a step. */
export function bend(frame: number[], tropism: Vector, elasticity: number): void {
  const up = sineTowards(frame, AT_UP, tropism, elasticity);
  const left = sineTowards(frame, AT_LEFT, tropism, elasticity);
  rotateBy(frame, AT_HEADING, AT_UP, Math.sqrt(1 - up * up), up);
  rotateBy(frame, AT_HEADING, AT_LEFT, Math.sqrt(1 - left * left), left);
}

function sineTowards(frame: number[], at: number, tropism: Vector, elasticity: number): number {
  const pull = tropism[0] * frame[at] + tropism[1] * frame[at + 1] + tropism[2] * frame[at + 2];
  return Math.max(-1, Math.min(1, elasticity * pull));
}

/**
 * Takes the rounding out of a subtree's net turn, or it would multiply with every level. A turn about one of
 * its own axes becomes a whole number of thousandths of a degree, or of one of some units, if it is that near one.
 */
export function straighten(frame: number[], unitsInDegrees: number[]): void {
  for (let axis = 0; axis < 3; axis++) {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    if (Math.abs(frame[AXES[axis] + next]) + Math.abs(frame[AXES[axis] + last]) > ROUNDING) continue;
    const sign = Math.sign(frame[AXES[axis] + axis]);
    const found = (Math.atan2(frame[AXES[next] + last], frame[AXES[next] + next]) * 180) / Math.PI;
    const round = [
      Math.round(found * 1000) / 1000,
      ...unitsInDegrees.map((unit) => Math.round(found / unit) * unit),
    ];
    const [cosine, sine] = cosineAndSine(
      round.find((each) => Math.abs(each - found) < ROUNDING * 60) ?? found,
    );
    frame.fill(0, AT_HEADING, AT_UP + 3);
    frame[AXES[axis] + axis] = sign;
    frame[AXES[next] + next] = cosine;
    frame[AXES[next] + last] = sine;
    frame[AXES[last] + next] = -sign * sine;
    frame[AXES[last] + last] = sign * cosine;
    return;
  }
  AXES.forEach((at, index) => {
    for (const other of AXES.slice(0, index)) {
      const overlap =
        frame[at] * frame[other] + frame[at + 1] * frame[other + 1] + frame[at + 2] * frame[other + 2];
      for (let i = 0; i < 3; i++) frame[at + i] -= overlap * frame[other + i];
    }
    const length = Math.hypot(frame[at], frame[at + 1], frame[at + 2]);
    for (let i = 0; i < 3; i++) frame[at + i] /= length;
  });
}
