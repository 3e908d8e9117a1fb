import { Summary } from '../flat/summary/summary.ts';
import { AT_BRANCH, AT_COLOR_SHIFT, AT_HEADING, PLACEMENT_SIZE } from '../space/summary/placement.ts';
import type { Subtree } from '../space/summary/subtree.ts';
import { inPostOrder } from '../summary/post-order.ts';
import type { Task } from '../task.ts';
import {
  colorOf,
  widthStepsIn,
  widthStepsOf,
  withColor,
  withWidth,
  withWidthSteps,
} from '../view/line-style.ts';

/** Placements in space shift colours, and flat ones do not. */
type Shifted = [subtree: Subtree, colorShift: number];

/** The lines of a subtree in space that keeps to the plane. Its polygons and spots only keep their places on the path. */
export function* flattened(root: Subtree): Task<Summary> {
  const known = new Map<string, Summary>();
  const keyOf = ([{ id }, colorShift]: Shifted): string => `${id} ${colorShift}`;
  const summaryOf = (shifted: Shifted): Summary => known.get(keyOf(shifted)) as Summary;
  const made = ([subtree, colorShift]: Shifted, children: Shifted[]): Summary => {
    const { tubes, marks, placements, tubeStyle, colorCount, endWidth } = subtree;
    if (tubes > 0 && children.length === 0) {
      const style = withColor(tubeStyle, shiftedColor(colorOf(tubeStyle), colorShift, colorCount));
      return Summary.segment(known.size, withTubeWidth(style, endWidth));
    }
    const summary = new Summary(known.size);
    if (tubes === 0) return Object.assign(summary, { segments: marks });
    for (const [index, child] of children.entries()) {
      const at = index * PLACEMENT_SIZE;
      const [a, b] = [placements[at + AT_HEADING], placements[at + AT_HEADING + 1]];
      summary.add(summaryOf(child), placements[at], placements[at + 1], a, b, placements[at + AT_BRANCH]);
    }
    summary.close();
    return summary;
  };
  yield* inPostOrder<Shifted>([root, 0], {
    isKnown: (shifted) => known.has(keyOf(shifted)),
    childrenOf: ([{ tubes, children, placements }, colorShift]) =>
      (tubes > 0 ? children : []).map((child, index) => [
        child,
        (colorShift + placements[index * PLACEMENT_SIZE + AT_COLOR_SHIFT]) % child.colorCount,
      ]),
    reduce: (shifted, children) => known.set(keyOf(shifted), made(shifted, children)),
  });
  return summaryOf([root, 0]);
}

function shiftedColor(color: number, shift: number, colorCount: number): number {
  return shift === 0 ? color : (color + shift) % colorCount;
}

/** A tube's width is one that a command has set if it is above 0, and else a factor on the `width` setting. */
export function withTubeWidth(style: number, width: number): number {
  return width >= 0
    ? withWidth(style, width)
    : withWidthSteps(style, widthStepsIn(style) + widthStepsOf(width));
}
