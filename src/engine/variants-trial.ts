import type { System } from '../language/system.ts';
import { isContextFree, isStochastic } from '../language/system-facts.ts';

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
