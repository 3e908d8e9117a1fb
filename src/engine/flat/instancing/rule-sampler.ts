import type { Candidates, Rulebook } from '../../rewrite/rulebook.ts';

/** The lookup table has an entry for each value of a node hash's top bits. */
const TABLE_BITS = 9;
export const HASH_SHIFT = 32 - TABLE_BITS;
export const UNDECIDED = -1;

/** Chooses among rules with fixed weights just as the rulebook does, mostly by one table lookup. */
export class RuleSampler {
  readonly choices = new Int16Array(1 << TABLE_BITS);
  private readonly rulebook: Rulebook;
  private readonly candidates: Candidates;

  constructor(rulebook: Rulebook, candidates: Candidates) {
    this.rulebook = rulebook;
    this.candidates = candidates;
    this.fill(0, this.choices.length);
  }

  /** The index of the chosen rule among the candidates. */
  draw(hash: number): number {
    const choice = this.choices[hash >>> HASH_SHIFT];
    return choice === UNDECIDED ? this.askRulebook(hash) | 0 : choice;
  }

  /** Higher hashes pick later rules, so a range whose ends agree has one choice throughout. */
  private fill(first: number, end: number): void {
    const choice = this.askRulebook(first << HASH_SHIFT);
    if (choice === this.askRulebook(((end << HASH_SHIFT) - 1) | 0)) this.choices.fill(choice, first, end);
    else if (end === first + 1) this.choices[first] = UNDECIDED;
    else {
      this.fill(first, (first + end) >> 1);
      this.fill((first + end) >> 1, end);
    }
  }

  private askRulebook(hash: number): number {
    return this.candidates.rules.indexOf(this.rulebook.choose(this.candidates, hash, null));
  }
}
