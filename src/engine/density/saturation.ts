import type { System } from '../../language/system.ts';
import type { Figure } from '../figure.ts';
import { Painter } from '../paint/painter.ts';
import { type Task, withinBudget } from '../task.ts';
import { type PixelGrid, shrunkTo } from '../view/viewport.ts';
import { DensityView } from './density-view.ts';

const PROBE_PX = 96;
/** Some tenths of a second. A figure that needs more is too slow to be offered another picture. */
const MOST_WORK = 40_000_000;
/** Lines that lie this deep have merged into one colour. */
const BLOT_LAYERS = 3;
const LEAST_BLOT_SHARE = 0.02;
/** Between the quartiles of a blot. An even fill has nothing more to show. */
const LEAST_CONTRAST = 1.8;

/** Whether a view has flat patches of ink in which its density would show something. */
export function* isSaturated(system: System, figure: Figure, screen: PixelGrid): Task<boolean> {
  if (system.space?.isSolid) return false;
  const grid = shrunkTo(PROBE_PX, screen);
  const { widthPx, heightPx } = grid;
  const view = yield* withinBudget(
    DensityView.of(figure, new Painter(system, figure.measure), grid),
    MOST_WORK,
  );
  const field = view && (yield* withinBudget(view.summed(), MOST_WORK));
  if (!field) return false;
  const densityAt = (texel: number): number => field.sums[texel * field.channels] / field.sumOf(1);
  const inside: number[] = [];
  for (let texel = widthPx; texel < widthPx * (heightPx - 1); texel++) {
    const around = [0, -1, 1, -widthPx, widthPx].map((offset) => densityAt(texel + offset));
    const [least, most] = [Math.min(...around), Math.max(...around)];
    // A steep step is the blot's edge.
    if (least >= BLOT_LAYERS && most < 4 * least) inside.push(around[0]);
  }
  inside.sort((a, b) => a - b);
  const quartile = (share: number): number => inside[Math.floor(inside.length * share)];
  return (
    inside.length >= LEAST_BLOT_SHARE * widthPx * heightPx &&
    quartile(0.75) >= LEAST_CONTRAST * quartile(0.25)
  );
}
