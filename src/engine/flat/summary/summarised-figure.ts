import type { Figure, ImpostorOptions, Measure, Segment, Stats, ViewOptions } from '../../figure.ts';
import type { Task } from '../../task.ts';
import { boundsOfPoints, type Point } from '../geometry/bounds.ts';
import type { Precision } from '../geometry/chunk.ts';
import type { Viewport } from '../geometry/viewport.ts';
import { ImpostorView } from '../impostors/impostor-view.ts';
import { TileWidths } from '../impostors/tile-widths.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { inkDensityOf } from './solidity.ts';
import { Stamper } from './stamper.ts';
import type { Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';
import { ViewExpander, type ViewTraits } from './view-expander.ts';

const LANDMARKS = 32;
/** Each landmark costs a walk down the tree, and a system this deep grows too slowly to be self-similar. */
const DEEPEST_WITH_LANDMARKS = 500;

/** A figure whose every question is answered from summaries, without reading its word. */
export class SummarisedFigure implements Figure {
  readonly measure: Measure;
  private readonly root: Summary;
  private readonly code: TurtleCode;
  private readonly stamper: Stamper;
  private traits: ViewTraits | null = null;

  constructor(root: Summary, depth: number, code: TurtleCode) {
    this.code = code;
    this.root = root;
    this.stamper = new Stamper(root, code.traits.connected);
    this.measure = {
      depth,
      segments: root.segments,
      exactSegments: String(root.exactSegments),
      bounds: root.segments > 0 ? boundsOfPoints(root.hull, root.hull.length / 2) : null,
      length: root.length,
      deepestBranch: root.deepestBranch,
      widest: root.widest,
      summarised: true,
      landmarks: depth <= DEEPEST_WITH_LANDMARKS ? this.landmarks() : null,
    };
  }

  // biome-ignore lint/correctness/useYield: the totals are at hand, but other figures take time over them
  *stats(): Task<Stats> {
    const { exactSymbols, exactSegments, length, firstPoint, lastPoint } = this.root;
    const { depth, bounds } = this.measure;
    const [start, end] = bounds ? [firstPoint, lastPoint] : [null, null];
    return { depth, symbols: exactSymbols, segments: exactSegments, length, bounds, start, end };
  }

  whole(precision: Precision): Task {
    return this.stamper.chunks(precision);
  }

  view(viewport: Viewport, { localPositions = false }: ViewOptions = {}): Task {
    return new ViewExpander(this.root, this.viewTraits(), viewport, { localPositions }).chunks();
  }

  impostors(viewport: Viewport, options: ImpostorOptions): Task {
    const widths = options.widthPaint ? new TileWidths(options.widthPaint, this.measure) : null;
    return new ImpostorView(this.root, this.viewTraits(), viewport, options, widths).steps();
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

  private viewTraits(): ViewTraits {
    const { connected, evenWidth } = this.code.traits;
    this.traits ??= { connected, evenWidth, inkDensity: connected ? inkDensityOf(this.root) : 0 };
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
