import type { Orbit } from '../../../language/system.ts';
import type { Figure, Measure, Segment, Stats, ViewOptions } from '../../figure.ts';
import { rebased } from '../../flat/exact/anchor.ts';
import { extentOf, overlaps } from '../../flat/geometry/bounds.ts';
import type { Precision } from '../../flat/geometry/chunk.ts';
import type { ChunkMemory } from '../../flat/geometry/chunk-memory.ts';
import { reachOfViewport, type Viewport } from '../../flat/geometry/viewport.ts';
import type { Forecast } from '../../streamed/forecast.ts';
import { statsInTime } from '../../streamed/stats-in-time.ts';
import { finish, type Task } from '../../task.ts';
import { projectedBounds } from '../orbit.ts';
import { cornersOf } from '../vector.ts';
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
    const {
      sites: { system },
      traits,
    } = this.survey.route.rulebook;
    const { depth } = this.measure;
    return statsInTime(this.readAll(), {
      ...this.outlook,
      system,
      depth,
      mayStopGrowing: traits.conditional,
    });
  }

  whole(precision: Precision, memory?: ChunkMemory): Task {
    return this.alongPath(
      () => true,
      () => false,
      (figure) => figure.whole(precision, memory),
    );
  }

  view(asked: Viewport, { knownPartOnly = false, limit = Infinity }: ViewOptions = {}): Task {
    const viewport = rebased(asked, undefined);
    const reach = reachOfViewport(viewport);
    const isInView = ({ pathStart, measure: { space } }: SpaceSpan): boolean => {
      if (!space?.box || pathStart >= limit) return false;
      const bounds = projectedBounds(cornersOf(space.box), viewport.orbit);
      return overlaps(bounds, reach, extentOf(bounds) * viewport.widthPerLength);
    };
    return this.alongPath(
      isInView,
      () => knownPartOnly || this.survey.measure.segments >= limit,
      (figure, { pathStart }) => figure.view(viewport, { limit: limit - pathStart }),
    );
  }

  segmentAt(index: number, orbit?: Orbit): Segment | null {
    const span = this.survey.spans.find(({ pathStart, measure }) => index < pathStart + measure.segments);
    return span ? finish(this.survey.figureOf(span)).segmentAt(index - span.pathStart, orbit) : null;
  }

  private *readAll(): Task<Stats> {
    const { survey } = this;
    while (!survey.complete)
      yield { work: survey.extend(), progress: this.progressAt(survey.measure.segments) };
    return survey.stats;
  }

  private *alongPath(
    isWanted: (span: SpaceSpan) => boolean,
    hasReadEnough: () => boolean,
    draw: (figure: Figure, span: SpaceSpan) => Task,
  ): Task {
    const { survey } = this;
    for (let index = 0; index < survey.spans.length || !(survey.complete || hasReadEnough()); ) {
      if (index === survey.spans.length) {
        const progress = this.progressAt(survey.measure.segments);
        yield { work: survey.extend(), progress };
        continue;
      }
      const span = survey.spans[index++];
      if (!isWanted(span)) continue;
      const { pathStart, measure } = span;
      const opening = survey.figureOf(span);
      let next = opening.next();
      for (; !next.done; next = opening.next()) yield { ...next.value, progress: this.progressAt(pathStart) };
      for (const { work, progress, marks } of draw(next.value, span)) {
        yield {
          work,
          progress: this.progressAt(pathStart + progress * measure.segments),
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
