import { DiagnosticError } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import type { Dimension } from './dimension.ts';
import type * as Extras from './extras.ts';
import type { Figure } from './figure.ts';
import { flatDimension } from './flat/flat-dimension.ts';
import { Rulebook } from './rewrite/rulebook.ts';
import type { WordMaker } from './rewrite/word.ts';
import type * as Space from './space/space-dimension.ts';
import type { StreamedWord } from './streamed/streamed-figure.ts';
import type { MemoEntry } from './summary/memo-table.ts';
import { Summariser } from './summary/summariser.ts';
import { type Task, type TextStep, withinBudget } from './task.ts';
import { withFewerVariants } from './variants-trial.ts';

/** The modules that a first flat picture does without. The drawing worker fetches them when they are first needed. */
export interface EngineParts {
  extras(): Task<typeof Extras>;
  space(): Task<typeof Space>;
}

/** A text without a depth gets the deepest that stays within these. */
const DEFAULT_DEPTH = { most: 30, marks: 100_000, work: 10_000_000 };
/** What may be spent on a flat streamed figure before the first of it is drawn: a few milliseconds each. */
const READ_AHEAD_WORK = 600_000;
const SAMPLING_WORK = 150_000;
/** A word of no more symbols than this is quicker to read than to summarise over a great depth. */
const SHORT_WORD = 3_000_000;
const FIRST_GROWTH_PROBE = 256;

/**
 * A compiled system, and the way in to its words and figures. It alone decides between the plane and space, whole and
 * fractional depths, and summaries and streaming. It does one thing at a time, and throws faults as `DiagnosticError`.
 */
export class Engine {
  readonly rulebook: Rulebook;
  private made: { dimension: Dimension; summariser: Summariser<unknown> } | null = null;

  /**
   * Branch depths cost a style for every line, so by default only the paint that shows them gets them.
   * `makeWord` stands in for the axiom and the rewriting, and rules summaries out.
   */
  constructor(
    readonly system: System,
    private readonly parts: EngineParts,
    private readonly keepsBranches = system.style.paint === 'branch',
    private readonly makeWord?: WordMaker,
  ) {
    this.rulebook = new Rulebook(system);
  }

  /** The system's own depth, or else the deepest that stays small. */
  *depth(): Task<number> {
    if (this.system.depth !== null) return this.system.depth;
    const { most, marks, work } = DEFAULT_DEPTH;
    const { workFactor } = (yield* this.compiled()).dimension;
    for (let depth = 1; depth <= most; depth++)
      if (!(yield* withinBudget(this.drawsAtMost(marks, depth), work * workFactor))) return depth - 1;
    return most;
  }

  /**
   * The figure at a depth, by default the system's own. One without summaries is measured exactly
   * if that takes no more than `readAheadWork`, and is otherwise estimated until it has been drawn.
   */
  *figure(atDepth?: number, readAheadWork?: number): Task<Figure> {
    const depth = atDepth ?? (yield* this.depth());
    if (!Number.isInteger(depth)) {
      const figureOf = (system: System, makeWord?: WordMaker): Task<Figure> =>
        new Engine(system, this.parts, this.keepsBranches, makeWord).figure(undefined, readAheadWork);
      return yield* (yield* this.parts.extras()).growingFigure(this, depth, figureOf);
    }
    const { dimension } = yield* this.compiled();
    if (yield* this.growsSlowly(depth))
      return yield* this.streamedFigure(depth, SHORT_WORD * 4 * dimension.workFactor, 0);
    const root = yield* this.summarise(depth);
    return yield* root ? dimension.summarisedFigure(root, depth) : this.streamedFigure(depth, readAheadWork);
  }

  /** The figure by way of streaming, whether or not it has summaries. */
  *streamedFigure(depth: number, readAheadWork?: number, samplingWork = SAMPLING_WORK): Task<Figure> {
    const { workFactor } = (yield* this.compiled()).dimension;
    return yield* (yield* this.parts.extras()).streamedFigure((at) => this.streamedWord(at), depth, {
      samplingWork: samplingWork * workFactor,
      readAheadWork: readAheadWork ?? READ_AHEAD_WORK * workFactor,
    });
  }

  /** The word as text, piece by piece. Between two generations, it is that of the later. */
  *text(depth: number): Generator<TextStep, void, void> {
    yield* (yield* this.parts.extras()).textOf(this.rulebook, Math.ceil(depth));
  }

  /** The number of symbols in that text. */
  *wordLength(depth: number): Task<bigint> {
    const root = yield* this.summarise(Math.ceil(depth));
    return root?.symbols ?? (yield* (yield* this.parts.extras()).lengthOf(this.rulebook, Math.ceil(depth)));
  }

  private *compiled(): Task<{ dimension: Dimension; summariser: Summariser<unknown> }> {
    if (this.made) return this.made;
    const { system, rulebook, keepsBranches, parts } = this;
    const dimension: Dimension = system.space
      ? (yield* parts.space()).spaceDimension(rulebook.sites, system.space, keepsBranches)
      : flatDimension(rulebook, keepsBranches, parts.extras);
    this.made = { dimension, summariser: new Summariser(rulebook, dimension.builder) };
    return this.made;
  }

  private *summarise(depth: number): Task<MemoEntry<unknown> | null> {
    return this.makeWord ? null : yield* (yield* this.compiled()).summariser.summarise(depth);
  }

  private *streamedWord(depth: number): Task<StreamedWord> {
    const { system, rulebook, makeWord } = this;
    const { dimension, summariser } = yield* this.compiled();
    const word = yield* (makeWord ?? (yield* this.parts.extras()).deriveWord)(rulebook, depth);
    const streaming = yield* dimension.streaming(word, depth);
    const variantsToOffer = (): Task<number | null> => this.variantsThatServe(depth);
    return { system, depth, size: word.size, streaming, obstacle: summariser.obstacle, variantsToOffer };
  }

  private *drawsAtMost(marks: number, depth: number): Task<boolean> {
    const root = yield* this.summarise(depth);
    if (root) return (yield* this.compiled()).dimension.builder.marksOf(root.summary) <= marks;
    return yield* (yield* this.parts.extras()).drawsAtMost(yield* this.streamedWord(depth), marks);
  }

  /**
   * Whether a great depth makes only a short word. Coming at the depth by doublings also refuses a system that
   * explodes before much memory is spent on it.
   */
  private *growsSlowly(depth: number): Task<boolean> {
    const { builder } = (yield* this.compiled()).dimension;
    for (let probe = FIRST_GROWTH_PROBE, sizeBefore = 0; probe * 4 <= depth; probe *= 2) {
      const root = yield* this.summarise(probe);
      if (!root) return false;
      const size = Math.max(Number(root.symbols), builder.marksOf(root.summary));
      if (size * (depth / probe) ** Math.max(1, Math.log2(size / sizeBefore)) < SHORT_WORD) return true;
      sizeBefore = size;
    }
    return false;
  }

  /** The best value of `variants` with which there would be summaries. */
  private *variantsThatServe(depth: number): Task<number | null> {
    for (const trial of this.makeWord ? [] : withFewerVariants(this.system)) {
      try {
        if (yield* new Engine(trial, this.parts).summarise(depth)) return trial.variants;
      } catch (error) {
        // A setting that only leads to another refusal is no help.
        if (!(error instanceof DiagnosticError)) throw error;
      }
    }
    return null;
  }
}
