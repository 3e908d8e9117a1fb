import { chanceFeatureOf, contextFeatureOf, featureAt } from '../../language/system-facts.ts';
import { checkSizes } from '../errors.ts';
import { GROWTH_PHASES } from '../rewrite/passes.ts';
import { type ModuleKind, NO_RULE, type Rulebook } from '../rewrite/rulebook.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { MemoBudget, WORK_PER_ARGUMENT, WORK_PER_MODULE, WORK_PER_SUMMARY } from './memo-budget.ts';
import type { MemoEntry } from './memo-table.ts';
import type { OpenSummary, SummaryBuilder } from './summary-builder.ts';
import { type KeyedRule, type Predecessor, SummaryKeys } from './summary-keys.ts';

/** A polygon that takes more modules than this gains nothing from summaries. */
const MOST_INLINED_MODULES = 50_000;
/** More than any count of passes. */
const PASS_RANGE = 2 ** 31;

const NO_ARGUMENTS = new Float64Array(0);

/** A rule that is being read. One that takes part in a polygon is inlined into the open summary of the rule round it. */
interface OpenRule<Summary> extends KeyedRule, Pick<MemoEntry<Summary>, 'height' | 'modules' | 'symbols'> {
  partial: OpenSummary<Summary>;
  isInlined: boolean;
  /** The next to be read, and its first argument. */
  site: number;
  argument: number;
  /** Modules that were drawn as they are. They are counted apart, since adding to a bigint is slow. */
  terminals: number;
}

/** The memoised walk. It summarises each (symbol, arguments, modes, variant, passes left) of a context-free system once. */
export class Summariser<Summary> {
  /** The feature that rules summaries out, as a message names it. Some come to light only on the way. */
  obstacle: string | null;
  private readonly keys: SummaryKeys<Summary>;
  private readonly budget: MemoBudget;
  /** Kinds of module that have been seen to leave a polygon open. */
  private readonly openers = new Set<ModuleKind>();
  /** By rule and passes left. Such summaries often differ only in their widths or colours. */
  private readonly relatives = new Map<number, Summary>();
  private inlinedModules = 0;

  constructor(
    private readonly rulebook: Rulebook,
    private readonly builder: SummaryBuilder<Summary>,
  ) {
    const { system } = rulebook.sites;
    this.keys = new SummaryKeys(rulebook);
    this.budget = new MemoBudget(rulebook.traits.parametric, system.variants ?? 1);
    this.obstacle =
      contextFeatureOf(system) ?? builder.obstacle ?? (system.variants ? null : chanceFeatureOf(system));
  }

  /** The whole drawing in world coordinates, or null if it has to be streamed. */
  *summarise(depth: number): Task<MemoEntry<Summary> | null> {
    const { builder } = this;
    let stack = this.obstacle ? [] : this.start(depth);
    for (let reported = builder.work; !this.obstacle; ) {
      const open = stack[stack.length - 1];
      if (this.budget.isSpent(builder.work)) {
        this.giveUp(
          open.firstSite,
          this.rulebook.traits.parametric
            ? 'the arguments that seldom repeat'
            : 'the many different subtrees',
        );
      } else if (open.site < open.endSite) {
        this.readModule(open, stack);
      } else if (open.isInlined) {
        stack.pop();
        this.addToTotals(this.entryOf(open), open.predecessor, stack[stack.length - 1]);
      } else if (builder.hasOpenPolygon) {
        if (open.kind) this.openers.add(open.kind);
        else
          this.giveUp(
            this.rulebook.sites.commands.findIndex(([first]) => first?.op === 'openPolygon'),
            'the open polygon',
          );
        stack = this.start(depth);
      } else if (open.kind && builder.nesting !== open.partial.outerNesting) {
        this.giveUp(open.firstSite, 'the bracket that pairs across rules');
      } else {
        const entry = this.close(open, depth);
        if (!open.kind) return entry;
        stack.pop();
        this.keys.remember(open.predecessor, entry);
        this.place(entry, open.predecessor, stack[stack.length - 1]);
      }
      if (builder.work - reported > WORK_PER_STEP) {
        yield { work: builder.work - reported, progress: 0 };
        reported = builder.work;
      }
    }
    return null;
  }

  private start(depth: number): OpenRule<Summary>[] {
    const { sites, passes } = this.rulebook;
    this.builder.start();
    return [this.enter(sites.axiom, passes.countAt(depth), this.keys.start(depth), null)];
  }

  private giveUp(site: number, feature: string): void {
    this.obstacle = featureAt(feature, this.rulebook.sites.modules[site]?.at.line);
    this.keys.clear();
    this.relatives.clear();
  }

