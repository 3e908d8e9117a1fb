import { withRoom } from '../grow.ts';
import type { Sites } from './sites.ts';

/** Most runs in one batch. */
export const MAX_RUNS = 1 << 15;

/** A stretch of the finished word, as runs of consecutive sites. */
export class Batch {
  /** Pairs of a first site and the site after the last. */
  readonly runs = new Int32Array(MAX_RUNS * 2);
  runCount = 0;
  /** The arguments of all the modules, in order. */
  args = new Float64Array(1024);
  symbols = 0;
  /** No more segments than this can come of the batch. */
  steps = 0;
  work = 0;

  /** Makes the batch hold one module. */
  holdModule(sites: Sites, site: number, args: Float64Array, firstArgument: number): void {
    this.runs[0] = site;
    this.runs[1] = site + 1;
    this.runCount = 1;
    this.symbols = 1;
    this.steps = sites.stepsBefore[site + 1] - sites.stepsBefore[site];
    this.args = withRoom(this.args, sites.arity[site]);
    for (let i = 0; i < sites.arity[site]; i++) this.args[i] = args[firstArgument + i];
  }
}

/** A reader's position, as numbers that only that kind of reader understands. */
export type Bookmark = Float64Array;

/** Hands out a word from left to right. Reading on from a bookmark gives the same batches again. */
export interface WordReader {
  readonly done: boolean;
  /** Fills the batch until it could draw `maxSteps` segments or a step's work is used up. It may stay empty. */
  read(batch: Batch, maxSteps: number): void;
  bookmark(): Bookmark;
  goTo(bookmark: Bookmark): void;
}
