import type { System } from '../language/system.ts';
import { EngineCore } from './engine-core.ts';
import * as extras from './extras.ts';

// biome-ignore lint/correctness/useYield: there is nothing to wait for
export const extrasAtHand: extras.ExtrasSource = function* () {
  return extras;
};

/** The engine with all its parts at hand. */
export class Engine extends EngineCore {
  constructor(system: System, keepsBranches?: boolean) {
    super(system, extrasAtHand, keepsBranches);
  }
}
