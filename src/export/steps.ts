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

const encoder = new TextEncoder();

export function textStep(text: string, progress: number): FileStep {
  return { work: text.length, progress, bytes: encoder.encode(text) };
}
