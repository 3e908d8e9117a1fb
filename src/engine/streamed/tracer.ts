import { LARGEST_NUMBER, tooLarge } from '../errors.ts';
import type { Stats } from '../figure.ts';
import { type Bounds, type Point, reachOf } from '../geometry/bounds.ts';
import { CHUNK_LINES } from '../geometry/chunk.ts';
import { Trace } from '../geometry/trace.ts';
import type { Word } from '../rewrite/word.ts';
import { Batch, type Bookmark, type TwigSource, type WordReader } from '../rewrite/word-reader.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { Turtle } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { measureTrace, type TraceMeasure, widenTightly } from './trace-measure.ts';
import { segmentOfTrace } from './trace-output.ts';

/** All that is needed to draw on from one place in the word. */
export interface Checkpoint {
  bookmark: Bookmark;
  turtle: Float64Array;
}

/** A word, and what it takes to draw it. */
export interface Route {
  word: Word;
  code: TurtleCode;
  twigs: TwigSource | null;
}

/** Leads a turtle through a word, a stretch at a time, and keeps the totals. */
export class Tracer {
  /** The latest stretch, and its measure if it drew anything. */
  readonly trace: Trace;
  traceMeasure: TraceMeasure | null = null;
  symbols = 0;
  segments = 0;
  length = 0;
  deepestBranch = 0;
  bounds: Bounds | null = null;
  private start: Point | null = null;
  private end: Point | null = null;
  private readonly code: TurtleCode;
  private readonly reader: WordReader;
  private readonly turtle: Turtle;
  private readonly batch = new Batch();

  constructor({ word, code, twigs }: Route) {
    this.code = code;
    this.reader = word.reader(twigs);
    this.turtle = new Turtle(code);
    this.trace = new Trace(twigs?.twigs);
  }

  get done(): boolean {
    return this.reader.done;
  }

  checkpoint(): Checkpoint {
    return { bookmark: this.reader.bookmark(), turtle: this.turtle.snapshot() };
  }

  /** The totals mean nothing after this. */
  goTo({ bookmark, turtle }: Checkpoint): void {
    this.reader.goTo(bookmark);
    this.turtle.restore(turtle);
  }

  /** Traces about a chunk's worth of segments, or fewer if they are slow in coming. Returns the work done. */
  advance(): number {
    const { trace, batch, reader } = this;
    let work = 0;
    trace.clear();
    while (!reader.done && trace.segments < CHUNK_LINES && work < WORK_PER_STEP) {
      reader.read(batch, CHUNK_LINES - trace.segments);
      this.turtle.walk(batch, trace, 0);
      work += batch.work + batch.steps / 4;
      this.symbols += batch.symbols;
    }
    this.traceMeasure = trace.count > 0 ? measureTrace(trace) : null;
    if (this.traceMeasure) this.addToTotals(this.traceMeasure);
    return work;
  }

  /** Reads the rest of the word for its totals alone. */
  *stats(depth: number, expectedSegments: number): Task<Stats> {
    while (!this.done) {
      const work = this.advance();
      yield { work, progress: Math.min(1, this.segments / Math.max(1, expectedSegments)) };
    }
    return this.totals(depth);
  }

  private addToTotals({ bounds, deepestBranch }: TraceMeasure): void {
    const { trace } = this;
    const [, , endX, endY] = segmentOfTrace(trace, -1);
    // A position that is not a number stays so, and slips through every comparison but this last.
    if (!(Math.max(trace.length, reachOf(bounds), Math.abs(endX + endY)) < LARGEST_NUMBER)) {
      throw tooLarge(this.code.sites.system, null);
    }
    this.segments += trace.segments;
    this.length += trace.length;
    this.bounds = widenTightly(this.bounds, trace, bounds);
    this.deepestBranch = Math.max(this.deepestBranch, deepestBranch);
    this.start ??= segmentOfTrace(trace, 0).slice(0, 2) as Point;
    this.end = [endX, endY];
  }

  totals(depth: number): Stats {
    const { symbols, segments, length, bounds, start, end } = this;
    return { depth, symbols: BigInt(symbols), segments: BigInt(segments), length, bounds, start, end };
  }
}
