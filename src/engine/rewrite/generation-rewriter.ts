import { DiagnosticError } from '../../language/diagnostic.ts';
import { contextFeatureOf, featureAt, usedRulesOf } from '../../language/system-facts.ts';
import { LIMITS } from '../../limits.ts';
import { MOST_STREAMED_WORK, tooDeep, tooSlow } from '../errors.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { CLOSE, ContextMatcher, OPEN } from './context-matcher.ts';
import { Generation } from './generation.ts';
import { rootHash } from './node-hash.ts';
import { Phase, phaseOfRule } from './passes.ts';
import { type Candidates, NO_RULE, type Rulebook } from './rulebook.ts';

/** Growth is judged over this many generations, which evens out systems that grow in spurts. */
const GROWTH_WINDOW = 4;
const SMALLEST_JUDGED_BYTES = 2_000_000;

/** For each site, the rules that one reading of the word may apply to its module. */
type Sweep = () => (Candidates | null)[];

/** Is told of the replacements that each pass over the word makes. */
export interface RewriteObserver {
  /** The modules from `from` up to `to` have become `count` others. */
  replaced(from: number, to: number, count: number): void;
  swept(): void;
}

/** Rewrites whole generations, for context-sensitive, multi-symbol and ordered rules, and for cuts. */
export class GenerationRewriter {
  observer: RewriteObserver | null = null;
  private readonly matcher: ContextMatcher;
  private readonly sweeps: Sweep[];
  private readonly predecessorLengths: Int32Array;
  /** Null if no symbol cuts. */
  private readonly cutAtSite: Uint8Array | null;
  private readonly bytesPerModule: number;
  private word: Generation;
  private nextWord: Generation;
  private rulesApplied = 0;
  /** Of the modules that are being made, as `variants` counts. */
  private generation = 0;
  /** What keeps the word from being read depth first. */
  private readonly obstacle: string;

  constructor(private readonly rulebook: Rulebook) {
    const { system, axiom } = rulebook.sites;
    const sectionLine = usedRulesOf(system).find(({ section }) => section)?.at.line;
    this.obstacle =
      contextFeatureOf(system) ??
      `a depth with a fraction, and ${featureAt('the many outcomes of the section', sectionLine)}`;
    this.word = new Generation(rulebook);
    this.nextWord = new Generation(rulebook);
    this.matcher = new ContextMatcher(rulebook);
    this.sweeps = system.rewrite === 'ordered' ? orderedSweeps(rulebook) : [];
    const ordinary = this.candidatesIn(Phase.Ordinary);
    if (this.sweeps.length === 0) this.sweeps.push(() => ordinary);
    this.predecessorLengths = Int32Array.from(system.rules, (rule) => rule.predecessor.length);
    const cuts = Uint8Array.from(rulebook.sites.symbol, (symbol) =>
      Number(system.symbols[symbol].cuts ?? false),
    );
    this.cutAtSite = cuts.includes(1) ? cuts : null;
    this.bytesPerModule =
      4 *
      (1 +
        Number(rulebook.traits.stochastic) +
        Number(rulebook.sites.hasArguments) +
        Number(this.matcher.usesContext));
    this.nextWord.appendSuccessor(axiom, rootHash(system.seed), rulebook.variants?.root);
    this.swap();
  }

  /** `reached` is the depth of an earlier call. */
  *rewrite(depth: number, reached = 0): Task<Generation> {
    const bytesAtDepth: number[] = new Array(reached + 1).fill(this.bytesOf(this.word));
    const { passes, sites } = this.rulebook;
    let totalWork = 0;
    for (let done = reached; done < depth; done++) {
      const workBefore = totalWork;
      this.rulesApplied = 0;
      const tooLong = (): DiagnosticError => this.outOfMemory(depth, done);
      const pass = passes.countAt(depth - done);
      this.generation = passes.generationOf(pass - 1, depth);
      for (const [index, sweep] of this.sweeps.entries())
        totalWork += yield* this.sweep(sweep(), index === 0, done / depth, 1 / depth, tooLong);
      totalWork += yield* this.applySection(
        pass - 1,
        depth,
        (done + 1) / depth,
        tooLong,
        Phase.Decomposition,
      );
      if (this.rulesApplied === 0) break;
      bytesAtDepth.push(this.bytesOf(this.word));
      this.refuseIfDoomed(bytesAtDepth, depth);
      // A word that has stopped shrinking will cost at least as much at each depth to come.
      const isSteady =
        totalWork > MOST_STREAMED_WORK / 100 && bytesAtDepth[done + 1] >= bytesAtDepth[done >> 1];
      const depthsLeft = Math.floor((MOST_STREAMED_WORK - totalWork) / (totalWork - workBefore));
      if (depthsLeft < depth - done - 1 && (isSteady || depthsLeft < 0)) {
        throw tooSlow(sites.system, this.obstacle, depth, done + 1);
      }
    }
    return this.word;
  }

