import type { Figure } from '../../engine/figure.ts';
import { type Task, withinBudget } from '../../engine/task.ts';
import type { System } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import { offerOfDepth } from '../measured/depth-that-fits.ts';
import { figureOf } from '../measured/measured-figure.ts';
import { Refusal } from '../refusal.ts';
import { type Fineness, trianglesPerShell } from './shells.ts';

const COARSEST: Fineness = { sides: 6, rings: 1 };
const FINER: Fineness[] = [
  { sides: 16, rings: 4 },
  { sides: 12, rings: 2 },
  { sides: 8, rings: 2 },
];
/** Shells are made rounder while the model stays below this. */
const COMFORTABLE_TRIANGLES = 500_000;

/** The finest shells that suit a system. One that is too large even with the coarsest is refused. */
export function* finenessFor(system: System): Task<Fineness> {
  const figure = yield* figureOf(system);
  const trianglesAt = yield* weigh(figure);
  if (trianglesAt) return FINER.find((each) => trianglesAt(each) <= COMFORTABLE_TRIANGLES) ?? COARSEST;
  const offer = yield* offerOfDepth(system, figure.measure.depth, fits);
  throw new Refusal(
    `the model has more than the ${LIMITS.modelTriangles.toLocaleString('en')} triangles that one file may hold${offer}`,
  );
}

/** Null as soon as the path has been read far enough to tell that it is too large. */
function* weigh(figure: Figure): Task<((fineness: Fineness) => number) | null> {
  let [shells, ofSheets] = [0, 0];
  const trianglesAt = (fineness: Fineness): number => shells * trianglesPerShell(fineness) + ofSheets;
  for (const { work, chunk, marks } of withinBudget(figure.whole('single'), LIMITS.streamedSymbols)) {
    shells += chunk?.count ?? 0;
    if (marks) {
      const { count, cornerStart } = marks.polygons;
      shells += marks.count - count;
      if (count > 0) ofSheets += 4 * Math.max(count, cornerStart[count] - cornerStart[0]);
    }
    if (trianglesAt(COARSEST) > LIMITS.modelTriangles) return null;
    yield { work, progress: 0 };
  }
  return trianglesAt;
}

function* fits(system: System): Task<boolean> {
  return (yield* weigh(yield* figureOf(system))) !== null;
}
