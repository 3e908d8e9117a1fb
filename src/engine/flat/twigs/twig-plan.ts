import type { Module } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import type { Passes } from '../../rewrite/passes.ts';
import type { Candidates, Kind, Rulebook } from '../../rewrite/rulebook.ts';
import { PLAIN_STYLE } from '../../view/line-style.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import type { Lottery } from './lottery.ts';
import { type Bud, TWIG_LIMITS, TwigNursery } from './twig-nursery.ts';
import type { Twig } from './twig-store.ts';

/** A larger system would make too many twigs to keep. */
const MOST = { kinds: 16, rules: 1000, sites: 4000 };

/** A kind of module that has rules. */
export interface PlannedKind {
  phases: number;
  /** By passes left. With more than these, the module is rewritten. */
  buds: Bud[];
  /** By phase. */
  choices: RuleChoice[];
}

export interface RuleChoice {
  lottery: Lottery;
  /** One for each rule. */
  firstWaypoints: Waypoint[];
}

/**
 * A module of a successor, or a run of symbols that have no rules. Brackets and turns get no waypoints.
 * Instead there is a pose for each level of brackets: a waypoint takes one, turns it, and leaves its exit in its own.
 */
export interface Waypoint {
  id: number;
  fromLevel: number;
  turn: number;
  level: number;
  /** A module has a kind, and a run has a twig. */
  kind: PlannedKind | null;
  twig: Twig | null;
  indexInRule: number;
  /** A rule's first waypoint counts the symbols that have none. */
  skippedSymbols: number;
  next: Waypoint | null;
}

function onlyTurns({ count, exitX, exitY, exitScale, exitStyle }: Twig): boolean {
  return count === 0 && exitX === 0 && exitY === 0 && exitScale === 1 && exitStyle === PLAIN_STYLE;
}

/** A stochastic system's rules, recast as lists of waypoints at which twigs are placed. */
export class TwigPlan {
  readonly code: TurtleCode;
  readonly passes: Passes;
  readonly nursery: TwigNursery;
  readonly waypoints: Waypoint[] = [];
  readonly axiomWaypoint: Waypoint;
  /** The deepest level of brackets in any one rule. */
  deepestLevel = 0;
  private readonly rulebook: Rulebook;
  private readonly kinds = new Map<Kind, PlannedKind>();

  /** Null unless every subtree draws the same wherever it stands, but for a change of scale and style. */
  static for(rulebook: Rulebook, code: TurtleCode): TwigPlan | null {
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
    const fits = (kind: Kind | null, site: number): boolean => {
      const commands = sites.commands[site];
      if (!commands.some(({ op }) => op === 'push' || op === 'pop'))
        return !kind || (kind.id < MOST.kinds && kind.candidates.every(isPlain));
      return !kind && (commands.length === 1 || isBalanced(site, site + 1));
    };
    const { ruleStart } = sites;
    const pairsBrackets = ruleStart.subarray(1).every((end, rule) => isBalanced(ruleStart[rule], end));
    return pairsBrackets && kinds.every(fits) ? new TwigPlan(rulebook, code) : null;
  }

  private constructor(rulebook: Rulebook, code: TurtleCode) {
    const { axiom } = rulebook.sites;
    this.rulebook = rulebook;
    this.code = code;
    this.passes = rulebook.passes;
    this.nursery = new TwigNursery(rulebook, code);
    const firstWaypoints = Array.from({ length: axiom + 1 }, (_, rule) => this.addRule(rule));
    for (const [{ candidates }, kind] of this.kinds)
      kind.choices = candidates.map((rivals) => ({
        lottery: this.nursery.lotteryOf(rivals),
        firstWaypoints: Array.from(rivals.rules, (rule) => firstWaypoints[rule]),
      }));
    this.axiomWaypoint = firstWaypoints[axiom];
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

  /** Returns its first waypoint. */
  private addRule(rule: number): Waypoint {
    const { code, waypoints, nursery } = this;
    const { kinds, sites } = this.rulebook;
    const [firstSite, endSite, firstWaypoint] = [
      sites.ruleStart[rule],
      sites.ruleStart[rule + 1],
      waypoints.length,
    ];
    const saved: [fromLevel: number, turn: number][] = [];
    let [fromLevel, turn, skippedSymbols] = [0, 0, 0];
    const addWaypoint = (site: number, kind: PlannedKind | null, twig: Twig | null): void => {
      const level = saved.length;
      const indexInRule = site - firstSite;
      waypoints.push({
        id: waypoints.length,
        fromLevel,
        turn,
        level,
        kind,
        twig,
        indexInRule,
        skippedSymbols: 0,
        next: null,
      });
      [fromLevel, turn] = [level, 0];
      this.deepestLevel = Math.max(this.deepestLevel, level);
    };

    for (let site = firstSite; site < endSite; ) {
      const runEnd = this.balancedRunEnd(site, endSite);
      if (kinds[site]) addWaypoint(site, this.kindAt(site), null);
      else if (runEnd === site) {
        if (sites.nestingOver(site).last > 0) saved.push([fromLevel, turn]);
        else [fromLevel, turn] = saved.pop() as [number, number];
        skippedSymbols++;
      } else {
        const twig = nursery.twigOfRun(site, runEnd);
        if (!onlyTurns(twig)) addWaypoint(site, null, twig);
        else {
          turn = code.compass.shortWay(code.compass.wrap(turn + twig.turn));
          skippedSymbols += twig.symbols;
        }
      }
      site = Math.max(runEnd, site + 1);
    }
    if (turn !== 0 || waypoints.length === firstWaypoint)
      addWaypoint(endSite, null, nursery.twigOfRun(endSite, endSite));
    waypoints[firstWaypoint].skippedSymbols = skippedSymbols;
    for (let id = firstWaypoint + 1; id < waypoints.length; id++) waypoints[id - 1].next = waypoints[id];
    return waypoints[firstWaypoint];
  }

  /** The end of the longest run that can be one twig: it has no rules, and closes its own brackets. */
  private balancedRunEnd(firstSite: number, endSite: number): number {
    const { kinds, sites } = this.rulebook;
    const lastStep = sites.stepsBefore[firstSite] + TWIG_LIMITS.steps;
    const limit = Math.min(endSite, firstSite + TWIG_LIMITS.symbols);
    let runEnd = firstSite;
    for (let site = firstSite, level = 0; site < limit && !kinds[site]; site++) {
      level += sites.nestingOver(site).last;
      if (level < 0 || sites.stepsBefore[site] > lastStep) break;
      if (level === 0) runEnd = site + 1;
    }
    return runEnd;
  }

  private kindAt(site: number): PlannedKind {
    const kind = this.rulebook.kinds[site] as Kind;
    const planned = this.kinds.get(kind) ?? {
      phases: kind.phases,
      buds: this.nursery.budsOf(site),
      choices: [],
    };
    this.kinds.set(kind, planned);
    return planned;
  }
}
