import { LIMITS } from '../../limits.ts';
import { tooDeep } from '../errors.ts';
import type { Measure, Stats } from '../figure.ts';
import { bytesOfSpan, type Span } from '../flat/streamed/span.ts';
import type { SpanTrace, Walker } from '../flat/streamed/walker.ts';
import { type Bounds, extentOf, union } from '../view/bounds.ts';
import type { Chunk } from '../view/chunk.ts';
import type { Forecast } from './forecast.ts';
import { type Route, Tracer } from './tracer.ts';

/** Past this, the finest levels are let go. */
const LEVEL_BUDGET_BYTES = 120_000_000;

/** The forecast box is of use only if a fair part of it will be filled while someone watches. */
const MOST_FORECAST_SEGMENTS = 400_000_000;

/** The one reading of a streamed word from start to end, and the index of spans that it leaves. */
export class Survey {
  readonly spans: Span[] = [];
  measure: Measure;
  private readonly route: Route;
  private readonly depth: number;
  private readonly forecast: Forecast;
  private readonly front: Tracer;
  private frontSpan: Span | null = null;
  private retracer: Walker | null = null;
  private retracedSpan: Span | null = null;
  private failure: unknown = null;
  private bytes = 0;
  private mostLevels = Infinity;

  constructor(route: Route, depth: number, forecast: Forecast) {
    this.route = route;
    this.depth = depth;
    this.forecast = forecast;
    this.front = new Tracer(route);
    this.measure = this.takeMeasure();
  }

  get complete(): boolean {
    return this.front.done && !this.failure;
  }

  totals(): Stats {
    return this.front.totals(this.depth);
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

  private readSpan(): number {
    const { front } = this;
    const checkpoint = front.walker.checkpoint();
    const pathStart = front.segments;
    const work = front.advance();
    const count = front.walker.trace.segments;
    this.frontSpan = front.spanMeasure && {
      ...front.spanMeasure,
      checkpoint,
      pathStart,
      count,
      levels: null,
    };
    if (this.frontSpan) {
      this.spans.push(this.frontSpan);
      this.account(bytesOfSpan(this.frontSpan));
    }
    this.measure = this.takeMeasure();
    return work;
  }

  /** The result is good until the next call of this or of `extend`. */
  traceOf(span: Span): SpanTrace {
    if (span === this.frontSpan && !this.failure) return this.front.walker.trace;
    this.retracer ??= this.route.walker();
    if (span !== this.retracedSpan) {
      this.retracer.goTo(span.checkpoint);
      this.retracer.advance();
      this.retracedSpan = span;
    }
    return this.retracer.trace;
  }

  keepLevels(span: Span, levels: Chunk[]): void {
    const before = bytesOfSpan(span);
    span.levels = levels.slice(Math.max(0, levels.length - this.mostLevels));
    this.account(bytesOfSpan(span) - before);
  }

  private account(moreBytes: number): void {
    this.bytes += moreBytes;
    if (this.bytes > LEVEL_BUDGET_BYTES && this.mostLevels > 1) {
      this.mostLevels = Math.min(2, this.mostLevels - 1);
      this.bytes = 0;
      for (const span of this.spans) {
        span.levels &&= span.levels.slice(-this.mostLevels);
        this.bytes += bytesOfSpan(span);
      }
    }
    if (this.bytes > LIMITS.indexBytes) {
      const cause = `the index of this drawing has outgrown ${LIMITS.indexBytes / 1e6} MB`;
      throw tooDeep(this.route.code.sites.system, cause, null);
    }
  }

  private takeMeasure(): Measure {
    const { front, forecast, complete } = this;
    const expected = this.route.word.steps ?? forecast.segments;
    // An estimate that has been passed moves in jumps, so that the colours along the path seldom shift.
    const overrun = Math.max(1, front.segments / Math.max(1, expected));
    const segments = complete
      ? front.segments
      : Math.round(Math.max(1, expected) * 1.5 ** Math.ceil(Math.log(overrun) / Math.log(1.5)));
    const meanLength =
      front.segments > 0 ? front.length / front.segments : forecast.length / (forecast.segments || 1);
    return {
      depth: this.depth,
      segments,
      exactSegments: complete ? String(segments) : null,
      bounds: complete ? front.bounds : this.expectedBounds(segments),
      length: meanLength * segments,
      deepestBranch: front.deepestBranch,
      widest: front.widest,
      summarised: false,
      landmarks: null,
    };
  }

  private expectedBounds(expectedSegments: number): Bounds | null {
    const { bounds, segments } = this.front;
    const expected = this.forecast.bounds;
    if (!expected || expectedSegments > MOST_FORECAST_SEGMENTS) return bounds;
    const disproved =
      bounds && segments > expectedSegments / 10 && extentOf(bounds) < extentOf(expected) / 10;
    return disproved ? bounds : union(bounds, expected);
  }
}
