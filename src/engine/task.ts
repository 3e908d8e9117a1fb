import type { ImpostorSet } from './flat/impostors/impostors.ts';
import type { Chunk } from './view/chunk.ts';
import type { DensityImage } from './view/density-image.ts';
import type { MarkChunk } from './view/marks.ts';

/** What slow work reports each time it pauses, which is about every millisecond. */
export interface Step {
  /** Effort since the last step, counted in symbols read or their equal in time. */
  work: number;
  /** From 0 to 1. */
  progress: number;
  /** The task can do nothing until the event loop has turned. */
  isWaiting?: boolean;
  chunk?: Chunk;
  impostors?: ImpostorSet;
  marks?: MarkChunk;
  image?: DensityImage;
}

export interface TextStep extends Step {
  text?: string;
}

/** Slow work as a generator: whoever drives it decides when to go on, and cancels by not doing so. */
export type Task<Result = void> = Generator<Step, Result, void>;

/** The effort after which a loop pauses. */
export const WORK_PER_STEP = 1 << 17;

// biome-ignore lint/correctness/useYield: there is nothing to wait for
export function* atOnce<Result>(result: Result): Task<Result> {
  return result;
}

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}

/** Runs a task, but gives up with `undefined` once it has taken more than `maxWork`. */
export function* withinBudget<Result>(task: Task<Result>, maxWork: number): Task<Result | undefined> {
  for (let work = 0; work <= maxWork; ) {
    const next = task.next();
    if (next.done) return next.value;
    work += next.value.work;
    yield next.value;
  }
  return undefined;
}

/** Runs a task as the part of a longer one that lies between two marks of its progress. */
export function* stage<Yielded extends Step, Result>(
  task: Generator<Yielded, Result, void>,
  from: number,
  to: number,
): Generator<Yielded, Result, void> {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    yield { ...next.value, progress: from + (to - from) * Math.min(1, next.value.progress || 0) };
  }
}
