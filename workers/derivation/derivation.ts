import { createEngine } from '../../src/engine/create-engine.ts';
import type { Engine } from '../../src/engine/engine.ts';
import { type PackedSystem, unpackSystem } from '../../src/engine/protocol/packed-system.ts';
import { Rulebook } from '../../src/engine/rewrite/rulebook.ts';
import { finish, type Task, withinBudget } from '../../src/engine/task.ts';
import { DiagnosticError } from '../../src/language/diagnostic.ts';
import type { System } from '../../src/language/system.ts';
import { viableAmong } from './viability.ts';
import { headOfWord, partsOf, type Tape, tapeOf, type WordPart } from './written-word.ts';

export interface Generation {
  /** The word, or as much of its start as is shown. Null if it takes too long to reach. */
  start: WordPart[] | null;
  isCut: boolean;
  /** In symbols. Null if it takes too long to count. */
  length: bigint | null;
}

const SHOWN_SYMBOLS = 120;
/** A few seconds. */
const MOST_WORK = 150_000_000;

/** The words of one system. The page cancels by ending the worker. */
export class Derivation {
  private system: System | null = null;
  private engine: Engine | null = null;
  /** Once one generation has been too much work, the later ones would be too. */
  private affords = { start: true, length: true };

  open(system: PackedSystem): void {
    this.system = unpackSystem(system);
  }

  generation(depth: number): Generation | { error: string } {
    if (!this.system) throw new Error('No system has been opened.');
    try {
      this.engine ??= createEngine(this.system);
      const { rulebook } = this.engine;
      const head = this.attempt('start', headOfWord(rulebook, depth, SHOWN_SYMBOLS + 1, false));
      const length = head === null ? null : this.attempt('length', this.engine.wordLength(depth));
      const start = head && partsOf(head.slice(0, SHOWN_SYMBOLS), rulebook.sites);
      return { start, isCut: (head?.length ?? 0) > SHOWN_SYMBOLS, length };
    } catch (error) {
      if (error instanceof DiagnosticError) return { error: error.message };
      throw error;
    }
  }

  tape(depth: number, segments: number): Tape | null {
    return (
      this.system &&
      (finish(withinBudget(tapeOf(new Rulebook(this.system), depth, segments), MOST_WORK)) ?? null)
    );
  }

  /** Those of the texts that are worth a look beside the one that they are mutants of. */
  viable(parent: string, mutants: string[], wanted: number): Promise<string[]> {
    return viableAmong(parent, mutants, wanted);
  }

  private attempt<Result>(part: 'start' | 'length', task: Task<Result>): Result | null {
    const result = this.affords[part] ? finish(withinBudget(task, MOST_WORK)) : undefined;
    this.affords[part] = result !== undefined;
    return result ?? null;
  }
}
