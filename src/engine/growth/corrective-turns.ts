// Turns about different axes that cancel when whole do not cancel in part, and the error adds up along the word.

import { quat, vec3 } from 'gl-matrix';
import type { Command } from '../../language/system.ts';
import type { Act } from './acts.ts';
import { constant, ZERO } from './amounts.ts';

const RADIANS_PER_DEGREE = Math.PI / 180;

/** In the turtle's own frame, where it heads along x and its left is y. */
const TURNS: { command: Command; axis: vec3 }[] = [
  { command: { op: 'turn', amount: 0, ignoresFlip: true }, axis: [0, 0, 1] },
  { command: { op: 'pitch', amount: 0 }, axis: [0, 1, 0] },
  { command: { op: 'roll', amount: 0 }, axis: [1, 0, 0] },
];

type Turn = [axis: vec3, radians: number];

/** Turns to end a blend with, so that it leaves the turtle on the shortest way between the two words' headings. */
export function correctiveTurns(before: Act[], after: Act[], blended: Act[], share: number): Act[] {
  const [from, to, reached] = [before, after, blended].map(lastingTurnsOf);
  if (!from || !to || !reached || new Set(reached.map(([axis]) => axis)).size < 2) return [];
  const wanted = quat.slerp([0, 0, 0, 1], rotationOf(from), rotationOf(to), share);
  const lackingAfter = (turns: Turn[]): quat =>
    quat.multiply([0, 0, 0, 1], quat.conjugate([0, 0, 0, 1], rotationOf(turns)), wanted);
  const [x, y, z] = vec3.transformQuat([0, 0, 0], [1, 0, 0], lackingAfter(reached));
  const aim = [Math.atan2(y, x), Math.atan2(-z, Math.hypot(x, y))];
  const roll = lackingAfter([...reached, ...aim.map((radians, at): Turn => [TURNS[at].axis, radians])]);
  return [...aim, 2 * Math.atan2(roll[0], roll[3])].map((radians, at) => ({
    ...blended[0],
    command: TURNS[at].command,
    amount: constant(radians / RADIANS_PER_DEGREE),
    jitter: ZERO,
  }));
}

/** Those outside brackets. Null if they are not known beforehand. */
function lastingTurnsOf(acts: Act[]): Turn[] | null {
  const turns: Turn[] = [];
  let [nesting, handedness] = [0, 1];
  for (const { command, amount } of acts) {
    nesting += Number(command.op === 'push') - Number(command.op === 'pop');
    if (nesting < 0) return null;
    if (nesting === 0 && command.op === 'flip') handedness *= -1;
    const axis = TURNS.find((turn) => turn.command.op === command.op)?.axis;
    if (nesting > 0 || !axis) continue;
    if (amount.kind !== 'number') return null;
    const sign = command.op === 'turn' && !command.ignoresFlip ? handedness : 1;
    turns.push([axis, sign * amount.value * RADIANS_PER_DEGREE]);
  }
  return nesting === 0 ? turns : null;
}

/** gl-matrix makes Float32 arrays unless it is given others. */
function rotationOf(turns: Turn[]): quat {
  const rotation: quat = [0, 0, 0, 1];
  for (const turn of turns) quat.multiply(rotation, rotation, quat.setAxisAngle([0, 0, 0, 1], ...turn));
  return rotation;
}
