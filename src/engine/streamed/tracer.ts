import type { System } from '../../language/system.ts';
import { LARGEST_NUMBER, tooLarge } from '../errors.ts';
import type { Stats } from '../figure.ts';
import type { SpanMeasure, Walker } from '../flat/streamed/walker.ts';
import type { TurtleCode } from '../flat/turtle/turtle-code.ts';
import type { Word } from '../rewrite/word.ts';
import type { Task } from '../task.ts';
import { type Bounds, type Point, reachOf } from '../view/bounds.ts';
import { PLAIN_WIDTHS, widerOf, widestOf } from '../view/widths.ts';

/** A word, and what it takes to draw it. */
export interface Route {
  word: Word;
  code: TurtleCode;
  walker(): Walker;
  /** A value of `variants` with which the system would have summaries, and need no route. */
  variantsToOffer(): Task<number | null>;
}

/** Follows a route from its start, a span at a time, and keeps the totals. */
export class Tracer {
  readonly walker: Walker;
  /** The measure of the latest span, if it drew anything. */
  spanMeasure: SpanMeasure | null = null;
  segments = 0;
  length = 0;
  deepestBranch = 0;
  widest = PLAIN_WIDTHS;
  bounds: Bounds | null = null;
  private start: Point | null = null;
  private end: Point | null = null;
  private readonly system: System;
  private readonly widens: boolean;
  private readonly ownSymbols: number | undefined;

  constructor(route: Route) {
    this.system = route.code.sites.system;
    this.widens = route.code.traits.widens;
    this.walker = route.walker();
    this.ownSymbols = route.word.ownSymbols;
  }

  get done(): boolean {
    return this.walker.done;
  }

  /** Returns the work done. */
  advance(): number {
    const { trace } = this.walker;
    const work = this.walker.advance();
    this.spanMeasure = trace.segments > 0 ? trace.measure() : null;
    if (this.spanMeasure) this.addToTotals(this.spanMeasure);
    return work;
  }

  /** Reads the rest of the word for its totals alone. */
  *stats(depth: number, expectedSegments: number): Task<Stats> {
    while (!this.done) {
      const work = this.advance();
      yield { work, progress: Math.min(1, this.segments / Math.max(1, expectedSegments)) };
    }
    return this.totals(depth);
  }

  private addToTotals(measure: SpanMeasure): void {
    const { bounds, deepestBranch } = measure;
    const { trace } = this.walker;
    const [, , endX, endY] = trace.segmentAt(trace.segments - 1);
    // A position that is not a number stays so, and slips through every comparison but this last.
    if (!(Math.max(trace.length, reachOf(bounds), Math.abs(endX + endY)) < LARGEST_NUMBER)) {
      throw tooLarge(this.system, null);
    }
    this.segments += trace.segments;
    this.length += trace.length;
    this.bounds = trace.widen(this.bounds, bounds);
    this.deepestBranch = Math.max(this.deepestBranch, deepestBranch);
    if (this.widens) this.widest = widerOf(this.widest, widestOf(trace.packStyles(measure)));
    this.start ??= trace.segmentAt(0).slice(0, 2) as Point;
    this.end = [endX, endY];
  }

  totals(depth: number): Stats {
    const { segments, length, bounds, start, end } = this;
    const symbols = BigInt(this.ownSymbols ?? this.walker.symbols);
    return {
      depth,
      symbols,
      segments: BigInt(segments),
      polygons: 0n,
      spots: 0n,
      length,
      bounds,
      start,
      end,
    };
  }
}
