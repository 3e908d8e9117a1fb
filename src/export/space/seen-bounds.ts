import type { Task } from '../../engine/task.ts';
import { type Bounds, centerOf, extentOf } from '../../engine/view/bounds.ts';
import { SPOT_SIZE } from '../../engine/view/marks.ts';
import { axesOf } from '../../engine/view/orbit.ts';
import { dot } from '../../engine/view/vector.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { visibleLines } from '../measured/visible.ts';

const GLANCE_PX = 128;
/** The glance is this many times as wide as the bounds that it corrects. */
const GLANCE_ROOM = 1.5;

/**
 * A solid figure is measured in 26 directions, and seen from between those a flat crown can reach well past its
 * bounds. One small look finds by how much, so that a picture of the whole figure cuts nothing off.
 */
export function* withSeenBounds(measured: MeasuredFigure): Task<MeasuredFigure> {
  const { bounds, orbit, painter } = measured;
  if (!bounds || !orbit || extentOf(bounds) === 0) return measured;
  if (orbit.yaw % 90 === 0 && orbit.pitch % 90 === 0) return measured;
  const [centerX, centerY] = centerOf(bounds);
  const size = {
    pxPerUnit: GLANCE_PX / GLANCE_ROOM / extentOf(bounds),
    widthPx: GLANCE_PX,
    heightPx: GLANCE_PX,
  };
  const viewport = painter.viewportOn({ centerX, centerY, orbit, ...size, pxPerCssPx: 1 });
  const { right, up } = axesOf(orbit);
  const seen: Bounds = { ...bounds };
  for (const { work, progress, marks } of visibleLines(measured, viewport)) {
    if (marks) {
      const { origin, unit, tubes, spots, polygons } = marks;
      const take = (points: ArrayLike<number>, stride: number): void => {
        for (let at = 0; at < points.length; at += stride) {
          const x = dot(right, origin) + dot(right, points, at) * unit;
          const y = dot(up, origin) + dot(up, points, at) * unit;
          [seen.minX, seen.maxX] = [Math.min(seen.minX, x), Math.max(seen.maxX, x)];
          [seen.minY, seen.maxY] = [Math.min(seen.minY, y), Math.max(seen.maxY, y)];
        }
      };
      take(tubes.ends.subarray(0, tubes.count * 6), 3);
      take(spots.numbers.subarray(0, spots.count * SPOT_SIZE), SPOT_SIZE);
      take(polygons.corners, 3);
    }
    yield { work, progress };
  }
  return { ...measured, bounds: seen };
}
