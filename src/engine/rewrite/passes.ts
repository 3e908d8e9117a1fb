import type { Rule, System } from '../../language/system.ts';
import { usedRulesOf } from '../../language/system-facts.ts';

/** Which rules a pass applies. Each is a bit, so that a number can hold a set of them. */
export enum Phase {
  Ordinary = 1,
  Decomposition = 2,
  Interpretation = 4,
}

export const GROWTH_PHASES = Phase.Ordinary | Phase.Decomposition;

/** Past every pass of growth. Interpretation counts from here, so that its variants do not change with the depth. */
const FIRST_INTERPRETED_GENERATION = 2 ** 30;

export function phaseOfRule({ section }: Rule): Phase {
  if (!section) return Phase.Ordinary;
  return section === 'decomposition' ? Phase.Decomposition : Phase.Interpretation;
}

/**
 * The order in which rules go over a word. Each level of depth is one pass of the ordinary rules and then the
 * passes of decomposition, and those of interpretation come last. A pass is named by how many are left, itself
 * included. Without sections that is just the depth left.
 */
export class Passes {
  readonly perDepth: number;
  readonly interpretations: number;

  /** Without `isInterpreted`, they end with the word as it is printed. */
  constructor(system: System, isInterpreted = true) {
    const sections = new Set(usedRulesOf(system).map(({ section }) => section));
    const { decomposition = 1, interpretation = 1 } = system.sectionDepths ?? {};
    this.perDepth = 1 + (sections.has('decomposition') ? decomposition : 0);
    this.interpretations = isInterpreted && sections.has('interpretation') ? interpretation : 0;
  }

  countAt(depth: number): number {
    return depth * this.perDepth + this.interpretations;
  }

  phaseOf(pass: number): Phase {
    const growing = pass - this.interpretations;
    if (growing <= 0) return Phase.Interpretation;
    return this.perDepth === 1 || growing % this.perDepth === 0 ? Phase.Ordinary : Phase.Decomposition;
  }

  /** Of the passes that are left, the first in one of some phases, or 0 if there is none. */
  firstIn(phases: number, passesLeft: number): number {
    const growing = passesLeft - this.interpretations;
    if (growing > 0) {
      if (phases & this.phaseOf(passesLeft)) return passesLeft;
      if (phases & Phase.Decomposition) return passesLeft - 1;
      if (phases & Phase.Ordinary && growing > this.perDepth) return passesLeft - (growing % this.perDepth);
    }
    return phases & Phase.Interpretation ? Math.min(passesLeft, this.interpretations) : 0;
  }

  /** Whether a module was made before interpretation, and so counts as a symbol if it lasts until then. */
  isOfWord(passesLeft: number): boolean {
    return passesLeft >= this.interpretations;
  }

  /** What `variants` knows a module's generation by. The axiom's is 0. */
  generationOf(passesLeft: number, depth: number): number {
    return this.isOfWord(passesLeft)
      ? this.countAt(depth) - passesLeft
      : FIRST_INTERPRETED_GENERATION + this.interpretations - passesLeft;
  }
}
