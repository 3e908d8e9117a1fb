import type { Orbit, SpaceSettings } from '../../../language/system.ts';
import type { ViewOptions } from '../../figure.ts';
import type { Segment } from '../../measure.ts';
import type { Sites } from '../../rewrite/sites.ts';
import type { Word } from '../../rewrite/word.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import type { Span, SpanIndex } from '../../streamed/span-index.ts';
import type { Streaming } from '../../streamed/streamed-figure.ts';
import { marksOf, type Totals } from '../../streamed/totals.ts';
import { type Tracer, WordTracer } from '../../streamed/tracer.ts';
import type { Step, Task } from '../../task.ts';
import { extentOf, overlaps } from '../../view/bounds.ts';
import { CHUNK_LINES, type Precision, unitFor } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import type { MarkChunk } from '../../view/marks.ts';
import { projectedBounds, projectedSegment } from '../../view/orbit.ts';
import { type Box, cornersOf, flatBoundsOf, middleOf, sizeOf, type Vector } from '../../view/vector.ts';
import { reachOfViewport, type Viewport } from '../../view/viewport.ts';
import { boxOf, type MarkList } from '../mark-list.ts';
import { packMarks } from '../pack-marks.ts';
import { IN_PLACE } from '../summary/placement.ts';
import { NodeKind, Subtree } from '../summary/subtree.ts';
import { SubtreeSink } from '../summary/subtree-sink.ts';
import { TubeRadii } from '../tube-radii.ts';
import { type Snapshot, SpaceTurtle } from '../turtle/turtle.ts';
import { viewOf } from '../view/view.ts';
import { type MarkSample, sampleOf } from './mark-sample.ts';
import { extremesOf, MarkTrace } from './mark-trace.ts';

/** How many times as much work a mark takes in space as a flat segment. */
export const WORK_FACTOR = 8;
/** As many marks as can be made a tree in one step of a task. */
const BATCH_MARKS = 2048;
const WORK_PER_SUBTREE = 60;
/** The trees of spans are kept up to this many marks, at some 300 bytes each. Others are made again when needed. */
const MOST_KEPT_MARKS = 400_000;
/** As many as software draws in a few frames. */
const SAMPLED_MARKS = 40_000;

/** Streams a word in space. Each span is viewed as a figure of its own, so none hides another's marks. */
export class SpaceStreaming implements Streaming<MarkTrace, Box> {
  private readonly trees = new Map<Span<Box>, Subtree>();
  private readonly samples = new Map<Span<Box>, MarkSample>();
  private keptMarks = 0;

  constructor(
    private readonly word: Word,
    private readonly sites: Sites,
    private readonly space: SpaceSettings,
    private readonly keepsBranches: boolean,
  ) {}

  tracer(): Tracer<MarkTrace> {
    const trace = new MarkTrace(new TubeRadii(this.space, this.sites.system.style));
    return new WordTracer(this.word.reader(), this.newTurtle(), trace, WORK_FACTOR, BATCH_MARKS);
  }

  measure(trace: MarkTrace, before: Totals): { totals: Totals; extent: Box } | null {
    const { marks, tubes, polygons, spots, length, deepestBranch, leastWidth, greatestWidth } = trace;
    if (marks === 0) return null;
    const { isSolid } = this.space;
    let [first, last] = [0, marks - 1];
    while (tubes > 0 && trace.kindOf(first) !== NodeKind.Tube) first++;
    while (tubes > 0 && trace.kindOf(last) !== NodeKind.Tube) last--;
    const pointOf = (point: Vector): Totals['start'] => (isSolid ? point : [point[0], point[1]]);
    const [bareBox, box] = [boxOf(trace, 0), boxOf(trace, 1)];
    const totals: Totals = {
      segments: tubes,
      polygons,
      spots,
      length,
      deepestBranch,
      widest: { factor: Math.max(0, -leastWidth), cssPx: Math.max(0, greatestWidth) },
      bounds: isSolid ? bareBox : flatBoundsOf(bareBox),
      start: pointOf(trace.endsOf(first)[0]),
      end: pointOf(trace.endsOf(last)[1]),
      box,
      extremes: extremesOf(trace, box, before.extremes),
    };
    return { totals, extent: box };
  }

