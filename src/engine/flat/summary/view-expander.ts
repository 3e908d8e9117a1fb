import { PATH_TOLERANCE, type ViewOptions } from '../../figure.ts';
import type { Task } from '../../task.ts';
import { CHUNK_LINES } from '../../view/chunk.ts';
import { deeperBy } from '../../view/line-style.ts';
import { FILLED_CELL, type Viewport } from '../../view/viewport.ts';
import { axisShareOf, PROXY_RADIUS_CELLS } from '../geometry/bounding-disc.ts';
import { LineDecimator } from '../geometry/line-decimator.ts';
import { ViewLines } from '../geometry/trace.ts';
import { type Cloud, Clouds, MOST_CLOUD_POINTS } from './clouds.ts';
import { CoverMap } from './cover-map.ts';
import { isFilled } from './filled-area.ts';
import { RetraceFilter } from './retrace-filter.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, type Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';

const VISITS_PER_STEP = 16_384;
const WORK_PER_VISIT = 8;
/** A slow view still sends what it has this often. */
const MOST_STEPS_PER_CHUNK = 64;
/** Only a view that proves slow uses point clouds, and later where they would blur fine lines of other styles. */
const STEPS_BEFORE_CLOUDS = { oneStyle: 64, manyStyles: 256 };
const CLOUD_POINTS_PER_VISIT = 16;

/**
 * How freely detail is merged, in cells of the viewport. A curve's lines may run side by side with gaps
 * that merging would spoil; a plant's have no such pattern; a filled area has no detail inside it to spoil.
 */
const GRAINS = {
  curve: { cell: 1, longestMerged: 0.8, longestCollapsed: 0.6 },
  plant: { cell: 1, longestMerged: 1, longestCollapsed: 1 },
  filled: { cell: FILLED_CELL, longestMerged: FILLED_CELL, longestCollapsed: FILLED_CELL },
};

/** It is decimated before a step ends, so all views share it. A dive would otherwise allocate a megabyte for each. */
const lines = new ViewLines();

/** What a view needs to know of a figure besides its summary. */
export interface ViewTraits {
  connected: boolean;
  evenWidth: boolean;
  inkDensity: number;
  /** Whether its styles differ only in branch depths that are kept to find forks, and do not show. */
  looksAlike: boolean;
}

export interface ExpanderOptions extends ViewOptions {
  /** The length of the path that the gradient spans, if the root is only a part of it. */
  pathSegments?: number;
  /** Scratch space, for a caller that expands many tiny views in a row. */
  decimator?: LineDecimator;
}

/**
 * Whether local positions leave out a subtree. It is judged with no regard to pixels or margins, so that coarse
 * and fine views of one place agree: a small one counts unless it is too far for any of them to enter its parent.
 */
export function isFarFromView(x: number, y: number, reach: number, viewSize: number): boolean {
  return Math.max(Math.abs(x), Math.abs(y)) - reach > (reach > viewSize ? viewSize : 8 * viewSize);
}

/** Emits what one viewport shows of a summary, at a cost that follows the pixels and not the segments. */
export class ViewExpander {
  private readonly root: Summary;
  private readonly viewport: Viewport;
  private readonly localPositions: boolean;
  private readonly onSkip: ViewOptions['onSkip'];
  private readonly walker: TreeWalker;
  private readonly pathSegments: number;
  private readonly decimator: LineDecimator;
  private readonly retraces: RetraceFilter | null;
  private readonly cover: CoverMap | null;
  private readonly longestMergedPx: number;
  private readonly longestCollapsedPx: number;
  private readonly hasOneStyle: boolean;
  private clouds: Clouds | null = null;
  private position = 0;
  /** Segments passed over in far-away subtrees, which `position` leaves out if positions are local. */
  private skipped = 0;
  private done = false;

  constructor(
    root: Summary,
    { connected, evenWidth, inkDensity, looksAlike }: ViewTraits,
    asked: Viewport,
    { localPositions = false, onSkip, pathSegments = root.segments, decimator }: ExpanderOptions,
  ) {
    const grain = GRAINS[!connected ? 'plant' : isFilled(inkDensity, asked) ? 'filled' : 'curve'];
    const viewport = { ...asked, cellPx: asked.cellPx * grain.cell };
    this.longestMergedPx = asked.cellPx * grain.longestMerged;
    this.longestCollapsedPx = asked.cellPx * grain.longestCollapsed;
    // What lies on top does not show among lines of one style, unless a stretched gradient tells them apart.
    this.hasOneStyle = looksAlike || root.commonStyle !== null;
    const mayHideUnseen = !connected && this.hasOneStyle && !localPositions;
    const mayCover = viewport.widthPerLength === 0 && (root.hasOverdraw || (evenWidth && mayHideUnseen));
    this.cover = mayCover ? new CoverMap(viewport, evenWidth) : null;
    this.retraces = root.hasOverdraw ? new RetraceFilter(viewport) : null;
    this.root = root;
    this.viewport = viewport;
    this.localPositions = localPositions;
    this.onSkip = onSkip;
    this.walker = new TreeWalker(root, -viewport.centerX, -viewport.centerY);
    this.pathSegments = pathSegments;
    this.decimator = decimator ?? new LineDecimator();
    lines.clear();
    lines.makeRoom(VISITS_PER_STEP + MOST_CLOUD_POINTS);
  }

