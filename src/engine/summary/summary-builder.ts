import type { Widths } from '../view/widths.ts';

/** A net move this small beside the figure is a closed loop, whose rounding error must not add up. */
export const CLOSED_LOOP = 2 ** -47;

/** A summary that is being made, and what the turtle was doing before. */
export interface OpenSummary<Summary> {
  summary: Summary;
  outerState: number[];
  outerNesting: number;
}

/** What the memoised walk needs of the plane or of space: a turtle, and summaries of what it draws. */
export interface SummaryBuilder<Summary> {
  /** A feature that makes a subtree's shape depend on where it stands, as a message names it. */
  readonly obstacle: string | null;
  /** The effort so far, in the units of `Step.work`. The walk adds its own. */
  work: number;
  readonly nesting: number;
  readonly hasOpenPolygon: boolean;
  /** Puts the turtle where the axiom starts. */
  start(): void;
  /** The part of the turtle's state that changes what a subtree draws, for its key. Empty if there is none. */
  modes(keepsWidth: boolean): string;
  open(firstSite: number, endSite: number, args: Float64Array): OpenSummary<Summary>;
  /** Back to the origin, along x with a step of 1. The modes stay. */
  goHome(): void;
  /** Draws a module as it is. False for a fault, or a bracket that was opened outside the open summary. */
  obey(site: number, args: Float64Array, firstArgument: number, into: OpenSummary<Summary>): boolean;
  /** Puts a finished summary where the turtle stands, enlarged by a factor, and moves the turtle to its end. */
  place(site: number, part: Summary, factor: number, into: OpenSummary<Summary>): void;
  /**
   * Finishes a summary, and takes the turtle back to where it was opened. If `relative` differs only in
   * its styles, they share their shape. Returns what must stay within bounds.
   */
  close(partial: OpenSummary<Summary>, relative: Summary | undefined): { sizes: number[]; widest: Widths };
  marksOf(summary: Summary): number;
}
