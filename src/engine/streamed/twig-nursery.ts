import { blotOf } from '../geometry/blot.ts';
import { branchOf } from '../geometry/line-style.ts';
import { Trace } from '../geometry/trace.ts';
import type { Twig } from '../geometry/twig.ts';
import { withRoom } from '../grow.ts';
import { childPlace, LOTS, lotAt } from '../rewrite/place.ts';
import { type Candidates, NO_RULE, type Rulebook } from '../rewrite/rulebook.ts';
import { Batch, type TwigSource } from '../rewrite/word-reader.ts';
import { HEADING, Turtle, X, Y } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';

/** A subtree is a twig while it can turn out in no more ways than this, and stays this small. */
const MOST = { variants: 1000, symbols: 400, steps: 256, depth: 8 };
/** More kinds of module than this would make too many twigs to keep. */
const MOST_KINDS = 16;

// A node of the decision tree says which choice comes next. After these fields comes a pair for each rule:
// its branch, and the last lot that picks it. A branch is 0 if it has not come up yet, or a later node,
// or a twig's index with its bits flipped.
const PARENT_CHOICE = 0;
const INDEX_IN_PARENT = 1;
const RULE_COUNT = 2;
const BRANCHES = 3;

interface Extent {
  variants: number;
  symbols: number;
  steps: number;
}

interface Choice {
  parent: number;
  index: number;
  site: number;
  rule: number;
}

/**
 * The last few depths of a stochastic system can turn out in only so many ways. Each way is drawn once,
 * and after that only its choices are made again, which is several times quicker than reading its symbols.
 */
export class TwigNursery implements TwigSource {
  readonly twigs: Twig[] = [];
  readonly depths: Uint8Array;
  private readonly rulebook: Rulebook;
  private readonly turtle: Turtle;
  private readonly extents = new Map<number, Extent>();
  private readonly lastLots = new Map<Candidates, number[]>();
  /** For each site, where the root branches of its kind of module start. */
  private readonly roots: Int32Array;
  private readonly places = new Int32Array(MOST.symbols * MOST.depth);
  private readonly batch = new Batch();
  private readonly trace = new Trace();
  /** Starts with one root branch for each kind of module and depth. */
  private nodes = new Int32Array(1024);
  private nodesEnd = MOST_KINDS * (MOST.depth + 1);

  /** Null unless every subtree draws the same wherever it stands, and leaves only a move and a turn behind. */
  static for(rulebook: Rulebook, code: TurtleCode): TwigNursery | null {
    const { stochastic, contextFree, parametric, candidates } = rulebook;
    if (!stochastic || !contextFree || parametric || code.hasModes) return null;
    const { rules } = rulebook.sites.system;
    const isPlain = ({ id, odds, rules: [first, second] }: Candidates): boolean =>
      id < MOST_KINDS &&
      (odds !== null || (second === undefined && !rules[first].weight && !rules[first].condition));
    if (candidates.some((choices, site) => choices && (!isPlain(choices) || code.hasBrackets(site))))
      return null;
    return rules.every((_, rule) => code.isBalanced(rule)) ? new TwigNursery(rulebook, code) : null;
  }

