// A plain depth buffer of marks, with none of the engine's shortcuts, to hold views against.

import { positionAt } from '../view/chunk.ts';
import { markOf, SPOT_DIAMETER, SPOT_NORMAL, SPOT_SHAPE, SPOT_SIZE, SpotShape } from '../view/marks.ts';
import { axesOf } from '../view/orbit.ts';
import { dot } from '../view/vector.ts';

const SAMPLES_PER_PX = 2;

/** Depths are in samples, or for a flat figure positions on the path. */
export function depthPicture(task, viewport, { isSolid = true, limit = Infinity } = {}) {
  const [columns, rows] = [viewport.widthPx * SAMPLES_PER_PX, viewport.heightPx * SAMPLES_PER_PX];
  const depths = new Float64Array(columns * rows).fill(-Infinity);
  const { right, up, towards } = axesOf(viewport.orbit);
  const scale = viewport.pxPerUnit * SAMPLES_PER_PX;
  let marks = 0;

  for (const { marks: chunk } of task) {
    if (!chunk) continue;
    marks += chunk.count;
    const { origin, unit, tubes, spots, polygons } = chunk;
    const pointAt = (numbers, at) => [
      (dot(right, origin) - viewport.centerX + dot(right, numbers, at) * unit) * scale + (columns - 1) / 2,
      (dot(up, origin) - viewport.centerY + dot(up, numbers, at) * unit) * scale + (rows - 1) / 2,
      (dot(towards, origin) + dot(towards, numbers, at) * unit) * scale,
    ];
    const paint = (mark, points, margin, depthAt) => {
      const position = positionAt(chunk, mark);
      if (position > limit) return;
      const [[x0, x1], [y0, y1]] = [columns, rows].map((size, axis) => [
        Math.max(0, Math.ceil(Math.min(...points.map((point) => point[axis])) - margin)),
        Math.min(size - 1, Math.max(...points.map((point) => point[axis])) + margin),
      ]);
      for (let y = y0; y <= y1; y++) {
        for (let x = x0; x <= x1; x++) {
          const found = depthAt(x, y);
          const depth = isSolid ? found : position;
          if (Number.isNaN(found) || depth < depths[y * columns + x]) continue;
          depths[y * columns + x] = depth;
        }
      }
    };

    for (let tube = 0; tube < tubes.count; tube++) {
      const [a, b] = [pointAt(tubes.ends, tube * 6), pointAt(tubes.ends, tube * 6 + 3)];
      const width = typeof tubes.widths === 'number' ? tubes.widths : tubes.widths[tube * 2 + 1];
      const widthPx = width < 0 ? -width * viewport.plainWidthPx : width * viewport.pxPerWidth;
      const radius = Math.max(1, widthPx * SAMPLES_PER_PX) / 2;
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const isEndOn = Math.hypot(dx, dy) < 1e-3;
      paint(markOf(tubes, tube), [a, b], radius, (x, y) => {
        const along = isEndOn
          ? Number(b[2] > a[2])
          : ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy);
        const t = Math.max(0, Math.min(1, along));
        const height = Math.sqrt(radius ** 2 - (x - a[0] - t * dx) ** 2 - (y - a[1] - t * dy) ** 2);
        return a[2] + t * (b[2] - a[2]) + height;
      });
    }

    for (let spot = 0; spot < spots.count; spot++) {
      const at = spot * SPOT_SIZE;
      const [cx, cy, cz] = pointAt(spots.numbers, at);
      const radius = Math.max(1, spots.numbers[at + SPOT_DIAMETER] * unit * scale) / 2;
      const shape = spots.numbers[at + SPOT_SHAPE];
      const [nx, ny, nz] =
        shape === SpotShape.Plate
          ? [right, up, towards].map((axis) => dot(axis, spots.numbers, at + SPOT_NORMAL))
          : [0, 0, 1];
      paint(markOf(spots, spot), [[cx, cy]], radius, (x, y) => {
        const rise = -((x - cx) * nx + (y - cy) * ny) / nz;
        const height = Math.sqrt(radius ** 2 - (x - cx) ** 2 - (y - cy) ** 2 - rise ** 2);
        return cz + rise + height * Number(shape === SpotShape.Sphere);
      });
    }

    for (let polygon = 0; polygon < polygons.count; polygon++) {
      for (let at = polygons.triangleStart[polygon]; at < polygons.triangleStart[polygon + 1]; at++) {
        const [a, b, c] = [0, 1, 2].map((i) => pointAt(polygons.corners, polygons.triangles[at * 3 + i] * 3));
        const area = (p, q, x, y) => (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]);
        const whole = area(a, b, c[0], c[1]);
        paint(markOf(polygons, polygon), [a, b, c], 0, (x, y) => {
          const [u, v, w] = [area(b, c, x, y) / whole, area(c, a, x, y) / whole, area(a, b, x, y) / whole];
          return Math.min(u, v, w) >= -1e-9 ? u * a[2] + v * b[2] + w * c[2] : Number.NaN;
        });
      }
    }
  }
  return {
    columns,
    rows,
    depths,
    marks,
    covered: depths.filter((depth) => depth > -Infinity).length,
  };
}

/**
 * The share of a picture's covered samples for which another picture has nothing as near within `reachPx`.
 * Of the truth against a view these are holes, and of a view against the truth they are strays.
 */
export function shareMissing(picture, other, reachPx, depthSlack) {
  const { columns, rows, depths } = picture;
  const reach = Math.round(reachPx * SAMPLES_PER_PX);
  let missing = 0;
  for (let y = reach; y < rows - reach; y++) {
    for (let x = reach; x < columns - reach; x++) {
      if (depths[y * columns + x] === -Infinity) continue;
      let nearest = -Infinity;
      for (let row = y - reach; row <= y + reach; row++)
        for (let column = x - reach; column <= x + reach; column++)
          nearest = Math.max(nearest, other.depths[row * columns + column]);
      if (nearest === -Infinity || nearest < depths[y * columns + x] - depthSlack) missing++;
    }
  }
  return missing / Math.max(1, picture.covered);
}
