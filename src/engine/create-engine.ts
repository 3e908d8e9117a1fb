import type { System } from '../language/system.ts';
import { Engine, type EngineParts } from './engine.ts';
import * as extras from './extras.ts';
import * as space from './space/space-dimension.ts';
import { atOnce } from './task.ts';

export const LOADED_PARTS: EngineParts = { extras: () => atOnce(extras), space: () => atOnce(space) };

/** An engine with all its parts loaded, for any caller but the drawing worker. */
export function createEngine(system: System, keepsBranches?: boolean): Engine {
  return new Engine(system, LOADED_PARTS, keepsBranches);
}
