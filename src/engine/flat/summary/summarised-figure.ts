import type { Figure, ImpostorOptions, ViewOptions } from '../../figure.ts';
import type { Measure, Segment, Stats } from '../../measure.ts';
import type { MemoEntry } from '../../summary/memo-table.ts';
import { atOnce, type Task } from '../../task.ts';
import { MOST_OFFSET_PX, rebased } from '../../view/anchor.ts';
import { boundsOfPoints, type Point } from '../../view/bounds.ts';
import type { Precision } from '../../view/chunk.ts';
import { FRESH_MEMORY } from '../../view/chunk-memory.ts';
import { LEAST_ROUNDED_PX, type Viewport } from '../../view/viewport.ts';
import { RoundedSummaries } from '../corners/rounded-summaries.ts';
import type { ExactTree } from '../exact/exact-tree.ts';
import type { Frontier } from '../exact/frontier.ts';
import type * as FlatExtras from '../extras.ts';
import { ImpostorView } from '../impostors/impostor-view.ts';
import { TileWidths } from '../impostors/tile-widths.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { inkDensityOf } from './filled-area.ts';
import { Instancer } from './instancer.ts';
import { reachOfSummary, type Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';
import { ViewExpander, type ViewTraits } from './view-expander.ts';

const LANDMARKS = 32;
/** Each landmark costs a walk down the tree, and a system this deep grows too slowly to be self-similar. */
const DEEPEST_WITH_LANDMARKS = 500;
/** A view, and the probes that aim a zoom, may each need their own frontier. */
const KEPT_FRONTIERS = 3;

/** A figure whose every question is answered from summaries, without reading its word. */
export class SummarisedFigure implements Figure {
  readonly measure: Measure;
  private readonly root: Summary;
  private readonly instancer: Instancer;
  private traits: ViewTraits | null = null;
  private tree: ExactTree | null = null;
  private rounded: RoundedSummaries | null = null;
  /** The last used comes first. */
  private frontiers: Frontier[] = [];

  constructor(
    private readonly entry: MemoEntry<Summary>,
    depth: number,
    private readonly code: TurtleCode,
    private readonly extras: () => Task<typeof FlatExtras>,
  ) {
    const root = entry.summary;
    this.root = root;
    this.instancer = new Instancer(root, code.traits.connected);
    let landmarks: Point[] | null = null;
    const findLandmarks = (): Point[] | null => (depth <= DEEPEST_WITH_LANDMARKS ? this.landmarks() : null);
    this.measure = {
      depth,
      segments: root.segments,
      exactSegments: String(root.exactSegments),
      bounds: root.segments > 0 ? boundsOfPoints(root.hull, root.hull.length / 2) : null,
      length: root.length,
      shortestSegment: root.shortestSegment,
      longestSegment: root.longestSegment,
      deepestBranch: root.deepestBranch,
      widest: root.widest,
      summarised: true,
      // Only the viewer asks, and in a new process they take a third as long as a curve's summaries.
      get landmarks() {
        landmarks ??= findLandmarks();
        return landmarks;
      },
    };
  }

  stats(): Task<Stats> {
    const { exactSegments, length, firstPoint, lastPoint } = this.root;
    const { depth, bounds } = this.measure;
    const [start, end] = bounds ? [firstPoint, lastPoint] : [null, null];
    const counts = { symbols: this.entry.symbols, segments: exactSegments, polygons: 0n, spots: 0n };
    return atOnce({ depth, ...counts, length, bounds, start, end });
  }

  whole(precision: Precision, memory = FRESH_MEMORY): Task {
    return this.instancer.chunks(precision, memory);
  }

  *view(asked: Viewport, options: ViewOptions = {}): Task {
    const [root, viewport] = yield* options.keepsCorners ? this.rootNear(asked) : this.summaryFor(asked);
    yield* new ViewExpander(root, this.viewTraits(), viewport, options).chunks();
  }

  *impostors(asked: Viewport, options: ImpostorOptions): Task {
    const [root, viewport] = yield* this.summaryFor(asked);
    const widths = options.widthPaint ? new TileWidths(options.widthPaint, this.measure) : null;
    yield* new ImpostorView(root, this.viewTraits(), viewport, options, widths).steps();
  }

  *exactTree(): Task<ExactTree> {
    this.tree ??= yield* (yield* this.extras()).ExactTree.of(this.root, this.entry.modules, this.code);
    return this.tree;
  }

  segmentAt(index: number): Segment | null {
    const walker = new TreeWalker(this.root, 0, 0);
    let ahead = index;
    for (let subtree = walker.next(); subtree; subtree = walker.next()) {
      if (ahead >= subtree.segments) {
        ahead -= subtree.segments;
      } else if (subtree.children.length > 0) {
        walker.enter(subtree);
      } else {
        const segment: Segment = [0, 0, 0, 0];
        walker.readSegment(segment, 0);
        return segment;
      }
    }
    return null;
  }

  *summaryFor(asked: Viewport): Task<[Summary, Viewport]> {
    const [root, viewport] = yield* this.rootNear(asked);
    const { hasRoundCorners } = this.code.sites.system.style;
    if (!hasRoundCorners || root.longestSegment * viewport.pxPerUnit < LEAST_ROUNDED_PX)
      return [root, viewport];
    this.rounded ??= new RoundedSummaries();
    return [yield* this.rounded.of(root, viewport), viewport];
  }

  private *rootNear(viewport: Viewport): Task<[Summary, Viewport]> {
    const { root } = this;
    if (reachOfSummary(root) * viewport.pxPerUnit <= MOST_OFFSET_PX)
      return [root, rebased(viewport, undefined)];
    const { frontierFor, servesViewport } = yield* this.extras();
    const frontier =
      this.frontiers.find((each) => servesViewport(each, viewport)) ??
      (yield* frontierFor(yield* this.exactTree(), viewport));
    this.frontiers = [...new Set([frontier, ...this.frontiers])].slice(0, KEPT_FRONTIERS);
    return [frontier.root, rebased(viewport, frontier.anchor)];
  }

  private viewTraits(): ViewTraits {
    const { connected, evenWidth } = this.code.traits;
    const { style, turtle } = this.code.sites.system;
    const hasOneColor = turtle.colorCount + style.namedColors.length === 1 && style.paint !== 'branch';
    const looksAlike = !!style.hasRoundCorners && hasOneColor && evenWidth;
    this.traits ??= { connected, evenWidth, looksAlike, inkDensity: connected ? inkDensityOf(this.root) : 0 };
    return this.traits;
  }

  private landmarks(): Point[] | null {
    const points: Point[] = [];
    for (let i = 0; i < LANDMARKS; i++) {
      // An irrational offset keeps clear of the joints between subtrees, where the path may jump.
      const segment = this.segmentAt(Math.floor(((i + Math.SQRT1_2) / LANDMARKS) * this.root.segments));
      if (!segment) return null;
      points.push([(segment[0] + segment[2]) / 2, (segment[1] + segment[3]) / 2]);
    }
    return points;
  }
}