  private readModule(open: OpenRule<Summary>, stack: OpenRule<Summary>[]): void {
    const { rulebook, keys, builder } = this;
    const { sites, passes } = rulebook;
    const site = open.site++;
    const firstArgument = open.argument;
    open.argument += sites.argumentsAt(site);
    this.budget.modules++;
    builder.work += WORK_PER_MODULE + sites.arity[site] * WORK_PER_ARGUMENT;
    this.inlinedModules = open.isInlined ? this.inlinedModules + 1 : 0;
    if (this.inlinedModules > MOST_INLINED_MODULES) {
      this.giveUp(site, 'the large polygon');
      return;
    }

    const kind = rulebook.kinds[site];
    const pass = kind ? passes.firstIn(kind.phases, open.passesLeft) : 0;
    const isCutShort = kind !== null && this.mayBeCutShort(kind, open.passesLeft);
    if (isCutShort) open.height = Infinity;
    if (kind && pass > 0) {
      const modes = builder.modes(!kind.rules.every((rule) => this.startsWithWidth(rule)));
      const predecessor = keys.predecessorAt(site, kind, pass, modes, open, firstArgument);
      const isInlined = builder.hasOpenPolygon || this.openers.has(kind);
      const entry = isInlined ? undefined : keys.recall(predecessor);
      if (entry) {
        this.budget.modules += entry.modules;
        this.place(entry, predecessor, open);
        return;
      }
      // An inlined rule has no placement to carry its scale, so it keeps its true arguments.
      if (isInlined)
        predecessor.parameters = predecessor.parameters.map((_, i) => open.args[firstArgument + i]);
      rulebook.parameters.set(predecessor.parameters);
      const rule = rulebook.ruleFor(kind, pass, predecessor.hash, predecessor.lineage);
      if (rule !== NO_RULE) {
        const inner = this.enter(rule, rulebook.passesLeft, predecessor, isInlined ? open.partial : null);
        if (isCutShort) inner.height = Infinity;
        stack.push(inner);
        if (!isInlined) builder.goHome();
        return;
      }
    }
    open.terminals++;
    if (!builder.obey(site, open.args, firstArgument, open.partial))
      this.giveUp(site, 'the bracket that pairs across rules');
  }

  /** Whether the depth runs out before all the rules that grow a module have had their turn. */
  private mayBeCutShort({ phases }: ModuleKind, passesLeft: number): boolean {
    const { passes } = this.rulebook;
    return (phases & GROWTH_PHASES) > 0 && passes.isOfWord(passesLeft) && passesLeft < passes.countAt(1);
  }

  /** Such a rule draws the same whatever width the turtle comes with. */
  private startsWithWidth(rule: number): boolean {
    const { sites, kinds } = this.rulebook;
    const site = sites.ruleStart[rule];
    const first = site < sites.ruleStart[rule + 1] && !kinds[site] ? sites.commands[site][0] : undefined;
    return first?.op === 'setWidth' && first.share === undefined;
  }

  /** The rule must be the one that was chosen last. */
  private enter(
    rule: number,
    passesLeft: number,
    predecessor: Predecessor,
    outer: OpenSummary<Summary> | null,
  ): OpenRule<Summary> {
    const { ruleStart, argumentsBefore } = this.rulebook.sites;
    const firstSite = ruleStart[rule];
    const endSite = ruleStart[rule + 1];
    const argumentCount = argumentsBefore[endSite] - argumentsBefore[firstSite];
    const args = argumentCount > 0 ? new Float64Array(argumentCount) : NO_ARGUMENTS;
    this.rulebook.writeArguments(rule, args, 0, predecessor.hash);
    if (!outer) this.builder.work += WORK_PER_SUMMARY;
    return {
      predecessor,
      kind: predecessor.kind,
      parameters: predecessor.parameters,
      firstSite,
      endSite,
      args,
      passesLeft,
      validParts: new Array(endSite - firstSite),
      partial: outer ?? this.builder.open(firstSite, endSite, args),
      isInlined: outer !== null,
      site: firstSite,
      argument: 0,
      height: 0,
      modules: endSite - firstSite,
      symbols: 0n,
      terminals: 0,
    };
  }

  private entryOf(open: OpenRule<Summary>): MemoEntry<Summary> {
    const { partial, predecessor, passesLeft, height, modules } = open;
    const grows = this.rulebook.passes.isOfWord(passesLeft);
    return {
      summary: partial.summary,
      valid: this.keys.validParts.intervalsOf(open),
      height: grows ? height + predecessor.pass - passesLeft : height,
      modules,
      symbols: grows ? open.symbols + BigInt(open.terminals) : 1n,
    };
  }

  private close(open: OpenRule<Summary>, depth: number): MemoEntry<Summary> {
    const { sites, passes } = this.rulebook;
    const { partial, firstSite, passesLeft } = open;
    const relativesKey = firstSite * PASS_RANGE + passesLeft;
    const { sizes, widest } = this.builder.close(partial, this.relatives.get(relativesKey));
    this.relatives.set(relativesKey, partial.summary);
    const entry = this.entryOf(open);
    sizes.push(Number(entry.symbols));
    // The margin allows for what the axiom adds on top of the subtree that overflowed.
    const depthLeft = Math.max(0, passesLeft - passes.interpretations) / passes.perDepth;
    checkSizes(
      sites.system,
      sizes,
      widest,
      depth > 0 ? Math.floor(Math.min(depthLeft, depth - 1) * 0.95) : null,
    );
    return entry;
  }

  private place(entry: MemoEntry<Summary>, predecessor: Predecessor, parent: OpenRule<Summary>): void {
    this.addToTotals(entry, predecessor, parent);
    this.builder.place(parent.site - 1, entry.summary, predecessor.factor, parent.partial);
  }

  private addToTotals(
    { valid, height, modules, symbols }: MemoEntry<Summary>,
    { pass }: Predecessor,
    parent: OpenRule<Summary>,
  ): void {
    parent.validParts[parent.site - 1 - parent.firstSite] = valid;
    parent.modules += modules;
    parent.symbols += symbols;
    if (height > 0) parent.height = Math.max(parent.height, height + parent.passesLeft - pass);
  }
}
