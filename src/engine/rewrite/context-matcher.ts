import { balanceOf } from '../../language/commands.ts';
import type { Pattern, SymbolDefinition } from '../../language/system.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { Generation } from './generation.ts';
import type { Matcher, Rulebook } from './rulebook.ts';

// What a symbol is to context matching.
const ORDINARY = 0;
const IGNORED = 1;
export const OPEN = 2;
export const CLOSE = 3;

const NONE = -1;

function roleOf({ text, commands, ignored }: SymbolDefinition): number {
  const opened = balanceOf(commands);
  if (text === '[' || opened > 0) return OPEN;
  if (text === ']' || opened < 0) return CLOSE;
  return ignored ? IGNORED : ORDINARY;
}

interface CompiledPattern extends Pattern {
  role: number;
  firstParameter: number;
}

interface CompiledRule {
  before: CompiledPattern[];
  predecessor: CompiledPattern[];
  after: CompiledPattern[];
  /** A left context that spells out brackets is compared as text, not along the path to the root. */
  beforeHasBrackets: boolean;
}

/** Matches predecessors and their contexts against a word that is read as a tree. */
export class ContextMatcher implements Matcher {
  readonly usesContext: boolean;
  /** The module whose rule is being chosen. */
  position = 0;
  /** Modules passed over since this was last reset. */
  work = 0;
  private readonly looksBack: boolean;
  private readonly looksAhead: boolean;
  private readonly rules: CompiledRule[];
  readonly roleOfSite: Uint8Array;
  private word: Generation;
  /** For each module, the nearest ordinary one on the way to the root. */
  private ancestors = new Int32Array(0);
  /** For each module, the first from there on that is neither ignored nor in a side branch. */
  private onward = new Int32Array(0);

  constructor(private readonly rulebook: Rulebook) {
    const { system, symbol } = rulebook.sites;
    const roles = system.symbols.map(roleOf);
    this.word = new Generation(rulebook);
    this.roleOfSite = Uint8Array.from(symbol, (index) => roles[index]);
    this.rules = system.rules.map((rule) => {
      let parameter = 0;
      const [before, predecessor, after] = [rule.before, rule.predecessor, rule.after].map((patterns) =>
        patterns.map(({ symbol, arity }) => {
          parameter += arity;
          return { symbol, arity, role: roles[symbol], firstParameter: parameter - arity };
        }),
      );
      return { before, predecessor, after, beforeHasBrackets: before.some(({ role }) => role >= OPEN) };
    });
    this.looksBack = this.rules.some(({ before }) => before.length > 0);
    this.looksAhead = this.rules.some(({ after }) => after.length > 0);
    this.usesContext = this.looksBack || this.looksAhead;
  }

  /** Links up a word, so that each neighbour is found in one step however much lies between. */
  *open(word: Generation, progress: number): Task {
    this.word = word;
    if (!this.usesContext) return;
    if (this.looksBack) {
      if (this.ancestors.length <= word.length) this.ancestors = new Int32Array(word.sites.length + 1);
      this.ancestors[0] = NONE;
    }
    if (this.looksAhead) {
      if (this.onward.length <= word.length) this.onward = new Int32Array(word.sites.length + 1);
      this.onward[word.length] = word.length;
    }
    const branchRoots: number[] = [];
    const branchSequels: number[] = [];
    for (let from = 0; from < word.length; from += WORK_PER_STEP) {
      const to = Math.min(word.length, from + WORK_PER_STEP);
      if (this.looksBack) this.linkAncestors(from, to, branchRoots);
      if (this.looksAhead) this.linkOnward(word.length - to, word.length - from, branchSequels);
      yield { work: to - from, progress };
    }
  }

  matches(rule: number): boolean {
    const { before, predecessor, after, beforeHasBrackets } = this.rules[rule];
    const { position } = this;
    for (let i = 0, at = position; i < before.length; i++) {
      at = beforeHasBrackets ? this.skipIgnored(at - 1, -1) : this.ancestors[at];
      if (!this.bind(before[before.length - 1 - i], at)) return false;
    }
    for (let i = 0; i < predecessor.length; i++) {
      if (!this.bind(predecessor[i], position + i)) return false;
    }
    for (let i = 0, at = position + predecessor.length; i < after.length; i++, at++) {
      const pattern = after[i];
      if (pattern.role === OPEN) at = this.skipIgnored(at, 1);
      else if (pattern.role === CLOSE) at = this.endOfBranch(at);
      else at = this.onward[at];
      if (!this.bind(pattern, at)) return false;
    }
    this.work += predecessor.length;
    return true;
  }

  private bind({ symbol, arity, firstParameter }: CompiledPattern, at: number): boolean {
    const { word, rulebook } = this;
    this.work++;
    if (at < 0 || at >= word.length) return false;
    const site = word.sites[at];
    if (rulebook.sites.symbol[site] !== symbol || rulebook.sites.arity[site] !== arity) return false;
    for (let i = 0; i < arity; i++) {
      rulebook.parameters[firstParameter + i] = word.args[word.firstArguments[at] + i];
    }
    return true;
  }

  private skipIgnored(from: number, direction: number): number {
    const { sites, length } = this.word;
    let at = from;
    for (; at >= 0 && at < length && this.roleOfSite[sites[at]] === IGNORED; at += direction) this.work++;
    return at;
  }

  private endOfBranch(from: number): number {
    const { sites, length } = this.word;
    let at = this.onward[from];
    for (; at < length && this.roleOfSite[sites[at]] !== CLOSE; at = this.onward[at + 1]) this.work++;
    return at;
  }

  private linkAncestors(from: number, to: number, branchRoots: number[]): void {
    const { ancestors, roleOfSite } = this;
    const { sites } = this.word;
    let ancestor = ancestors[from];
    for (let at = from; at < to; at++) {
      const role = roleOfSite[sites[at]];
      if (role === ORDINARY) ancestor = at;
      else if (role === OPEN) branchRoots.push(ancestor);
      else if (role === CLOSE) ancestor = branchRoots.pop() ?? NONE;
      ancestors[at + 1] = ancestor;
    }
  }

  private linkOnward(from: number, to: number, branchSequels: number[]): void {
    const { onward, roleOfSite } = this;
    const { sites, length } = this.word;
    let next = onward[to];
    for (let at = to - 1; at >= from; at--) {
      const role = roleOfSite[sites[at]];
      if (role === CLOSE) branchSequels.push(next);
      if (role === OPEN) next = branchSequels.pop() ?? length;
      else if (role !== IGNORED) next = at;
      onward[at] = next;
    }
  }
}
