// A few marks that stand for a span from every side. A true view of a large figure takes too long to follow an orbit.

import {
  BALL_SIZE,
  BALLS_END,
  DETAILS_SIZE,
  KIND,
  LABELS_SIZE,
  MarkList,
  RADIUS,
  STYLE,
} from '../mark-list.ts';
import { NodeKind } from '../summary/subtree.ts';

export interface MarkSample {
  list: MarkList;
  /** Where each mark lies along the span, from 0 to 1. */
  pathFractions: Float32Array;
}

/** A low-discrepancy step, which never aliases with the period of a rule. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** Roughly how much of a picture each mark covers. */
function areasOf({ marks, labels, balls }: MarkList): Float64Array {
  const areas = new Float64Array(marks);
  for (let mark = 0, start = 0; mark < marks; mark++) {
    const end = labels[mark * LABELS_SIZE + BALLS_END];
    const middle = start + (((end - start) / BALL_SIZE) >> 1) * BALL_SIZE;
    const length = Math.hypot(
      balls[middle] - balls[start],
      balls[middle + 1] - balls[start + 1],
      balls[middle + 2] - balls[start + 2],
    );
    const width = labels[mark * LABELS_SIZE + KIND] === NodeKind.Polygon ? length : 2 * balls[start + RADIUS];
    areas[mark] = (length + width) * (width + length / 100);
    start = end;
  }
  return areas;
}

/** Half of `share` goes to the largest marks, which are the boughs, and half to an even spread, which is the crown. */
export function sampleOf(whole: MarkList, share: number): MarkSample {
  const areas = areasOf(whole);
  const largeAbove = areas.toSorted()[Math.floor((whole.marks - 1) * (1 - share / 2))];
  const list = new MarkList();
  const fractions: number[] = [];
  for (let mark = 0; mark < whole.marks; mark++) {
    if (areas[mark] <= largeAbove * (1 + 1e-6) && (mark * GOLDEN_SHARE) % 1 >= share / 2) continue;
    const [balls, style] = [whole.ballsOf(mark), whole.labels[mark * LABELS_SIZE + STYLE]];
    const details = whole.details.subarray(mark * DETAILS_SIZE, (mark + 1) * DETAILS_SIZE);
    const at = list.add(whole.kindOf(mark), balls.length / BALL_SIZE, style, ...details);
    list.balls.set(balls, at);
    fractions.push(mark / whole.marks);
  }
  return { list, pathFractions: Float32Array.from(fractions) };
}
