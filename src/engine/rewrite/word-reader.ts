import type { Sites } from './sites.ts';

/** Most runs in one batch. */
export const MAX_RUNS = 1 << 15;

/** A part of the finished word, as runs of consecutive sites. */
export class WordBatch {
  /** Pairs of a first site and the site after the last. */
  readonly runs: Int32Array;
  runCount = 0;
  /** The arguments of all the modules, in order. */
  args: Float64Array = new Float64Array(1024);
  /** Of the word before interpretation, where the reader can tell. */
  symbols = 0;
  /** No more segments than this can come of the batch. */
  steps = 0;
  work = 0;

  /** A reader needs the default. */
  constructor(mostRuns = MAX_RUNS) {
    this.runs = new Int32Array(mostRuns * 2);
  }

  clear(): void {
    this.runCount = this.symbols = this.steps = this.work = 0;
  }

  /** Adds a module, but not its arguments. */
  addModule(sites: Sites, site: number): void {
    this.runs[this.runCount * 2] = site;
    this.runs[this.runCount * 2 + 1] = site + 1;
    this.runCount++;
    this.symbols++;
    this.steps += sites.stepsAt(site);
  }
}

/** A reader's position, as numbers that only that kind of reader understands. */
export type Bookmark = Float64Array;

/** Hands out a word from left to right. Reading on from a bookmark gives the same batches again. */
export interface WordReader {
  readonly done: boolean;
  /** Fills the batch until it could draw `maxSteps` segments or a step's work is used up. It may stay empty. */
  read(batch: WordBatch, maxSteps: number): void;
  bookmark(): Bookmark;
  goTo(bookmark: Bookmark): void;
}
