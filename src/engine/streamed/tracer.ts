import { LARGEST_NUMBER, tooLarge } from '../errors.ts';
import type { Stats } from '../figure.ts';
import { type Bounds, boundsOfPoints, type Point, reachOf, union } from '../geometry/bounds.ts';
import { CHUNK_LINES } from '../geometry/chunk.ts';
import { Trace } from '../geometry/trace.ts';
import type { Word } from '../rewrite/word.ts';
import { Batch, type Bookmark, type WordReader } from '../rewrite/word-reader.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { Turtle } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';

/** All that is needed to draw on from one place in the word. */
export interface Checkpoint {
  bookmark: Bookmark;
  turtle: Float64Array;
}

/** Leads a turtle through a word, a stretch at a time, and keeps the totals. */
export class Tracer {
  /** The segments of the latest stretch, and the box round them. */
  readonly trace = new Trace();
  traceBounds: Bounds | null = null;
  symbols = 0;
  segments = 0;
  length = 0;
  bounds: Bounds | null = null;
  private start: Point | null = null;
  private end: Point | null = null;
  private readonly code: TurtleCode;
  private readonly reader: WordReader;
  private readonly turtle: Turtle;
  private readonly batch = new Batch();

  constructor(word: Word, code: TurtleCode) {
    this.code = code;
    this.reader = word.reader();
    this.turtle = new Turtle(code);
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
    while (!reader.done && trace.count < CHUNK_LINES && work < WORK_PER_STEP) {
      reader.read(batch, CHUNK_LINES - trace.count);
      this.turtle.walk(batch, trace, 0);
      work += batch.work + batch.steps / 4;
      this.symbols += batch.symbols;
    }
    const { ends, count } = trace;
    this.traceBounds = count > 0 ? boundsOfPoints(ends, count * 2) : null;
    if (this.traceBounds) {
      this.segments += count;
      this.length += trace.length;
      this.bounds = union(this.bounds, this.traceBounds);
      this.start ??= [ends[0], ends[1]];
      this.end = [ends[count * 4 - 2], ends[count * 4 - 1]];
      const largest = Math.max(trace.length, reachOf(this.traceBounds), Math.abs(this.end[0] + this.end[1]));
      if (!(largest < LARGEST_NUMBER)) throw tooLarge(this.code.sites.system, null);
    }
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

  totals(depth: number): Stats {
    const { symbols, segments, length, bounds, start, end } = this;
    return { depth, symbols: BigInt(symbols), segments: BigInt(segments), length, bounds, start, end };
  }
}
