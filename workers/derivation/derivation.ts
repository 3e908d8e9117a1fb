import { Engine } from '../../src/engine/engine.ts';
import { finish, type Task, withinBudget } from '../../src/engine/task.ts';
import { DiagnosticError } from '../../src/language/diagnostic.ts';
import type { System } from '../../src/language/system.ts';

export interface Generation {
  /** The word, or as much of its start as is shown. Null if it takes too long to reach. */
  start: string | null;
  isCut: boolean;
  /** In symbols. Null if it takes too long to count. */
  length: bigint | null;
}

const SHOWN_CHARS = 120;
/** A few seconds. */
const MOST_WORK = 150_000_000;

/** The words of one system. The page cancels by ending the worker. */
export class Derivation {
  private system: System | null = null;
  private engine: Engine | null = null;
  /** Once one generation has been too much work, the later ones would be too. */
  private affords = { start: true, length: true };

  open(system: System): void {
    this.system = system;
  }

  generation(depth: number): Generation | { error: string } {
    if (!this.system) throw new Error('No system has been opened.');
    try {
      this.engine ??= new Engine(this.system);
      const text = this.attempt('start', startOfWord(this.engine, depth));
      const length = text === null ? null : this.attempt('length', this.engine.wordLength(depth));
      const characters = [...(text ?? '').slice(0, 2 * SHOWN_CHARS + 1)];
      const start = text === null ? null : characters.slice(0, SHOWN_CHARS).join('');
      return { start, isCut: characters.length > SHOWN_CHARS, length };
    } catch (error) {
      if (error instanceof DiagnosticError) return { error: error.message };
      throw error;
    }
  }

  private attempt<Result>(part: 'start' | 'length', task: Task<Result>): Result | null {
    const result = this.affords[part] ? finish(withinBudget(task, MOST_WORK)) : undefined;
    this.affords[part] = result !== undefined;
    return result ?? null;
  }
}

function* startOfWord(engine: Engine, depth: number): Task<string> {
  let start = '';
  for (const step of engine.text(depth)) {
    start += step.text ?? '';
    if (start.length > 2 * SHOWN_CHARS) break;
    yield step;
  }
  return start;
}
