import type { Orbit } from '../../../language/system.ts';
import type { Figure, Measure, Segment, Stats, ViewOptions } from '../../figure.ts';
import { rebased } from '../../flat/exact/anchor.ts';
import { extentOf, overlaps } from '../../flat/geometry/bounds.ts';
import type { Precision } from '../../flat/geometry/chunk.ts';
import { FRESH_MEMORY } from '../../flat/geometry/chunk-memory.ts';
import { reachOfViewport, type Viewport } from '../../flat/geometry/viewport.ts';
import type { Forecast } from '../../streamed/forecast.ts';
import { statsInTime } from '../../streamed/stats-in-time.ts';
import type { Task } from '../../task.ts';
import { traitsOf } from '../../traits.ts';
import { projectedBounds, projectedSegment } from '../orbit.ts';
import { cornersOf } from '../vector.ts';
import { viewOf } from '../view/view.ts';
import { packMarks } from './pack-marks.ts';
import type { SpaceSpan, SpaceSurvey } from './space-survey.ts';
import { exactMeasure, expectedMeasure } from './totals.ts';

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

  view(asked: Viewport, { knownPartOnly = false, limit = Infinity }: ViewOptions = {}): Task {
    const { survey } = this;
    const viewport = rebased(asked, undefined);
    const reach = reachOfViewport(viewport);
    return this.alongPath(
      () => knownPartOnly || survey.measure.segments >= limit,
      function* (span) {
        const bounds = projectedBounds(cornersOf(span.box), viewport.orbit);
        if (span.pathStart >= limit || !overlaps(bounds, reach, extentOf(bounds) * viewport.widthPerLength))
          return;
        yield* viewOf(
          yield* survey.treeOf(span),
          survey.route.space.isSolid,
          viewport,
          limit - span.pathStart,
        );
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
