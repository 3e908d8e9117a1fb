import type { Module } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import type { Passes } from '../../rewrite/passes.ts';
import type { Candidates, ModuleKind, Rulebook } from '../../rewrite/rulebook.ts';
import { PLAIN_STYLE } from '../../view/line-style.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import type { RuleSampler } from './rule-sampler.ts';
import { CACHE_LIMITS, type OutcomeTable, SubtreeCache } from './subtree-cache.ts';
import type { CachedSubtree } from './subtree-store.ts';

/** A larger system would have too many subtrees to cache. */
const MOST = { kinds: 16, rules: 1000, sites: 4000 };

/** A kind of module that has rules. */
export interface PlannedKind {
  phases: number;
  /** Indexed by passes left. With more passes than that, the module is rewritten and not instanced. */
  tables: OutcomeTable[];
  /** By phase. */
  choices: RuleChoice[];
}

export interface RuleChoice {
  sampler: RuleSampler;
  /** One for each rule. */
  firstNodes: PlanNode[];
}

/**
 * A module of a successor, or a run of symbols that have no rules. Brackets and turns get no nodes. Instead there is
 * a pose for each level of brackets: a node reads one, turns it, and writes its exit pose to that of its own level.
 */
export interface PlanNode {
  id: number;
  fromLevel: number;
  turn: number;
  level: number;
  /** A module has a kind, and a run has a cached subtree. */
  kind: PlannedKind | null;
  cached: CachedSubtree | null;
  indexInRule: number;
  /** A rule's first node counts the symbols that have no node. */
  skippedSymbols: number;
  next: PlanNode | null;
}

function onlyTurns({ count, exitX, exitY, exitScale, exitStyle }: CachedSubtree): boolean {
  return count === 0 && exitX === 0 && exitY === 0 && exitScale === 1 && exitStyle === PLAIN_STYLE;
}

/** A stochastic system's rules, compiled to linked lists of nodes at which cached subtrees are instanced. */
export class InstancePlan {
  readonly code: TurtleCode;
  readonly passes: Passes;
  readonly subtrees: SubtreeCache;
  readonly nodes: PlanNode[] = [];
  readonly axiomNode: PlanNode;
  /** The deepest level of brackets in any one rule. */
  deepestLevel = 0;
  private readonly rulebook: Rulebook;
  private readonly kinds = new Map<ModuleKind, PlannedKind>();

  /** Null unless every subtree draws the same wherever it stands, but for a change of scale and style. */
  static for(rulebook: Rulebook, code: TurtleCode): InstancePlan | null {
    const { kinds, variants, sites } = rulebook;
    const { stochastic, contextFree } = rulebook.traits;
    const { rules, turtle } = sites.system;
    const isComputed = ({ args }: Module): boolean => args.some(({ kind }) => kind !== 'number');
    if (!stochastic || !contextFree || (code.hasModes && !code.hasSimpleModes)) return null;
    if (variants || turtle.jitterDegrees > 0 || sites.modules.some(isComputed)) return null;
    if (rules.length > MOST.rules || kinds.length > MOST.sites) return null;
    const isPlain = ({ odds, rules: [first, second] }: Candidates): boolean =>
      odds !== null || (second === undefined && !rules[first].weight && !rules[first].condition);
    const isBalanced = (firstSite: number, endSite: number): boolean => {
      const { lowest, last } = sites.nestingOver(firstSite, endSite);
      return lowest === 0 && last === 0;
    };
    const fits = (kind: ModuleKind | null, site: number): boolean => {
      const commands = sites.commands[site];
      if (!commands.some(({ op }) => op === 'push' || op === 'pop'))
        return !kind || (kind.id < MOST.kinds && kind.candidates.every(isPlain));
      return !kind && (commands.length === 1 || isBalanced(site, site + 1));
    };
    const { ruleStart } = sites;
    const pairsBrackets = ruleStart.subarray(1).every((end, rule) => isBalanced(ruleStart[rule], end));
    return pairsBrackets && kinds.every(fits) ? new InstancePlan(rulebook, code) : null;
  }

