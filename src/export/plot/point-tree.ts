const LEAF_POINTS = 8;

/** A k-d tree over points that are given as x and y in turn, and known by their number. */
export class PointTree {
  /** How many points the searches have looked at. */
  work = 0;
  /** The middle of a range is its node, with the smaller half before it. */
  private readonly order: Int32Array;
  /** By the place of a node, which way it parts its range. */
  private readonly axes: Uint8Array;
  /** By the place of a node, how many points of its range have not been removed. */
  private readonly left: Int32Array;
  /** Each point's place in `order`, or -1 if it has none or has been removed. */
  private readonly places: Int32Array;

  constructor(
    private readonly xy: ArrayLike<number>,
    points: ArrayLike<number> = new Int32Array(xy.length / 2).map((_, point) => point),
  ) {
    this.order = Int32Array.from(points);
    this.axes = new Uint8Array(points.length);
    this.left = new Int32Array(points.length);
    this.build(0, points.length);
    this.places = new Int32Array(xy.length / 2).fill(-1);
    this.order.forEach((point, place) => {
      this.places[point] = place;
    });
  }

  /** The points within `reach` of the line between two of them, which may be the same one. */
  along(from: number, to: number, reach: number): number[] {
    const { xy, order, axes } = this;
    const [x, y] = [xy[2 * from], xy[2 * from + 1]];
    const [dx, dy] = [xy[2 * to] - x, xy[2 * to + 1] - y];
    const lengthSquared = dx * dx + dy * dy || 1;
    const found: number[] = [];
    const test = (point: number): void => {
      const offX = xy[2 * point] - x;
      const offY = xy[2 * point + 1] - y;
      const share = Math.max(0, Math.min(1, (offX * dx + offY * dy) / lengthSquared));
      if ((offX - share * dx) ** 2 + (offY - share * dy) ** 2 <= reach * reach) found.push(point);
      this.work++;
    };
    // Only the shares of the line from `first` to `last` come near the range, so a long diagonal does not cost its box.
    const search = (start: number, end: number, first: number, last: number): void => {
      if (first > last) return;
      if (end - start <= LEAF_POINTS) {
        for (let place = start; place < end; place++) test(order[place]);
        return;
      }
      const middle = (start + end) >> 1;
      test(order[middle]);
      const gap = xy[2 * order[middle] + axes[middle]] - (axes[middle] ? y : x);
      const run = axes[middle] ? dy : dx;
      if (run === 0) {
        if (gap >= -reach) search(start, middle, first, last);
        if (gap <= reach) search(middle + 1, end, first, last);
      } else if (run > 0) {
        search(start, middle, first, Math.min(last, (gap + reach) / run));
        search(middle + 1, end, Math.max(first, (gap - reach) / run), last);
      } else {
        search(start, middle, Math.max(first, (gap + reach) / run), last);
        search(middle + 1, end, first, Math.min(last, (gap - reach) / run));
      }
    };
    search(0, order.length, 0, 1);
    return found;
  }

  /** Of the points that have not been removed, or -1 if there is none. */
  nearest(x: number, y: number): number {
    const { xy, order, axes, left, places } = this;
    let [best, bestSquared] = [-1, Infinity];
    const test = (point: number): void => {
      const squared = (xy[2 * point] - x) ** 2 + (xy[2 * point + 1] - y) ** 2;
      if (squared >= bestSquared || places[point] < 0) return;
      best = point;
      bestSquared = squared;
    };
    // No point of the range is nearer than `offX` across and `offY` down.
    const search = (start: number, end: number, offX: number, offY: number): void => {
      const middle = (start + end) >> 1;
      if (!left[middle] || offX * offX + offY * offY >= bestSquared) return;
      if (end - start <= LEAF_POINTS) {
        for (let place = start; place < end; place++) test(order[place]);
        return;
      }
      test(order[middle]);
      const gap = xy[2 * order[middle] + axes[middle]] - (axes[middle] ? y : x);
      const farX = axes[middle] ? offX : gap;
      const farY = axes[middle] ? gap : offY;
      if (gap > 0) search(start, middle, offX, offY);
      search(middle + 1, end, gap > 0 ? farX : offX, gap > 0 ? farY : offY);
      if (gap <= 0) search(start, middle, farX, farY);
    };
    search(0, order.length, 0, 0);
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

  private build(start: number, end: number): void {
    const middle = (start + end) >> 1;
    this.left[middle] = end - start;
    if (end - start <= LEAF_POINTS) return;
    this.axes[middle] = Number(this.spread(start, end, 1) > this.spread(start, end, 0));
    this.partAt(middle, start, end - 1, this.axes[middle]);
    this.build(start, middle);
    this.build(middle + 1, end);
  }

  private spread(start: number, end: number, axis: number): number {
    let least = Infinity;
    let most = -Infinity;
    for (let place = start; place < end; place++) {
      const value = this.xy[2 * this.order[place] + axis];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    return most - least;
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
