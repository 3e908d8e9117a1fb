import { DiagnosticError } from '../../language/diagnostic.ts';
import { LIMITS } from '../../limits.ts';
import type { Figure } from '../figure.ts';
import type { Measure } from '../measure.ts';
import { type Task, withinBudget } from '../task.ts';
import { extentOf } from '../view/bounds.ts';
import { finenessOf } from './detail.ts';

/** Depths after which a figure may face the same way again, and how much finer it may get on the way. */
const PERIOD = { most: 12, mostFiner: 32 };
/** Boxes that differ by less than this share of their size face the same way. */
const MOST_MISMATCH = 0.1;
/** A figure that gets finer by less than this in a period has nothing more to show. */
const LEAST_FINER = 1.05;
/** Segments that multiply faster than this power of the fineness only overdraw, as in a tree whose branches never shrink. */
const MOST_DIMENSION = 4;
/** Every view of a figure without summaries reads its path, so it is deepened only while that is quick. */
const MOST_STREAMED_SEGMENTS = 5_000_000;
/** About a second. */
const MOST_WORK = 100_000_000;

/**
 * The depth at which a figure is at least so many times as fine, or as near to that as can be opened. Null if
 * that is the depth it has. It goes by whole periods, so that a figure which turns with each depth does not.
 */
export function* depthFor(
  figureAt: (depth: number) => Task<Figure>,
  now: Measure,
  finer: number,
): Task<number | null> {
  const measureAt = function* (depth: number): Task<Measure | null> {
    if (depth < 1 || depth > LIMITS.depth) return null;
    try {
      const measure = (yield* withinBudget(figureAt(depth), MOST_WORK))?.measure;
      const isQuick =
        measure?.summarised ||
        (measure?.segments ?? Infinity) <= Math.max(now.segments, MOST_STREAMED_SEGMENTS);
      return measure?.bounds && isQuick ? measure : null;
    } catch (error) {
      if (error instanceof DiagnosticError) return null;
      throw error;
    }
  };
  const way = finer > 1 ? 1 : -1;
  const finerAt = (measure: Measure): number => (finenessOf(measure) / finenessOf(now)) ** way;

  let next: Measure | null = null;
  for (let period = 1; period <= (now.summarised ? PERIOD.most : 1); period++) {
    const measure = yield* measureAt(now.depth + way * period);
    if (!measure || (next && finerAt(measure) > PERIOD.mostFiner)) break;
    const isFiner = finerAt(measure) >= LEAST_FINER && !pilesUp(now, measure);
    if (isFiner) next ??= measure;
    if (!isFiner || !facesSameWay(now, measure)) continue;
    next = measure;
    break;
  }
  if (!next) return null;

  const period = Math.round(Math.abs(next.depth - now.depth));
  const wanted = Math.ceil(Math.log(finer) / Math.log(finerAt(next)));
  // The rate is that of one period, and is not trusted for more than doubling or halving the depth twice.
  const most = Math.ceil((now.depth * (way > 0 ? 3 : 0.75)) / period);
  for (let periods = Math.min(most, Math.abs(wanted)); periods > 0; periods >>= 1) {
    const measure = yield* measureAt(now.depth + way * periods * period);
    if (measure && (way > 0 ? !pilesUp(now, measure) : finerAt(measure) <= 1.1 / finer)) return measure.depth;
  }
  return null;
}

function pilesUp(now: Measure, next: Measure): boolean {
  const finer = finenessOf(next) / finenessOf(now);
  return next.depth > now.depth && next.segments / now.segments > finer ** MOST_DIMENSION;
}

/** Every drawing starts at the origin, so alike figures have alike boxes about it. */
function facesSameWay({ bounds: a }: Measure, { bounds: b }: Measure): boolean {
  const sides = ['minX', 'minY', 'maxX', 'maxY'] as const;
  return (
    !!a &&
    !!b &&
    sides.every((side) => Math.abs(a[side] / extentOf(a) - b[side] / extentOf(b)) < MOST_MISMATCH)
  );
}
