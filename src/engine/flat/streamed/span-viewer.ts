import { PATH_TOLERANCE, type ViewOptions } from '../../figure.ts';
import type { Span, SpanIndex } from '../../streamed/span-index.ts';
import type { Step, Task } from '../../task.ts';
import { centerOf, extentOf, overlaps } from '../../view/bounds.ts';
import { bytesOf, CHUNK_LINES, type Chunk, positionAt, readLine, styleAt } from '../../view/chunk.ts';
import { LEAST_ROUNDED_PX, reachOfViewport, type Viewport } from '../../view/viewport.ts';
import { LineRounder } from '../corners/line-rounder.ts';
import { PROXY_RADIUS_CELLS } from '../geometry/bounding-disc.ts';
import { LineDecimator } from '../geometry/line-decimator.ts';
import { ViewLines } from '../geometry/trace.ts';
import type { SpanMeasure, SpanTrace } from './span-trace.ts';

type FlatIndex = SpanIndex<SpanTrace, SpanMeasure>;
type FlatSpan = Span<SpanMeasure>;
/** Its `unit` is the size of its cells, and of its inks. */
type Level = Chunk & { inks: Float32Array };

/** Cells across a span at each level of detail. */
const LEVEL_CELLS = [64, 16, 4];
/** A level must have at most this share of the span's lines to be worth its memory. */
const MOST_LEVEL_SHARE = 1 / 8;
/** Past this, the finest levels are let go. */
const LEVEL_BUDGET_BYTES = 120_000_000;
const OBJECT_OVERHEAD_BYTES = 600;
/** A slow view still sends what it has after this much work. */
const MOST_WORK_PER_CHUNK = 2_000_000;

const bytesOfLevels = (levels: Level[]): number =>
  levels.reduce((sum, level) => sum + bytesOf(level) + level.inks.byteLength + OBJECT_OVERHEAD_BYTES, 0);

/** Views of a streamed path. A span is drawn from a coarse level if one is fine enough, and is otherwise traced again. */
export class SpanViewer {
  /** Finest first. */
  private readonly levels = new Map<FlatSpan, Level[]>();
  private mostLevels = LEVEL_CELLS.length;
  private readonly levelDecimator = new LineDecimator();
  private readonly lines = new ViewLines();

  constructor(private readonly hasRoundCorners = false) {}

  *view(
    index: FlatIndex,
    viewport: Viewport,
    { knownPartOnly = false, into, keepsCorners = false }: ViewOptions,
    pathMarks: number,
  ): Task {
    const reach = reachOfViewport(viewport);
    const decimator = new LineDecimator();
    if (!into) decimator.aim(viewport, pathMarks * PATH_TOLERANCE);
    const { pxPerUnit, widthPerLength, cellPx } = viewport;
    const rounder =
      this.hasRoundCorners && !keepsCorners ? new LineRounder(pxPerUnit, widthPerLength, reach) : null;
    const [sharp, rounded] = [new ViewLines(), into ?? new ViewLines()];
    const stepOf = (lines: ViewLines, work: number, progress: number): Step => {
      if (!into) decimator.add(lines, 0, 0);
      return { work, progress };
    };
    const flushed = (): Step[] => (rounder?.finish(rounded) ? [stepOf(rounded, 0, 0)] : []);
    function* draw(this: SpanViewer, span: FlatSpan): Iterable<Step> {
      const { bounds, longestSegment } = span.extent;
      // While its trace is at hand, a span gets its levels even if it is out of sight.
      const retracing = index.workToTrace(span);
      if (retracing === 0) this.levelsOf(span, index);
      const margin = extentOf(bounds) * widthPerLength;
      // A span that is out of sight may still bend a segment of its neighbour.
      if (
        rounder &&
        longestSegment * pxPerUnit >= LEAST_ROUNDED_PX &&
        overlaps(bounds, reach, margin + longestSegment)
      ) {
        viewLines(span, index.traceOf(span), cellPx / pxPerUnit, sharp);
        for (const { work, progress } of rounder.round(sharp, rounded)) yield stepOf(rounded, work, progress);
        return;
      }
      yield* flushed();
      if (!overlaps(bounds, reach, margin)) return;
      const lines = this.linesFor(span, index, viewport, into ?? this.lines);
      yield stepOf(lines, retracing === 0 ? 0 : lines.count * 4, 1);
    }
    // The first lines go out at once, so that there is something to see.
    let unsentWork = MOST_WORK_PER_CHUNK;
    for (const step of index.along(draw.bind(this), () => knownPartOnly)) {
      unsentWork += step.work;
      const isDue =
        decimator.count >= CHUNK_LINES / 2 || (decimator.count > 0 && unsentWork >= MOST_WORK_PER_CHUNK);
      if (isDue) unsentWork = 0;
      yield { ...step, chunk: isDue ? decimator.takeChunk() : undefined };
    }
    flushed();
    yield { work: 0, progress: Infinity, chunk: decimator.takeChunk() };
  }