  pack(list: MarkList, span: Span<Box>, precision: Precision, memory?: ChunkMemory): { marks: MarkChunk } {
    const { extent: box, pathStart, marks: pathLength } = span;
    const origin: Vector = precision === 'single' ? middleOf(box) : [0, 0, 0];
    const unit = precision === 'single' ? unitFor(sizeOf(box) / 256) : 1;
    const arrays = packMarks(list, origin, unit, precision, memory);
    return { marks: { ...arrays, pathStart, pathLength, pathFractions: null, origin, unit, box } };
  }

  segmentAt(trace: MarkTrace, index: number, orbit?: Orbit): Segment {
    return projectedSegment(trace.endsOf(index), orbit);
  }

  view(index: SpanIndex<MarkTrace, Box>, viewport: Viewport, options: ViewOptions, pathMarks: number): Task {
    const { knownPartOnly = false, limit = Infinity, isPreview } = options;
    const reach = reachOfViewport(viewport);
    const shows = ({ extent, pathStart }: Span<Box>): boolean => {
      const bounds = projectedBounds(cornersOf(extent), viewport.orbit);
      return pathStart < limit && overlaps(bounds, reach, extentOf(bounds) * viewport.widthPerLength);
    };
    const unread = knownPartOnly ? 0 : pathMarks - marksOf(index.front.totals);
    const marksShown = isPreview
      ? index.spans.filter(shows).reduce((sum, { marks }) => sum + marks, unread)
      : 0;
    const draw = (span: Span<Box>): Iterable<Step> => {
      if (!shows(span)) return [];
      return marksShown <= MOST_KEPT_MARKS
        ? this.viewOfSpan(span, viewport, limit)
        : [this.sampleOfSpan(span, index, SAMPLED_MARKS / pathMarks)];
    };
    return index.along(draw, () => knownPartOnly || marksOf(index.front.totals) >= limit);
  }

  private *viewOfSpan(span: Span<Box>, viewport: Viewport, limit: number): Task {
    const tree = this.trees.get(span) ?? (yield* this.treeOf(span));
    for (const step of viewOf(tree, this.space.isSolid, viewport, limit - span.pathStart)) {
      const { marks } = step;
      yield marks ? { ...step, marks: { ...marks, pathStart: span.pathStart + marks.pathStart } } : step;
    }
  }

  private sampleOfSpan(span: Span<Box>, index: SpanIndex<MarkTrace, Box>, share: number): Step {
    const known = this.samples.get(span);
    const sample = known ?? sampleOf(index.traceOf(span), Math.min(1, share));
    this.samples.set(span, sample);
    const marks = {
      ...this.pack(sample.list, span, 'single').marks,
      pathFractions: sample.pathFractions.slice(),
    };
    return { work: known ? marks.count : span.work, progress: 1, marks };
  }

  /** Draws a span again, in the form that a view needs. That is many times slower than tracing it. */
  private *treeOf(span: Span<Box>): Task<Subtree> {
    const [reader, turtle, batch] = [this.word.reader(), this.newTurtle(), new WordBatch()];
    const tree = new Subtree();
    const sink = new SubtreeSink(this.sites.system.turtle.colorCount);
    reader.goTo(span.checkpoint.bookmark);
    turtle.restore(span.checkpoint.turtle as Snapshot);
    // The batches are the tracer's, so the last ends where the span does.
    for (let marks = 0; marks < span.marks; ) {
      const part = new Subtree();
      sink.into = part;
      reader.read(batch, Math.min(BATCH_MARKS, CHUNK_LINES - marks));
      turtle.walk(batch, sink);
      part.close();
      tree.add(part, IN_PLACE);
      marks += part.marks;
      yield { work: batch.work + batch.steps * WORK_PER_SUBTREE, progress: 0 };
    }
    tree.close();
    if (this.keptMarks < MOST_KEPT_MARKS && !this.trees.has(span)) {
      this.keptMarks += span.marks;
      this.trees.set(span, tree);
    }
    return tree;
  }

  private newTurtle(): SpaceTurtle {
    return new SpaceTurtle(this.sites, this.space, this.keepsBranches);
  }
}
