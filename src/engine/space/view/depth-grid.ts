/** A tile of one level spans this many doublings more than a tile of the level below. */
const TILE_SHIFT = 2;
const TILE = 1 << TILE_SHIFT;
/** A box with no longer side is read sample by sample. */
const SMALL_BOX = 3 * TILE;

/**
 * A hierarchical depth buffer: the nearest depth so far at each of a grid of samples, where greater is
 * nearer. The sample of a column and a row lies at just those coordinates, and all lengths and depths are
 * in that unit. What is off the grid is hidden. Tiles hold a depth that none of their samples is behind.
 * Depths only rise, so drawing need not touch the tiles: a query that has read all of one brings it up to
 * date.
 */
export class DepthGrid {
  /** About how many samples have been read or written, for pacing. */
  touched = 0;
  private readonly depths: Float64Array;
  /** The samples, and then ever larger tiles. */
  private readonly levels: Float64Array[] = [];

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    for (let shift = 0; shift === 0 || Math.max(columns, rows) >> shift > 0; shift += TILE_SHIFT) {
      const size = (((columns - 1) >> shift) + 1) * (((rows - 1) >> shift) + 1);
      this.levels.push(new Float64Array(size).fill(-Infinity));
    }
    this.depths = this.levels[0];
  }

  /** Whether every sample in a box is nearer than a depth. */
  hidesBox(minX: number, minY: number, maxX: number, maxY: number, depth: number): boolean {
    const { columns, rows, depths } = this;
    if (maxX < 0 || maxY < 0 || minX > columns - 1 || minY > rows - 1) return true;
    const left = minX > 0 ? Math.ceil(minX) | 0 : 0;
    const bottom = minY > 0 ? Math.ceil(minY) | 0 : 0;
    const right = maxX < columns ? maxX | 0 : columns - 1;
    const top = maxY < rows ? maxY | 0 : rows - 1;
    if (left > right || bottom > top) return true;
    if (depths[((bottom + top) >> 1) * columns + ((left + right) >> 1)] <= depth) return false;
    let level = 0;
    for (let side = Math.max(right - left, top - bottom); side > SMALL_BOX; side >>= TILE_SHIFT) level++;
    if (level === 0) return this.furthestSampleIn(left, bottom, right, top, depth) > depth;
    return this.furthestIn(level, left, bottom, right, top, depth) > depth;
  }

  /** How many are nearer than a depth, of the sample at a point and the four at `offset` from it both ways. */
  countNearer(x: number, y: number, offset: number, depth: number): number {
    const { columns, depths } = this;
    if (!(x >= offset && y >= offset && x + offset < columns - 1 && y + offset < this.rows - 1)) return 0;
    const at = ((y + 0.5) | 0) * columns + ((x + 0.5) | 0);
    const across = offset | 0;
    const up = across * columns;
    return (
      Number(depths[at] > depth) +
      Number(depths[at - up - across] > depth) +
      Number(depths[at - up + across] > depth) +
      Number(depths[at + up - across] > depth) +
      Number(depths[at + up + across] > depth)
    );
  }

  /**
   * Whether all the samples within `reach` of a line are nearer than the line, once it is raised by `lift`.
   * The line is x0, y0, z0, x1, y1, z1.
   */
  hidesTube(ends: Float64Array, reach: number, lift: number): boolean {
    return this.scanTube(ends, reach, lift, false);
  }

  /** Unless it `bulges`, the tube is a ribbon that faces the viewer. */
  addTube(ends: Float64Array, radius: number, bulges: boolean): void {
    this.scanTube(ends, radius, bulges ? 1 : 0, true);
  }

  /** The corners are x, y, z at three offsets in `points`. */
  addTriangle(points: Float64Array, a: number, b: number, c: number): void {
    const { columns, rows, depths } = this;
    const x = points[a];
    const y = points[a + 1];
    const z = points[a + 2];
    const bx = points[b] - x;
    const by = points[b + 1] - y;
    const cx = points[c] - x;
    const cy = points[c + 1] - y;
    const area = bx * cy - cx * by;
    if (area === 0) return;
    const slopeX = ((points[b + 2] - z) * cy - (points[c + 2] - z) * by) / area;
    const slopeY = ((points[c + 2] - z) * bx - (points[b + 2] - z) * cx) / area;
    // Seen edge on, the slopes are mostly rounding error.
    const nearest = Math.max(z, points[b + 2], points[c + 2]);
    const top = Math.min(rows - 1, y + Math.max(0, by, cy));
    for (let row = Math.max(0, Math.ceil(y + Math.min(0, by, cy))); row <= top; row++) {
      const up = row - y;
      let from = Infinity;
      let to = -Infinity;
      for (let edge = 0; edge < 3; edge++) {
        const x0 = edge === 2 ? bx : 0;
        const y0 = edge === 2 ? by : 0;
        const x1 = edge === 0 ? bx : cx;
        const y1 = edge === 0 ? by : cy;
        if (y0 === y1 || (up - y0) * (up - y1) > 0) continue;
        const crossing = x + x0 + ((x1 - x0) * (up - y0)) / (y1 - y0);
        from = Math.min(from, crossing);
        to = Math.max(to, crossing);
      }
      if (!(from <= columns - 1 && to >= 0)) continue;
      const left = from > 0 ? Math.ceil(from) | 0 : 0;
      const right = to < columns ? to | 0 : columns - 1;
      const first = (row | 0) * columns;
      for (let column = left; column <= right; column++) {
        const depth = Math.min(nearest, z + slopeX * (column - x) + slopeY * up);
        if (depth > depths[first + column]) depths[first + column] = depth;
      }
      this.touched += right - left + 4;
    }
  }

  /** A depth that no sample in a box is behind. It is `depth` or less only if some sample is. */
  private furthestIn(
    level: number,
    left: number,
    bottom: number,
    right: number,
    top: number,
    depth: number,
  ): number {
    const shift = level * TILE_SHIFT;
    const tiles = this.levels[level];
    const across = ((this.columns - 1) >> shift) + 1;
    const span = (1 << shift) - 1;
    let furthest = Infinity;
    for (let row = bottom >> shift; row <= top >> shift; row++) {
      for (let column = left >> shift; column <= right >> shift; column++) {
        let least = tiles[row * across + column];
        if (least <= depth) {
          const x = column << shift;
          const y = row << shift;
          const lastX = Math.min(this.columns - 1, x + span);
          const lastY = Math.min(this.rows - 1, y + span);
          const x0 = Math.max(left, x);
          const y0 = Math.max(bottom, y);
          const x1 = Math.min(right, lastX);
          const y1 = Math.min(top, lastY);
          least =
            level === 1
              ? this.furthestSampleIn(x0, y0, x1, y1, depth)
              : this.furthestIn(level - 1, x0, y0, x1, y1, depth);
          this.touched += TILE * TILE;
          if (least <= depth) return least;
          if (x >= left && y >= bottom && lastX <= right && lastY <= top)
            tiles[row * across + column] = least;
        }
        if (least < furthest) furthest = least;
      }
    }
    return furthest;
  }

  private furthestSampleIn(left: number, bottom: number, right: number, top: number, depth: number): number {
    const { columns, depths } = this;
    let furthest = Infinity;
    for (let first = bottom * columns, last = top * columns; first <= last; first += columns) {
      for (let at = first + left, end = first + right; at <= end; at++) {
        if (depths[at] < furthest) furthest = depths[at];
      }
      if (furthest <= depth) break;
    }
    return furthest;
  }

  /** Draws a tube, or tells whether it is hidden. In drawing, `lift` is the share of its roundness. */
  private scanTube(ends: Float64Array, radius: number, lift: number, draws: boolean): boolean {
    const { columns, rows, depths } = this;
    const x = ends[0];
    const y = ends[1];
    const dx = ends[3] - x;
    const dy = ends[4] - y;
    const lengthSquared = dx * dx + dy * dy;
    const isEndOn = lengthSquared < 1e-6;
    const nearest = Math.max(ends[2], ends[5]);
    const z = isEndOn ? nearest : ends[2];
    const dz = isEndOn ? 0 : ends[5] - z;
    const perLength = isEndOn ? 0 : 1 / lengthSquared;
    // Where a tube slopes, a nearer part of it overhangs each point of its axis.
    const overhang = draws ? 0 : radius * Math.abs(dz) * Math.sqrt(perLength);
    const isSlanted = Math.abs(dy) > 1 && Math.abs(dx) > 2;
    const xPerRow = isSlanted ? dx / dy : 0;
    const halfRun = radius * Math.sqrt(1 + xPerRow * xPerRow);
    const minX = Math.max(0, x + Math.min(0, dx) - radius);
    const maxX = Math.min(columns - 1, x + Math.max(0, dx) + radius);
    const minY = Math.max(0, y + Math.min(0, dy) - radius);
    const maxY = Math.min(rows - 1, y + Math.max(0, dy) + radius);
    if (!(minX <= maxX && minY <= maxY)) return true;
    for (let row = Math.ceil(minY) | 0, top = maxY | 0; row <= top; row++) {
      const up = row - y;
      const from = isSlanted ? Math.max(minX, x + up * xPerRow - halfRun) : minX;
      const to = isSlanted ? Math.min(maxX, x + up * xPerRow + halfRun) : maxX;
      if (from > to) continue;
      const left = Math.ceil(from) | 0;
      const right = to | 0;
      this.touched += right - left + 3;
      for (let column = left, at = row * columns + left; column <= right; column++, at++) {
        const along = ((column - x) * dx + up * dy) * perLength;
        const share = along < 0 ? 0 : Math.min(along, 1);
        const offX = column - x - share * dx;
        const offY = up - share * dy;
        const room = radius * radius - offX * offX - offY * offY;
        if (room < 0) continue;
        const depth = z + share * dz;
        if (draws) {
          const surface = lift === 0 ? depth : depth + Math.sqrt(room);
          if (surface > depths[at]) depths[at] = surface;
        } else if (depths[at] <= Math.min(nearest, depth + overhang) + lift) return false;
      }
    }
    return true;
  }
}
