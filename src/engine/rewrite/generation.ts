import { withRoom } from '../grow.ts';
import { WORK_PER_STEP } from '../task.ts';
import { childHash } from './node-hash.ts';
import type { Rulebook } from './rulebook.ts';
import type { Sites } from './sites.ts';
import { type Bookmark, MAX_RUNS, type WordBatch, type WordReader } from './word-reader.ts';

/** One whole word. Arrays that a system has no use for stay empty. */
export class Generation {
  length = 0;
  argumentCount = 0;
  /** No more segments than this can come of the word. */
  steps = 0;
  sites = new Int32Array(0);
  /** The node hashes by which the modules are rewritten. */
  hashes = new Int32Array(0);
  lineages = new Int32Array(0);
  firstArguments = new Int32Array(0);
  args = new Float64Array(0);
  /** Room for so many modules is taken at once, since growing by steps would copy the word several times. */
  expectedLength = 0;

  constructor(private readonly rulebook: Rulebook) {}

  /** Adds what a rule makes of a module, whose parameters the rulebook holds. Returns the number of modules. */
  appendSuccessor(rule: number, hash: number, lineage = 0, generation = 0): number {
    const { rulebook, length: at } = this;
    const { variants } = rulebook;
    const { ruleStart, argumentsBefore, stepsBefore, hasArguments } = rulebook.sites;
    const first = ruleStart[rule];
    const count = ruleStart[rule + 1] - first;
    this.makeRoom(count, argumentsBefore[first + count] - argumentsBefore[first]);
    for (let i = 0; i < count; i++) this.sites[at + i] = first + i;
    if (rulebook.traits.stochastic) for (let i = 0; i < count; i++) this.hashes[at + i] = childHash(hash, i);
    for (let i = 0; variants && i < count; i++) {
      const siblings = variants.siblings[first + i];
      this.lineages[at + i] = siblings ? variants.lineageOf(siblings, lineage) : lineage;
      if (siblings)
        this.hashes[at + i] = variants.hashOf(this.lineages[at + i], generation, this.hashes[at + i]);
    }
    if (hasArguments) {
      const shift = this.argumentCount - argumentsBefore[first];
      for (let i = 0; i < count; i++) this.firstArguments[at + i] = shift + argumentsBefore[first + i];
      this.argumentCount = rulebook.writeArguments(rule, this.args, this.argumentCount, hash);
    }
    this.steps += stepsBefore[first + count] - stepsBefore[first];
    this.length += count;
    return count;
  }

  /** Adds some modules of another word as they are. */
  appendCopy(word: Generation, from: number, to: number): void {
    if (from === to) return;
    const { rulebook } = this;
    const { stepsBefore, hasArguments } = rulebook.sites;
    const firstArgument = word.firstArgumentAt(from);
    const endArgument = word.firstArgumentAt(to);
    this.makeRoom(to - from, endArgument - firstArgument);
    const shift = this.length - from;
    let steps = 0;
    for (let at = from; at < to; at++) {
      const site = word.sites[at];
      this.sites[at + shift] = site;
      steps += stepsBefore[site + 1] - stepsBefore[site];
    }
    if (rulebook.traits.stochastic)
      for (let at = from; at < to; at++) this.hashes[at + shift] = word.hashes[at];
    if (rulebook.variants) for (let at = from; at < to; at++) this.lineages[at + shift] = word.lineages[at];
    if (hasArguments) {
      const argumentShift = this.argumentCount - firstArgument;
      for (let at = from; at < to; at++)
        this.firstArguments[at + shift] = word.firstArguments[at] + argumentShift;
      for (let at = firstArgument; at < endArgument; at++) this.args[this.argumentCount++] = word.args[at];
    }
    this.steps += steps;
    this.length += to - from;
  }

  /** Takes the end of the word too. */
  firstArgumentAt(position: number): number {
    return this.argumentCount > 0 && position < this.length
      ? this.firstArguments[position]
      : this.argumentCount;
  }

  private makeRoom(modules: number, args: number): void {
    const { traits, variants, sites } = this.rulebook;
    if (this.argumentCount + args > this.args.length)
      this.args = withRoom(this.args, this.argumentCount + args);
    if (this.length + modules <= this.sites.length) return;
    this.sites = withRoom(this.sites, Math.max(this.length + modules, this.expectedLength));
    if (traits.stochastic) this.hashes = withRoom(this.hashes, this.sites.length);
    if (variants) this.lineages = withRoom(this.lineages, this.sites.length);
    if (sites.hasArguments) this.firstArguments = withRoom(this.firstArguments, this.sites.length);
  }
}

export class GenerationReader implements WordReader {
  private position = 0;

  constructor(
    private readonly word: Generation,
    private readonly sites: Sites,
  ) {}

  get done(): boolean {
    return this.position === this.word.length;
  }

  read(batch: WordBatch, maxSteps: number): void {
    const { word } = this;
    const { sites, length } = word;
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
    const args = word.args.subarray(word.firstArgumentAt(start), word.firstArgumentAt(position));
    batch.args = withRoom(batch.args, args.length);
    batch.args.set(args);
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
