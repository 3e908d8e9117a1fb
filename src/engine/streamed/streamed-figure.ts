import {
  type Figure,
  type Measure,
  PATH_TOLERANCE,
  type Segment,
  type Stats,
  type ViewOptions,
} from '../figure.ts';
import { Sieve } from '../flat/geometry/sieve.ts';
import type { Sketch } from '../flat/geometry/trace.ts';
import { LevelMaker, type Span } from '../flat/streamed/span.ts';
import { packTrace } from '../flat/streamed/walker.ts';
import type { Task } from '../task.ts';
import { rebased } from '../view/anchor.ts';
import { extentOf, overlaps } from '../view/bounds.ts';
import { CHUNK_LINES, type Precision } from '../view/chunk.ts';
import { FRESH_MEMORY } from '../view/chunk-memory.ts';
import { reachOfViewport, type Viewport } from '../view/viewport.ts';
import type { Forecast } from './forecast.ts';
import { statsInTime } from './stats-in-time.ts';
import { Survey } from './survey.ts';
import { type Route, Tracer } from './tracer.ts';

/** A slow view still sends what it has after this much work. */
const MOST_WORK_PER_CHUNK = 2_000_000;

/** A figure without summaries. The first pass along its path indexes it, and later passes use the index. */
export class StreamedFigure implements Figure {
  private readonly route: Route;
  private readonly forecast: Forecast;
  private readonly survey: Survey;
  private readonly levelMaker = new LevelMaker();

  constructor(route: Route, depth: number, forecast: Forecast) {
    this.route = route;
    this.forecast = forecast;
    this.survey = new Survey(route, depth, forecast);
  }

  get measure(): Measure {
    return this.survey.measure;
  }

  /** Reads ahead, so that a small figure is measured exactly before any of it is drawn. */
  *readAhead(): Task {
    while (!this.survey.complete) yield { work: this.survey.extend(), progress: 0 };
  }

  *stats(): Task<Stats> {
    const { depth, segments } = this.measure;
    if (this.survey.complete) return this.survey.totals();
    const { route, forecast } = this;
    return yield* statsInTime(new Tracer(route).stats(depth, segments), {
      system: route.code.sites.system,
      depth,
      forecast,
      mayStopGrowing: route.code.traits.conditional,
      variantsToOffer: route.variantsToOffer,
    });
  }

  *whole(precision: Precision, memory = FRESH_MEMORY): Task {
    const { survey } = this;
    for (let index = 0; index < survey.spans.length || !survey.complete; ) {
      let work = index < survey.spans.length ? 0 : survey.extend();
      const span: Span | undefined = survey.spans[index];
      if (!span) {
        yield { work, progress: this.progressAt(survey.spans[index - 1]) };
        continue;
      }
      index++;
      work ||= span.count;
      const chunk = packTrace(
        survey.traceOf(span),
        span,
        span.pathStart,
        this.route.code.traits.connected,
        precision,
        memory,
      );
      yield { work, progress: this.progressAt(span), chunk };
    }
  }

  *view(asked: Viewport, { knownPartOnly = false }: ViewOptions = {}): Task {
    const { survey } = this;
    const viewport = rebased(asked, undefined);
    const reach = reachOfViewport(viewport);
    const sieve = new Sieve().aim(viewport, this.measure.segments * PATH_TOLERANCE);
    // The first lines go out at once, so that there is something to see.
    let unsentWork = MOST_WORK_PER_CHUNK;
    for (let index = 0; index < survey.spans.length || !(survey.complete || knownPartOnly); ) {
      const isNew = index === survey.spans.length;
      let work = isNew ? survey.extend() : 0;
      const span: Span | undefined = survey.spans[index];
      if (span) {
        index++;
        if (isNew) this.addLevels(span);
        if (overlaps(span.bounds, reach, extentOf(span.bounds) * viewport.widthPerLength)) {
          const lines = this.linesFor(span, viewport);
          sieve.add(lines, 0, 0);
          if (!isNew) work += lines.count * 4;
        }
      }
      if (work === 0) continue;
      unsentWork += work;
      const full = sieve.count >= CHUNK_LINES / 2 || unsentWork > MOST_WORK_PER_CHUNK;
      if (full) unsentWork = 0;
      yield {
        work,
        progress: this.progressAt(survey.spans[index - 1]),
        chunk: full ? sieve.takeChunk() : undefined,
      };
    }
    yield { work: 0, progress: 1, chunk: sieve.takeChunk() };
  }

  segmentAt(index: number): Segment | null {
    const span = this.survey.spans.find(({ pathStart, count }) => index < pathStart + count);
    return span ? this.survey.traceOf(span).segmentAt(index - span.pathStart) : null;
  }

  /** The coarsest version of a span that is still finer than the viewport's cells. */
  private linesFor(span: Span, { pxPerUnit, cellPx }: Viewport): Sketch {
    if (!span.levels) this.addLevels(span);
    const level = span.levels?.findLast(({ unit }) => unit * pxPerUnit <= cellPx * 0.75);
    return level
      ? this.levelMaker.read(level)
      : this.levelMaker.sketch(span, this.survey.traceOf(span), cellPx / pxPerUnit);
  }

  private addLevels(span: Span): void {
    this.survey.keepLevels(span, this.levelMaker.make(span, this.survey.traceOf(span)));
  }

  private progressAt(span: Span | undefined): number {
    return span ? Math.min(1, (span.pathStart + span.count) / this.measure.segments) : 0;
  }
}
