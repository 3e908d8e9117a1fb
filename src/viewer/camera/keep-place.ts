import type { Measure } from '../../engine/measure.ts';
import { type Bounds, centerOf, extentOf, type Point } from '../../engine/view/bounds.ts';
import type { View } from './view.ts';

/** What two depths of a figure are compared by. */
type Likeness = Pick<Measure, 'bounds' | 'landmarks'>;

/** A guess at where a view went, and by what share of the figure's size the two figures disagree with it. */
interface Match {
  view: View;
  mismatch: number;
}

const MOST_MISMATCH = 0.15;

/** The view of the same part of a figure at another depth, or null if the two are not alike. */
export function keepPlace(view: View, before: Likeness, after: Likeness): View | null {
  if (!before.bounds || !after.bounds || extentOf(before.bounds) === 0 || extentOf(after.bounds) === 0)
    return null;
  const alongPath: Match[] = [];
  if (before.landmarks && after.landmarks) {
    for (const mirror of [1, -1]) {
      alongPath.push(matchLandmarks(view, before.landmarks, after.landmarks, mirror, extentOf(after.bounds)));
    }
    // A straight figure fits mirrored as well as not, so mirroring has to fit clearly better.
    if (alongPath[1].mismatch < alongPath[0].mismatch / 2) alongPath.reverse();
  }
  // A plant's landmarks drift from twig to twig, and then its box is the better guide.
  const byBox = matchBoxes(view, before.bounds, after.bounds);
  const best = alongPath[0]?.mismatch < byBox.mismatch ? alongPath[0] : byBox;
  return best.mismatch < MOST_MISMATCH ? best.view : null;
}

/** The least-squares turn, scaling and shift that takes one list of points to the other. */
function matchLandmarks(view: View, from: Point[], to: Point[], mirror: number, size: number): Match {
  const [fromX, fromY] = meanOf(from);
  const [toX, toY] = meanOf(to);
  let [dot, cross, spread] = [0, 0, 0];
  from.forEach(([x, y], i) => {
    const [u, v] = [x - fromX, (y - fromY) * mirror];
    dot += u * (to[i][0] - toX) + v * (to[i][1] - toY);
    cross += u * (to[i][1] - toY) - v * (to[i][0] - toX);
    spread += u * u + v * v;
  });
  const [a, b] = [dot / spread, cross / spread];
  const map = ([x, y]: Point): Point => [
    toX + a * (x - fromX) - b * (y - fromY) * mirror,
    toY + b * (x - fromX) + a * (y - fromY) * mirror,
  ];
  const misses = from.map(map).map(([x, y], i) => Math.hypot(x - to[i][0], y - to[i][1]));
  const [x, y] = map([view.x, view.y]);
  const mismatch = Math.hypot(...misses) / Math.sqrt(misses.length) / size;
  return {
    view: { x, y, scale: view.scale / Math.hypot(a, b) },
    mismatch: Math.hypot(a, b) > 0 ? mismatch : Infinity,
  };
}

/** Every drawing starts at the origin, so alike figures have alike boxes about it. */
function matchBoxes(view: View, from: Bounds, to: Bounds): Match {
  const growth = extentOf(to) / extentOf(from);
  const sides = ['minX', 'minY', 'maxX', 'maxY'] as const;
  const mismatch = Math.max(...sides.map((side) => Math.abs(from[side] * growth - to[side]))) / extentOf(to);
  const [fromX, fromY] = centerOf(from);
  const [toX, toY] = centerOf(to);
  const [x, y] = [toX + (view.x - fromX) * growth, toY + (view.y - fromY) * growth];
  return { view: { x, y, scale: view.scale / growth }, mismatch };
}

function meanOf(points: Point[]): Point {
  const [x, y] = points.reduce((sum, point) => [sum[0] + point[0], sum[1] + point[1]], [0, 0]);
  return [x / points.length, y / points.length];
}
