import { DiagnosticError } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import type { ExtrasSource } from './extras.ts';
import type { Figure } from './figure.ts';
import { SummarisedFigure } from './flat/summary/summarised-figure.ts';
import { Summariser } from './flat/summary/summariser.ts';
import { TurtleCode } from './flat/turtle/turtle-code.ts';
import { Rulebook } from './rewrite/rulebook.ts';
import type { Streamer, TextStep } from './streamed/streamer.ts';
import { type Task, withinBudget } from './task.ts';
import { withFewerVariants } from './variants-trial.ts';

const DEFAULT_DEPTH = { most: 30, segments: 100_000, work: 10_000_000 };

/** What may be spent on measuring a streamed figure before the first of it is drawn: a few milliseconds. */
const READ_AHEAD_WORK = 600_000;

const FIRST_GROWTH_PROBE = 256;
const SHORT_WORD = 3_000_000;

/** A compiled system: the way in to its words and figures. Faults in it are thrown as `DiagnosticError`. */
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
  *depth(): Task<number> {
    if (this.system.depth !== null) return this.system.depth;
    for (let depth = 1; depth <= DEFAULT_DEPTH.most; depth++) {
      if (!(yield* withinBudget(this.isSmall(depth), DEFAULT_DEPTH.work))) return depth - 1;
    }
    return DEFAULT_DEPTH.most;
  }

  /**
   * The figure at a depth, by default the system's own. One without summaries is measured exactly
   * if that takes no more than `readAheadWork`, and is otherwise estimated until it has been drawn.
   */
  *figure(atDepth?: number, readAheadWork = READ_AHEAD_WORK): Task<Figure> {
    const depth = atDepth ?? (yield* this.depth());
    if (yield* this.growsSlowly(depth))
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
    const root = yield* this.summariser.summarise(depth);
    return root ? root.exactSymbols : yield* (yield* this.streamer()).wordLength(depth);
  }

  /**
   * Whether a great depth makes only a short word, which is quicker to read than to summarise level by level.
   * Coming at the depth by doublings also refuses a system that explodes before much memory is spent on it.
   */
  private *growsSlowly(depth: number): Task<boolean> {
    let symbolsBefore = 0;
    for (let probe = FIRST_GROWTH_PROBE; probe * 4 <= depth; probe *= 2) {
      const root = yield* this.summariser.summarise(probe);
      if (!root) return false;
      const symbols = Number(root.exactSymbols);
      const power = Math.log2(symbols / symbolsBefore);
      if (symbols * (depth / probe) ** Math.max(1, power) < SHORT_WORD) return true;
      symbolsBefore = symbols;
    }
    return false;
  }

  private *streamer(): Task<Streamer> {
    const { Streamer } = yield* this.extras();
    this.madeStreamer ??= new Streamer(this.rulebook, this.code, (depth) => this.variantsToOffer(depth));
    return this.madeStreamer;
  }

  private *variantsToOffer(depth: number): Task<number | null> {
    for (const system of withFewerVariants(this.system)) {
      try {
        if (yield* new EngineCore(system, this.extras).summariser.summarise(depth)) return system.variants;
      } catch (error) {
        // A setting that only leads to another refusal is no help.
        if (!(error instanceof DiagnosticError)) throw error;
      }
    }
    return null;
  }

  private *isSmall(depth: number): Task<boolean> {
    const root = yield* this.summariser.summarise(depth);
    if (root) return root.segments <= DEFAULT_DEPTH.segments;
    return yield* (yield* this.streamer()).drawsAtMost(DEFAULT_DEPTH.segments, depth);
  }
}
