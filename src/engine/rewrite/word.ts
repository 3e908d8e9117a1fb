import type { SymbolDefinition } from '../../language/system.ts';
import type { Task, TextStep } from '../task.ts';
import { DepthFirstReader } from './depth-first-reader.ts';
import { GenerationReader } from './generation.ts';
import { GenerationRewriter } from './generation-rewriter.ts';
import { Passes } from './passes.ts';
import type { Rulebook } from './rulebook.ts';
import { WordBatch, type WordReader } from './word-reader.ts';

/** The word at one depth, which any number of readers can go through. */
export interface Word {
  /** If it is kept whole: its length before interpretation, and at most how many marks it draws. */
  size?: { symbols: number; steps: number };
  reader(): WordReader;
}

export type WordMaker = (rulebook: Rulebook, depth: number) => Task<Word>;

/** The word as it is drawn, or with `isInterpreted` off as it is printed and counted. */
export function* deriveWord(rulebook: Rulebook, depth: number, isInterpreted = true): Task<Word> {
  const { sites, traits } = rulebook;
  const passes = new Passes(sites.system, isInterpreted);
  if (traits.contextFree) return { reader: () => new DepthFirstReader(rulebook, passes, depth) };
  const rewriter = new GenerationRewriter(rulebook);
  const own = yield* rewriter.rewrite(depth);
  const symbols = own.length;
  const generation = isInterpreted ? yield* rewriter.interpret(depth) : own;
  return {
    size: { symbols, steps: generation.steps },
    reader: () => new GenerationReader(generation, sites),
  };
}

/** All of a word, in one batch that is filled again at each step. */
export function* batchesOf(word: Word): Generator<WordBatch, void, void> {
  const reader = word.reader();
  const batch = new WordBatch();
  while (!reader.done) {
    reader.read(batch, Infinity);
    yield batch;
  }
}

export function* lengthOf(rulebook: Rulebook, depth: number): Task<bigint> {
  let symbols = 0;
  for (const batch of batchesOf(yield* deriveWord(rulebook, depth, false))) {
    symbols += batch.symbols;
    yield { work: batch.work, progress: 0 };
  }
  return BigInt(symbols);
}

/** The word as it is printed, piece by piece. Arguments get 12 significant digits, which hides binary rounding. */
export function* textOf(rulebook: Rulebook, depth: number): Generator<TextStep, void, void> {
  const { sites } = rulebook;
  let last: SymbolDefinition | undefined;
  for (const { runs, runCount, args, work } of batchesOf(yield* deriveWord(rulebook, depth, false))) {
    let text = '';
    for (let run = 0, argument = 0; run < runCount; run++) {
      for (let site = runs[run * 2]; site < runs[run * 2 + 1]; site++) {
        const symbol = sites.system.symbols[sites.symbol[site]];
        text += last && (last.isNamed || symbol.isNamed) ? ` ${symbol.text}` : symbol.text;
        last = symbol;
        const arity = sites.arity[site];
        for (let i = 0; i < arity; i++)
          text += `${i === 0 ? '(' : ','}${Number(args[argument++].toPrecision(12))}`;
        if (arity > 0) text += ')';
        argument += sites.jittersAt(site);
      }
    }
    yield { work, progress: 0, text };
  }
}
