import type { Orbit } from '../../../language/system.ts';
import type { Figure, Measure, Segment, Stats, ViewOptions } from '../../figure.ts';
import type { Forecast } from '../../streamed/forecast.ts';
import { statsInTime } from '../../streamed/stats-in-time.ts';
import type { Task } from '../../task.ts';
import { traitsOf } from '../../traits.ts';
import { rebased } from '../../view/anchor.ts';
import { extentOf, overlaps } from '../../view/bounds.ts';
import type { Precision } from '../../view/chunk.ts';
import { FRESH_MEMORY } from '../../view/chunk-memory.ts';
import { projectedBounds, projectedSegment } from '../../view/orbit.ts';
import { cornersOf } from '../../view/vector.ts';
import { reachOfViewport, type Viewport } from '../../view/viewport.ts';
import { viewOf } from '../view/view.ts';
import { packMarks } from './pack-marks.ts';
import { sampleOf } from './sample.ts';
import { MOST_KEPT_MARKS, type SpaceSpan, type SpaceSurvey } from './space-survey.ts';
import { exactMeasure, expectedMeasure } from './totals.ts';

/** As many as software draws in a few frames. */
const SAMPLED_MARKS = 40_000;

/** What is known beforehand of a figure that has not been read. */
export interface Outlook {
  forecast: Forecast;
  /** The same system at the greatest depth that was quick to measure. */
  younger: Measure | null;
  variantsToOffer(): Task<number | null>;
}

/** A figure in space without summaries. Each span is drawn as a figure of its own, so none hides another's marks. */
export class StreamedSpaceFigure implements Figure {
  private known: { of: Stats; measure: Measure } | null = null;

  constructor(
    private readonly survey: SpaceSurvey,
    private readonly outlook: Outlook,
  ) {}

  get measure(): Measure {
    const { stats, measure: read, complete } = this.survey;
    const { forecast, younger } = this.outlook;
    if (this.known?.of !== stats) {
      const measure = complete ? exactMeasure(read, stats) : expectedMeasure(read, forecast, younger);
      this.known = { of: stats, measure };
    }
    return this.known.measure;
  }

  stats(): Task<Stats> {
    const { system } = this.survey.route.sites;
    const { depth } = this.measure;
    return statsInTime(this.readAll(), {
      ...this.outlook,
      system,
      depth,
      mayStopGrowing: traitsOf(system).conditional,
    });
  }

  whole(precision: Precision, memory = FRESH_MEMORY): Task {
    const { survey } = this;
    return this.alongPath(
      () => false,
      function* (span) {
        const marks = packMarks(survey.traceOf(span), span.box, 0, precision, memory);
        yield { work: span.work, progress: 1, marks };
      },
    );
  }

  view(asked: Viewport, { knownPartOnly = false, limit = Infinity, isPreview }: ViewOptions = {}): Task {
    const { survey } = this;
    const viewport = rebased(asked, undefined);
    const reach = reachOfViewport(viewport);
    const shows = ({ box, pathStart }: SpaceSpan): boolean => {
      const bounds = projectedBounds(cornersOf(box), viewport.orbit);
      return pathStart < limit && overlaps(bounds, reach, extentOf(bounds) * viewport.widthPerLength);
    };
    const marksShown = isPreview ? survey.spans.filter(shows).reduce((sum, { marks }) => sum + marks, 0) : 0;
    const share = SAMPLED_MARKS / this.measure.segments;
    return this.alongPath(
      () => knownPartOnly || survey.measure.segments >= limit,
      function* (span) {
        if (!shows(span)) return;
        if (marksShown <= MOST_KEPT_MARKS) {
          yield* viewOf(
            yield* survey.treeOf(span),
            survey.route.space.isSolid,
            viewport,
            limit - span.pathStart,
          );
          return;
        }
        const work = span.sample?.trace.marks ?? span.work;
        span.sample ??= sampleOf(survey.traceOf(span), Math.min(1, share));
        const marks = packMarks(span.sample.trace, span.box, 0, 'single', FRESH_MEMORY);
        yield {
          work,
          progress: 1,
          marks: { ...marks, pathLength: span.marks, pathFractions: span.sample.pathFractions.slice() },
        };
      },
    );
  }

  segmentAt(index: number, orbit?: Orbit): Segment | null {
    const span = this.survey.spans.find(({ pathStart, marks }) => index < pathStart + marks);
    return span ? projectedSegment(this.survey.traceOf(span).endsOf(index - span.pathStart), orbit) : null;
  }

  private *readAll(): Task<Stats> {
    const { survey } = this;
    while (!survey.complete)
      yield { work: survey.extend(), progress: this.progressAt(survey.measure.segments) };
    return survey.stats;
  }

  /** `draw` counts the path and its progress from the start of the span. */
  private *alongPath(hasReadEnough: () => boolean, draw: (span: SpaceSpan) => Task): Task {
    const { survey } = this;
    for (let index = 0; index < survey.spans.length || !(survey.complete || hasReadEnough()); ) {
      if (index === survey.spans.length) {
        const progress = this.progressAt(survey.measure.segments);
        yield { work: survey.extend(), progress };
        continue;
      }
      const span = survey.spans[index++];
      const { pathStart } = span;
      for (const { work, progress, marks } of draw(span)) {
        yield {
          work,
          progress: this.progressAt(pathStart + progress * span.marks),
          marks: marks && { ...marks, pathStart: pathStart + marks.pathStart },
        };
      }
    }
    yield { work: 0, progress: 1 };
  }

  private progressAt(position: number): number {
    return Math.min(1, position / Math.max(1, this.measure.segments));
  }
}
