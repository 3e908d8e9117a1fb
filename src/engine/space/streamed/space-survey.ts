import { LIMITS } from '../../../limits.ts';
import { LARGEST_NUMBER, tooDeep, tooLarge } from '../../errors.ts';
import type { Stats } from '../../figure.ts';
import type { Task } from '../../task.ts';
import type { Box } from '../../view/vector.ts';
import type { Subtree } from '../summary/subtree.ts';
import type { MarkTrace } from './mark-trace.ts';
import type { Sample } from './sample.ts';
import { type Checkpoint, type Effort, type SpaceRoute, SpanTracer } from './span-tracer.ts';
import { type MeasureInSpace, measureAfter, measureOf, noMeasure, noStats, statsAfter } from './totals.ts';
import { boxOf, extremesOf } from './trace-bounds.ts';

/** The trees of spans are kept up to this many marks, at some 300 bytes each. Others are made again when needed. */
export const MOST_KEPT_MARKS = 400_000;
const BYTES_PER_SPAN = 1000;

export interface SpaceSpan extends Effort {
  checkpoint: Checkpoint;
  pathStart: number;
  marks: number;
  box: Box;
  tree: Subtree | null;
  /** Made when a preview first asks for it. */
  sample?: Sample;
}

/** The one reading of a streamed word in space from start to end, and the index of spans that it leaves. */
export class SpaceSurvey {
  readonly spans: SpaceSpan[] = [];
  /** These two are of what has been read. */
  stats: Stats;
  measure: MeasureInSpace;
  complete = false;
  work = 0;
  private readonly front: SpanTracer;
  private frontSpan: SpaceSpan | null = null;
  private retracer: SpanTracer | null = null;
  private retracedSpan: SpaceSpan | null = null;
  private failure: unknown = null;
  private bytes = 0;
  private keptMarks = 0;

  constructor(
    readonly route: SpaceRoute,
    depth: number,
  ) {
    this.stats = noStats(depth);
    this.measure = noMeasure(depth, route.space.isSolid);
    this.front = new SpanTracer(route);
  }

  /** Reads on a little, which adds a span unless nothing was drawn. Returns the work done. */
  extend(): number {
    // A reading that has failed is left in mid-step, so it must fail again rather than go on.
    if (this.failure) throw this.failure;
    try {
      return this.readSpan();
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /** The result is good until the next call of this or of `extend`. */
  traceOf(span: SpaceSpan): MarkTrace {
    if (span === this.frontSpan) return this.front.trace;
    this.retracer ??= new SpanTracer(this.route);
    if (span !== this.retracedSpan) {
      this.retracer.goTo(span.checkpoint);
      this.retracer.advance();
      this.retracedSpan = span;
    }
    return this.retracer.trace;
  }

  /** A span in the form that a view needs. */
  *treeOf(span: SpaceSpan): Task<Subtree> {
    if (span.tree) return span.tree;
    const tracer = new SpanTracer(this.route);
    tracer.goTo(span.checkpoint);
    const tree = yield* tracer.tree(span.batches);
    if (this.keptMarks < MOST_KEPT_MARKS && !span.tree) {
      this.keptMarks += span.marks;
      span.tree = tree;
    }
    return tree;
  }

  private readSpan(): number {
    const { front, route } = this;
    const checkpoint = front.checkpoint();
    this.frontSpan = null;
    const effort = front.advance();
    this.stats = statsAfter(this.stats, front.trace, effort.symbols, route.space.isSolid);
    if (front.trace.marks > 0) this.addSpan(checkpoint, effort);
    if (front.done) this.stats.symbols = BigInt(route.word.ownSymbols ?? this.stats.symbols);
    this.complete = front.done;
    this.work += effort.work;
    return effort.work;
  }

  private addSpan(checkpoint: Checkpoint, effort: Effort): void {
    const { measure } = this;
    const { trace } = this.front;
    const { system } = this.route.sites;
    const box = boxOf(trace, 1);
    // A position that is not a number slips through the box's comparisons, but stays so to the end.
    const sizes = [trace.length, ...Object.values(box), ...trace.endsOf(trace.marks - 1).flat()];
    if (!sizes.every((size) => Math.abs(size) < LARGEST_NUMBER)) throw tooLarge(system, null);
    this.frontSpan = {
      ...effort,
      checkpoint,
      pathStart: measure.segments,
      marks: trace.marks,
      box,
      tree: null,
    };
    this.spans.push(this.frontSpan);
    this.measure = measureAfter(
      measure,
      measureOf(trace, box, extremesOf(trace, box, measure.space.extremes)),
    );
    this.bytes += BYTES_PER_SPAN + checkpoint.bookmark.byteLength + checkpoint.turtle.bytes;
    if (this.bytes > LIMITS.indexBytes) {
      const cause = `the index of this drawing has outgrown ${LIMITS.indexBytes / 1e6} MB`;
      throw tooDeep(system, cause, null);
    }
  }
}
