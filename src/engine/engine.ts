import { DiagnosticError } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import type { Figure } from './figure.ts';
import { SummarisedFigure } from './flat/summary/summarised-figure.ts';
import { Summariser } from './flat/summary/summariser.ts';
import { TurtleCode } from './flat/turtle/turtle-code.ts';
import { TwigPlan } from './flat/twigs/twig-plan.ts';
import { TwigWalker } from './flat/twigs/twig-walker.ts';
import { Rulebook } from './rewrite/rulebook.ts';
import { batchesOf, deriveWord, spell } from './rewrite/word.ts';
import { forecast, type Sample } from './streamed/forecast.ts';
import { StreamedFigure } from './streamed/streamed-figure.ts';
import { type Route, Tracer } from './streamed/tracer.ts';
import { WordWalker } from './streamed/word-walker.ts';
import { type Step, type Task, withinBudget } from './task.ts';
import { withFewerVariants } from './variants-trial.ts';

const DEFAULT_DEPTH = { most: 30, segments: 100_000, work: 10_000_000 };

/** What may be spent on a streamed figure before the first of it is drawn: a few milliseconds each. */
const SAMPLING_WORK = 150_000;
const READ_AHEAD_WORK = 600_000;

const FIRST_GROWTH_PROBE = 256;
const SHORT_WORD = 3_000_000;

export interface TextStep extends Step {
  text?: string;
}

/** A compiled system: the way in to its words and figures. Faults in it are thrown as `DiagnosticError`. */
export class Engine {
  readonly system: System;
  private readonly rulebook: Rulebook;
  private readonly code: TurtleCode;
  private readonly summariser: Summariser;
  private readonly twigPlan: TwigPlan | null;

  /** Branch depths cost a style for every line, so by default only the paint that shows them gets them. */
  constructor(system: System, keepsBranches = system.style.paint === 'branch') {
    this.system = system;
    this.rulebook = new Rulebook(system);
    this.code = new TurtleCode(this.rulebook.sites, keepsBranches);
    this.twigPlan = TwigPlan.for(this.rulebook, this.code);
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
    if (yield* this.growsSlowly(depth)) return yield* this.shortFigure(depth);
    const root = yield* this.summariser.summarise(depth);
    return root
      ? new SummarisedFigure(root, depth, this.code)
      : yield* this.streamedFigure(depth, readAheadWork);
  }

  /** The figure by way of streaming, whether or not it has summaries. */
  *streamedFigure(depth: number, readAheadWork = READ_AHEAD_WORK): Task<Figure> {
    const route = yield* this.route(depth);
    const samples: Sample[] = [];
    // A word that is known to be short needs no forecast, since it is about to be measured.
    const needsForecast = (route.word.symbols ?? Infinity) * 1.25 > readAheadWork;
    if (needsForecast) yield* withinBudget(this.sample(depth, samples), SAMPLING_WORK);
    const expected = forecast(samples, depth);
    const figure = new StreamedFigure(route, depth, expected);
    yield* withinBudget(figure.readAhead(), expected.workAt(depth) < readAheadWork ? readAheadWork : 0);
    return figure;
  }

  /** The word as text, piece by piece. */
  *text(depth: number): Generator<TextStep, void, void> {
    for (const batch of batchesOf(yield* deriveWord(this.rulebook, depth))) {
      yield { work: batch.work, progress: 0, text: spell(batch, this.rulebook.sites) };
    }
  }

  /** The number of symbols in the word. */
  *wordLength(depth: number): Task<bigint> {
    const root = yield* this.summariser.summarise(depth);
    if (root) return root.exactSymbols;
    let symbols = 0;
    for (const batch of batchesOf(yield* deriveWord(this.rulebook, depth))) {
      symbols += batch.symbols;
      yield { work: batch.work, progress: 0 };
    }
    return BigInt(symbols);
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

  /** A word that grows slowly is measured outright, with no forecast. */
  private *shortFigure(depth: number): Task<Figure> {
    const figure = new StreamedFigure(yield* this.route(depth), depth, forecast([], depth));
    yield* withinBudget(figure.readAhead(), SHORT_WORD * 4);
    return figure;
  }

  private *route(depth: number): Task<Route> {
    const { code, twigPlan } = this;
    const word = yield* deriveWord(this.rulebook, depth);
    return {
      word,
      code,
      walker: () =>
        twigPlan?.serves(depth) ? new TwigWalker(twigPlan, depth) : new WordWalker(word.reader(), code),
      variantsToOffer: () => this.variantsToOffer(depth),
    };
  }

  private *variantsToOffer(depth: number): Task<number | null> {
    for (const system of withFewerVariants(this.system)) {
      try {
        if (yield* new Engine(system).summariser.summarise(depth)) return system.variants;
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
    const tracer = new Tracer(yield* this.route(depth));
    while (!tracer.done && tracer.segments <= DEFAULT_DEPTH.segments)
      yield { work: tracer.advance(), progress: 0 };
    return tracer.segments <= DEFAULT_DEPTH.segments;
  }

  /** Measures the same plant when younger, for as long as the caller lets it. */
  private *sample(belowDepth: number, samples: Sample[]): Task {
    for (let depth = 0; depth < belowDepth; depth += 1 + (depth >> 3)) {
      try {
        const tracer = new Tracer(yield* this.route(depth));
        for (let total = 0; !tracer.done; ) {
          const work = tracer.advance();
          total += work;
          if (tracer.done) samples.push({ ...tracer.totals(depth), work: total });
          yield { work, progress: 1 };
        }
      } catch (error) {
        // A fault at a smaller depth, such as a bracket whose partner comes later, need not be one at ours.
        if (!(error instanceof DiagnosticError)) throw error;
      }
    }
  }
}
