import type { System } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import { checkSizes, readInFull, tooDeep } from '../errors.ts';
import type { Step, Task } from '../task.ts';
import { marksOf, NO_TOTALS, sumOf, type Totals } from './totals.ts';
import type { Checkpoint, Tracer } from './tracer.ts';

const BYTES_PER_SPAN = 600;

/** A word, and how the plane or space traces it. An `Extent` is what is kept of where a span lies. */
export interface StreamSource<Trace, Extent> {
  tracer(): Tracer<Trace>;
  /** Null for a trace without marks. What lies within the bounds of `before` may be left out of the totals. */
  measure(trace: Trace, before: Totals): { totals: Totals; extent: Extent } | null;
}

/** A part of a streamed path. Its marks are let go, and traced again from the checkpoint when needed. */
export interface Span<Extent> {
  checkpoint: Checkpoint;
  pathStart: number;
  marks: number;
  /** What it takes to trace. */
  work: number;
  extent: Extent;
}

/** One reading of a word from its start, a span at a time, with the totals so far. */
export class PathReader<Trace, Extent> {
  readonly tracer: Tracer<Trace>;
  totals = NO_TOTALS;
  work = 0;
  /** Of the latest span, if it has marks. */
  extent: Extent | null = null;

  constructor(
    private readonly source: StreamSource<Trace, Extent>,
    private readonly system: System,
  ) {
    this.tracer = source.tracer();
  }

  /** Returns the work done. */
  advance(): number {
    const work = this.tracer.advance();
    const measured = this.source.measure(this.tracer.trace, this.totals);
    this.work += work;
    this.extent = measured?.extent ?? null;
    if (!measured) return work;
    this.totals = sumOf(this.totals, measured.totals);
    const { length, box, bounds, end, widest } = this.totals;
    // A position that is not a number slips through the comparisons that make a box, but stays so to the end.
    checkSizes(this.system, [length, ...Object.values(box ?? bounds ?? {}), ...(end ?? [])], widest, null);
    return work;
  }

  /** Reads to the end, or until there are more marks than `mostMarks`. */
  *readOn(expectedMarks = Infinity, mostMarks = Infinity): Task<Totals> {
    while (!this.tracer.done && marksOf(this.totals) <= mostMarks)
      yield {
        work: this.advance(),
        progress: Math.min(1, marksOf(this.totals) / Math.max(1, expectedMarks)),
      };
    return this.totals;
  }
}

/** The spans of a streamed path. The first pass along it finds them, and later passes go straight to those they need. */
export class SpanIndex<Trace, Extent> {
  readonly spans: Span<Extent>[] = [];
  readonly front: PathReader<Trace, Extent>;
  bytes = 0;
  private frontSpan: Span<Extent> | null = null;
  private retracer: Tracer<Trace> | null = null;
  private retracedSpan: Span<Extent> | null = null;
  private failure: unknown = null;

  constructor(
    private readonly source: StreamSource<Trace, Extent>,
    private readonly system: System,
    private readonly obstacle: string | null,
  ) {
    this.front = new PathReader(source, system);
  }

  get isComplete(): boolean {
    return this.front.tracer.done && !this.failure;
  }

  /** Reads on a little, which adds a span unless nothing was drawn. Returns the work done. */
  extend(): number {
    // A reading that has failed is left in mid-step, so it must fail again rather than go on.
    if (this.failure) throw this.failure;
    const { front } = this;
    const checkpoint = front.tracer.checkpoint();
    const pathStart = marksOf(front.totals);
    this.frontSpan = null;
    try {
      const work = front.advance();
      if (front.extent) {
        this.frontSpan = {
          checkpoint,
          pathStart,
          marks: marksOf(front.totals) - pathStart,
          work,
          extent: front.extent,
        };
        this.spans.push(this.frontSpan);
        this.account(BYTES_PER_SPAN + checkpoint.bookmark.byteLength + checkpoint.turtle.byteLength);
      }
      return work;
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /** The result is good until the next call of this or of `extend`. */
  traceOf(span: Span<Extent>): Trace {
    if (span === this.frontSpan) return this.front.tracer.trace;
    this.retracer ??= this.source.tracer();
    if (span !== this.retracedSpan) {
      this.retracer.goTo(span.checkpoint);
      this.retracer.advance();
      this.retracedSpan = span;
    }
    return this.retracer.trace;
  }

  /** The work that `traceOf` would have to do. */
  workToTrace(span: Span<Extent>): number {
    return span === this.frontSpan || span === this.retracedSpan ? 0 : span.work;
  }

  /** Counts memory that is kept for the spans. */
  account(moreBytes: number): void {
    this.bytes += moreBytes;
    if (this.bytes <= LIMITS.indexBytes) return;
    throw tooDeep(
      this.system,
      `${readInFull(this.obstacle)}, and its index has outgrown ${LIMITS.indexBytes / 1e6} MB`,
      null,
    );
  }

  /**
   * Has each span drawn in turn, and reads on where the index ends, unless it `hasReadEnough`. A span's steps
   * tell their progress within the span. These tell it in marks from the start of the path.
   */
  *along(draw: (span: Span<Extent>) => Iterable<Step>, hasReadEnough = (): boolean => false): Task {
    const { spans, front } = this;
    for (let index = 0; index < spans.length || !(this.isComplete || hasReadEnough()); ) {
      if (index === spans.length) {
        const progress = marksOf(front.totals);
        yield { work: this.extend(), progress };
        continue;
      }
      const span = spans[index++];
      for (const step of draw(span)) yield { ...step, progress: span.pathStart + step.progress * span.marks };
    }
  }
}
