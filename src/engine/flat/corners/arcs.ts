// The shape of a round corner: a circular arc that takes half of the shorter segment, and as much of the longer.
// Each segment draws the half of the arc that is nearer to it.

import type { Segment } from '../../measure.ts';
import { widthOf, widthStepsIn, widthStepsOf, withWidthSteps } from '../../view/line-style.ts';
import { LEAST_ROUNDED_PX } from '../../view/viewport.ts';

/** How far a chord may lie from its arc. */
const FLATNESS_PX = 0.15;
/** Two segments meet if their ends are within this share of the shorter, or of the numbers that placed them. */
const MEETING = { ofLength: 1e-6, ofReach: 1e-12 };
/** With a smaller sine the path runs straight on, or turns right back. */
const LEAST_SINE = 1e-6;
/** A style's factor on the width has to make up for the shortness of a piece, and has a limit. */
const LEAST_PROPORTIONAL_SHARE = 1 / 64;

/** A corner as one of its segments sees it. */
export interface Bend {
  /** In radians, to the left. */
  turn: number;
  /** The share of the segment that the arc replaces. */
  share: number;
}

/** An arc by its chord. One that does not turn is a line. */
export type Arc = [...Segment, turn: number];

export const chordOf = ([x0, y0, x1, y1]: Arc): number =>
  Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));

/** Where a segment starts or ends. Its step is kept apart from the point, which may dwarf it. */
export interface Tip {
  x: number;
  y: number;
  stepX: number;
  stepY: number;
  /** The brackets that are open. */
  branch: number;
}

/**
 * The corner between the end of one segment and the start of the next, for each of them. Null at a fork, or if they do
 * not meet, do not turn, or are too short for an arc to show. The tips were worked out from numbers as large as `reach`.
 */
export function bendsBetween(last: Tip, next: Tip, pxPerUnit: number, reach = 0): [Bend, Bend] | null {
  if (last.branch !== next.branch) return null;
  const [lengthBefore, lengthAfter] = [
    Math.hypot(last.stepX, last.stepY),
    Math.hypot(next.stepX, next.stepY),
  ];
  const shorter = Math.min(lengthBefore, lengthAfter);
  if (!(shorter * pxPerUnit >= LEAST_ROUNDED_PX)) return null;
  const error = (reach + Math.abs(last.x) + Math.abs(last.y)) * MEETING.ofReach;
  if (Math.abs(next.x - last.x) + Math.abs(next.y - last.y) > shorter * MEETING.ofLength + error) return null;
  const [ux, uy] = [last.stepX / lengthBefore, last.stepY / lengthBefore];
  const [vx, vy] = [next.stepX / lengthAfter, next.stepY / lengthAfter];
  const sine = ux * vy - uy * vx;
  if (Math.abs(sine) < LEAST_SINE) return null;
  const turn = Math.atan2(sine, ux * vx + uy * vy);
  return [
    { turn, share: shorter / 2 / lengthBefore },
    { turn, share: shorter / 2 / lengthAfter },
  ];
}

/** What the segment from (0, 0) to (1, 0) becomes. All of it lies in the circle that the segment spans. */
export function arcsOf(start: Bend | null, end: Bend | null): Arc[] {
  const [from, to] = [start?.share ?? 0, 1 - (end?.share ?? 0)];
  const arcs: Arc[] = to - from > MEETING.ofLength ? [[from, 0, to, 0, 0]] : [];
  if (start) {
    const [along, aside] = middleOf(start);
    arcs.unshift([from - along, aside, from, 0, start.turn / 2]);
  }
  if (end) {
    const [along, aside] = middleOf(end);
    arcs.push([to, 0, to + along, aside, end.turn / 2]);
  }
  return arcs;
}

/** The middle of a corner's arc, from where it leaves the segment. */
export function middleOf({ turn, share }: Bend): [along: number, aside: number] {
  const along = share * Math.cos(turn / 2);
  return [along, along * Math.tan(turn / 4)];
}

export function halvesOf([x0, y0, x1, y1, turn]: Arc): [Arc, Arc] {
  const bulge = Math.tan(turn / 4) / 2;
  const [x, y] = [(x0 + x1) / 2 + (y1 - y0) * bulge, (y0 + y1) / 2 - (x1 - x0) * bulge];
  return [
    [x0, y0, x, y, turn / 2],
    [x, y, x1, y1, turn / 2],
  ];
}

/** Whether its chord will do for an arc of a unit segment. */
export function isFlat(arc: Arc, segmentPx: number, isProportional: boolean): boolean {
  const chord = chordOf(arc);
  if (isProportional && chord < 2 * LEAST_PROPORTIONAL_SHARE) return true;
  return (chord * segmentPx * Math.abs(Math.tan(arc[4] / 4))) / 2 <= FLATNESS_PX;
}

/** Where widths follow lengths, the style with which a share of a segment is as wide as the whole. */
export function widenedFor(style: number, share: number): number {
  const isSetInPx = widthOf(style, 0, 1) > 0;
  const steps = widthStepsOf(1 / Math.max(share, LEAST_PROPORTIONAL_SHARE));
  return isSetInPx ? style : withWidthSteps(style, widthStepsIn(style) + steps);
}
