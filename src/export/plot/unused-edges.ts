/** At a hub with more edges, the straightest way on is looked for among this many. */
const MOST_COMPARED = 12;

/** A graph that is used up by walking it. */
export class UnusedEdges {
  /** The ends of edges, grouped by vertex. End `e` belongs to edge `e >> 1`, whose other end is `e ^ 1`. */
  private readonly ends: Int32Array;
  private readonly placeOfEnd: Int32Array;
  private readonly starts: Int32Array;
  /** The first so many of a vertex's ends are unused. */
  private readonly degrees: Int32Array;

  constructor(
    private readonly xy: number[],
    private readonly vertexOfEnd: number[],
  ) {
    this.ends = new Int32Array(vertexOfEnd.length);
    this.placeOfEnd = new Int32Array(vertexOfEnd.length);
    this.degrees = new Int32Array(xy.length / 2);
    this.starts = new Int32Array(xy.length / 2 + 1);
    const { starts, degrees } = this;
    for (const vertex of vertexOfEnd) starts[vertex + 1]++;
    for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
    vertexOfEnd.forEach((vertex, end) => {
      this.put(end, starts[vertex] + degrees[vertex]++);
    });
  }

  degreeOf(vertex: number): number {
    return this.degrees[vertex];
  }

  /** The vertices of each connected part. */
  *parts(): Generator<number[], void, void> {
    const { starts, degrees, ends, vertexOfEnd } = this;
    const isSeen = new Uint8Array(degrees.length);
    for (const first of vertexOfEnd) {
      if (isSeen[first]) continue;
      isSeen[first] = 1;
      const part = [first];
      for (const vertex of part) {
        for (let place = starts[vertex]; place < starts[vertex] + degrees[vertex]; place++) {
          const next = vertexOfEnd[ends[place] ^ 1];
          if (!isSeen[next]) part.push(next);
          isSeen[next] = 1;
        }
      }
      yield part;
    }
  }

  /** Goes on until there is no way on, as straight as it can, since a plotter slows down at each corner. */
  walk(start: number): number[] {
    const trail = [start];
    for (let before = start, vertex = start; this.degrees[vertex] > 0; ) {
      const end = this.straightest(before, vertex);
      this.use(end);
      this.use(end ^ 1);
      before = vertex;
      vertex = this.vertexOfEnd[end ^ 1];
      trail.push(vertex);
    }
    return trail;
  }

  private straightest(before: number, vertex: number): number {
    const { xy, ends, vertexOfEnd } = this;
    const [x, y] = [xy[2 * vertex], xy[2 * vertex + 1]];
    const first = this.starts[vertex];
    let [best, bestAdvance] = [ends[first], -Infinity];
    for (let place = first; place < first + Math.min(MOST_COMPARED, this.degrees[vertex]); place++) {
      const next = vertexOfEnd[ends[place] ^ 1];
      const [dx, dy] = [xy[2 * next] - x, xy[2 * next + 1] - y];
      const advance = (dx * (x - xy[2 * before]) + dy * (y - xy[2 * before + 1])) / Math.hypot(dx, dy);
      if (advance > bestAdvance) [best, bestAdvance] = [ends[place], advance];
    }
    return best;
  }

  private use(end: number): void {
    const vertex = this.vertexOfEnd[end];
    this.put(this.ends[this.starts[vertex] + --this.degrees[vertex]], this.placeOfEnd[end]);
  }

  private put(end: number, place: number): void {
    this.ends[place] = end;
    this.placeOfEnd[end] = place;
  }
}