  /** The word that `rewrite` has made, as it is drawn. */
  *interpret(depth: number): Task<Generation> {
    const tooLong = (): DiagnosticError => this.outOfMemory(depth, Math.max(0, depth - 1));
    yield* this.applySection(this.rulebook.passes.interpretations, depth, 1, tooLong, Phase.Interpretation);
    return this.word;
  }

  private candidatesIn(phase: Phase): (Candidates | null)[] {
    return this.rulebook.kinds.map((kind) => kind?.candidates[phase] ?? null);
  }

  /** Runs the passes of a section from the first on, until one changes nothing. Returns the work that it took. */
  private *applySection(
    firstPass: number,
    depth: number,
    progress: number,
    tooDeepForOnce: () => DiagnosticError,
    phase: Phase,
  ): Task<number> {
    const { passes, sites } = this.rulebook;
    const first = sites.system.rules.find((rule) => !rule.isUnused && phaseOfRule(rule) === phase);
    if (!first) return 0;
    const candidates = this.candidatesIn(phase);
    const neverEnds = (): DiagnosticError =>
      new DiagnosticError(
        first.at,
        `the ${first.section} rules make too long a word; lower their \`maximum depth\`, or end them with a condition`,
      );
    let work = 0;
    for (
      let pass = firstPass, applied = -1;
      pass > 0 && passes.phaseOf(pass) === phase && applied !== this.rulesApplied;
      pass--
    ) {
      applied = this.rulesApplied;
      this.generation = passes.generationOf(pass - 1, depth);
      work += yield* this.sweep(
        candidates,
        false,
        progress,
        0,
        pass === firstPass ? tooDeepForOnce : neverEnds,
      );
      if (work > MOST_STREAMED_WORK / 4) throw neverEnds();
    }
    return work;
  }

  /** Reads the word once, over a share of the progress, and returns the work that it took. */
  private *sweep(
    candidates: (Candidates | null)[],
    cuts: boolean,
    progress: number,
    share: number,
    tooLong: () => DiagnosticError,
  ): Task<number> {
    yield* this.matcher.open(this.word, progress);
    let totalWork = 0;
    for (let position = 0; position < this.word.length; ) {
      position = this.rewriteSome(candidates, cuts ? this.cutAtSite : null, position);
      if (this.bytesOf(this.nextWord) > LIMITS.wordBytes) throw tooLong();
      const work = this.matcher.work + candidates.length + 64;
      totalWork += work;
      yield { work, progress: progress + (share * position) / this.word.length };
    }
    this.swap();
    this.observer?.swept();
    return totalWork;
  }

  /** The bracket that closes the branch of a module, or the end of the word. */
  private endOfBranch(position: number): number {
    const { sites, length } = this.word;
    const { roleOfSite } = this.matcher;
    let end = position;
    for (let open = 0; end < length; end++) {
      const role = roleOfSite[sites[end]];
      if (role === OPEN) open++;
      else if (role === CLOSE && open-- === 0) break;
    }
    return end;
  }

