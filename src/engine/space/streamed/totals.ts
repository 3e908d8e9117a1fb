// The totals of a streamed figure in space, as sums over its spans.

import type { Measure, SpaceMeasure, Stats } from '../../figure.ts';
import type { Forecast } from '../../streamed/forecast.ts';
import { type Bounds, extentOf } from '../../view/bounds.ts';
import { type Box, cornersOf, DIRECTIONS, dot, flatBoundsOf, type Vector } from '../../view/vector.ts';
import { PLAIN_WIDTHS, widerOf } from '../../view/widths.ts';
import type { MarkTrace } from './mark-trace.ts';
import { boxOf } from './trace-bounds.ts';

export type MeasureInSpace = Measure & { space: SpaceMeasure };

/** What a span adds to a measure. */
type Share = Pick<Measure, 'segments' | 'bounds' | 'length' | 'deepestBranch' | 'widest'> & {
  space?: Pick<SpaceMeasure, 'box' | 'extremes'>;
};

export function noStats(depth: number): Stats {
  const counts = { symbols: 0n, segments: 0n, polygons: 0n, spots: 0n };
  return { depth, ...counts, length: 0, bounds: null, start: null, end: null };
}

export function noMeasure(depth: number, isSolid: boolean): MeasureInSpace {
  return {
    depth,
    segments: 0,
    exactSegments: null,
    bounds: null,
    length: 0,
    deepestBranch: 0,
    widest: PLAIN_WIDTHS,
    summarised: false,
    landmarks: null,
    space: { isSolid, exactPolygons: null, exactSpots: null, box: null, extremes: [] },
  };
}

/** The path starts and ends on segments, and on other marks only if it has none. */
export function statsAfter(before: Stats, trace: MarkTrace, symbols: number, isSolid: boolean): Stats {
  const after = { ...before, symbols: before.symbols + BigInt(symbols) };
  if (trace.marks === 0) return after;
  const [hadSegments, hasSegments] = [before.segments > 0, trace.tubes > 0];
  let [first, last] = [0, trace.marks - 1];
  while (hasSegments && !trace.isTube(first)) first++;
  while (hasSegments && !trace.isTube(last)) last--;
  const placeOf = (point: Vector): Stats['start'] => (isSolid ? point : [point[0], point[1]]);
  const [start, end] = [placeOf(trace.endsOf(first)[0]), placeOf(trace.endsOf(last)[1])];
  const box = boxOf(trace, 0);
  return {
    ...after,
    segments: before.segments + BigInt(trace.tubes),
    polygons: before.polygons + BigInt(trace.polygons),
    spots: before.spots + BigInt(trace.spots),
    length: before.length + trace.length,
    bounds: enclosing(before.bounds, isSolid ? box : flatBoundsOf(box)),
    start: hasSegments && !hadSegments ? start : (before.start ?? start),
    end: hadSegments && !hasSegments ? before.end : end,
  };
}

export function measureOf(trace: MarkTrace, box: Box, extremes: number[]): Share {
  const { marks, length, deepestBranch, leastWidth, greatestWidth } = trace;
  const widest = { factor: Math.max(0, -leastWidth), cssPx: Math.max(0, greatestWidth) };
  return {
    segments: marks,
    bounds: flatBoundsOf(box),
    length,
    deepestBranch,
    widest,
    space: { box, extremes },
  };
}

export function measureAfter(before: MeasureInSpace, span: Share): MeasureInSpace {
  return {
    ...before,
    segments: before.segments + span.segments,
    bounds: enclosing(before.bounds, span.bounds),
    length: before.length + span.length,
    deepestBranch: Math.max(before.deepestBranch, span.deepestBranch),
    widest: widerOf(before.widest, span.widest),
    space: {
      ...before.space,
      box: enclosing(before.space.box, span.space?.box ?? null),
      extremes: outermost([...before.space.extremes, ...(span.space?.extremes ?? [])]),
    },
  };
}

export function exactMeasure(read: MeasureInSpace, { segments, polygons, spots }: Stats): Measure {
  const counts = { exactPolygons: String(polygons), exactSpots: String(spots) };
  return { ...read, exactSegments: String(segments), space: { ...read.space, ...counts } };
}

/** What has been read, joined with a younger plant that is enlarged as the forecast says. */
export function expectedMeasure(read: MeasureInSpace, forecast: Forecast, younger: Measure | null): Measure {
  // An estimate that has been passed moves in jumps, so that the colours along the path seldom shift.
  const expected = Math.max(1, forecast.segments);
  const jumps = Math.ceil(Math.log(Math.max(1, read.segments / expected)) / Math.log(1.5));
  const counts = {
    segments: Math.round(expected * 1.5 ** jumps),
    length: Math.max(read.length, forecast.length),
  };
  if (!younger?.bounds || !younger.space?.box || !forecast.bounds) return { ...read, ...counts };
  const size = extentOf(forecast.bounds) / extentOf(younger.bounds) || 1;
  const enlarged = (points: number[]): number[] => points.map((value) => value * size);
  const [minX, minY, minZ, ...rest] = enlarged(cornersOf(younger.space.box));
  const [maxX, maxY, maxZ] = rest.slice(-3);
  const box = { minX, minY, minZ, maxX, maxY, maxZ };
  const space = { ...younger.space, box, extremes: enlarged(younger.space.extremes) };
  return { ...measureAfter(read, { ...younger, bounds: flatBoundsOf(box), space }), ...counts };
}

function enclosing<Sides extends Bounds | Box>(a: Sides | null, b: Sides | null): Sides | null {
  if (!a || !b) return a ?? b;
  const sides = Object.entries(a).map(([side, value]) => {
    const pick = side.startsWith('min') ? Math.min : Math.max;
    return [side, pick(value, b[side as keyof Bounds])];
  });
  return Object.fromEntries(sides);
}

/** Of some x, y, z points, the furthest towards each face, edge and corner of a cube. */
function outermost(points: number[]): number[] {
  if (points.length === 0) return points;
  return DIRECTIONS.flatMap((direction) => {
    let best = 0;
    for (let at = 3; at < points.length; at += 3)
      if (dot(direction, points, at) > dot(direction, points, best)) best = at;
    return points.slice(best, best + 3);
  });
}
