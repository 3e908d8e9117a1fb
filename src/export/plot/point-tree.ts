const LEAF_POINTS = 8;

/** A k-d tree over points that are given as x and y in turn, and known by their number. */
export class PointTree {
  /** How many points and boxes the searches have looked at. */
  work = 0;
  /** The middle of a range is its node, with the smaller half before it. */
  private readonly order: Int32Array;
  /** By the place of a node, the box round its range: the middle's x and y, and half the width and height. */
  private readonly boxes: Float64Array;
  /** By the place of a node, how many points of its range have not been removed. */
  private readonly left: Int32Array;
  /** Each point's place in `order`, or -1 if it has none or has been removed. */
  private readonly places: Int32Array;

  constructor(
    private readonly xy: ArrayLike<number>,
    points: ArrayLike<number> = new Int32Array(xy.length / 2).map((_, point) => point),
  ) {
    this.order = Int32Array.from(points);
    this.boxes = new Float64Array(4 * points.length);
    this.left = new Int32Array(points.length);
    this.build(0, points.length);
    this.places = new Int32Array(xy.length / 2).fill(-1);
    this.order.forEach((point, place) => {
      this.places[point] = place;
    });
  }

  /** The points within `reach` of the line between two of them, which may be the same one. */
  along(from: number, to: number, reach: number): number[] {
    const { xy, order, boxes } = this;
    const [x, y] = [xy[2 * from], xy[2 * from + 1]];
    const [dx, dy] = [xy[2 * to] - x, xy[2 * to + 1] - y];
    const lengthSquared = dx * dx + dy * dy || 1;
    const [spanX, spanY] = [Math.abs(dx), Math.abs(dy)];
    const found: number[] = [];
    const test = (point: number): void => {
      const offX = xy[2 * point] - x;
      const offY = xy[2 * point + 1] - y;
      const share = Math.max(0, Math.min(1, (offX * dx + offY * dy) / lengthSquared));
      if ((offX - share * dx) ** 2 + (offY - share * dy) ** 2 <= reach * reach) found.push(point);
      this.work++;
    };
    const search = (start: number, end: number): void => {
      const middle = (start + end) >> 1;
      const offX = boxes[4 * middle] - x - dx / 2;
      const offY = boxes[4 * middle + 1] - y - dy / 2;
      const halfWidth = boxes[4 * middle + 2] + reach;
      const halfHeight = boxes[4 * middle + 3] + reach;
      this.work++;
      if (Math.abs(offX) > halfWidth + spanX / 2 || Math.abs(offY) > halfHeight + spanY / 2) return;
      // Boxes to one side of the line are passed over too, so a long diagonal does not cost its own box.
      if (Math.abs(offX * dy - offY * dx) > halfWidth * spanY + halfHeight * spanX) return;
      if (end - start <= LEAF_POINTS) {
        for (let place = start; place < end; place++) test(order[place]);
        return;
      }
      test(order[middle]);
      search(start, middle);
      search(middle + 1, end);
    };
    search(0, order.length);
    return found;
  }

  /** Of the points that have not been removed, or -1 if there is none. */
  nearest(x: number, y: number): number {
    const { xy, order, left, places } = this;
    let [best, bestSquared] = [-1, Infinity];
    const test = (point: number): void => {
      const squared = (xy[2 * point] - x) ** 2 + (xy[2 * point + 1] - y) ** 2;
      if (squared >= bestSquared || places[point] < 0) return;
      best = point;
      bestSquared = squared;
    };
    const search = (start: number, end: number): void => {
      const middle = (start + end) >> 1;
      if (!left[middle] || this.squaredGap(start, end, x, y) >= bestSquared) return;
      if (end - start <= LEAF_POINTS) {
        for (let place = start; place < end; place++) test(order[place]);
        return;
      }
      test(order[middle]);
      const isFirstNearer = this.squaredGap(start, middle, x, y) < this.squaredGap(middle + 1, end, x, y);
      if (isFirstNearer) search(start, middle);
      search(middle + 1, end);
      if (!isFirstNearer) search(start, middle);
    };
    search(0, order.length);
    return best;
  }

  /** Hides a point from `nearest`. */
  remove(point: number): void {
    const place = this.places[point];
    if (place < 0) return;
    this.places[point] = -1;
    for (let start = 0, end = this.order.length; ; ) {
      const middle = (start + end) >> 1;
      this.left[middle]--;
      if (place === middle || end - start <= LEAF_POINTS) return;
      if (place < middle) end = middle;
      else start = middle + 1;
    }
  }

  private squaredGap(start: number, end: number, x: number, y: number): number {
    const { boxes } = this;
    const at = 4 * ((start + end) >> 1);
    const gapX = Math.max(0, Math.abs(x - boxes[at]) - boxes[at + 2]);
    const gapY = Math.max(0, Math.abs(y - boxes[at + 1]) - boxes[at + 3]);
    return gapX * gapX + gapY * gapY;
  }

  private build(start: number, end: number): void {
    const middle = (start + end) >> 1;
    this.left[middle] = end - start;
    this.enclose(start, end, 0);
    this.enclose(start, end, 1);
    if (end - start <= LEAF_POINTS) return;
    this.partAt(middle, start, end - 1, Number(this.boxes[4 * middle + 3] > this.boxes[4 * middle + 2]));
    this.build(start, middle);
    this.build(middle + 1, end);
  }

  private enclose(start: number, end: number, axis: number): void {
    let least = Infinity;
    let most = -Infinity;
    for (let place = start; place < end; place++) {
      const value = this.xy[2 * this.order[place] + axis];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    const at = 4 * ((start + end) >> 1) + axis;
    this.boxes[at] = (least + most) / 2;
    this.boxes[at + 2] = (most - least) / 2;
  }

  /** Hoare's selection, which many equal values do not slow down. */
  private partAt(middle: number, first: number, last: number, axis: number): void {
    const { xy, order } = this;
    for (let round = 1; first < last; round++) {
      // Curves come in orders that defeat a pivot from a fixed place.
      const pivot = xy[2 * order[first + Math.floor(((round * Math.SQRT2) % 1) * (last - first))] + axis];
      let low = first;
      let high = last;
      while (low <= high) {
        while (xy[2 * order[low] + axis] < pivot) low++;
        while (xy[2 * order[high] + axis] > pivot) high--;
        if (low > high) break;
        const swapped = order[low];
        order[low++] = order[high];
        order[high--] = swapped;
      }
      if (high < middle) first = low;
      if (middle < low) last = high;
    }
  }
}
