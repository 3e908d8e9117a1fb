import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, PLACEMENT_SIZE, type Summary } from '../flat/summary/summary.ts';
import { inPostOrder } from '../summary/post-order.ts';
import type { Task } from '../task.ts';
import { colorOf } from '../view/line-style.ts';
import { COLORED } from './field.ts';
import { MIDDLE_SHADE, type Pen } from './pen.ts';

/** All that a subtree under a pixel across needs: means over its ink, in its own frame. */
export interface MeanInk {
  /** By length, times the opacity of an index paint. */
  widthPx: number;
  x: number;
  y: number;
  /** As in a tile: a shade, or red, green and blue. */
  color: number[];
}

/** A shade of a child's tile, times the second of these and plus the first, is that in its parent's. */
export function shadesWithin(
  { painter }: Pen,
  firstShade: number,
  shadeRange: number,
  branch: number,
): [firstShade: number, shadeRange: number] {
  return painter.style.paint === 'branch' ? [branch / painter.deepestBranch, 1] : [firstShade, shadeRange];
}

/** The mean ink of each subtree, worked out once. */
export class MeanInks {
  readonly known = new Map<Summary, MeanInk>();

  constructor(private readonly pen: Pen) {}

  *of(subtree: Summary): Task<MeanInk> {
    const { known } = this;
    yield* inPostOrder(subtree, {
      isKnown: (each) => each.length === 0 || known.has(each),
      childrenOf: ({ children }) => children,
      reduce: (each) =>
        known.set(each, each.children.length > 0 ? this.ofChildren(each) : this.ofSegment(each)),
    });
    return known.get(subtree) as MeanInk;
  }

  private ofSegment({ lastStyle: style }: Summary): MeanInk {
    const { pen } = this;
    const { painter } = pen;
    if (pen.tileChannels !== COLORED) {
      const color = [painter.shadeOf(style, 0.5), 0, 0];
      return { widthPx: pen.widthPxOf(style, MIDDLE_SHADE, 0), x: 0.5, y: 0, color };
    }
    const [red, green, blue, opacity] = pen.colors.subarray(colorOf(style) * 4);
    const widthPx = pen.widthPxOf(style, painter.shadeOf(style, 0), 0) * opacity;
    return { widthPx, x: 0.5, y: 0, color: [red, green, blue] };
  }

  private ofChildren({ children, placements, segments, length }: Summary): MeanInk {
    const mean: MeanInk = { widthPx: 0, x: 0, y: 0, color: [0, 0, 0] };
    let position = 0;
    for (const [index, child] of children.entries()) {
      const own = this.known.get(child);
      const at = index * PLACEMENT_SIZE;
      const [a, b] = [placements[at + AT_A], placements[at + AT_B]];
      const share = [position / segments, child.segments / segments] as const;
      position += child.segments;
      if (!own) continue;
      const [firstShade, shadeRange] =
        this.pen.tileChannels === COLORED
          ? [0, 1]
          : shadesWithin(this.pen, ...share, placements[at + AT_BRANCH]);
      const weight = own.widthPx * ((child.length * Math.sqrt(a * a + b * b)) / length);
      mean.widthPx += weight;
      mean.x += weight * (placements[at + AT_X] + a * own.x - b * own.y);
      mean.y += weight * (placements[at + AT_Y] + b * own.x + a * own.y);
      for (let channel = 0; channel < 3; channel++)
        mean.color[channel] += weight * (firstShade + own.color[channel] * shadeRange);
    }
    const perWeight = 1 / (mean.widthPx || 1);
    return {
      ...mean,
      x: mean.x * perWeight,
      y: mean.y * perWeight,
      color: mean.color.map((sum) => sum * perWeight),
    };
  }
}
