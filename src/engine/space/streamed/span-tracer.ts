import type { SpaceSettings } from '../../../language/system.ts';
import type { Sites } from '../../rewrite/sites.ts';
import type { Word } from '../../rewrite/word.ts';
import { type Bookmark, WordBatch, type WordReader } from '../../rewrite/word-reader.ts';
import type { Task } from '../../task.ts';
import { CHUNK_MARKS } from '../../view/marks.ts';
import { TubeRadii } from '../girth.ts';
import { Gatherer } from '../summary/gatherer.ts';
import type { Subtree } from '../summary/subtree.ts';
import { SubtreePaper } from '../summary/subtree-paper.ts';
import { type Paper, type Snapshot, SpaceTurtle } from '../turtle/turtle.ts';
import { MarkTrace } from './mark-trace.ts';

/** As many marks as can be made a tree in one step of a task. */
const BATCH_MARKS = 2048;
/** A span ends after this much work, however few its marks. */
const MOST_SPAN_WORK = 1_000_000;
const WORK_PER_MARK = 4;
/** Nearly all of it goes on triangles. */
const WORK_PER_CORNER = 16;
const WORK_PER_SUBTREE = 60;

/** A word, and what it takes to draw it. */
export interface SpaceRoute {
  word: Word;
  sites: Sites;
  space: SpaceSettings;
  keepsBranches: boolean;
}

export interface Checkpoint {
  bookmark: Bookmark;
  turtle: Snapshot;
}

/** What it took to trace a span. */
export interface Effort {
  batches: number;
  symbols: number;
  work: number;
}

/** Draws a word from left to right, a span at a time. Going on from a checkpoint gives the same spans again. */
export class SpanTracer {
  /** The latest span. It may hold no marks. */
  readonly trace: MarkTrace;
  private readonly reader: WordReader;
  private readonly turtle: SpaceTurtle;
  private readonly batch = new WordBatch();

  constructor(private readonly route: SpaceRoute) {
    const { word, sites, space, keepsBranches } = route;
    this.trace = new MarkTrace(new TubeRadii(space, sites.system.style));
    this.reader = word.reader();
    this.turtle = new SpaceTurtle(sites, space, keepsBranches);
  }

  get done(): boolean {
    return this.reader.done;
  }

  checkpoint(): Checkpoint {
    return { bookmark: this.reader.bookmark(), turtle: this.turtle.snapshot() };
  }

  goTo({ bookmark, turtle }: Checkpoint): void {
    this.reader.goTo(bookmark);
    this.turtle.resume(turtle);
  }

  advance(): Effort {
    const { trace, batch } = this;
    const effort = { batches: 0, symbols: 0, work: 0 };
    trace.clear();
    for (let reading = 0; !this.done && trace.marks < CHUNK_MARKS && effort.work < MOST_SPAN_WORK; ) {
      this.drawBatch(trace);
      reading += batch.work + batch.symbols;
      effort.batches++;
      effort.symbols += batch.symbols;
      effort.work = reading + trace.marks * WORK_PER_MARK + trace.corners * WORK_PER_CORNER;
    }
    return effort;
  }

  /** Draws a span of known length as a tree instead, which is many times slower. */
  *tree(batches: number): Task<Subtree> {
    const { batch } = this;
    const gatherer = new Gatherer();
    const paper = new SubtreePaper(this.route.sites.system.turtle.colorCount);
    paper.into = gatherer;
    for (let done = 0; done < batches; done++) {
      this.drawBatch(paper);
      yield { work: batch.work + batch.symbols + batch.steps * WORK_PER_SUBTREE, progress: 0 };
    }
    return gatherer.close();
  }

  private drawBatch(paper: Paper): void {
    const { batch, turtle } = this;
    const { argumentsBefore } = this.route.sites;
    this.reader.read(batch, BATCH_MARKS);
    const { runs, runCount, args } = batch;
    for (let run = 0, argument = 0; run < runCount; run++) {
      const first = runs[run * 2];
      const end = runs[run * 2 + 1];
      if (!turtle.obey(first, end, args, argument, paper)) throw turtle.fault();
      argument += argumentsBefore[end] - argumentsBefore[first];
    }
  }
}
