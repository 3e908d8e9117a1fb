import { LARGEST_NUMBER, tooLarge } from '../../errors.ts';
import { NO_RULE, type Rulebook } from '../../rewrite/rulebook.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { BRANCH_MASK, branchOf } from '../geometry/line-style.ts';
import { Trace } from '../geometry/trace.ts';
import { FIRST_MODE, HEADING, SCALE, STATE_SIZE, Turtle, X, Y } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { type Recipe, Summary } from './summary.ts';

// Effort, in the units of `Step.work`. It tracks memory too.
const WORK_PER_SUMMARY = 400;
const WORK_PER_MODULE = 50;
const WORK_PER_HULL_NUMBER = 6;
/** Past this the summaries repeat too little to pay, and streaming takes over. */
const MOST_WORK = 120_000_000;
/** Arguments seldom repeat unless they do so at once, so parametric systems give up sooner. */
const MOST_PARAMETRIC_WORK = 2_000_000;

/** An offset this small beside the figure is a closed loop, whose rounding error must not add up. */
const CLOSED_LOOP = 2 ** -47;

/** A rule that is being read, and what the turtle was doing before. */
interface OpenRule {
  summary: Summary;
  recipe: Recipe;
  key: string;
  depthLeft: number;
  site: number;
  endSite: number;
  args: Float64Array;
  argument: number;
  /** Terminal symbols met so far. */
  symbols: number;
  outerState: number[];
  outerNesting: number;
}

const NO_ARGUMENTS = new Float64Array(0);

/** Summarises each (symbol, arguments, modes, depth) of a deterministic context-free system once. */
export class Summariser {
  private readonly rulebook: Rulebook;
  private readonly code: TurtleCode;
  private readonly known = new Map<string, Summary>();
  private readonly segmentsByStyle = new Map<number, Summary>();
  private readonly batch = new WordBatch();
  private readonly trace = new Trace();
  private turtle: Turtle;
  private nextId = 0;
  private work = 0;
  private hopeless: boolean;

  constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.code = code;
    this.turtle = new Turtle(code);
    this.hopeless = !rulebook.traits.contextFree || rulebook.traits.stochastic;
  }

  /** The whole drawing in world coordinates, or null if it has to be streamed. */
  *summarise(depth: number): Task<Summary | null> {
    if (this.hopeless) return null;
    const mostWork = this.rulebook.traits.parametric ? MOST_PARAMETRIC_WORK : MOST_WORK;
    this.turtle = new Turtle(this.code);
    const stack = [this.enter(this.rulebook.sites.axiom, '', depth)];
    for (let reported = this.work; this.work < mostWork; ) {
      const open = stack[stack.length - 1];
      if (open.site < open.endSite) {
        if (!this.readModule(open, stack)) break;
      } else {
        this.close(open, depth);
        if (stack.length === 1) return open.summary;
        // Brackets that pair across rules tie a subtree to its surroundings.
        if (this.turtle.nesting !== open.outerNesting) break;
        stack.pop();
        this.known.set(open.key, open.summary);
        this.turtle.state.set(open.outerState);
        this.place(open.summary, stack[stack.length - 1]);
      }
      if (this.work - reported > WORK_PER_STEP) {
        yield { work: this.work - reported, progress: 0 };
        reported = this.work;
      }
    }
    this.hopeless = true;
    this.known.clear();
    return null;
  }

  /** False if the module closes a bracket that its rule did not open. */
  private readModule(open: OpenRule, stack: OpenRule[]): boolean {
    const { rulebook, turtle } = this;
    const site = open.site++;
    const firstArgument = open.argument;
    const arity = rulebook.sites.arity[site];
    open.argument += arity;
    this.work += WORK_PER_MODULE;

    const choices = open.depthLeft > 0 ? rulebook.candidates[site] : null;
    if (choices) {
      let key = `${choices.id} ${open.depthLeft}`;
      for (let i = 0; i < arity; i++) {
        rulebook.parameters[i] = open.args[firstArgument + i];
        key += ` ${rulebook.parameters[i]}`;
      }
      if (this.code.hasModes) for (let i = FIRST_MODE; i < STATE_SIZE; i++) key += ` ${turtle.state[i]}`;
      const summary = this.known.get(key);
      if (summary) {
        this.place(summary, open);
        return true;
      }
      const rule = rulebook.choose(choices, 0, null);
      if (rule !== NO_RULE) {
        stack.push(this.enter(rule, key, open.depthLeft - 1));
        turtle.goHome();
        return true;
      }
    }
    return this.obey(open, site, firstArgument);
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
      this.work += WORK_PER_MODULE;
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

  private enter(rule: number, key: string, depthLeft: number): OpenRule {
    const { ruleStart, argumentsBefore } = this.rulebook.sites;
    const [site, endSite] = [ruleStart[rule], ruleStart[rule + 1]];
    const argumentCount = argumentsBefore[endSite] - argumentsBefore[site];
    const args = argumentCount > 0 ? new Float64Array(argumentCount) : NO_ARGUMENTS;
    this.rulebook.writeArguments(rule, args, 0);
    this.work += WORK_PER_SUMMARY;
    const outerState = this.copyState();
    const summary = new Summary(this.nextId++);
    summary.recipe = { firstSite: site, endSite, args, entry: outerState, parts: [] };
    return {
      summary,
      recipe: summary.recipe,
      key,
      depthLeft,
      site,
      endSite,
      args,
      argument: 0,
      symbols: 0,
      outerState,
      outerNesting: this.turtle.nesting,
    };
  }

  private close({ summary, symbols, depthLeft }: OpenRule, depth: number): void {
    const exit = this.copyState();
    summary.exactSymbols += BigInt(symbols);
    summary.close();
    const offset = Math.abs(exit[X]) + Math.abs(exit[Y]);
    if (offset < summary.radius * CLOSED_LOOP) exit[X] = exit[Y] = 0;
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
  private place(child: Summary, parent: OpenRule): void {
    const { state, nesting } = this.turtle;
    const { compass } = this.code;
    const { exit } = child;
    parent.recipe.parts[parent.site - 1 - parent.recipe.firstSite] = child;
    const slot = compass.lookUp(state[HEADING]);
    const a = compass.cache[slot + 1] * state[SCALE];
    const b = compass.cache[slot + 2] * state[SCALE];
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
    this.work += child.hull.length * WORK_PER_HULL_NUMBER;
  }

  private copyState(): number[] {
    const copy: number[] = [];
    for (let i = 0; i < STATE_SIZE; i++) copy.push(this.turtle.state[i]);
    return copy;
  }
}
