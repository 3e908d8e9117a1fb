import { childPlace } from '../../rewrite/place.ts';
import type { Candidates, Rulebook } from '../../rewrite/rulebook.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { Lottery, PLACE_SHIFT, UNDECIDED } from './lottery.ts';
import { type Twig, TwigStore } from './twig-store.ts';

/** A subtree is a twig while it can turn out in no more ways than this, and stays this small. */
export const TWIG_LIMITS = { variants: 1000, symbols: 400, steps: 256, depth: 8 };

/** A kind of module with some depth left, and all the ways in which it can turn out, numbered from 0. */
export interface Bud {
  site: number;
  depth: number;
  lottery: Lottery;
  variants: number;
  /** The size of the largest variant. */
  symbols: number;
  steps: number;
  /** One for each rule. None if there is no depth left. */
  outcomes: Outcome[];
  /** Like the lottery's table, but of variants. It is undecided too where children have a say. */
  shortcuts: Int16Array;
  /** By variant, once it has come up. */
  twigs: (Twig | null)[];
}

interface Outcome {
  firstVariant: number;
  /** The modules of the successor that can turn out in several ways. */
  firstChild: Child | null;
}

/** A child's variant is one digit in the number of its parent's. */
interface Child {
  index: number;
  bud: Bud;
  /** The bud's own, one look nearer. */
  shortcuts: Int16Array;
  digitValue: number;
  next: Child | null;
}

function variantOf({ lottery, outcomes }: Bud, place: number): number {
  const outcome = outcomes[lottery.draw(place)];
  let variant = outcome.firstVariant;
  for (let child = outcome.firstChild; child !== null; child = child.next) {
    const here = childPlace(place, child.index);
    let digit = child.shortcuts[here >>> PLACE_SHIFT];
    // Without `| 0`, every digit would pass through a double for the sake of this rare one.
    if (digit === UNDECIDED) digit = variantOf(child.bud, here) | 0;
    variant = (variant + Math.imul(child.digitValue, digit)) | 0;
  }
  return variant;
}

/**
 * The last few depths of a stochastic system can turn out in only so many ways. Each way is drawn once,
 * and after that only its choices are made again, which is several times quicker than reading its symbols.
 */
export class TwigNursery {
  readonly store: TwigStore;
  private readonly rulebook: Rulebook;
  private readonly batch = new WordBatch();
  /** By kind of module, and then by depth. */
  private readonly buds: Bud[][] = [];

  constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.store = new TwigStore(code);
  }

  /** The buds of a module that has rules, from depth 0 for as long as they make twigs. */
  budsOf(site: number): Bud[] {
    const buds = [this.budOf(site, 0)];
    while (buds.length <= TWIG_LIMITS.depth) {
      const bud = this.budOf(site, buds.length);
      const { variants, symbols, steps } = TWIG_LIMITS;
      if (bud.variants > variants || bud.symbols > symbols || bud.steps > steps) break;
      buds.push(bud);
    }
    for (const bud of buds) while (bud.twigs.length < bud.variants) bud.twigs.push(null);
    return buds;
  }

  /** The twig that a bud grows into at a place. */
  twigAt(bud: Bud, place: number): Twig {
    const variant = bud.variants === 1 ? 0 : variantOf(bud, place);
    return bud.twigs[variant] ?? this.raise(bud, place, variant);
  }

  /** The twig for some sites as they stand. */
  twigOfRun(firstSite: number, endSite: number): Twig {
    this.batch.clear();
    for (let site = firstSite; site < endSite; site++) this.batch.addModule(this.rulebook.sites, site);
    return this.store.add(this.batch);
  }

  private raise(bud: Bud, place: number, variant: number): Twig {
    this.batch.clear();
    this.expand(bud.site, bud.depth, place);
    const twig = this.store.add(this.batch);
    bud.twigs[variant] = twig;
    return twig;
  }

  private expand(site: number, depth: number, place: number): void {
    const { sites, candidates } = this.rulebook;
    const rivals = depth > 0 ? candidates[site] : null;
    if (!rivals) {
      this.batch.addModule(sites, site);
      return;
    }
    const rule = this.rulebook.choose(rivals, place, null);
    const first = sites.ruleStart[rule];
    for (let part = first; part < sites.ruleStart[rule + 1]; part++) {
      this.expand(part, depth - 1, childPlace(place, part - first));
    }
  }

  private budOf(site: number, depth: number): Bud {
    const rivals = this.rulebook.candidates[site] as Candidates;
    this.buds[rivals.id] ??= [];
    const buds = this.buds[rivals.id];
    if (buds[depth]) return buds[depth];
    const bud: Bud = {
      site,
      depth,
      lottery: depth === 0 ? new Lottery(this.rulebook, rivals) : this.budOf(site, 0).lottery,
      variants: depth === 0 ? 1 : 0,
      symbols: depth === 0 ? 1 : 0,
      steps: depth === 0 ? this.rulebook.sites.stepsAt(site) : 0,
      outcomes: [],
      shortcuts: new Int16Array(0),
      twigs: [],
    };
    if (depth > 0) for (const rule of rivals.rules) this.addOutcome(bud, rule);
    bud.shortcuts = bud.lottery.winners.map((winner) => {
      const outcome = winner < 0 ? null : bud.outcomes[winner];
      return outcome?.firstChild === null ? outcome.firstVariant : UNDECIDED;
    });
    buds[depth] = bud;
    return bud;
  }

  private addOutcome(parent: Bud, rule: number): void {
    const { sites, candidates } = this.rulebook;
    const first = sites.ruleStart[rule];
    let firstChild: Child | null = null;
    let [variants, symbols, steps] = [1, 0, 0];
    for (let site = first; site < sites.ruleStart[rule + 1]; site++) {
      const bud = candidates[site] && this.budOf(site, parent.depth - 1);
      symbols += bud?.symbols ?? 1;
      steps += bud?.steps ?? sites.stepsAt(site);
      if (!bud || bud.variants === 1) continue;
      firstChild = {
        index: site - first,
        bud,
        shortcuts: bud.shortcuts,
        digitValue: variants,
        next: firstChild,
      };
      variants = capped(variants * bud.variants);
    }
    parent.outcomes.push({ firstVariant: parent.variants, firstChild });
    parent.variants = capped(parent.variants + variants);
    parent.symbols = Math.max(parent.symbols, symbols);
    parent.steps = Math.max(parent.steps, steps);
  }
}

/** Counts past the limit are of no use, and would make the fields that hold them slower than integers. */
function capped(variants: number): number {
  return Math.min(variants, TWIG_LIMITS.variants + 1);
}