  private constructor(rulebook: Rulebook, code: TurtleCode) {
    const { axiom } = rulebook.sites;
    this.rulebook = rulebook;
    this.code = code;
    this.passes = rulebook.passes;
    this.subtrees = new SubtreeCache(rulebook, code);
    const firstNodes = Array.from({ length: axiom + 1 }, (_, rule) => this.addRule(rule));
    for (const [{ candidates: byPhase }, kind] of this.kinds)
      kind.choices = byPhase.map((candidates) => ({
        sampler: this.subtrees.samplerOf(candidates),
        firstNodes: Array.from(candidates.rules, (rule) => firstNodes[rule]),
      }));
    this.axiomNode = firstNodes[axiom];
  }

  /** How many poses a walk may need. */
  posesAt(passes: number): number {
    return (passes + 1) * this.deepestLevel + 1;
  }

  /** False if the limit on open brackets is in reach, since only the turtle can report that. */
  serves(depth: number): boolean {
    const passes = this.passes.countAt(depth);
    return passes <= LIMITS.depth && this.posesAt(passes) <= LIMITS.bracketNesting;
  }

  /** Returns its first node. */
  private addRule(rule: number): PlanNode {
    const { code, nodes, subtrees } = this;
    const { kinds, sites } = this.rulebook;
    const [firstSite, endSite, firstNode] = [sites.ruleStart[rule], sites.ruleStart[rule + 1], nodes.length];
    const saved: [fromLevel: number, turn: number][] = [];
    let [fromLevel, turn, skippedSymbols] = [0, 0, 0];
    const addNode = (site: number, kind: PlannedKind | null, cached: CachedSubtree | null): void => {
      const level = saved.length;
      const indexInRule = site - firstSite;
      nodes.push({
        id: nodes.length,
        fromLevel,
        turn,
        level,
        kind,
        cached,
        indexInRule,
        skippedSymbols: 0,
        next: null,
      });
      [fromLevel, turn] = [level, 0];
      this.deepestLevel = Math.max(this.deepestLevel, level);
    };

    for (let site = firstSite; site < endSite; ) {
      const runEnd = this.balancedRunEnd(site, endSite);
      if (kinds[site]) addNode(site, this.kindAt(site), null);
      else if (runEnd === site) {
        if (sites.nestingOver(site).last > 0) saved.push([fromLevel, turn]);
        else [fromLevel, turn] = saved.pop() as [number, number];
        skippedSymbols++;
      } else {
        const cached = subtrees.subtreeOfRun(site, runEnd);
        if (!onlyTurns(cached)) addNode(site, null, cached);
        else {
          turn = code.compass.shortWay(code.compass.wrap(turn + cached.turn));
          skippedSymbols += cached.symbols;
        }
      }
      site = Math.max(runEnd, site + 1);
    }
    if (turn !== 0 || nodes.length === firstNode)
      addNode(endSite, null, subtrees.subtreeOfRun(endSite, endSite));
    nodes[firstNode].skippedSymbols = skippedSymbols;
    for (let id = firstNode + 1; id < nodes.length; id++) nodes[id - 1].next = nodes[id];
    return nodes[firstNode];
  }

  /** The end of the longest run that can be cached as one subtree: it has no rules, and closes its own brackets. */
  private balancedRunEnd(firstSite: number, endSite: number): number {
    const { kinds, sites } = this.rulebook;
    const lastStep = sites.stepsBefore[firstSite] + CACHE_LIMITS.steps;
    const limit = Math.min(endSite, firstSite + CACHE_LIMITS.symbols);
    let runEnd = firstSite;
    for (let site = firstSite, level = 0; site < limit && !kinds[site]; site++) {
      level += sites.nestingOver(site).last;
      if (level < 0 || sites.stepsBefore[site] > lastStep) break;
      if (level === 0) runEnd = site + 1;
    }
    return runEnd;
  }

  private kindAt(site: number): PlannedKind {
    const kind = this.rulebook.kinds[site] as ModuleKind;
    const planned = this.kinds.get(kind) ?? {
      phases: kind.phases,
      tables: this.subtrees.tablesOf(site),
      choices: [],
    };
    this.kinds.set(kind, planned);
    return planned;
  }
}