  private rewriteSome(candidates: (Candidates | null)[], cutAtSite: Uint8Array | null, from: number): number {
    const { word, nextWord, matcher, rulebook } = this;
    const { sites, length } = word;
    const limit = Math.min(length, from + WORK_PER_STEP);
    let position = from;
    let unchangedFrom = from;
    matcher.work = 0;
    for (; position < limit && matcher.work < WORK_PER_STEP; position++) {
      if (cutAtSite?.[sites[position]]) {
        nextWord.appendCopy(word, unchangedFrom, position);
        unchangedFrom = this.endOfBranch(position);
        this.observer?.replaced(position, unchangedFrom, 0);
        position = unchangedFrom - 1;
        this.rulesApplied++;
        continue;
      }
      const choices = candidates[sites[position]];
      if (choices === null) continue;
      const hash = rulebook.traits.stochastic ? word.hashes[position] : 0;
      matcher.position = position;
      const rule = rulebook.choose(choices, hash, matcher);
      if (rule === NO_RULE) continue;
      nextWord.appendCopy(word, unchangedFrom, position);
      const count = nextWord.appendSuccessor(
        rule,
        hash,
        rulebook.variants ? word.lineages[position] : 0,
        this.generation,
      );
      matcher.work += 2 + count;
      unchangedFrom = position + this.predecessorLengths[rule];
      this.observer?.replaced(position, unchangedFrom, count);
      position = unchangedFrom - 1;
      this.rulesApplied++;
    }
    nextWord.appendCopy(word, unchangedFrom, position);
    matcher.work += position - from;
    return position;
  }

  private swap(): void {
    const [made, spare] = [this.nextWord, this.word];
    const growth = Math.max(1, Math.min(4, made.length / (spare.length || 1)));
    spare.expectedLength = Math.ceil(
      Math.min(LIMITS.wordBytes / this.bytesPerModule, made.length * growth * 1.05),
    );
    spare.length = spare.argumentCount = spare.steps = 0;
    [this.word, this.nextWord] = [made, spare];
  }

  private bytesOf(word: Generation): number {
    return word.length * this.bytesPerModule + word.argumentCount * 8;
  }

  /** Refuses before the memory is spent, if steady exponential growth leaves no doubt. */
  private refuseIfDoomed(bytesAtDepth: number[], depth: number): void {
    const done = bytesAtDepth.length - 1;
    const bytes = bytesAtDepth[done];
    // A condition or a cut can end growth at any time.
    const predictable = !this.rulebook.traits.conditional && !this.cutAtSite;
    if (!predictable || done < 2 * GROWTH_WINDOW || bytes < SMALLEST_JUDGED_BYTES) return;
    const half = Math.max(GROWTH_WINDOW, done >> 2);
    const rate = Math.log(bytes / bytesAtDepth[done - half]) / half;
    const earlierRate = Math.log(bytesAtDepth[done - half] / bytesAtDepth[done - 2 * half]) / half;
    if (rate <= 0 || rate < 0.95 * earlierRate) return;
    const depthsUntil = (limit: number): number => Math.log(limit / bytes) / rate;
    if (depth - done > depthsUntil(LIMITS.wordBytes * 2)) {
      throw this.outOfMemory(depth, done + Math.max(0, Math.floor(depthsUntil(LIMITS.wordBytes * 0.8))));
    }
  }

  private outOfMemory(depth: number, depthThatFits: number): DiagnosticError {
    const cause =
      `because of ${this.obstacle}, these rules need the whole word in memory, and at depth ${depth} ` +
      `it would take more than ${LIMITS.wordBytes / 1e6} MB`;
    return tooDeep(this.rulebook.sites.system, cause, depthThatFits);
  }
}

/** One sweep for each rule. Stochastic alternatives are one rule with several outcomes, so they share one. */
function orderedSweeps(rulebook: Rulebook): Sweep[] {
  const { system, symbol, arity } = rulebook.sites;
  const groups = new Map<string | number, number[]>();
  system.rules.forEach(({ before, predecessor, after, weight, section }, index) => {
    if (section) return;
    const key = weight ? JSON.stringify([before, predecessor, after]) : index;
    groups.set(key, [...(groups.get(key) ?? []), index]);
  });
  return [...groups.values()].map((rules) => {
    const choices = rulebook.rank(rules);
    const [first] = system.rules[rules[0]].predecessor;
    const isFirst = (site: number): boolean => symbol[site] === first.symbol && arity[site] === first.arity;
    return () => rulebook.kinds.map((_, site) => (isFirst(site) ? choices : null));
  });
}
