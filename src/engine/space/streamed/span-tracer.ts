import type { DiagnosticError } from '../../../language/diagnostic.ts';
import { LIMITS } from '../../../limits.ts';
import { LARGEST_NUMBER, tooLarge } from '../../errors.ts';
import type { Rulebook } from '../../rewrite/rulebook.ts';
import type { Word } from '../../rewrite/word.ts';
import { type Bookmark, WordBatch, type WordReader } from '../../rewrite/word-reader.ts';
import type { Task } from '../../task.ts';
import { CHUNK_MARKS } from '../marks.ts';
import { Draughtsman, type Snapshot } from '../summary/draughtsman.ts';
import { IN_PLACE } from '../summary/placement.ts';
import { SpaceSummary } from '../summary/space-summary.ts';

/** As many marks as can be bounded in one step of a task. */
const PART_MARKS = 2048;
/** A span ends after this much work, however few its marks. */
const MOST_SPAN_WORK = 4_000_000;
const WORK_PER_MODULE = 8;
const WORK_PER_MARK = 60;

/** A word, and what it takes to draw it. */
export interface SpaceRoute {
  word: Word;
  rulebook: Rulebook;
  keepsBranches: boolean;
}

export interface Checkpoint {
  bookmark: Bookmark;
  turtle: Snapshot;
}

/** Draws a word from left to right, a span at a time. Going on from a checkpoint gives the same spans again. */
export class SpanTracer {
  private readonly reader: WordReader;
  private readonly draughtsman: Draughtsman;
  private readonly batch = new WordBatch();

  constructor(
    private readonly route: SpaceRoute,
    checkpoint?: Checkpoint,
  ) {
    this.reader = route.word.reader();
    this.draughtsman = new Draughtsman(route.rulebook, route.keepsBranches);
    this.draughtsman.start();
    if (!checkpoint) return;
    this.reader.goTo(checkpoint.bookmark);
    this.draughtsman.resume(checkpoint.turtle);
  }

  get done(): boolean {
    return this.reader.done;
  }

  checkpoint(): Checkpoint {
    return { bookmark: this.reader.bookmark(), turtle: this.draughtsman.snapshot() };
  }

  /** The next span, in world coordinates. It may hold no marks. */
  *trace(): Task<SpaceSummary> {
    const { reader, batch } = this;
    const span = new SpaceSummary();
    for (let marks = 0, spanWork = 0; !reader.done && marks < CHUNK_MARKS && spanWork < MOST_SPAN_WORK; ) {
      const part = new SpaceSummary();
      reader.read(batch, PART_MARKS);
      this.obeyBatch(part);
      part.close(batch.symbols, undefined);
      span.addPart(part, IN_PLACE);
      const work = batch.work + batch.symbols * WORK_PER_MODULE + part.subtree.marks * WORK_PER_MARK;
      marks += part.subtree.marks;
      spanWork += work;
      yield { work, progress: 0 };
    }
    span.close(0, undefined);
    const { centerX, centerY, centerZ, radius } = span.subtree.shape;
    if (!(Math.hypot(centerX, centerY, centerZ) + radius + span.subtree.length < LARGEST_NUMBER))
      throw tooLarge(this.route.rulebook.sites.system, null);
    return span;
  }

  private obeyBatch(into: SpaceSummary): void {
    const { sites } = this.route.rulebook;
    const { runs, runCount, args } = this.batch;
    for (let run = 0, argument = 0; run < runCount; run++) {
      for (let site = runs[run * 2]; site < runs[run * 2 + 1]; site++) {
        if (!this.draughtsman.obey(site, args, argument, into, 0)) throw this.faultAt(site);
        argument += sites.argumentsAt(site);
      }
    }
  }

  private faultAt(site: number): DiagnosticError {
    const fault = {
      push: `leaves more than ${LIMITS.bracketNesting} brackets open at once; close it with a \`]\``,
      pop: 'has nothing to restore; remove it, or add a `[` before it',
      openPolygon: `leaves more than ${LIMITS.bracketNesting} polygons open at once; close it with a \`}\``,
      closePolygon: 'has no polygon to close; remove it, or add a `{` before it',
    }[this.draughtsman.refused];
    const cause =
      fault ?? `gives a polygon more than ${LIMITS.polygonCorners} corners; close it with a \`}\``;
    return this.route.rulebook.sites.errorAt(site, (symbol, origin) => `the ${symbol} in ${origin} ${cause}`);
  }
}
