import type { Figure } from './figure.ts';
import type { Word } from './rewrite/word.ts';
import type { Streaming } from './streamed/streamed-figure.ts';
import type { MemoEntry } from './summary/memo-table.ts';
import type { SummaryBuilder } from './summary/summary-builder.ts';
import type { Task } from './task.ts';

/** All that the engine does differently in the plane and in space, for one system. */
export interface Dimension<Summary = unknown> {
  /** How many times as much work a mark takes as a flat segment. */
  workFactor: number;
  builder: SummaryBuilder<Summary>;
  summarisedFigure(root: MemoEntry<Summary>, depth: number): Task<Figure>;
  streaming(word: Word, depth: number): Task<Streaming>;
}
