import { LIMITS } from '../../../limits.ts';
import { LARGEST_NUMBER, tooLarge } from '../../errors.ts';
import { chancyKinds } from '../../rewrite/chancy-kinds.ts';
import { childPlace, rootPlace } from '../../rewrite/place.ts';
import { type Candidates, NO_RULE, type Rulebook } from '../../rewrite/rulebook.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { BRANCH_MASK, branchOf, WIDTH_MASK } from '../geometry/line-style.ts';
import { Trace } from '../geometry/trace.ts';
import { FIRST_MODE, HEADING, SCALE, STATE_SIZE, STYLE, Turtle, X, Y } from '../turtle/turtle.ts';
import { Op, type TurtleCode } from '../turtle/turtle-code.ts';
import { Allowance } from './allowance.ts';
import { LeewayFinder, type Reading, standardValueOf } from './leeway.ts';
import { type Role, rolesOf } from './parameter-roles.ts';
import { Summary } from './summary.ts';
import { type IndexEntry, SummaryIndex } from './summary-index.ts';

// Effort, in the units of `Step.work`. It tracks memory too.
const WORK_PER_SUMMARY = 400;
const WORK_PER_MODULE = 50;
const WORK_PER_HULL_NUMBER = 6;
const WORK_PER_ARGUMENT = 25;

/** An offset this small beside the figure is a closed loop, whose rounding error must not add up. */
const CLOSED_LOOP = 2 ** -47;

/** A variant that needs no modes or arguments to tell it apart has a number, which is far quicker to look up. */
type Key = string | number;

/** A rule that is being read, and what the turtle was doing before. */
interface OpenRule extends Reading {
  summary: Summary;
  key: Key;
  /** The scale argument, which the rule is read without. */
  factor: number;
  /** Those of the module that it replaces. They count only under `variants`. */
  place: number;
  lineage: number;
  depthLeft: number;
  /** Of the tallest module so far, as in `IndexEntry`. */
  height: number;
  /** So far, with those of its parts. */
  modules: number;
  site: number;
  endSite: number;
  args: Float64Array;
  argument: number;
  /** Terminal symbols met so far. */
  symbols: number;
  outerState: number[];
  outerNesting: number;
}

/** The module that a rule replaces. */
type Predecessor = Pick<OpenRule, 'choices' | 'key' | 'parameters' | 'factor' | 'place' | 'lineage'>;

const isScale = (role: Role): boolean => role === 'scale';

const AXIOM = { choices: null, key: '', parameters: [], factor: 1 };
const BLANK_STATE = Array.from({ length: STATE_SIZE }, () => 0.5);
const NO_ARGUMENTS = new Float64Array(0);

/** Summarises each (symbol, arguments, modes, variant, depth) of a context-free system once. */
export class Summariser {
  private readonly rulebook: Rulebook;
  private readonly code: TurtleCode;
  private readonly roles: Role[][];
  private readonly chancy: Set<Candidates>;
  private readonly leeways: LeewayFinder;
  private readonly allowance: Allowance;
  private readonly known = new SummaryIndex();
  /** For the depth in hand. */
  private readonly knownVariants = new Map<number, IndexEntry>();
  /** By rule and depth. Such summaries often differ only in their widths or colours. */
  private readonly latestOfFamily = new Map<number, Summary>();
  private readonly segmentsByStyle = new Map<number, Summary>();
  private readonly batch = new WordBatch();
  private readonly trace = new Trace();
  private turtle: Turtle;
  private nextId = 0;
  private hopeless: boolean;

  constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.code = code;
    this.turtle = new Turtle(code);
    this.roles = rolesOf(rulebook);
    this.leeways = new LeewayFinder(rulebook, this.roles);
    this.chancy = rulebook.variants ? chancyKinds(rulebook) : new Set();
    this.allowance = new Allowance(rulebook.traits.parametric, rulebook.sites.system.variants ?? 1);
    this.hopeless = !rulebook.traits.contextFree || (rulebook.traits.stochastic && !rulebook.variants);
  }

  /** The whole drawing in world coordinates, or null if it has to be streamed. */
  *summarise(depth: number): Task<Summary | null> {
    if (this.hopeless) return null;
    const { allowance } = this;
    this.turtle = new Turtle(this.code);
    this.knownVariants.clear();
    const { sites, variants } = this.rulebook;
    const root = { ...AXIOM, place: rootPlace(sites.system.seed), lineage: variants?.root ?? 0 };
    const stack = [this.enter(sites.axiom, depth, root)];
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
        this.place(this.remember(open), open.factor, stack[stack.length - 1]);
      }
      if (allowance.work - reported > WORK_PER_STEP) {
        yield { work: allowance.work - reported, progress: 0 };
        reported = allowance.work;
      }
    }
    this.hopeless = true;
    this.known.clear();
    this.knownVariants.clear();
    this.latestOfFamily.clear();
    return null;
  }

  /** False if the module closes a bracket that its rule did not open. */
  private readModule(open: OpenRule, stack: OpenRule[]): boolean {
    const { rulebook, turtle } = this;
    const site = open.site++;
    const firstArgument = open.argument;
    const arity = rulebook.sites.arity[site];
    open.argument += rulebook.sites.argumentsAt(site);
    this.allowance.modules++;
    this.allowance.work += WORK_PER_MODULE + arity * WORK_PER_ARGUMENT;

    const choices = rulebook.candidates[site];
    if (choices && open.depthLeft === 0) open.height = Infinity;
    else if (choices) {
      const roles = this.roles[choices.id];
      const parameters = roles.map((role, index) => standardValueOf(open.args[firstArgument + index], role));
      const factor = roles.includes('scale') ? open.args[firstArgument + roles.indexOf('scale')] : 1;
      const predecessor = { choices, key: this.keyOf(choices), parameters, factor, place: 0, lineage: 0 };
      if (this.chancy.has(choices)) this.giveVariant(predecessor, site, open, stack.length - 1);
      const entry = this.recall(predecessor.key, parameters, open.depthLeft);
      if (entry) {
        this.allowance.modules += entry.modules;
        this.place(entry, factor, open);
        return true;
      }
      for (let i = 0; i < arity; i++) rulebook.parameters[i] = parameters[i];
      const rule = rulebook.choose(choices, predecessor.place, null);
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

  /** Finds the place by which a module is rewritten, and adds it to the key. */
  private giveVariant(module: Predecessor, site: number, parent: OpenRule, generation: number): void {
    const { variants, candidates } = this.rulebook;
    const kind = candidates[site];
    if (!variants || !kind) return;
    const ownPlace = childPlace(parent.place, site - parent.recipe.firstSite);
    module.lineage = variants.lineageAt(site, parent.lineage);
    module.place = variants.placeOf(module.lineage, generation, ownPlace);
    const number = variants.numberOf(module.lineage, generation);
    if (number === null) module.key += ` ${generation} ${module.lineage} ${ownPlace}`;
    else if (this.code.hasModes || !this.roles[kind.id].every(isScale)) module.key += ` ${number}`;
    else module.key = number * this.roles.length + kind.id;
  }

  private startsWithWidth(rule: number): boolean {
    const { ruleStart } = this.rulebook.sites;
    const { ops, siteStart } = this.code;
    const site = ruleStart[rule];
    const isObeyed = site < ruleStart[rule + 1] && !this.rulebook.candidates[site];
    return isObeyed && siteStart[site] < siteStart[site + 1] && ops[siteStart[site]] === Op.WidthByArgument;
  }

  private recall(key: Key, parameters: number[], depthLeft: number): IndexEntry | undefined {
    if (typeof key === 'number') return this.knownVariants.get(key);
    const entry = this.known.find(`${key} @${depthLeft}`, parameters);
    if (entry || !this.rulebook.traits.conditional) return entry;
    const grown = this.known.find(key, parameters);
    return grown && grown.height <= depthLeft ? grown : undefined;
  }

  /** A subtree that conditions have ended is the same at every greater depth, so its key has none. */
  private remember(open: OpenRule): IndexEntry {
    const { summary, key, parameters, depthLeft } = open;
    const entry = {
      summary,
      leeway: this.leeways.leewayOf(open),
      height: open.height + 1,
      modules: open.modules,
    };
    const isGrown = this.rulebook.traits.conditional && entry.height < Infinity;
    if (typeof key === 'number') this.knownVariants.set(key, entry);
    else this.known.add(isGrown ? key : `${key} @${depthLeft + 1}`, parameters, entry);
    return entry;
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
    const { ruleStart, argumentsBefore } = this.rulebook.sites;
    const site = ruleStart[rule];
    const endSite = ruleStart[rule + 1];
    const size = endSite - site;
    const argumentCount = argumentsBefore[endSite] - argumentsBefore[site];
    const args = argumentCount > 0 ? new Float64Array(argumentCount) : NO_ARGUMENTS;
    this.rulebook.writeArguments(rule, args, 0, place);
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
    { summary: child, leeway, height, modules }: IndexEntry,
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
