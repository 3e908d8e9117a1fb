import type { SymbolDefinition } from '../../language/system.ts';
import type { Task } from '../task.ts';
import { DepthFirstReader } from './depth-first-reader.ts';
import { GenerationReader } from './generation.ts';
import { GenerationRewriter } from './generation-rewriter.ts';
import type { Rulebook } from './rulebook.ts';
import type { Sites } from './sites.ts';
import { WordBatch, type WordReader } from './word-reader.ts';

/** The word at one depth, which any number of readers can go through. */
export interface Word {
  /** Its length, and at most how many segments it draws, where these are known without reading it. */
  symbols: number | null;
  steps: number | null;
  /** Its length before interpretation, where it was kept whole. */
  ownSymbols?: number;
  reader(): WordReader;
}

/** The word as it is drawn, or with `isInterpreted` off as it is printed and counted. */
export function* deriveWord(rulebook: Rulebook, depth: number, isInterpreted = true): Task<Word> {
  const { seed } = rulebook.sites.system;
  if (rulebook.traits.contextFree)
    return {
      symbols: null,
      steps: null,
      reader: () => new DepthFirstReader(rulebook, depth, seed),
    };
  const rewriter = new GenerationRewriter(rulebook, seed);
  const own = yield* rewriter.rewrite(depth);
  const ownSymbols = own.length;
  const generation = isInterpreted ? yield* rewriter.interpret(depth) : own;
  return {
    ownSymbols,
    symbols: generation.length,
    steps: generation.steps,
    reader: () => new GenerationReader(generation, rulebook.sites),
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

/** The text of a batch, going on from the `last` symbol. Arguments get 12 significant digits, which hides binary rounding. */
export function spell(batch: WordBatch, sites: Sites, last: { symbol?: SymbolDefinition } = {}): string {
  const { symbols } = sites.system;
  let text = '';
  let argument = 0;
  for (let run = 0; run < batch.runCount; run++) {
    for (let site = batch.runs[run * 2]; site < batch.runs[run * 2 + 1]; site++) {
      const symbol = symbols[sites.symbol[site]];
      text += last.symbol && (last.symbol.isNamed || symbol.isNamed) ? ` ${symbol.text}` : symbol.text;
      last.symbol = symbol;
      const arity = sites.arity[site];
      for (let i = 0; i < arity; i++) {
        text += `${i === 0 ? '(' : ','}${Number(batch.args[argument++].toPrecision(12))}`;
      }
      if (arity > 0) text += ')';
      argument += sites.jittersAt(site);
    }
  }
  return text;
}
