import { LIMITS } from '../../../limits.ts';
import { tooDeep } from '../../errors.ts';
import type { Figure, Measure, Stats } from '../../figure.ts';
import type { Task } from '../../task.ts';
import { SummarisedSpaceFigure } from '../summary/summarised-space-figure.ts';
import { type Checkpoint, type SpaceRoute, SpanTracer } from './span-tracer.ts';
import { type MeasureInSpace, measureAfter, noMeasure, noStats, statsAfter } from './totals.ts';

/** The first spans are kept up to this many marks, at some 300 bytes each. Later ones are traced again when needed. */
const MOST_KEPT_MARKS = 400_000;
const BYTES_PER_SPAN = 2000;

export interface SpaceSpan {
  checkpoint: Checkpoint;
  pathStart: number;
  measure: Measure;
  figure: Figure | null;
}

/** The one reading of a streamed word in space from start to end, and the index of spans that it leaves. */
export class SpaceSurvey {
  readonly spans: SpaceSpan[] = [];
  /** These two are of what has been read. */
  stats: Stats;
  measure: MeasureInSpace;
  complete = false;
  work = 0;
  private readonly reading: Task;
  private failure: unknown = null;
  private latest: { span: SpaceSpan; figure: Figure } | null = null;

  constructor(
    readonly route: SpaceRoute,
    private readonly depth: number,
  ) {
    this.stats = noStats(depth);
    this.measure = noMeasure(depth, route.rulebook.sites.system.space?.isSolid ?? false);
    this.reading = this.read();
  }

  /** Reads on a little, and returns the work done. Any number of tasks may take turns at it. */
  extend(): number {
    // A reading that has failed has ended, so it must fail again rather than seem complete.
    if (this.failure) throw this.failure;
    try {
      const work = this.reading.next().value?.work ?? 0;
      this.work += work;
      return work;
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /** A span as a figure of its own, whose path starts at 0. */
  *figureOf(span: SpaceSpan): Task<Figure> {
    if (span.figure) return span.figure;
    if (this.latest?.span === span) return this.latest.figure;
    const figure = yield* this.nextFigure(new SpanTracer(this.route, span.checkpoint));
    this.latest = { span, figure };
    return figure;
  }

  private *read(): Task {
    const { route } = this;
    const tracer = new SpanTracer(route);
    for (let bytes = 0; !tracer.done; ) {
      const checkpoint = tracer.checkpoint();
      const figure = yield* this.nextFigure(tracer);
      this.stats = statsAfter(this.stats, yield* figure.stats());
      const { measure } = figure;
      if (measure.segments === 0) continue;
      const pathStart = this.measure.segments;
      const span = { checkpoint, pathStart, measure, figure: pathStart < MOST_KEPT_MARKS ? figure : null };
      this.spans.push(span);
      this.latest = { span, figure };
      this.measure = measureAfter(this.measure, measure);
      bytes += BYTES_PER_SPAN + checkpoint.bookmark.byteLength + checkpoint.turtle.bytes;
      if (bytes > LIMITS.indexBytes) {
        const cause = `the index of this drawing has outgrown ${LIMITS.indexBytes / 1e6} MB`;
        throw tooDeep(route.rulebook.sites.system, cause, null);
      }
      if (!tracer.done) yield { work: 1, progress: 0 };
    }
    this.stats = { ...this.stats, symbols: BigInt(route.word.ownSymbols ?? this.stats.symbols) };
    this.complete = true;
  }

  private *nextFigure(tracer: SpanTracer): Task<Figure> {
    const { space, style } = this.route.rulebook.sites.system;
    if (!space) throw new Error('A flat system has no figure in space.');
    return yield* SummarisedSpaceFigure.of(yield* tracer.trace(), this.depth, space, style);
  }
}
