import type { Rulebook } from '../../rewrite/rulebook.ts';
import type { Word } from '../../rewrite/word.ts';
import type { Span } from '../../streamed/span-index.ts';
import type { Streaming } from '../../streamed/streamed-figure.ts';
import { NO_TOTALS, type Totals } from '../../streamed/totals.ts';
import { WordTracer } from '../../streamed/tracer.ts';
import { centerOf, extentOf } from '../../view/bounds.ts';
import { type Chunk, type PointLayout, type Precision, unitFor } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import { PLAIN_WIDTHS, widestOf } from '../../view/widths.ts';
import { InstancePlan } from '../instancing/instance-plan.ts';
import { InstanceTracer } from '../instancing/instance-tracer.ts';
import { Turtle } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { SegmentTrace } from './segment-trace.ts';
import type { SpanMeasure, SpanTrace } from './span-trace.ts';
import { SpanViewer } from './span-viewer.ts';

/** How the words of a flat system are streamed. */
export function flatStreaming(
  rulebook: Rulebook,
  code: TurtleCode,
): (word: Word, depth: number) => Streaming<SpanTrace, SpanMeasure> {
  const instancePlan = InstancePlan.for(rulebook, code);
  const { connected, ops, thickens } = code.traits;
  return (word, depth) => {
    const viewer = new SpanViewer(code.sites.system.style.hasRoundCorners);
    return {
      tracer: () =>
        !word.size && instancePlan?.serves(depth)
          ? new InstanceTracer(instancePlan, depth)
          : new WordTracer(word.reader(), new Turtle(code), new SegmentTrace()),
      measure: (trace, before) =>
        trace.marks > 0 ? measure(trace, before, thickens || ops.has('setWidth')) : null,
      pack: (trace, span, precision, memory) => ({ chunk: pack(trace, span, connected, precision, memory) }),
      segmentAt: (trace, index) => trace.segmentAt(index),
      view: (...asked) => viewer.view(...asked),
    };
  };
}

function measure(
  trace: SpanTrace,
  before: Totals,
  canWiden: boolean,
): { totals: Totals; extent: SpanMeasure } {
  const extent = trace.measure();
  const [[startX, startY], [, , endX, endY]] = [trace.segmentAt(0), trace.segmentAt(trace.marks - 1)];
  const totals: Totals = {
    ...NO_TOTALS,
    segments: trace.marks,
    length: trace.length,
    longestSegment: extent.longestSegment,
    deepestBranch: extent.deepestBranch,
    widest: canWiden ? widestOf(trace.packStyles(extent)) : PLAIN_WIDTHS,
    bounds: trace.widen(before.bounds, extent.bounds),
    start: [startX, startY],
    end: [endX, endY],
  };
  return { totals, extent };
}

/** `connected` says that each segment starts where the last one ended. */
function pack(
  trace: SpanTrace,
  { extent, pathStart, marks }: Span<SpanMeasure>,
  connected: boolean,
  precision: Precision,
  memory: ChunkMemory,
): Chunk {
  const { bounds } = extent;
  const stride = connected && memory.sharesEnds ? 2 : 4;
  const [originX, originY] = precision === 'single' ? centerOf(bounds) : [0, 0];
  const unit = precision === 'single' ? unitFor(extentOf(bounds)) : 1;
  const layout: PointLayout = { count: marks, stride, originX, originY, unit };
  const points = memory.points(marks, stride, precision);
  trace.packPoints(layout, points);
  return {
    ...layout,
    points,
    styles: trace.packStyles(extent, memory),
    pathStart,
    pathLength: marks,
    pathFractions: null,
    bounds,
    longestLine: extent.longestSegment,
    totalLength: trace.length,
  };
}
