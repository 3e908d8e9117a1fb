import { WordBatch, type WordReader } from '../../rewrite/word-reader.ts';
import { WORK_PER_STEP } from '../../task.ts';
import { CHUNK_LINES } from '../../view/chunk.ts';
import { Turtle } from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { SegmentTrace } from './segment-trace.ts';
import type { Checkpoint, Walker } from './walker.ts';

/** Leads a turtle through every symbol of a word. */
export class WordWalker implements Walker {
  readonly trace = new SegmentTrace();
  symbols = 0;
  private readonly reader: WordReader;
  private readonly turtle: Turtle;
  private readonly batch = new WordBatch();

  constructor(reader: WordReader, code: TurtleCode) {
    this.reader = reader;
    this.turtle = new Turtle(code);
  }

  get done(): boolean {
    return this.reader.done;
  }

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
    return work;
  }

  checkpoint(): Checkpoint {
    return { bookmark: this.reader.bookmark(), turtle: this.turtle.snapshot() };
  }

  goTo({ bookmark, turtle }: Checkpoint): void {
    this.reader.goTo(bookmark);
    this.turtle.restore(turtle);
  }
}
