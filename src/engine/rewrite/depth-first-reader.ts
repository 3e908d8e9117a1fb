import { withRoom } from '../grow.ts';
import { WORK_PER_STEP } from '../task.ts';
import { childPlace, rootPlace } from './place.ts';
import { NO_RULE, type Rulebook } from './rulebook.ts';
import { type Bookmark, MAX_RUNS, type WordBatch, type WordReader } from './word-reader.ts';

// One frame of the stack for each rule that is being read.
const RULE = 0;
const NEXT_SITE = 1;
const PLACE = 2;
const FIRST_ARGUMENT = 3;
const DEPTH_LEFT = 4;
const LINEAGE = 5;
const FRAME_SIZE = 6;

/** Runs stop at this many symbols or segments, so that one long rule cannot swell a batch. */
const LONGEST_RUN = 256;

/** Expands a context-free system without ever holding its word: memory follows the depth alone. */
export class DepthFirstReader implements WordReader {
  private readonly rulebook: Rulebook;
  /** For each site, where a run that starts there must end: at any rule, and at the last depth. */
  private readonly inertRunEnd: Int32Array;
  private readonly finalRunEnd: Int32Array;
  private readonly depth: number;
  private readonly mostArguments: number;
  private readonly frames: Int32Array;
  private args: Float64Array;
  private top = 0;

  constructor(rulebook: Rulebook, depth: number, seed: number) {
    const { ruleStart, axiom, argumentsBefore } = rulebook.sites;
    this.rulebook = rulebook;
    this.depth = depth;
    this.inertRunEnd = runEnds(rulebook, (site) => rulebook.candidates[site] === null);
    this.finalRunEnd = runEnds(rulebook, () => true);
    this.mostArguments = 0;
    for (let rule = 0; rule <= axiom; rule++) {
      const count = argumentsBefore[ruleStart[rule + 1]] - argumentsBefore[ruleStart[rule]];
      this.mostArguments = Math.max(this.mostArguments, count);
    }
    this.frames = new Int32Array((depth + 1) * FRAME_SIZE);
    this.frames.set([axiom, ruleStart[axiom], rootPlace(seed), 0, depth, rulebook.variants?.root ?? 0]);
    this.args = new Float64Array(this.mostArguments * 2);
    rulebook.writeArguments(axiom, this.args, 0, rootPlace(seed));
  }

  get done(): boolean {
    return this.top < 0;
  }

  read(batch: WordBatch, maxSteps: number): void {
    const { rulebook, frames, inertRunEnd, finalRunEnd, mostArguments } = this;
    const { candidates, parameters, variants } = rulebook;
    const { ruleStart, argumentsBefore, stepsBefore, arity, hasArguments } = rulebook.sites;
    const { runs } = batch;
    let { top, args } = this;
    let runCount = 0;
    let argumentCount = 0;
    let symbols = 0;
    let steps = 0;
    let work = 0;

    while (top >= 0 && steps < maxSteps && runCount < MAX_RUNS && work + symbols < WORK_PER_STEP) {
      const parent = frames[top + RULE];
      let first = frames[top + NEXT_SITE];
      if (first === ruleStart[parent + 1]) {
        top -= FRAME_SIZE;
        continue;
      }
      const argumentShift = frames[top + FIRST_ARGUMENT] - argumentsBefore[ruleStart[parent]];
      let firstArgument = argumentShift + argumentsBefore[first];
      const depthLeft = frames[top + DEPTH_LEFT];
      let end = depthLeft === 0 ? finalRunEnd[first] : inertRunEnd[first];
      const choices = depthLeft === 0 ? null : candidates[first];
      frames[top + NEXT_SITE] = end;

      if (choices !== null) {
        work += 2;
        let place = childPlace(frames[top + PLACE], first - ruleStart[parent]);
        let lineage = 0;
        if (variants !== null) {
          lineage = variants.lineageAt(first, frames[top + LINEAGE]);
          place = variants.placeOf(lineage, this.depth - depthLeft, place);
        }
        for (let i = 0; i < arity[first]; i++) parameters[i] = args[firstArgument + i];
        const rule = rulebook.choose(choices, place, null);
        if (rule !== NO_RULE) {
          // The last module of a rule takes over its frame, so `X -> FX` needs no stack at any depth.
          const isLast = end === ruleStart[parent + 1];
          firstArgument = argumentShift + argumentsBefore[ruleStart[isLast ? parent : parent + 1]];
          if (hasArguments) {
            if (firstArgument + mostArguments > args.length)
              args = withRoom(args, firstArgument + mostArguments);
            work += rulebook.writeArguments(rule, args, firstArgument, place) - firstArgument;
          }
          first = ruleStart[rule];
          end = ruleStart[rule + 1];
          if (first === end) continue;
          // Most successors are leaves of the tree, and go out as one run with no frame of their own.
          if (depthLeft > 1 || finalRunEnd[first] !== end) {
            if (!isLast) top += FRAME_SIZE;
            frames[top + DEPTH_LEFT] = depthLeft - 1;
            frames[top + RULE] = rule;
            frames[top + NEXT_SITE] = first;
            frames[top + PLACE] = place;
            frames[top + LINEAGE] = lineage;
            frames[top + FIRST_ARGUMENT] = firstArgument;
            continue;
          }
        }
      }

      runs[runCount * 2] = first;
      runs[runCount * 2 + 1] = end;
      runCount++;
      symbols += end - first;
      steps += stepsBefore[end] - stepsBefore[first];
      if (hasArguments) {
        const count = argumentsBefore[end] - argumentsBefore[first];
        if (argumentCount + count > batch.args.length)
          batch.args = withRoom(batch.args, argumentCount + count);
        const out = batch.args;
        for (let i = 0; i < count; i++) out[argumentCount++] = args[firstArgument + i];
      }
    }

    this.top = top;
    this.args = args;
    batch.runCount = runCount;
    batch.symbols = symbols;
    batch.steps = steps;
    batch.work = work + symbols;
  }

  bookmark(): Bookmark {
    const frameCount = this.top + FRAME_SIZE;
    const argumentCount = this.done ? 0 : this.frames[this.top + FIRST_ARGUMENT] + this.mostArguments;
    const bookmark = new Float64Array(1 + frameCount + argumentCount);
    bookmark[0] = frameCount;
    bookmark.set(this.frames.subarray(0, frameCount), 1);
    bookmark.set(this.args.subarray(0, argumentCount), 1 + frameCount);
    return bookmark;
  }

  goTo(bookmark: Bookmark): void {
    const frameCount = bookmark[0];
    const args = bookmark.subarray(1 + frameCount);
    this.top = frameCount - FRAME_SIZE;
    this.frames.set(bookmark.subarray(1, 1 + frameCount));
    this.args = withRoom(this.args, args.length);
    this.args.set(args);
  }
}

function runEnds({ sites }: Rulebook, joins: (site: number) => boolean): Int32Array {
  const { ruleStart, stepsBefore } = sites;
  const ends = new Int32Array(sites.modules.length);
  for (let rule = 0; rule <= sites.axiom; rule++) {
    const ruleEnd = ruleStart[rule + 1];
    for (let site = ruleEnd - 1; site >= ruleStart[rule]; site--) {
      const joined = site + 1 < ruleEnd && joins(site) && joins(site + 1) ? ends[site + 1] : site + 1;
      const fits = joined - site <= LONGEST_RUN && stepsBefore[joined] - stepsBefore[site] <= LONGEST_RUN;
      ends[site] = fits ? joined : site + 1;
    }
  }
  return ends;
}
