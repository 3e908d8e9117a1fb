import type { Orbit, SpaceSettings, Style } from '../../../language/system.ts';
import type { Figure, ViewOptions } from '../../figure.ts';
import type { Measure, Segment, Stats } from '../../measure.ts';
import type { MemoEntry } from '../../summary/memo-table.ts';
import type { Task } from '../../task.ts';
import type { Precision } from '../../view/chunk.ts';
import { FRESH_MEMORY } from '../../view/chunk-memory.ts';
import { projectedSegment } from '../../view/orbit.ts';
import { type Box, DIRECTIONS, flatBoundsOf, type Vector } from '../../view/vector.ts';
import type { Viewport } from '../../view/viewport.ts';
import { TubeRadii } from '../tube-radii.ts';
import { viewOf } from '../view/view.ts';
import { Instancer } from './instancer.ts';
import { placed } from './placement.ts';
import type { SpaceSummary } from './space-summary.ts';
import { NodeKind, type Subtree } from './subtree.ts';
import { SubtreeWalker } from './subtree-walker.ts';
import { BARE, type MarkRadii, SupportSearch, type Tolerance } from './support-search.ts';

const BOX_TOLERANCE: Tolerance = { share: 1e-11, entries: 16_000 };
const EXTREME_TOLERANCE: Tolerance = { share: 1e-2, entries: 400 };

/** A figure in space whose every question is answered from summaries, without reading its word. */
export class SummarisedSpaceFigure implements Figure {
  private readonly instancer: Instancer;

  private constructor(
    private readonly summary: SpaceSummary,
    private readonly symbols: bigint,
    private readonly isSolid: boolean,
    readonly measure: Measure,
    /** Null unless it is the measure's box, or until it is asked for. */
    private bareBox: Box | null,
  ) {
    this.instancer = new Instancer(summary.subtree);
  }

  static *of(
    { summary, symbols }: MemoEntry<SpaceSummary>,
    depth: number,
    space: SpaceSettings,
    style: Style,
  ): Task<Figure> {
    const root = summary.subtree;
    const { isSolid, widthUnit } = space;
    const radii = new TubeRadii(space, style);
    const markRadii: MarkRadii = {
      hasSpots: true,
      tubeRadiusOf: ({ widestFactor, widestSet, longestSegment }, scale) =>
        radii.of(widestFactor, widestSet, longestSegment * scale),
    };
    const search = new SupportSearch(root, markRadii);
    const extremes: number[] = [];
    const box = root.marks > 0 ? yield* boxOf(search, extremes) : null;
    for (const direction of box ? slantingDirections(isSolid) : [])
      extremes.push(...(yield* search.furthest(direction, EXTREME_TOLERANCE)));
    const measure: Measure = {
      depth,
      segments: root.marks,
      exactSegments: String(summary.segments),
      bounds: box && flatBoundsOf(box),
      length: root.length,
      deepestBranch: root.deepestBranch,
      widest: root.tubes > 0 ? { factor: root.widestFactor, cssPx: root.widestSet } : { factor: 1, cssPx: 0 },
      summarised: true,
      landmarks: null,
      space: {
        isSolid,
        exactPolygons: String(summary.polygons),
        exactSpots: String(summary.spots),
        box,
        extremes,
      },
    };
    return new SummarisedSpaceFigure(
      summary,
      symbols,
      isSolid,
      measure,
      root.spots === 0 && widthUnit === null ? box : null,
    );
  }

  get subtree(): Subtree {
    return this.summary.subtree;
  }

  *stats(): Task<Stats> {
    const { subtree: root, segments, polygons, spots } = this.summary;
    const { symbols } = this;
    const counts = { depth: this.measure.depth, symbols, segments, polygons, spots, length: root.length };
    if (root.marks === 0) return { ...counts, bounds: null, start: null, end: null };
    this.bareBox ??= yield* boxOf(new SupportSearch(root, BARE), []);
    const [start, end] = [this.endOfPath(0), this.endOfPath(1)];
    if (this.isSolid) return { ...counts, bounds: this.bareBox, start, end };
    return {
      ...counts,
      bounds: flatBoundsOf(this.bareBox),
      start: [start[0], start[1]],
      end: [end[0], end[1]],
    };
  }

  whole(precision: Precision, memory = FRESH_MEMORY): Task {
    return this.instancer.chunks(precision, memory);
  }

  view(viewport: Viewport, { limit }: ViewOptions = {}): Task {
    return viewOf(this.summary.subtree, this.isSolid, viewport, limit);
  }

  segmentAt(index: number, orbit?: Orbit): Segment | null {
    const walker = new SubtreeWalker(this.summary.subtree);
    let ahead = index;
    for (let subtree = walker.next(); subtree; subtree = walker.next()) {
      if (ahead >= subtree.marks) {
        ahead -= subtree.marks;
      } else if (subtree.kind === NodeKind.Group) {
        walker.enter(subtree);
      } else {
        return projectedSegment(endsOf(subtree, walker), orbit);
      }
    }
    return null;
  }

  /** The start of the first segment, or the end of the last. Without segments, the other marks serve. */
  private endOfPath(side: 0 | 1): Vector {
    const { subtree: root } = this.summary;
    const counts = ({ tubes }: Subtree): boolean => tubes > 0 || root.tubes === 0;
    const walker = new SubtreeWalker(root);
    for (let subtree = root; ; walker.enter(subtree)) {
      const { children } = subtree;
      const index = side === 0 ? children.findIndex(counts) : children.findLastIndex(counts);
      for (let child = 0; child <= index; child++) walker.next();
      subtree = children[index];
      if (subtree.kind !== NodeKind.Group) return endsOf(subtree, walker)[side];
    }
  }
}

/** Of the mark that a walker is at. A polygon is its first corner, and a spot its centre. */
function endsOf({ kind, points: [x, y, z] }: Subtree, { placements, at }: SubtreeWalker): Vector[] {
  return [placed(placements, at, x, y, z), placed(placements, at, kind === NodeKind.Tube ? 1 : x, y, z)];
}

/** Adds the points that touch the box to `extremes`. */
function* boxOf(search: SupportSearch, extremes: number[]): Task<Box> {
  const sides: number[] = [];
  for (const sign of [-1, 1]) {
    for (const axis of [0, 1, 2]) {
      const direction: Vector = [0, 0, 0];
      direction[axis] = sign;
      const point = yield* search.furthest(direction, BOX_TOLERANCE);
      sides.push(point[axis]);
      extremes.push(...point);
    }
  }
  const [minX, minY, minZ, maxX, maxY, maxZ] = sides;
  return { minX, minY, minZ, maxX, maxY, maxZ };
}

/** Towards the edges and corners of a cube. */
function slantingDirections(isSolid: boolean): Vector[] {
  return DIRECTIONS.filter(
    (direction) => !direction.some((part) => Math.abs(part) === 1) && (isSolid || direction[2] === 0),
  );
}
