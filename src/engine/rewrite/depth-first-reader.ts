import { withRoom } from '../grow.ts';
import { WORK_PER_STEP } from '../task.ts';
import { childHash, rootHash } from './node-hash.ts';
import type { Passes } from './passes.ts';
import { NO_RULE, type Rulebook } from './rulebook.ts';
import { type Bookmark, MAX_RUNS, type WordBatch, type WordReader } from './word-reader.ts';

// One frame of the stack for each rule that is being read.
const RULE = 0;
const NEXT_SITE = 1;
const HASH = 2;
const FIRST_ARGUMENT = 3;
const PASSES_LEFT = 4;
const LINEAGE = 5;
const FRAME_SIZE = 6;

/** Runs stop at this many symbols or segments, so that one long rule cannot swell a batch. */
const LONGEST_RUN = 256;

/** Expands a context-free system without ever holding its word: memory follows the depth alone. */
export class DepthFirstReader implements WordReader {
  /** For each site, where a run that starts there must end: at any rule, and after the last pass. */
  private readonly inertRunEnd: Int32Array;
  private readonly finalRunEnd: Int32Array;
  private readonly mostArguments: number;
  private frames: Int32Array;
  private args: Float64Array;
  private top = 0;

  constructor(
    private readonly rulebook: Rulebook,
    private readonly passes: Passes,
    private readonly depth: number,
  ) {
    const { ruleStart, axiom, argumentsBefore, system } = rulebook.sites;
    const hash = rootHash(system.seed);
    this.inertRunEnd = runEnds(rulebook, (site) => rulebook.kinds[site] === null);
    this.finalRunEnd = runEnds(rulebook, () => true);
    this.mostArguments = 0;
    for (let rule = 0; rule <= axiom; rule++) {
      const count = argumentsBefore[ruleStart[rule + 1]] - argumentsBefore[ruleStart[rule]];
      this.mostArguments = Math.max(this.mostArguments, count);
    }
    this.frames = Int32Array.of(
      axiom,
      ruleStart[axiom],
      hash,
      0,
      passes.countAt(depth),
      rulebook.variants?.root ?? 0,
    );
    this.args = new Float64Array(this.mostArguments * 2);
    rulebook.writeArguments(axiom, this.args, 0, hash);
  }

  get done(): boolean {
    return this.top < 0;
  }

  read(batch: WordBatch, maxSteps: number): void {
    const { rulebook, passes, inertRunEnd, finalRunEnd, mostArguments } = this;
    const { kinds, parameters, variants } = rulebook;
    const { ruleStart, argumentsBefore, stepsBefore, hasArguments } = rulebook.sites;
    const { runs } = batch;
    let { top, frames, args } = this;
    let runCount = 0;
    let argumentCount = 0;
    let symbols = 0;
    let steps = 0;
    let work = 0;

    while (top >= 0 && steps < maxSteps && runCount < MAX_RUNS && work < WORK_PER_STEP) {
      const parent = frames[top + RULE];
      let first = frames[top + NEXT_SITE];
      if (first === ruleStart[parent + 1]) {
        top -= FRAME_SIZE;
        continue;
      }
      const argumentShift = frames[top + FIRST_ARGUMENT] - argumentsBefore[ruleStart[parent]];
      let firstArgument = argumentShift + argumentsBefore[first];
      let passesLeft = frames[top + PASSES_LEFT];
      let end = passesLeft === 0 ? finalRunEnd[first] : inertRunEnd[first];
      const kind = passesLeft === 0 ? null : kinds[first];
      frames[top + NEXT_SITE] = end;

      if (kind !== null) {
        work += 2;
        let hash = childHash(frames[top + HASH], first - ruleStart[parent]);
        let lineage = frames[top + LINEAGE];
        const siblings = variants?.siblings[first];
        if (siblings) {
          lineage = variants.lineageOf(siblings, lineage);
          hash = variants.hashOf(lineage, passes.generationOf(passesLeft, this.depth), hash);
        }
        for (let i = 0; i < kind.parameterCount; i++) parameters[i] = args[firstArgument + i];
        const rule = rulebook.ruleFor(kind, passesLeft, hash, lineage, passes);
        if (rule !== NO_RULE) {
          if (passes.isOfWord(passesLeft) && !passes.isOfWord(rulebook.passesLeft)) symbols++;
          passesLeft = rulebook.passesLeft;
          // The last module of a rule takes over its frame, so `X -> FX` needs no stack at any depth.
          const isLast = end === ruleStart[parent + 1];
          firstArgument = argumentShift + argumentsBefore[ruleStart[isLast ? parent : parent + 1]];
          if (hasArguments) {
            if (firstArgument + mostArguments > args.length)
              args = withRoom(args, firstArgument + mostArguments);
            work += rulebook.writeArguments(rule, args, firstArgument, hash) - firstArgument;
          }
          first = ruleStart[rule];
          end = ruleStart[rule + 1];
          if (first === end) continue;
          // Most successors are leaves of the tree, and go out as one run with no frame of their own.
          if (passesLeft > 0 || finalRunEnd[first] !== end) {
            if (!isLast) top += FRAME_SIZE;
            if (top + FRAME_SIZE > frames.length) frames = withRoom(frames, top + FRAME_SIZE);
            frames[top + PASSES_LEFT] = passesLeft;
            frames[top + RULE] = rule;
            frames[top + NEXT_SITE] = first;
            frames[top + HASH] = hash;
            frames[top + LINEAGE] = lineage;
            frames[top + FIRST_ARGUMENT] = firstArgument;
            continue;
          }
        }
      }

      runs[runCount * 2] = first;
      runs[runCount * 2 + 1] = end;
      runCount++;
      work += end - first;
      if (passes.isOfWord(passesLeft)) symbols += end - first;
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
    this.frames = frames;
    this.args = args;
    batch.runCount = runCount;
    batch.symbols = symbols;
    batch.steps = steps;
    batch.work = work;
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
    this.frames = withRoom(this.frames, frameCount);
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
