import { childPlace } from '../../rewrite/place.ts';
import { type Candidates, type Kind, NO_RULE, type Rulebook } from '../../rewrite/rulebook.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { Lottery, PLACE_SHIFT, UNDECIDED } from './lottery.ts';
import { type Twig, TwigStore } from './twig-store.ts';

/** A subtree is a twig while it can turn out in no more ways than this, and stays this small. */
export const TWIG_LIMITS = { variants: 1000, symbols: 400, steps: 256, depth: 8, passes: 256 };

/** A kind of module with some passes left, and all the ways in which it can turn out, numbered from 0. */
export interface Bud {
  site: number;
  pass: number;
  /** Null if no pass is left. */
  lottery: Lottery | null;
  variants: number;
  /** The size of the largest variant. */
  symbols: number;
  steps: number;
  /** One for each rule. */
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
  const outcome = outcomes[(lottery as Lottery).draw(place)];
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
  /** By kind of module, and then by the first pass that has rules for it. */
  private readonly buds: Bud[][] = [];
  private readonly lotteries = new Map<Candidates, Lottery>();

  constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.store = new TwigStore(code);
  }

  /** The buds of a module that has rules, from no pass left for as long as they make twigs. */
  budsOf(site: number): Bud[] {
    const buds = [this.budOf(site, 0)];
    while (buds.length <= Math.min(TWIG_LIMITS.passes, this.rulebook.passes.countAt(TWIG_LIMITS.depth))) {
      const bud = this.budOf(site, buds.length);
      const { variants, symbols, steps } = TWIG_LIMITS;
      if (bud.variants > variants || bud.symbols > symbols || bud.steps > steps) break;
      buds.push(bud);
    }
    for (const bud of buds) while (bud.twigs.length < bud.variants) bud.twigs.push(null);
    return buds;
  }

  lotteryOf(rivals: Candidates): Lottery {
    const lottery = this.lotteries.get(rivals) ?? new Lottery(this.rulebook, rivals);
    this.lotteries.set(rivals, lottery);
    return lottery;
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
    const twig = this.store.add(this.batch, this.expand(bud.site, bud.pass, place));
    bud.twigs[variant] = twig;
    return twig;
  }

  /** Adds the modules that one is drawn as to the batch. Returns how many symbols of the word they stand for. */
  private expand(site: number, passesLeft: number, place: number): number {
    const { rulebook } = this;
    const { sites, kinds, passes } = rulebook;
    const kind = kinds[site];
    const rule = kind ? rulebook.ruleFor(kind, passesLeft, place, 0) : NO_RULE;
    if (rule === NO_RULE) {
      this.batch.addModule(sites, site);
      return 1;
    }
    const [first, left] = [sites.ruleStart[rule], rulebook.passesLeft];
    let symbols = 0;
    for (let part = first; part < sites.ruleStart[rule + 1]; part++)
      symbols += this.expand(part, left, childPlace(place, part - first));
    return passes.isOfWord(left) ? symbols : 1;
  }

  private budOf(site: number, passesLeft: number): Bud {
    const { sites, kinds, passes } = this.rulebook;
    const { id, phases, candidates } = kinds[site] as Kind;
    const pass = passes.firstIn(phases, passesLeft);
    this.buds[id] ??= [];
    if (this.buds[id][pass]) return this.buds[id][pass];
    const rivals = pass > 0 ? candidates[passes.phaseOf(pass)] : null;
    const bud: Bud = {
      site,
      pass,
      lottery: rivals && this.lotteryOf(rivals),
      variants: rivals ? 0 : 1,
      symbols: rivals ? 0 : 1,
      steps: rivals ? 0 : sites.stepsAt(site),
      outcomes: [],
      shortcuts: new Int16Array(0),
      twigs: [],
    };
    for (const rule of rivals?.rules ?? []) this.addOutcome(bud, rule);
    if (bud.lottery)
      bud.shortcuts = bud.lottery.winners.map((winner) => {
        const outcome = winner < 0 ? null : bud.outcomes[winner];
        return outcome?.firstChild === null ? outcome.firstVariant : UNDECIDED;
      });
    this.buds[id][pass] = bud;
    return bud;
  }

  private addOutcome(parent: Bud, rule: number): void {
    const { sites, kinds } = this.rulebook;
    const first = sites.ruleStart[rule];
    let firstChild: Child | null = null;
    let [variants, symbols, steps] = [1, 0, 0];
    for (let site = first; site < sites.ruleStart[rule + 1]; site++) {
      const bud = kinds[site] && this.budOf(site, parent.pass - 1);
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
