import type { Task } from '../../engine/task.ts';
import { DiagnosticError } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';
import { withOverrides } from '../load.ts';

type Trial = (system: System) => Task<boolean>;

/** The end of a refusal, such as `; depth 9 fits`. Empty if no such depth is found. */
export function* offerOfDepth(system: System, tooDeep: number, fits: Trial): Task<string> {
  let [fitting, failing] = [-1, Math.ceil(tooDeep)];
  while (failing - fitting > 1) {
    // Small depths come first, since they are quick to try.
    const depth = Math.min(2 * fitting + 2, Math.floor((fitting + failing) / 2));
    if (yield* passes(fits, withOverrides(system, { depth }))) fitting = depth;
    else failing = depth;
  }
  return fitting < 0 ? '' : `; depth ${fitting} fits`;
}

function* passes(fits: Trial, system: System): Task<boolean> {
  try {
    return yield* fits(system);
  } catch (error) {
    if (error instanceof DiagnosticError) return false;
    throw error;
  }
}
