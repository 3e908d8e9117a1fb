import type { Candidates, Rulebook } from '../../rewrite/rulebook.ts';

/** A table has an entry for each value of a place's top bits. */
const TABLE_BITS = 9;
export const PLACE_SHIFT = 32 - TABLE_BITS;
export const UNDECIDED = -1;

/** The choices that the rulebook makes among rules with fixed weights, most of them by one look in a table. */
export class Lottery {
  readonly winners = new Int16Array(1 << TABLE_BITS);
  private readonly rulebook: Rulebook;
  private readonly rivals: Candidates;

  constructor(rulebook: Rulebook, rivals: Candidates) {
    this.rulebook = rulebook;
    this.rivals = rivals;
    this.fill(0, this.winners.length);
  }

  /** Where the chosen rule stands among its rivals. */
  draw(place: number): number {
    const winner = this.winners[place >>> PLACE_SHIFT];
    return winner === UNDECIDED ? this.askRulebook(place) | 0 : winner;
  }

  /** Higher places pick later rules, so a range whose ends agree has one winner throughout. */
  private fill(first: number, end: number): void {
    const winner = this.askRulebook(first << PLACE_SHIFT);
    if (winner === this.askRulebook(((end << PLACE_SHIFT) - 1) | 0)) this.winners.fill(winner, first, end);
    else if (end === first + 1) this.winners[first] = UNDECIDED;
    else {
      this.fill(first, (first + end) >> 1);
      this.fill((first + end) >> 1, end);
    }
  }

  private askRulebook(place: number): number {
    return this.rivals.rules.indexOf(this.rulebook.choose(this.rivals, place, null));
  }
}
