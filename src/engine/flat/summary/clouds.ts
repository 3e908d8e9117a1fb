import { deeperBy } from '../../view/line-style.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, PLACEMENT_SIZE, type Summary } from './summary.ts';

/** A subtree has a cloud up to this radius. */
const LARGEST_CELLS = 24;
/** Its lines must be this short on average, and enough to fill a square on its radius this many times. */
const LONGEST_MEAN_CELLS = 3;
const LEAST_LAYERS = 4;
/** The points are this close, so that a cloud leaves no cell empty however it is turned. */
const SPACING_CELLS = 0.6;
const SIZES_PER_OCTAVE = 4;
/** Points along each side of the grid on which a cloud is thinned. */
const SIDE = 2 * Math.ceil(LARGEST_CELLS / SPACING_CELLS) + 2;
export const MOST_CLOUD_POINTS = SIDE * SIDE;
/** What one call may spend. The clouds of its parts are kept, so a later call gets further. */
const MOST_PLACED_POINTS = 100_000;
const MOST_LEVELS = 200;
const MOST_KEPT_POINTS = 1_000_000;

/** A subtree's ink as points in its own frame. */
export interface Cloud {
  /** x, y and the length that it stands for, for each point. */
  points: Float64Array;
  styles: Uint32Array;
}

/**
 * Under heavy overdraw nearly every small subtree adds a sliver beyond the ink before it, and descending
 * the tree to find that sliver is costly. Testing a point cloud of the subtree finds it many times sooner.
 */
export class Clouds {
  /** Points that have been placed to make clouds. */
  effort = 0;
  private readonly known = new Map<Summary, Map<number, Cloud>>();
  private keptPoints = 0;
  private mostEffort = 0;
  private readonly pointAtNode = new Int32Array(MOST_CLOUD_POINTS);
  private readonly points = new Float64Array(MOST_CLOUD_POINTS * 3);
  private readonly styles = new Uint32Array(MOST_CLOUD_POINTS);

  /** Null unless the subtree is small and dense with short lines, and its cloud is soon made. */
  cloudOf(subtree: Summary, cellsPerUnit: number): Cloud | null {
    const radiusCells = subtree.radius * cellsPerUnit;
    const lengthCells = subtree.length * cellsPerUnit;
    const isDense = lengthCells > LEAST_LAYERS * radiusCells * radiusCells;
    if (!(radiusCells <= LARGEST_CELLS && isDense && lengthCells < subtree.segments * LONGEST_MEAN_CELLS))
      return null;
    if (this.keptPoints > MOST_KEPT_POINTS) {
      this.known.clear();
      this.keptPoints = 0;
    }
    this.mostEffort = this.effort + MOST_PLACED_POINTS;
    return this.find(subtree, cellsPerUnit, 0);
  }

  private find(subtree: Summary, cellsPerUnit: number, level: number): Cloud | null {
    const { centerX, centerY, radius, length, lastStyle } = subtree;
    if (2 * radius * cellsPerUnit <= SPACING_CELLS) {
      return { points: Float64Array.of(centerX, centerY, length), styles: Uint32Array.of(lastStyle) };
    }
    if (subtree.children.length === 0) return segmentCloud(lastStyle, cellsPerUnit);
    const size = Math.round(Math.log2(cellsPerUnit) * SIZES_PER_OCTAVE);
    const bySize = this.known.get(subtree) ?? new Map<number, Cloud>();
    const cloud = bySize.get(size) ?? this.make(subtree, cellsPerUnit, level);
    if (cloud) this.known.set(subtree, bySize.set(size, cloud));
    return cloud;
  }

  private make(subtree: Summary, cellsPerUnit: number, level: number): Cloud | null {
    const { children, placements } = subtree;
    const parts: Cloud[] = [];
    for (const [index, child] of children.entries()) {
      this.effort += SIDE;
      if (level > MOST_LEVELS || this.effort > this.mostEffort) return null;
      const at = index * PLACEMENT_SIZE;
      const scale = Math.hypot(placements[at + AT_A], placements[at + AT_B]);
      const part = this.find(child, cellsPerUnit * scale, level + 1);
      if (!part) return null;
      parts.push(part);
      this.effort += part.styles.length;
    }
    return this.merge(subtree, parts, cellsPerUnit / SPACING_CELLS);
  }

  /** Keeps one point for each node of a grid, with the ink of all that fall there and the style of most of it. */
  private merge({ placements, centerX, centerY }: Summary, parts: Cloud[], nodesPerUnit: number): Cloud {
    const { pointAtNode, points, styles } = this;
    const nodeOf = (offset: number): number =>
      Math.max(0, Math.min(SIDE - 1, offset * nodesPerUnit + SIDE / 2)) | 0;
    const squaredReach = (x: number, y: number): number => (x - centerX) ** 2 + (y - centerY) ** 2;
    pointAtNode.fill(-1);
    let count = 0;
    parts.forEach((part, index) => {
      const at = index * PLACEMENT_SIZE;
      const a = placements[at + AT_A];
      const b = placements[at + AT_B];
      const scale = Math.hypot(a, b);
      for (let from = 0; from < part.styles.length; from++) {
        const x = placements[at + AT_X] + a * part.points[from * 3] - b * part.points[from * 3 + 1];
        const y = placements[at + AT_Y] + b * part.points[from * 3] + a * part.points[from * 3 + 1];
        const node = nodeOf(y - centerY) * SIDE + nodeOf(x - centerX);
        const isFirst = pointAtNode[node] < 0;
        if (isFirst) pointAtNode[node] = count++;
        const to = pointAtNode[node];
        if (isFirst) points[to * 3 + 2] = 0;
        // The outermost point stays, or the outline would wear away from level to level.
        if (isFirst || squaredReach(x, y) > squaredReach(points[to * 3], points[to * 3 + 1])) {
          points[to * 3] = x;
          points[to * 3 + 1] = y;
        }
        const ink = part.points[from * 3 + 2] * scale;
        if (ink >= points[to * 3 + 2])
          styles[to] = deeperBy(part.styles[from], placements[at + AT_BRANCH] | 0);
        points[to * 3 + 2] += ink;
      }
    });
    this.keptPoints += count;
    return { points: points.slice(0, count * 3), styles: styles.slice(0, count) };
  }
}

function segmentCloud(style: number, lengthCells: number): Cloud {
  const count = Math.ceil(lengthCells / SPACING_CELLS);
  const points = new Float64Array(count * 3);
  for (let point = 0; point < count; point++) points.set([(point + 0.5) / count, 0, 1 / count], point * 3);
  return { points, styles: new Uint32Array(count).fill(style) };
}
