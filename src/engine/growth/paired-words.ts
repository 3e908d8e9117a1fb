import type { Module, Rule, System } from '../../language/system.ts';
import { Generation, GenerationReader } from '../rewrite/generation.ts';
import { GenerationRewriter } from '../rewrite/generation-rewriter.ts';
import type { Rulebook } from '../rewrite/rulebook.ts';
import type { Sites } from '../rewrite/sites.ts';
import type { Word, WordMaker } from '../rewrite/word.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { ActSpeller } from './acts.ts';
import { parameter } from './amounts.ts';
import { Ancestry } from './ancestry.ts';
import { blender } from './blend.ts';

const WORK_PER_FAMILY = 16;

/** A word as it is drawn, with the ancestor of each module in the generation that is growing. */
interface Traced {
  word: Generation;
  ancestors: Int32Array;
}

/** Finds the rule for a family by its sites, with -1 between those before and those after. */
interface Trie {
  rule?: number;
  next: Map<number, Trie>;
}

/** For each family in turn: its rule, and where it ends in each of the two words. */
type Families = number[];

/**
 * Any system whose rewrite after `depth` goes only a share of the way. Both generations are made whole, and cut
 * into _families_: modules that are rewritten together, and what they become. Families with the same sites
 * share a rule, which takes the arguments of both sides and writes their blend. Returns a system of those rules, and its word.
 */
export function* pairedWords(rulebook: Rulebook, depth: number, share: number): Task<[System, WordMaker]> {
  const { system } = rulebook.sites;
  let isJoined = new Uint8Array(0);
  function* trace(lastDepth: number): Task<Traced> {
    const rewriter = new GenerationRewriter(rulebook);
    const { length } = yield* rewriter.rewrite(depth);
    if (isJoined.length !== length) isJoined = new Uint8Array(length);
    const ancestry = new Ancestry(isJoined);
    rewriter.observer = ancestry;
    yield* rewriter.rewrite(lastDepth, depth);
    return { word: yield* rewriter.interpret(lastDepth), ancestors: ancestry.ancestors };
  }
  const [before, after] = [yield* trace(depth), yield* trace(depth + 1)];

  const speller = new ActSpeller(system);
  const blend = blender(system, share);
  const rules: Rule[] = [];
  const addRule = (...sides: Int32Array[]): number => {
    const { words, arity } = withParameters(sides, rulebook.sites);
    const successor = speller.spell(blend(words[0], words[1]));
    const { at, text } = system.rules[rulebook.sites.ruleOf(sides[1][0])] ?? { at: system.axiomAt, text: '' };
    const predecessor = [{ symbol: 0, arity }];
    const plain = { before: [], after: [], condition: null, weight: null };
    return rules.push({ ...plain, predecessor, successor, at, text }) - 1;
  };

  const families: Families = [];
  const root: Trie = { next: new Map() };
  for (let end = 1, i = 0, j = 0; end <= isJoined.length; end++) {
    if (end % (WORK_PER_STEP / WORK_PER_FAMILY) === 0) yield { work: WORK_PER_STEP, progress: 1 };
    if (isJoined[end]) continue;
    const [firstBefore, firstAfter] = [i, j];
    let trie = root;
    while (i < before.word.length && before.ancestors[i] < end) trie = follow(trie, before.word.sites[i++]);
    trie = follow(trie, -1);
    while (j < after.word.length && after.ancestors[j] < end) trie = follow(trie, after.word.sites[j++]);
    trie.rule ??= addRule(
      before.word.sites.subarray(firstBefore, i),
      after.word.sites.subarray(firstAfter, j),
    );
    families.push(trie.rule, i, j);
  }
  const blended = { ...system, symbols: speller.symbols, axiom: [], rules, depth: 0, variants: null };
  return [blended, (blends) => write(families, [before.word, after.word], blends)];
}

function follow({ next }: Trie, site: number): Trie {
  let trie = next.get(site);
  if (!trie) {
    trie = { next: new Map() };
    next.set(site, trie);
  }
  return trie;
}

/** The modules at some sites, with one parameter after another for their arguments and jitters. */
function withParameters(sides: Int32Array[], sites: Sites): { words: Module[][]; arity: number } {
  let arity = 0;
  const take = (length: number): Module['args'] => Array.from({ length }, () => parameter(arity++));
  const words = sides.map((side) =>
    Array.from(side, (site) => ({
      ...sites.modules[site],
      args: take(sites.arity[site]),
      jitters: take(sites.jittersAt(site)),
    })),
  );
  return { words, arity };
}

function* write(families: Families, sides: Generation[], blends: Rulebook): Task<Word> {
  const out = new Generation(blends);
  const argumentsRead = [0, 0];
  for (let at = 0; at < families.length; at += 3) {
    if (at % (WORK_PER_STEP / WORK_PER_FAMILY) === 0) yield { work: WORK_PER_STEP / 3, progress: 1 };
    for (let side = 0, count = 0; side < 2; side++) {
      const end = sides[side].firstArgumentAt(families[at + 1 + side]);
      while (argumentsRead[side] < end) blends.parameters[count++] = sides[side].args[argumentsRead[side]++];
    }
    out.appendSuccessor(families[at], 0);
  }
  return {
    size: { symbols: out.length, steps: out.steps },
    reader: () => new GenerationReader(out, blends.sites),
  };
}
