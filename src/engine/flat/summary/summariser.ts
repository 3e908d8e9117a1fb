import { LIMITS } from '../../../limits.ts';
import { LARGEST_NUMBER, tooLarge } from '../../errors.ts';
import { type Candidates, NO_RULE, type Rulebook } from '../../rewrite/rulebook.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import { Allowance, WORK_PER_ARGUMENT, WORK_PER_MODULE, WORK_PER_SUMMARY } from '../../summary/allowance.ts';
import type { IndexEntry } from '../../summary/summary-index.ts';
import { type KeyedRule, type Predecessor, SummaryKeys } from '../../summary/summary-keys.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { BRANCH_MASK, branchOf, WIDTH_MASK } from '../../view/line-style.ts';
import { Trace } from '../geometry/trace.ts';
import { FIRST_MODE, HEADING, SCALE, STATE_SIZE, STYLE, Turtle, X, Y } from '../turtle/turtle.ts';
import { Op, type TurtleCode } from '../turtle/turtle-code.ts';
import { type Recipe, Summary } from './summary.ts';

const WORK_PER_HULL_NUMBER = 6;

/** An offset this small beside the figure is a closed loop, whose rounding error must not add up. */
const CLOSED_LOOP = 2 ** -47;

/** A rule that is being read, and what the turtle was doing before. */
interface OpenRule extends KeyedRule {
  summary: Summary;
  recipe: Recipe;
  site: number;
  endSite: number;
  argument: number;
  /** Terminal symbols met so far. */
  symbols: number;
  outerState: number[];
  outerNesting: number;
}

const BLANK_STATE = Array.from({ length: STATE_SIZE }, () => 0.5);

/** Summarises each (symbol, arguments, modes, variant, depth) of a context-free system once. */
export class Summariser {
  private readonly rulebook: Rulebook;
  private readonly code: TurtleCode;
  private readonly keys: SummaryKeys<Summary>;
  private readonly allowance: Allowance;
  /** By rule and depth. Such summaries often differ only in their widths or colours. */
  private readonly latestOfFamily = new Map<number, Summary>();
  private readonly segmentsByStyle = new Map<number, Summary>();
  private readonly batch = new WordBatch(1);
  private readonly trace = new Trace();
  private turtle: Turtle;
  private nextId = 0;
  private hopeless: boolean;

  constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.code = code;
    this.turtle = new Turtle(code);
    this.keys = new SummaryKeys(rulebook, code.hasModes);
    this.allowance = new Allowance(rulebook.traits.parametric, rulebook.sites.system.variants ?? 1);
    this.hopeless = !this.keys.mayRepeat;
  }

  /** The whole drawing in world coordinates, or null if it has to be streamed. */
  *summarise(depth: number): Task<Summary | null> {
    if (this.hopeless) return null;
    const { allowance } = this;
    this.turtle = new Turtle(this.code);
    const stack = [this.enter(this.rulebook.sites.axiom, depth, this.keys.start())];
    for (let reported = allowance.work; !allowance.isSpent(); ) {
      const open = stack[stack.length - 1];
      if (open.site < open.endSite) {
        if (!this.readModule(open, stack)) break;
      } else {
        this.close(open, depth);
        if (stack.length === 1) return open.summary;
        // Brackets that pair across rules tie a subtree to its surroundings.
        if (this.turtle.nesting !== open.outerNesting) break;
        stack.pop();
        for (let i = 0; i < STATE_SIZE; i++) this.turtle.state[i] = open.outerState[i];
        this.place(this.keys.remember(open, open.summary), open.factor, stack[stack.length - 1]);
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

  /** False if the module closes a bracket that its rule did not open. */
  private readModule(open: OpenRule, stack: OpenRule[]): boolean {
    const { rulebook, turtle, keys } = this;
    const site = open.site++;
    const firstArgument = open.argument;
    const arity = rulebook.sites.arity[site];
    open.argument += rulebook.sites.argumentsAt(site);
    this.allowance.modules++;
    this.allowance.work += WORK_PER_MODULE + arity * WORK_PER_ARGUMENT;

    const choices = rulebook.candidates[site];
    if (choices && open.depthLeft === 0) open.height = Infinity;
    else if (choices) {
      const key = this.keyOf(choices);
      const predecessor = keys.predecessorAt(site, choices, key, open, firstArgument, stack.length - 1);
      const entry = keys.recall(predecessor, open.depthLeft);
      if (entry) {
        this.allowance.modules += entry.modules;
        this.place(entry, predecessor.factor, open);
        return true;
      }
      const rule = keys.ruleFor(choices, predecessor);
      if (rule !== NO_RULE) {
        stack.push(this.enter(rule, open.depthLeft - 1, predecessor));
        turtle.goHome();
        return true;
      }
    }
    return this.obey(open, site, firstArgument);
  }

  /** All that a module's drawing depends on, but for its arguments, variant and depth. */
  private keyOf({ id, rules }: Candidates): string {
    if (!this.code.hasModes) return `${id}`;
    const { state } = this.turtle;
    const forgetsWidth = rules.every((rule) => this.startsWithWidth(rule));
    let key = `${id} ${forgetsWidth ? state[STYLE] & ~WIDTH_MASK : state[STYLE]}`;
    for (let i = STYLE + 1; i < STATE_SIZE; i++) key += ` ${state[i]}`;
    return key;
  }

  private startsWithWidth(rule: number): boolean {
    const { ruleStart } = this.rulebook.sites;
    const { ops, siteStart } = this.code;
    const site = ruleStart[rule];
    const isObeyed = site < ruleStart[rule + 1] && !this.rulebook.candidates[site];
    return isObeyed && siteStart[site] < siteStart[site + 1] && ops[siteStart[site]] === Op.WidthByArgument;
  }

  private obey(open: OpenRule, site: number, firstArgument: number): boolean {
    const { batch, trace, turtle } = this;
    open.symbols++;
    if (turtle.nesting + this.code.lowestNesting(site) < open.outerNesting) return false;
    batch.clear();
    batch.addModule(this.rulebook.sites, site);
    batch.args = firstArgument === 0 ? open.args : open.args.subarray(firstArgument);
    trace.clear();
    turtle.walk(batch, trace, open.outerNesting);
    const { ends, styles } = trace;
    for (let line = 0; line < trace.count; line++) {
      const x = ends[line * 4];
      const y = ends[line * 4 + 1];
      const segment = this.segmentOf(styles[line] & ~BRANCH_MASK);
      open.summary.add(segment, x, y, ends[line * 4 + 2] - x, ends[line * 4 + 3] - y, branchOf(styles[line]));
      this.allowance.work += WORK_PER_MODULE;
    }
    return true;
  }

  private segmentOf(style: number): Summary {
    let segment = this.segmentsByStyle.get(style);
    if (!segment) {
      segment = Summary.segment(this.nextId++, style);
      this.segmentsByStyle.set(style, segment);
    }
    return segment;
  }

  private enter(
    rule: number,
    depthLeft: number,
    { choices, key, parameters, factor, place, lineage }: Predecessor,
  ): OpenRule {
    const { ruleStart } = this.rulebook.sites;
    const site = ruleStart[rule];
    const endSite = ruleStart[rule + 1];
    const size = endSite - site;
    const args = this.keys.argumentsOf(rule, place);
    this.allowance.work += WORK_PER_SUMMARY;
    const outerState = this.copyState();
    const summary = new Summary(this.nextId++);
    summary.recipe = {
      firstSite: site,
      endSite,
      args,
      entry: outerState,
      parts: new Array(size),
      factors: new Array(size),
    };
    return {
      summary,
      recipe: summary.recipe,
      choices,
      key,
      parameters,
      factor,
      place,
      lineage,
      leeways: new Array(size),
      depthLeft,
      height: 0,
      modules: size,
      site,
      endSite,
      args,
      argument: 0,
      symbols: 0,
      outerState,
      outerNesting: this.turtle.nesting,
    };
  }

  private close({ summary, recipe, symbols, depthLeft }: OpenRule, depth: number): void {
    const exit = this.copyState();
    summary.exactSymbols += BigInt(symbols);
    const family = recipe.firstSite * (LIMITS.depth + 1) + depthLeft;
    summary.close(this.code.hasModes ? this.latestOfFamily.get(family) : undefined);
    if (this.code.hasModes) this.latestOfFamily.set(family, summary);
    const offset = Math.abs(exit[X]) + Math.abs(exit[Y]);
    if (offset < summary.radius * CLOSED_LOOP) exit[X] = exit[Y] = 0;
    // Each turn by an argument is rounded to a unit. Where turns cancel, what is left would multiply with depth.
    if (Math.abs(this.code.compass.shortWay(exit[HEADING])) <= recipe.args.length) exit[HEADING] = 0;
    summary.exit = exit;
    const largest = Math.max(
      Number(summary.exactSymbols),
      summary.segments,
      summary.length,
      offset,
      Math.abs(exit[SCALE]),
    );
    if (!(largest + summary.radius < LARGEST_NUMBER)) {
      // The margin allows for what the axiom adds on top of the subtree that overflowed.
      throw tooLarge(
        this.rulebook.sites.system,
        depth > 0 ? Math.floor(Math.min(depthLeft, depth - 1) * 0.95) : null,
      );
    }
  }

  /** Puts a finished summary where the turtle stands, and moves the turtle to its end. */
  private place(
    { summary: child, leeway, height, modules }: IndexEntry<Summary>,
    factor: number,
    parent: OpenRule,
  ): void {
    const { state, nesting } = this.turtle;
    const { compass } = this.code;
    const { exit } = child;
    const part = parent.site - 1 - parent.recipe.firstSite;
    parent.recipe.parts[part] = child;
    parent.recipe.factors[part] = factor;
    parent.leeways[part] = leeway;
    parent.modules += modules;
    parent.height = Math.max(parent.height, height);
    const slot = compass.lookUp(state[HEADING]);
    const a = compass.cache[slot + 1] * state[SCALE] * factor;
    const b = compass.cache[slot + 2] * state[SCALE] * factor;
    parent.summary.add(
      child,
      state[X],
      state[Y],
      a,
      b,
      this.code.keepsBranches ? nesting - parent.outerNesting : 0,
    );
    state[X] += a * exit[X] - b * exit[Y];
    state[Y] += b * exit[X] + a * exit[Y];
    state[HEADING] = compass.wrap(state[HEADING] + exit[HEADING]);
    state[SCALE] *= exit[SCALE];
    for (let i = FIRST_MODE; i < STATE_SIZE; i++) state[i] = exit[i];
    this.allowance.work += child.hull.length * WORK_PER_HULL_NUMBER;
  }

  private copyState(): number[] {
    const copy = BLANK_STATE.slice();
    for (let i = 0; i < STATE_SIZE; i++) copy[i] = this.turtle.state[i];
    return copy;
  }
}
