import { DiagnosticError } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import { isContextFree, isStochastic } from '../language/system-facts.ts';
import type { Task } from './task.ts';

/** The first hides repeats from the eye. The second is for a system that is too much work even so. */
const OFFERED_VARIANTS = [64, 16];

/** The same system with each value of `variants` that might give it summaries, best first. Only a trial can tell. */
export function withFewerVariants(system: System): System[] {
  if (!isContextFree(system) || !isStochastic(system)) return [];
  return OFFERED_VARIANTS.filter((count) => count < (system.variants ?? Infinity)).map((variants) => ({
    ...system,
    variants,
  }));
}

/** The best value of `variants` with which `summarise` has a result. */
export function* variantsThatServe(
  system: System,
  summarise: (system: System) => Task<unknown>,
): Task<number | null> {
  for (const trial of withFewerVariants(system)) {
    try {
      if (yield* summarise(trial)) return trial.variants;
    } catch (error) {
      // A setting that only leads to another refusal is no help.
      if (!(error instanceof DiagnosticError)) throw error;
    }
  }
  return null;
}
