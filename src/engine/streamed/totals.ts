import type { Measure, Stats } from '../measure.ts';
import type { Bounds } from '../view/bounds.ts';
import type { Box } from '../view/vector.ts';
import { PLAIN_WIDTHS, widerOf } from '../view/widths.ts';

/** What a part of the path adds up to. */
export interface Totals
  extends Pick<Stats, 'length' | 'bounds' | 'start' | 'end'>,
    Pick<Measure, 'longestSegment' | 'deepestBranch' | 'widest'> {
  segments: number;
  polygons: number;
  spots: number;
  /** In space, as in `SpaceMeasure`. The extremes cover the path before the part too. */
  box: Box | null;
  extremes: number[];
}

export const NO_TOTALS: Totals = {
  segments: 0,
  polygons: 0,
  spots: 0,
  length: 0,
  deepestBranch: 0,
  widest: PLAIN_WIDTHS,
  bounds: null,
  start: null,
  end: null,
  box: null,
  extremes: [],
};

export function marksOf({ segments, polygons, spots }: Totals): number {
  return segments + polygons + spots;
}

/** Of one part followed by another. The path starts and ends on segments, and on other marks only if it has none. */
export function sumOf(a: Totals, b: Totals): Totals {
  return {
    segments: a.segments + b.segments,
    polygons: a.polygons + b.polygons,
    spots: a.spots + b.spots,
    length: a.length + b.length,
    longestSegment: Math.max(a.longestSegment ?? 0, b.longestSegment ?? 0),
    deepestBranch: Math.max(a.deepestBranch, b.deepestBranch),
    widest: widerOf(a.widest, b.widest),
    bounds: enclosing(a.bounds, b.bounds),
    start: a.segments === 0 && b.segments > 0 ? b.start : (a.start ?? b.start),
    end: a.segments > 0 && b.segments === 0 ? a.end : b.end,
    box: enclosing(a.box, b.box),
    extremes: b.extremes,
  };
}

/** With its outline enlarged about the origin. */
export function enlarged(totals: Totals, factor: number): Totals {
  const scaled = <Sides extends Bounds>(sides: Sides | null): Sides | null =>
    sides && mapSides(sides, (value) => value * factor);
  const extremes = totals.extremes.map((value) => value * factor);
  return { ...totals, bounds: scaled(totals.bounds), box: scaled(totals.box), extremes };
}

function mapSides<Sides extends Bounds>(
  sides: Sides,
  change: (value: number, side: keyof Bounds) => number,
): Sides {
  const changed = { ...sides };
  for (const side of Object.keys(sides) as (keyof Bounds)[]) changed[side] = change(sides[side], side);
  return changed;
}

function enclosing<Sides extends Bounds>(a: Sides | null, b: Sides | null): Sides | null {
  if (!a || !b) return a ?? b;
  return mapSides(a, (value, side) => (side.startsWith('min') ? Math.min : Math.max)(value, b[side]));
}
