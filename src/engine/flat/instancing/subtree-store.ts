import type { WordBatch } from '../../rewrite/word-reader.ts';
import { branchOf } from '../../view/line-style.ts';
import { type BoundingDisc, discOf } from '../geometry/bounding-disc.ts';
import { Trace } from '../geometry/trace.ts';
import { HEADING, SCALE, STYLE, Turtle, X, Y } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';

/** A short piece of a word, drawn once from the origin along x with a step of 1, and then placed many times. */
export interface CachedSubtree extends BoundingDisc {
  index: number;
  /** Its segments in the store's `lines`. */
  firstLine: number;
  count: number;
  /** Its length before interpretation, and as it is drawn. */
  symbols: number;
  modules: number;
  length: number;
  longestSegment: number;
  deepestBranch: number;
  /** How far its segments get from its origin. */
  reach: number;
  /** Where the turtle ends up, and how far it has turned, in compass units the short way round. */
  exitX: number;
  exitY: number;
  turn: number;
  exitScale: number;
  exitStyle: number;
}

/** All the cached subtrees of a system, with their segments end to end in one array. */
export class SubtreeStore {
  readonly subtrees: CachedSubtree[] = [];
  readonly lines = new Trace();
  private readonly code: TurtleCode;
  private readonly turtle: Turtle;
  private readonly home: Float64Array;

  constructor(code: TurtleCode) {
    this.code = code;
    this.turtle = new Turtle(code);
    this.turtle.goHome();
    this.home = this.turtle.snapshot();
  }

  /** Draws a batch that closes just the brackets that it opens. */
  add(batch: WordBatch, symbols = batch.symbols): CachedSubtree {
    const { turtle, lines } = this;
    const firstLine = lines.count;
    lines.length = 0;
    turtle.restore(this.home);
    turtle.walk(batch, lines, 0);
    const ends = lines.ends.subarray(firstLine * 4, lines.count * 4);
    let [longestSquared, reachSquared, deepestBranch] = [0, 0, 0];
    for (let at = 0; at < ends.length; at += 4) {
      const x0 = ends[at];
      const y0 = ends[at + 1];
      const x1 = ends[at + 2];
      const y1 = ends[at + 3];
      longestSquared = Math.max(longestSquared, (x1 - x0) ** 2 + (y1 - y0) ** 2);
      reachSquared = Math.max(reachSquared, x0 * x0 + y0 * y0, x1 * x1 + y1 * y1);
      deepestBranch = Math.max(deepestBranch, branchOf(lines.styles[firstLine + at / 4]));
    }
    const { centerX, centerY, radius, axisX, axisY } = discOf(ends.length > 0 ? ends : new Float64Array(2));
    const cached: CachedSubtree = {
      index: this.subtrees.length,
      firstLine,
      count: lines.count - firstLine,
      symbols,
      modules: batch.symbols,
      length: lines.length,
      longestSegment: Math.sqrt(longestSquared),
      deepestBranch,
      reach: Math.sqrt(reachSquared),
      exitX: turtle.state[X],
      exitY: turtle.state[Y],
      turn: this.code.compass.shortWay(turtle.state[HEADING]),
      exitScale: turtle.state[SCALE],
      exitStyle: turtle.state[STYLE] | 0,
      centerX,
      centerY,
      radius,
      axisX,
      axisY,
    };
    this.subtrees.push(cached);
    return cached;
  }
}
