import type { SpaceSettings } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import { LARGEST_NUMBER, tooLarge } from '../../errors.ts';
import type { Figure } from '../../figure.ts';
import { type Candidates, NO_RULE, type Rulebook } from '../../rewrite/rulebook.ts';
import { Allowance, WORK_PER_ARGUMENT, WORK_PER_MODULE, WORK_PER_SUMMARY } from '../../summary/allowance.ts';
import type { IndexEntry } from '../../summary/summary-index.ts';
import { type KeyedRule, type Predecessor, SummaryKeys } from '../../summary/summary-keys.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { Draughtsman } from './draughtsman.ts';
import { SpaceSummary } from './space-summary.ts';
import type { Subtree } from './subtree.ts';
import { SummarisedSpaceFigure } from './summarised-space-figure.ts';

const WORK_PER_CHILD = 100;
/** A polygon that takes more modules than this gains nothing from summaries. */
const MOST_UNROLLED_MODULES = 50_000;

/** A summary that is being made, and what the turtle was doing before. */
interface Draft {
  summary: SpaceSummary;
  outerState: number[];
  outerNesting: number;
  /** Terminal symbols met so far. */
  symbols: number;
  unrolledModules: number;
}

/** A rule that is being read. One that takes part in a polygon is _unrolled_ into the draft of the rule round it. */
interface OpenRule extends KeyedRule {
  draft: Draft;
  isUnrolled: boolean;
  site: number;
  argument: number;
}

/** Summarises each (symbol, arguments, modes, variant, depth) of a context-free system in space once. */
export class SpaceSummariser {
  private readonly keys: SummaryKeys<SpaceSummary>;
  private readonly allowance: Allowance;
  private readonly draughtsman: Draughtsman;
  /** Kinds of module that have been seen to leave a polygon open. */
  private readonly openers = new Set<Candidates>();
  /** By rule and depth. Such subtrees often differ only in their widths or colours. */
  private readonly latestOfFamily = new Map<number, Subtree>();
  private hopeless: boolean;

  constructor(
    private readonly rulebook: Rulebook,
    private readonly space: SpaceSettings,
    keepsBranches: boolean,
  ) {
    this.draughtsman = new Draughtsman(rulebook, space, keepsBranches);
    this.keys = new SummaryKeys(rulebook, true);
    this.allowance = new Allowance(rulebook.traits.parametric, rulebook.sites.system.variants ?? 1);
    this.hopeless = !this.keys.mayRepeat || this.draughtsman.feelsDirection;
  }

  /** Null if the system has to be streamed. */
  *figure(depth: number): Task<Figure | null> {
    const { style } = this.rulebook.sites.system;
    const summary = yield* this.summarise(depth);
    return summary && (yield* SummarisedSpaceFigure.of(summary, depth, this.space, style));
  }

  /** The whole drawing in world coordinates, or null if it has to be streamed. */
  *summarise(depth: number): Task<SpaceSummary | null> {
    if (this.hopeless) return null;
    const { allowance } = this;
    const { turtle } = this.draughtsman;
    let stack = this.start(depth);
    for (let reported = allowance.work; !allowance.isSpent(); ) {
      const open = stack[stack.length - 1];
      if (open.site < open.recipe.endSite) {
        if (!this.readModule(open, stack)) break;
      } else if (open.isUnrolled) {
        stack.pop();
        this.note(this.keys.entryOf(open, open.draft.summary), stack[stack.length - 1]);
      } else if (turtle.hasOpenPolygon) {
        if (!open.choices) break;
        this.openers.add(open.choices);
        stack = this.start(depth);
      } else {
        const { summary, outerState, outerNesting } = open.draft;
        this.close(open, depth);
        if (stack.length === 1) return summary;
        // Brackets that pair across rules tie a subtree to its surroundings.
        if (turtle.nesting !== outerNesting) break;
        stack.pop();
        turtle.setState(outerState);
        this.place(this.keys.remember(open, summary), open.factor, stack[stack.length - 1]);
      }
      if (allowance.work - reported > WORK_PER_STEP) {
        yield { work: allowance.work - reported, progress: 0 };
        reported = allowance.work;
      }
    }
    this.hopeless = true;
    this.keys.clear();
    this.latestOfFamily.clear();
    return null;
  }

  private start(depth: number): OpenRule[] {
    this.draughtsman.turtle.start();
    return [this.enter(this.rulebook.sites.axiom, depth, this.keys.start(), null)];
  }

