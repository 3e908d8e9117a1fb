// The word as it is printed and counted, which is before any interpretation.

import type { Step, Task } from '../task.ts';
import type { Rulebook } from './rulebook.ts';
import { batchesOf, deriveWord, spell } from './word.ts';

export interface TextStep extends Step {
  text?: string;
}

export function* textOf(rulebook: Rulebook, depth: number): Generator<TextStep, void, void> {
  const last = {};
  for (const batch of batchesOf(yield* deriveWord(rulebook, depth, false)))
    yield { work: batch.work, progress: 0, text: spell(batch, rulebook.sites, last) };
}

export function* lengthOf(rulebook: Rulebook, depth: number): Task<bigint> {
  let symbols = 0;
  for (const batch of batchesOf(yield* deriveWord(rulebook, depth, false))) {
    symbols += batch.symbols;
    yield { work: batch.work, progress: 0 };
  }
  return BigInt(symbols);
}
