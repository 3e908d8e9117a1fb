import { WordBatch, type WordReader } from '../rewrite/word-reader.ts';
import { WORK_PER_STEP } from '../task.ts';
import { CHUNK_LINES } from '../view/chunk.ts';

/** All that is needed to draw on from one place in the word, in a form that only the tracer understands. */
export interface Checkpoint<Snapshot = { byteLength: number }> {
  bookmark: Float64Array;
  turtle: Snapshot;
}

/** Draws a word from left to right, a span at a time. Going on from a checkpoint gives the same spans again. */
export interface Tracer<Trace> {
  readonly done: boolean;
  /** The marks of the latest span. It may have none. */
  readonly trace: Trace;
  /** Read so far, before interpretation. */
  readonly symbols: number;
  /** Traces about a chunk's worth of marks, or fewer if they are slow in coming. Returns the work done. */
  advance(): number;
  checkpoint(): Checkpoint;
  goTo(checkpoint: Checkpoint): void;
}

interface Turtle<Trace, Snapshot> {
  walk(batch: WordBatch, trace: Trace): void;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
}

interface ReusedTrace {
  readonly marks: number;
  /** What it took to draw them, in the units of `Step.work`. */
  readonly work: number;
  clear(): void;
}

/** Leads a turtle through every symbol of a word. */
export class WordTracer<Trace extends ReusedTrace, Snapshot extends Checkpoint['turtle']>
  implements Tracer<Trace>
{
  symbols = 0;
  private readonly batch = new WordBatch();

  /** A span may take `workFactor` times the work of a step, so that a slow turtle still fills its chunks. */
  constructor(
    private readonly reader: WordReader,
    private readonly turtle: Turtle<NoInfer<Trace>, Snapshot>,
    readonly trace: Trace,
    private readonly workFactor = 1,
    private readonly marksPerBatch = CHUNK_LINES,
  ) {}

  get done(): boolean {
    return this.reader.done;
  }

  advance(): number {
    const { trace, batch, reader } = this;
    let work = 0;
    trace.clear();
    while (!reader.done && trace.marks < CHUNK_LINES && work + trace.work < WORK_PER_STEP * this.workFactor) {
      reader.read(batch, Math.min(this.marksPerBatch, CHUNK_LINES - trace.marks));
      this.turtle.walk(batch, trace);
      work += batch.work;
      this.symbols += batch.symbols;
    }
    return work + trace.work;
  }

  checkpoint(): Checkpoint<Snapshot> {
    return { bookmark: this.reader.bookmark(), turtle: this.turtle.snapshot() };
  }

  goTo({ bookmark, turtle }: Checkpoint<Snapshot>): void {
    this.reader.goTo(bookmark);
    this.turtle.restore(turtle);
  }
}
