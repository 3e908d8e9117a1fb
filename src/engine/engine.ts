import type { System } from '../language/system.ts';
import { EngineCore } from './engine-core.ts';
import * as extras from './extras.ts';
import type { Figure } from './figure.ts';
import type { TextStep } from './rewrite/word-text.ts';
import { SpaceEngine } from './space/space-engine.ts';
import type { Task } from './task.ts';

// biome-ignore lint/correctness/useYield: there is nothing to wait for
export const extrasAtHand: extras.ExtrasSource = function* () {
  return extras;
};

/** The engine for any system, flat or in space, with all its parts at hand. `EngineCore` explains the methods. */
export class Engine {
  private readonly core: EngineCore | SpaceEngine;

  constructor(
    readonly system: System,
    private readonly keepsBranches?: boolean,
  ) {
    this.core = system.space
      ? new SpaceEngine(system, keepsBranches)
      : new EngineCore(system, extrasAtHand, keepsBranches);
  }

  depth(): Task<number> {
    return this.core.depth();
  }

  figure(depth = this.system.depth ?? undefined, readAheadWork?: number): Task<Figure> {
    if (depth === undefined || Number.isInteger(depth)) return this.core.figure(depth, readAheadWork);
    const engineFor = (system: System): Engine => new Engine(system, this.keepsBranches);
    return extras.growingFigure(this.system, depth, engineFor, readAheadWork);
  }

  streamedFigure(depth: number, readAheadWork?: number): Task<Figure> {
    return this.core.streamedFigure(depth, readAheadWork);
  }

  /** Between two generations, the word is that of the later. */
  text(depth: number): Generator<TextStep, void, void> {
    return this.core.text(Math.ceil(depth));
  }

  wordLength(depth: number): Task<bigint> {
    return this.core.wordLength(Math.ceil(depth));
  }
}
