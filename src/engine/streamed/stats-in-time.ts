import type { System } from '../../language/system.ts';
import { MOST_STREAMED_WORK, NeedsVariants, tooSlow } from '../errors.ts';
import type { Stats } from '../figure.ts';
import { type Task, withinBudget } from '../task.ts';
import type { Forecast } from './forecast.ts';

export interface Prospects {
  system: System;
  depth: number;
  forecast: Forecast;
  /** A condition can end growth at any time, so such a system gets a few seconds to prove the forecast wrong. */
  mayStopGrowing: boolean;
  variantsToOffer(): Task<number | null>;
}

/** The result of reading a word to its end, or a refusal as soon as that looks too slow. */
export function* statsInTime(reading: Task<Stats>, prospects: Prospects): Task<Stats> {
  const { system, depth, forecast, mayStopGrowing } = prospects;
  const looksDoomed = forecast.workAt(depth) > MOST_STREAMED_WORK * 2;
  const chance = mayStopGrowing ? MOST_STREAMED_WORK / 20 : 0;
  const stats = yield* withinBudget(reading, looksDoomed ? chance : MOST_STREAMED_WORK);
  if (stats) return stats;
  let fits = 0;
  while (fits + 1 < depth && forecast.workAt(fits + 1) < MOST_STREAMED_WORK / 2) fits++;
  const refusal = tooSlow(system, depth, fits + 1 < depth || looksDoomed ? fits : null);
  const variants = yield* prospects.variantsToOffer();
  throw variants === null ? refusal : new NeedsVariants(refusal, variants);
}