  *chunks(): Task {
    const { viewport, root } = this;
    const decimator = this.decimator.aim(
      viewport,
      this.localPositions ? Infinity : this.pathSegments * PATH_TOLERANCE,
      this.longestMergedPx,
    );
    const patience = STEPS_BEFORE_CLOUDS[this.hasOneStyle ? 'oneStyle' : 'manyStyles'];
    for (let steps = 1; !this.done; steps++) {
      if (steps === patience && root.hasOverdraw) this.clouds = new Clouds();
      this.visitSome();
      decimator.add(lines, viewport.centerX, viewport.centerY);
      const full =
        this.done || decimator.count >= CHUNK_LINES - VISITS_PER_STEP || steps % MOST_STEPS_PER_CHUNK === 0;
      yield {
        work: VISITS_PER_STEP * WORK_PER_VISIT,
        progress: this.done ? 1 : (this.position + this.skipped) / root.segments,
        chunk: full ? decimator.takeChunk() : undefined,
      };
    }
  }

  private visitSome(): void {
    const { walker, localPositions } = this;
    const { ends, styles, inks, positions } = lines;
    const { pxPerUnit, widthPx, heightPx, marginPx, widthPerLength, cellPx } = this.viewport;
    const halfWidth = (widthPx / 2 + marginPx) / pxPerUnit;
    const halfHeight = (heightPx / 2 + marginPx) / pxPerUnit;
    const proxyRadius = (cellPx * PROXY_RADIUS_CELLS) / pxPerUnit;
    const longestCollapsed = this.longestCollapsedPx / pxPerUnit;
    const viewSize = Math.max(widthPx, heightPx) / pxPerUnit;
    const { cover, retraces, clouds } = this;
    const perSegment = 1 / this.pathSegments;
    let { position } = this;
    let count = 0;

    for (let visits = 0; visits < VISITS_PER_STEP; visits++) {
      const subtree = walker.next();
      if (subtree === null) {
        this.done = true;
        break;
      }
      const { placements, at } = walker;
      const a = placements[at + AT_A];
      const b = placements[at + AT_B];
      const x = placements[at + AT_X] + (a * subtree.centerX - b * subtree.centerY);
      const y = placements[at + AT_Y] + (b * subtree.centerX + a * subtree.centerY);
      const scale = Math.sqrt(a * a + b * b);
      const radius = subtree.radius * scale;
      const reach = radius + radius * widthPerLength;
      const outside = Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight) - reach;

      const isSegment = subtree.children.length === 0;
      if (localPositions && isFarFromView(x, y, reach, viewSize)) {
        this.skipped += subtree.segments;
        this.onSkip?.(position, this.skipped);
        continue;
      }
      if (localPositions && radius > viewSize && !isSegment) {
        walker.enter(subtree);
        continue;
      }
      if (outside > 0) {
        position += subtree.segments;
        continue;
      }
      // A few segments that can still be told apart are not collapsed to a proxy, however small they are together.
      const isLarge = radius > proxyRadius || subtree.longestSegment * scale > longestCollapsed;
      const pathFraction = (position + this.skipped) * perSegment;
      if (
        cover?.hides(subtree, x, y, radius, pathFraction) ||
        (isLarge && retraces?.wasDrawn(subtree, placements, at, pathFraction))
      ) {
        position += subtree.segments;
        continue;
      }
      if (isLarge && !isSegment) {
        if (clouds && cover?.canHide(subtree)) {
          const effortBefore = clouds.effort;
          const cloud = clouds.cloudOf(subtree, (scale * pxPerUnit) / cellPx);
          visits += (clouds.effort - effortBefore) >> 2;
          if (cloud) {
            const end = this.scatter(cloud, cover, pathFraction, count);
            positions.fill(position + subtree.segments / 2, count, end);
            visits += end - count + ((cloud.styles.length / CLOUD_POINTS_PER_VISIT) | 0);
            count = end;
            position += subtree.segments;
            continue;
          }
        }
        walker.enter(subtree);
        continue;
      }

      if (radius < 2 * proxyRadius) cover?.addInk(x, y, subtree.length * scale, pathFraction);
      else if (retraces) cover?.addLine(x, y, a, b, pathFraction);
      if (isSegment) {
        walker.readSegment(ends, count * 4);
      } else {
        const share = axisShareOf(subtree, subtree.length);
        const axisX = (a * subtree.axisX - b * subtree.axisY) * share;
        const axisY = (b * subtree.axisX + a * subtree.axisY) * share;
        ends[count * 4] = x - axisX;
        ends[count * 4 + 1] = y - axisY;
        ends[count * 4 + 2] = x + axisX;
        ends[count * 4 + 3] = y + axisY;
      }
      inks[count] = isSegment ? 0 : subtree.length * scale;
      styles[count] = deeperBy(subtree.lastStyle, placements[at + AT_BRANCH] | 0);
      positions[count++] = position + subtree.segments / 2;
      position += subtree.segments;
    }
    lines.count = count;
    this.position = position;
  }

  /** Writes the unoccluded points of the current subtree's cloud to `lines`, from `first` on. Returns where they end. */
  private scatter({ points, styles }: Cloud, cover: CoverMap, pathFraction: number, first: number): number {
    const { placements, at } = this.walker;
    const originX = placements[at + AT_X];
    const originY = placements[at + AT_Y];
    const a = placements[at + AT_A];
    const b = placements[at + AT_B];
    const scale = Math.sqrt(a * a + b * b);
    let line = first;
    for (let point = 0; point < styles.length; point++) {
      const x = originX + a * points[point * 3] - b * points[point * 3 + 1];
      const y = originY + b * points[point * 3] + a * points[point * 3 + 1];
      if (!cover.isOpen(x, y, pathFraction)) continue;
      lines.ends[line * 4] = lines.ends[line * 4 + 2] = x;
      lines.ends[line * 4 + 1] = lines.ends[line * 4 + 3] = y;
      lines.inks[line] = points[point * 3 + 2] * scale;
      lines.styles[line] = deeperBy(styles[point], placements[at + AT_BRANCH] | 0);
      cover.addInk(x, y, lines.inks[line++], pathFraction);
    }
    return line;
  }
}