  /** False if the module rules summaries out. */
  private readModule(open: OpenRule, stack: OpenRule[]): boolean {
    const { rulebook, keys, draughtsman, allowance } = this;
    const { draft } = open;
    const site = open.site++;
    const firstArgument = open.argument;
    open.argument += rulebook.sites.argumentsAt(site);
    allowance.modules++;
    allowance.work += WORK_PER_MODULE + rulebook.sites.arity[site] * WORK_PER_ARGUMENT;
    if (open.isUnrolled && ++draft.unrolledModules > MOST_UNROLLED_MODULES) return false;

    const choices = rulebook.candidates[site];
    if (choices && open.depthLeft === 0) open.height = Infinity;
    else if (choices) {
      const key = draughtsman.keyOf(choices);
      const predecessor = keys.predecessorAt(site, choices, key, open, firstArgument, stack.length - 1);
      const isUnrolled = draughtsman.turtle.hasOpenPolygon || this.openers.has(choices);
      const entry = isUnrolled ? undefined : keys.recall(predecessor, open.depthLeft);
      if (entry) {
        allowance.modules += entry.modules;
        this.place(entry, predecessor.factor, open);
        return true;
      }
      // It has no placement of its own to take its scale.
      if (isUnrolled)
        predecessor.parameters = predecessor.parameters.map((_, i) => open.args[firstArgument + i]);
      const rule = keys.ruleFor(choices, predecessor);
      if (rule !== NO_RULE) {
        stack.push(this.enter(rule, open.depthLeft - 1, predecessor, isUnrolled ? draft : null));
        if (!isUnrolled) draughtsman.goHome();
        return true;
      }
    }
    draft.symbols++;
    return draughtsman.obey(site, open.args, firstArgument, draft.summary, draft.outerNesting);
  }

  private enter(
    rule: number,
    depthLeft: number,
    predecessor: Predecessor,
    outerDraft: Draft | null,
  ): OpenRule {
    const { choices, key, parameters, factor, place, lineage } = predecessor;
    const { ruleStart } = this.rulebook.sites;
    const [firstSite, endSite] = [ruleStart[rule], ruleStart[rule + 1]];
    if (!outerDraft) this.allowance.work += WORK_PER_SUMMARY;
    return {
      choices,
      key,
      parameters,
      factor,
      place,
      lineage,
      recipe: { firstSite, endSite },
      leeways: new Array(endSite - firstSite),
      depthLeft,
      height: 0,
      modules: endSite - firstSite,
      args: this.keys.argumentsOf(rule, place),
      site: firstSite,
      argument: 0,
      isUnrolled: outerDraft !== null,
      draft: outerDraft ?? {
        summary: new SpaceSummary(),
        outerState: this.draughtsman.turtle.state.slice(),
        outerNesting: this.draughtsman.turtle.nesting,
        symbols: 0,
        unrolledModules: 0,
      },
    };
  }

  private close({ draft: { summary, symbols }, recipe, depthLeft }: OpenRule, depth: number): void {
    const { subtree } = summary;
    const family = recipe.firstSite * (LIMITS.depth + 1) + depthLeft;
    this.allowance.work += subtree.children.length * WORK_PER_CHILD;
    summary.close(symbols, this.latestOfFamily.get(family));
    this.latestOfFamily.set(family, subtree);
    const reach = this.draughtsman.recordExit(summary);
    const largest = Math.max(Number(summary.symbols), subtree.marks, subtree.length, reach);
    if (!(largest + subtree.shape.radius < LARGEST_NUMBER)) {
      // The margin allows for what the axiom adds on top of the subtree that overflowed.
      const depthThatFits = depth > 0 ? Math.floor(Math.min(depthLeft, depth - 1) * 0.95) : null;
      throw tooLarge(this.rulebook.sites.system, depthThatFits);
    }
  }

  private place(entry: IndexEntry<SpaceSummary>, factor: number, parent: OpenRule): void {
    this.note(entry, parent);
    this.draughtsman.place(entry.summary, factor, parent.draft.summary, parent.draft.outerNesting);
  }

  private note({ leeway, height, modules }: IndexEntry<SpaceSummary>, parent: OpenRule): void {
    parent.leeways[parent.site - 1 - parent.recipe.firstSite] = leeway;
    parent.modules += modules;
    parent.height = Math.max(parent.height, height);
  }
}