  private constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.turtle = new Turtle(code);
    this.roots = Int32Array.from(rulebook.candidates, (choices) => (choices?.id ?? 0) * (MOST.depth + 1));
    this.depths = Uint8Array.from(rulebook.candidates, (choices, site) => {
      let depth = 0;
      for (; choices && depth < MOST.depth; depth++) {
        const { variants, symbols, steps } = this.extentOf(site, depth + 1);
        if (variants > MOST.variants || symbols > MOST.symbols || steps > MOST.steps) break;
      }
      return depth;
    });
  }

  find(site: number, depth: number, place: number): number {
    const { nodes, places } = this;
    let next = nodes[this.roots[site] + depth];
    let here = place;
    for (let choice = 0; next > 0; choice++) {
      if (choice > 0) here = childPlace(places[nodes[next + PARENT_CHOICE]], nodes[next + INDEX_IN_PARENT]);
      places[choice] = here;
      const lot = lotAt(here);
      const end = next + BRANCHES + 2 * (nodes[next + RULE_COUNT] - 1);
      let branch = next + BRANCHES;
      // Counted by sign bits: the outcome is random, so a jump on it cannot be predicted.
      for (let at = branch; at < end; at += 2) branch += ((nodes[at + 1] - lot) >> 31) & 2;
      next = nodes[branch];
    }
    return next < 0 ? ~next : this.raise(site, depth, place);
  }

  /** Draws a twig that has not come up before, and adds the way to it to the decision tree. */
  private raise(site: number, depth: number, place: number): number {
    const { candidates } = this.rulebook;
    const choices: Choice[] = [];
    this.batch.clear();
    this.expand({ parent: 0, index: 0, site, rule: NO_RULE }, depth, place, choices);
    let branch = this.roots[site] + depth;
    for (const choice of choices) {
      const rivals = candidates[choice.site] as Candidates;
      if (this.nodes[branch] === 0) {
        const lastLots = this.lastLotsOf(rivals);
        const node = [choice.parent, choice.index, lastLots.length, ...lastLots.flatMap((lot) => [0, lot])];
        this.nodes = withRoom(this.nodes, this.nodesEnd + node.length);
        this.nodes.set(node, this.nodesEnd);
        this.nodes[branch] = this.nodesEnd;
        this.nodesEnd += node.length;
      }
      branch = this.nodes[branch] + BRANCHES + 2 * rivals.rules.indexOf(choice.rule);
    }
    this.nodes[branch] = ~this.twigs.length;
    return this.twigs.push(this.draw()) - 1;
  }

  /** Found by asking the rulebook, so that the two cannot disagree. Higher lots pick later rules. */
  private lastLotsOf(rivals: Candidates): number[] {
    const lots =
      this.lastLots.get(rivals) ??
      [...rivals.rules].map((rule) => {
        let [low, high] = [-1, LOTS - 1];
        while (low < high) {
          const middle = Math.ceil((low + high) / 2);
          if (this.rulebook.choose(rivals, middle << 1, null) <= rule) low = middle;
          else high = middle - 1;
        }
        return low;
      });
    this.lastLots.set(rivals, lots);
    return lots;
  }

  private expand(module: Choice, depth: number, place: number, choices: Choice[]): void {
    const { sites, candidates } = this.rulebook;
    const rivals = depth > 0 ? candidates[module.site] : null;
    const rule = rivals ? this.rulebook.choose(rivals, place, null) : NO_RULE;
    // A subtree that can turn out only one way has no choices worth making again.
    const parent =
      rivals && this.extentOf(module.site, depth).variants > 1
        ? choices.push({ parent: module.parent, index: module.index, site: module.site, rule }) - 1
        : 0;
    if (rule === NO_RULE) this.batch.addModule(sites, module.site);
    for (
      let site = sites.ruleStart[rule], index = 0;
      rule !== NO_RULE && site < sites.ruleStart[rule + 1];
      site++, index++
    ) {
      this.expand({ parent, index, site, rule }, depth - 1, childPlace(place, index), choices);
    }
  }

  private draw(): Twig {
    const { turtle, trace } = this;
    turtle.goHome();
    trace.clear();
    turtle.walk(this.batch, trace, 0);
    const ends = trace.ends.slice(0, trace.count * 4);
    const styles = trace.styles.slice(0, trace.count);
    const lengthOf = (line: number): number =>
      Math.hypot(ends[line * 4 + 2] - ends[line * 4], ends[line * 4 + 3] - ends[line * 4 + 1]);
    const { centerX, centerY, radius, axisX, axisY } = blotOf(trace.count > 0 ? ends : [0, 0]);
    return {
      count: trace.count,
      symbols: this.batch.symbols,
      ends,
      styles,
      length: trace.length,
      longestSegment: styles.reduce((longest, _, line) => Math.max(longest, lengthOf(line)), 0),
      deepestBranch: styles.reduce((deepest, style) => Math.max(deepest, branchOf(style)), 0),
      exitX: turtle.state[X],
      exitY: turtle.state[Y],
      turn: turtle.state[HEADING],
      centerX,
      centerY,
      radius,
      axisX,
      axisY,
    };
  }

  /** In how many ways a module can turn out, and how large at most. */
  private extentOf(site: number, depth: number): Extent {
    const { candidates, sites } = this.rulebook;
    const choices = candidates[site];
    const unchanged = {
      variants: 1,
      symbols: 1,
      steps: sites.stepsBefore[site + 1] - sites.stepsBefore[site],
    };
    if (!choices || depth === 0) return unchanged;
    const key = choices.id * (MOST.depth + 1) + depth;
    let extent = this.extents.get(key);
    if (extent) return extent;
    extent = { ...unchanged, variants: 0 };
    for (const rule of choices.rules) {
      let [variants, symbols, steps] = [1, 0, 0];
      for (let part = sites.ruleStart[rule]; part < sites.ruleStart[rule + 1]; part++) {
        const child = this.extentOf(part, depth - 1);
        [variants, symbols, steps] = [
          variants * child.variants,
          symbols + child.symbols,
          steps + child.steps,
        ];
      }
      extent.variants += variants;
      extent.symbols = Math.max(extent.symbols, symbols);
      extent.steps = Math.max(extent.steps, steps);
    }
    this.extents.set(key, extent);
    return extent;
  }
}
