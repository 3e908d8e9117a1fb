import { withRoom } from '../grow.ts';
import { WORK_PER_STEP } from '../task.ts';
import type { Sites } from './sites.ts';
import { type Bookmark, MAX_RUNS, type WordBatch, type WordReader } from './word-reader.ts';

/** One whole word. Arrays that a system has no use for stay empty. */
export class Generation {
  length = 0;
  argumentCount = 0;
  /** No more segments than this can come of the word. */
  steps = 0;
  sites = new Int32Array(0);
  /** Those by which the modules are rewritten. */
  places = new Int32Array(0);
  lineages = new Int32Array(0);
  firstArguments = new Int32Array(0);
  args = new Float64Array(0);
}

export class GenerationReader implements WordReader {
  private readonly word: Generation;
  private readonly sites: Sites;
  private position = 0;

  constructor(word: Generation, sites: Sites) {
    this.word = word;
    this.sites = sites;
  }

  get done(): boolean {
    return this.position === this.word.length;
  }

  read(batch: WordBatch, maxSteps: number): void {
    const { sites, length, firstArguments, argumentCount, args } = this.word;
    const { stepsBefore } = this.sites;
    const { runs } = batch;
    const start = this.position;
    const limit = Math.min(length, start + WORK_PER_STEP);
    let position = start;
    let runCount = 0;
    let steps = 0;
    while (position < limit && steps < maxSteps && runCount < MAX_RUNS) {
      const first = sites[position++];
      let end = first + 1;
      const lastStep = stepsBefore[first] + maxSteps;
      for (; position < limit && sites[position] === end && stepsBefore[end] < lastStep; position++) end++;
      runs[runCount * 2] = first;
      runs[runCount * 2 + 1] = end;
      runCount++;
      steps += stepsBefore[end] - stepsBefore[first];
    }
    if (argumentCount > 0 && position > start) {
      const batchArguments = args.subarray(
        firstArguments[start],
        position < length ? firstArguments[position] : argumentCount,
      );
      batch.args = withRoom(batch.args, batchArguments.length);
      batch.args.set(batchArguments);
    }
    this.position = position;
    batch.runCount = runCount;
    batch.symbols = position - start;
    batch.steps = steps;
    batch.work = position - start;
  }

  bookmark(): Bookmark {
    return Float64Array.of(this.position);
  }

  goTo(bookmark: Bookmark): void {
    this.position = bookmark[0];
  }
}
