// What both engines decide about depths, from the sizes of smaller ones.

import type { System } from '../language/system.ts';
import { type Task, withinBudget } from './task.ts';

const DEFAULT_DEPTH = { most: 30, marks: 100_000, work: 10_000_000 };
const FIRST_GROWTH_PROBE = 256;
export const SHORT_WORD = 3_000_000;

/** The system's own depth, or else the deepest that stays small. */
export function* depthOf(
  system: System,
  drawsAtMost: (marks: number, depth: number) => Task<boolean>,
  workFactor = 1,
): Task<number> {
  if (system.depth !== null) return system.depth;
  const { most, marks, work } = DEFAULT_DEPTH;
  for (let depth = 1; depth <= most; depth++)
    if (!(yield* withinBudget(drawsAtMost(marks, depth), work * workFactor))) return depth - 1;
  return most;
}

/**
 * Whether a great depth makes only a short word, which is quicker to read than to summarise level by level.
 * Coming at the depth by doublings also refuses a system that explodes before much memory is spent on it.
 * `summarisedSymbols` gives null for a system without summaries.
 */
export function* growsSlowly(
  depth: number,
  summarisedSymbols: (depth: number) => Task<bigint | null>,
): Task<boolean> {
  let symbolsBefore = 0;
  for (let probe = FIRST_GROWTH_PROBE; probe * 4 <= depth; probe *= 2) {
    const count = yield* summarisedSymbols(probe);
    if (count === null) return false;
    const symbols = Number(count);
    const power = Math.log2(symbols / symbolsBefore);
    if (symbols * (depth / probe) ** Math.max(1, power) < SHORT_WORD) return true;
    symbolsBefore = symbols;
  }
  return false;
}
