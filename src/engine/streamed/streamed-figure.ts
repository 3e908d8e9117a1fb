import type { Orbit, System } from '../../language/system.ts';
import { MOST_STREAMED_WORK, NeedsVariants, tooSlow } from '../errors.ts';
import type { Figure, ViewOptions } from '../figure.ts';
import type { Measure, Segment, Stats } from '../measure.ts';
import type { Word } from '../rewrite/word.ts';
import { type Step, type Task, withinBudget } from '../task.ts';
import { traitsOf } from '../traits.ts';
import { rebased } from '../view/anchor.ts';
import type { Precision } from '../view/chunk.ts';
import { type ChunkMemory, FRESH_MEMORY } from '../view/chunk-memory.ts';
import { flatBoundsOf } from '../view/vector.ts';
import type { Viewport } from '../view/viewport.ts';
import { estimate, type Forecast, forecast } from './forecast.ts';
import { PathReader, type Span, SpanIndex, type StreamSource } from './span-index.ts';
import { marksOf } from './totals.ts';

/** What differs between the plane and space in a figure without summaries. */
export interface Streaming<Trace = unknown, Extent = unknown> extends StreamSource<Trace, Extent> {
  /** Every mark of a span. */
  pack(
    trace: Trace,
    span: Span<Extent>,
    precision: Precision,
    memory: ChunkMemory,
  ): Pick<Step, 'chunk' | 'marks'>;
  segmentAt(trace: Trace, index: number, orbit?: Orbit): Segment;
  /** Its progress is in marks, of which the whole path is thought to have `pathMarks`. */
  view(index: SpanIndex<Trace, Extent>, viewport: Viewport, options: ViewOptions, pathMarks: number): Task;
}

/** A word to be streamed, and why. */
export interface StreamedWord {
  system: System;
  depth: number;
  size: Word['size'];
  streaming: Streaming;
  obstacle: string | null;
  /** A value of `variants` with which the system would have summaries. */
  variantsToOffer(): Task<number | null>;
}

/** A figure without summaries. Its measure is an estimate until its word has been read to the end. */
export class StreamedFigure implements Figure {
  readonly index: SpanIndex<unknown, unknown>;
  forecast: Forecast = forecast([], 0);
  /** A reading that has come to the end of the word without keeping an index. */
  private finished: PathReader<unknown, unknown> | null = null;
  private known: { reader: object; work: number; measure: Measure } | null = null;

  constructor(private readonly word: StreamedWord) {
    this.index = new SpanIndex(word.streaming, word.system, word.obstacle);
  }

  get measure(): Measure {
    const reader = this.finished ?? this.index.front;
    if (this.known?.reader !== reader || this.known.work !== reader.work)
      this.known = { reader, work: reader.work, measure: this.measureOf(reader) };
    return this.known.measure;
  }

  *stats(): Task<Stats> {
    this.finished ??= this.index.isComplete ? this.index.front : yield* this.readInTime();
    const { depth, size } = this.word;
    const { segments, polygons, spots, length, bounds, start, end } = this.finished.totals;
    const counts = { segments: BigInt(segments), polygons: BigInt(polygons), spots: BigInt(spots) };
    return {
      depth,
      symbols: BigInt(size?.symbols ?? this.finished.tracer.symbols),
      ...counts,
      length,
      bounds,
      start,
      end,
    };
  }

  whole(precision: Precision, memory = FRESH_MEMORY): Task {
    const { index, word } = this;
    const pack = (span: Span<unknown>): Step[] => [
      {
        work: index.workToTrace(span),
        progress: 1,
        ...word.streaming.pack(index.traceOf(span), span, precision, memory),
      },
    ];
    return this.withProgress(index.along(pack));
  }

  view(viewport: Viewport, options: ViewOptions = {}): Task {
    return this.withProgress(
      this.word.streaming.view(this.index, rebased(viewport, undefined), options, this.measure.segments),
    );
  }

  segmentAt(position: number, orbit?: Orbit): Segment | null {
    const { index, word } = this;
    const span = index.spans.find(({ pathStart, marks }) => position < pathStart + marks);
    return span ? word.streaming.segmentAt(index.traceOf(span), position - span.pathStart, orbit) : null;
  }

  private *withProgress(task: Task): Task {
    for (const step of task)
      yield { ...step, progress: Math.min(1, step.progress / Math.max(1, this.measure.segments)) };
  }

  /** Reads the word for its totals alone, or refuses as soon as that looks too slow. */
  private *readInTime(): Task<PathReader<unknown, unknown>> {
    const { system, depth, streaming, obstacle, variantsToOffer } = this.word;
    const { workAt } = this.forecast;
    const looksDoomed = workAt(depth) > MOST_STREAMED_WORK * 2;
    // A condition can end growth at any time, so such a system gets a few seconds to prove the forecast wrong.
    const trialWork = traitsOf(system).conditional ? MOST_STREAMED_WORK / 20 : 0;
    const reader = new PathReader(streaming, system);
    if (
      yield* withinBudget(reader.readOn(this.measure.segments), looksDoomed ? trialWork : MOST_STREAMED_WORK)
    )
      return reader;
    let fits = 0;
    while (fits + 1 < depth && workAt(fits + 1) < MOST_STREAMED_WORK / 2) fits++;
    const refusal = tooSlow(system, obstacle, depth, fits + 1 < depth || looksDoomed ? fits : null);
    const variants = yield* variantsToOffer();
    throw variants === null ? refusal : new NeedsVariants(refusal, variants);
  }

  private measureOf({ totals }: PathReader<unknown, unknown>): Measure {
    const { system, depth, size, obstacle } = this.word;
    const isExact = this.finished !== null || this.index.isComplete;
    const exactly = (count: number): string | null => (isExact ? String(count) : null);
    const { marks, bounds, length, deepestBranch, widest, box, extremes } = isExact
      ? { ...totals, marks: marksOf(totals) }
      : estimate(totals, this.forecast, size?.steps);
    const counts = { exactPolygons: exactly(totals.polygons), exactSpots: exactly(totals.spots) };
    return {
      depth,
      segments: marks,
      exactSegments: exactly(totals.segments),
      bounds: box ? flatBoundsOf(box) : bounds,
      length,
      longestSegment: totals.longestSegment,
      deepestBranch,
      widest,
      summarised: false,
      obstacle,
      landmarks: null,
      ...(system.space && { space: { isSolid: system.space.isSolid, ...counts, box, extremes } }),
    };
  }
}
