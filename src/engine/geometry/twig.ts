import type { Blot } from './blot.ts';

/**
 * A small subtree of a stochastic system, drawn once in its own frame and then placed wherever the
 * same choices come up again. In a trace it takes one line, from its origin along its unit x axis.
 */
export interface Twig extends Blot {
  count: number;
  symbols: number;
  /** x0, y0, x1, y1 for each segment. */
  ends: Float64Array;
  styles: Uint32Array;
  length: number;
  longestSegment: number;
  deepestBranch: number;
  /** Where the turtle ends up, and how far it has turned in compass units. */
  exitX: number;
  exitY: number;
  turn: number;
}
