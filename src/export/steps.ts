import type { Step } from '../engine/task.ts';
import type { Tally } from './plot/tally.ts';

export interface FileStep extends Step {
  bytes?: Uint8Array<ArrayBuffer>;
  /** Set once, if the figure has no segments. */
  isBlank?: true;
  /** Set once, for a plot. */
  tally?: Tally;
}

/** A task that hands out a file piece by piece. */
export type FileTask = Generator<FileStep, void, void>;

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

const encoder = new TextEncoder();

export function textStep(text: string, progress: number): FileStep {
  return { work: text.length, progress, bytes: encoder.encode(text) };
}
