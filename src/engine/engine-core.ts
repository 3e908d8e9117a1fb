import type { System } from '../language/system.ts';
import { depthOf, growsSlowly, SHORT_WORD } from './depths.ts';
import type { ExtrasSource } from './extras.ts';
import type { Figure } from './figure.ts';
import { SummarisedFigure } from './flat/summary/summarised-figure.ts';
import { Summariser } from './flat/summary/summariser.ts';
import { TurtleCode } from './flat/turtle/turtle-code.ts';
import { Rulebook } from './rewrite/rulebook.ts';
import type { TextStep } from './rewrite/word-text.ts';
import type { Streamer } from './streamed/streamer.ts';
import type { Task } from './task.ts';
import { variantsThatServe } from './variants-trial.ts';

/** What may be spent on measuring a streamed figure before the first of it is drawn: a few milliseconds. */
const READ_AHEAD_WORK = 600_000;

/** A compiled flat system: the way in to its words and figures. Faults in it are thrown as `DiagnosticError`. */
export class EngineCore {
  readonly system: System;
  private readonly rulebook: Rulebook;
  private readonly code: TurtleCode;
  private readonly summariser: Summariser;
  private madeStreamer: Streamer | null = null;

  /** Branch depths cost a style for every line, so by default only the paint that shows them gets them. */
  constructor(
    system: System,
    private readonly extras: ExtrasSource,
    keepsBranches = system.style.paint === 'branch',
  ) {
    this.system = system;
    this.rulebook = new Rulebook(system);
    this.code = new TurtleCode(this.rulebook.sites, keepsBranches);
    this.summariser = new Summariser(this.rulebook, this.code);
  }

  /** The system's own depth, or else the deepest that stays small. */
  depth(): Task<number> {
    return depthOf(this.system, (segments, depth) => this.drawsAtMost(segments, depth));
  }

  /**
   * The figure at a depth, by default the system's own. One without summaries is measured exactly
   * if that takes no more than `readAheadWork`, and is otherwise estimated until it has been drawn.
   */
  *figure(atDepth?: number, readAheadWork = READ_AHEAD_WORK): Task<Figure> {
    const depth = atDepth ?? (yield* this.depth());
    if (yield* growsSlowly(depth, (probe) => this.summarisedSymbols(probe)))
      return yield* (yield* this.streamer()).shortFigure(depth, SHORT_WORD * 4);
    const root = yield* this.summariser.summarise(depth);
    return root
      ? new SummarisedFigure(root, depth, this.code, this.extras)
      : yield* this.streamedFigure(depth, readAheadWork);
  }

  /** The figure by way of streaming, whether or not it has summaries. */
  *streamedFigure(depth: number, readAheadWork = READ_AHEAD_WORK): Task<Figure> {
    return yield* (yield* this.streamer()).figure(depth, readAheadWork);
  }

  /** The word as text, piece by piece. */
  *text(depth: number): Generator<TextStep, void, void> {
    yield* (yield* this.streamer()).text(depth);
  }

  /** The number of symbols in the word. */
  *wordLength(depth: number): Task<bigint> {
    return (yield* this.summarisedSymbols(depth)) ?? (yield* (yield* this.streamer()).wordLength(depth));
  }

  private *summarisedSymbols(depth: number): Task<bigint | null> {
    return (yield* this.summariser.summarise(depth))?.exactSymbols ?? null;
  }

  private *streamer(): Task<Streamer> {
    const { Streamer } = yield* this.extras();
    this.madeStreamer ??= new Streamer(this.rulebook, this.code, (depth) => this.variantsToOffer(depth));
    return this.madeStreamer;
  }

  private variantsToOffer(depth: number): Task<number | null> {
    return variantsThatServe(this.system, (system) =>
      new EngineCore(system, this.extras).summariser.summarise(depth),
    );
  }

  private *drawsAtMost(segments: number, depth: number): Task<boolean> {
    const root = yield* this.summariser.summarise(depth);
    if (root) return root.segments <= segments;
    return yield* (yield* this.streamer()).drawsAtMost(segments, depth);
  }
}