  /** The coarsest version of a span that is still finer than the viewport's cells. */
  private linesFor(
    span: FlatSpan,
    index: FlatIndex,
    { pxPerUnit, cellPx }: Viewport,
    out: ViewLines,
  ): ViewLines {
    const level = this.levelsOf(span, index).findLast(({ unit }) => unit * pxPerUnit <= cellPx * 0.75);
    return level ? read(level, out) : viewLines(span, index.traceOf(span), cellPx / pxPerUnit, out);
  }

  private levelsOf(span: FlatSpan, index: FlatIndex): Level[] {
    const known = this.levels.get(span);
    if (known) return known;
    if (index.bytes > LEVEL_BUDGET_BYTES && this.mostLevels > 1) {
      this.mostLevels--;
      for (const levels of this.levels.values())
        index.account(-bytesOfLevels(levels.splice(0, levels.length - this.mostLevels)));
    }
    const levels = this.makeLevels(span, index.traceOf(span)).slice(-this.mostLevels);
    index.account(bytesOfLevels(levels));
    this.levels.set(span, levels);
    return levels;
  }

  /** Each level is made from the one before, so the segments themselves are read once. */
  private makeLevels(span: FlatSpan, trace: SpanTrace): Level[] {
    const { levelDecimator } = this;
    const { bounds } = span.extent;
    const [centerX, centerY] = centerOf(bounds);
    const levels: Level[] = [];
    let source = viewLines(span, trace, extentOf(bounds) / LEVEL_CELLS[0], this.lines);
    for (const cells of LEVEL_CELLS) {
      const pxPerUnit = cells / (extentOf(bounds) || 1e-100);
      const viewport = { centerX, centerY, pxPerUnit, widthPx: cells, heightPx: cells };
      levelDecimator.aim({ ...viewport, marginPx: 0, widthPerLength: 0, linePx: 1, cellPx: 1 }, Infinity);
      levelDecimator.add(source, 0, 0);
      const inks = levelDecimator.inksPx();
      const chunk = levelDecimator.takeChunk();
      if (!chunk) break;
      const level = { ...chunk, inks };
      if (level.count <= Math.max(cells, span.marks * MOST_LEVEL_SHARE)) levels.push(level);
      source = read(level, this.lines);
    }
    return levels;
  }
}

/** A span's own lines, for cells of a given world size. */
function viewLines(
  { pathStart, marks }: FlatSpan,
  trace: SpanTrace,
  cellSize: number,
  out: ViewLines,
): ViewLines {
  out.clear();
  out.makeRoom(marks);
  trace.viewLines(pathStart, cellSize * PROXY_RADIUS_CELLS, out);
  return out;
}

function read(level: Level, out: ViewLines): ViewLines {
  out.clear();
  out.makeRoom(level.count);
  for (let line = 0; line < level.count; line++) {
    readLine(level, line, out.ends, line * 4);
    out.styles[line] = styleAt(level, line);
    out.inks[line] = level.inks[line] * level.unit;
    out.positions[line] = positionAt(level, line);
  }
  out.count = level.count;
  return out;
}
