import { DiagnosticError } from '../../language/diagnostic.ts';
import type { Figure } from '../figure.ts';
import { WordWalker } from '../flat/streamed/word-walker.ts';
import type { TurtleCode } from '../flat/turtle/turtle-code.ts';
import { TwigPlan } from '../flat/twigs/twig-plan.ts';
import { TwigWalker } from '../flat/twigs/twig-walker.ts';
import type { Rulebook } from '../rewrite/rulebook.ts';
import { deriveWord } from '../rewrite/word.ts';
import { lengthOf, type TextStep, textOf } from '../rewrite/word-text.ts';
import { type Task, withinBudget } from '../task.ts';
import { forecast, type Sample } from './forecast.ts';
import { StreamedFigure } from './streamed-figure.ts';
import { type Route, Tracer } from './tracer.ts';

/** What may be spent on a forecast before the first of a figure is drawn: a few milliseconds. */
const SAMPLING_WORK = 150_000;

/** All that is found out about a system by reading its word from end to end. */
export class Streamer {
  private readonly twigPlan: TwigPlan | null;

  constructor(
    private readonly rulebook: Rulebook,
    private readonly code: TurtleCode,
    private readonly variantsToOffer: (depth: number) => Task<number | null>,
  ) {
    this.twigPlan = TwigPlan.for(rulebook, code);
  }

  *figure(depth: number, readAheadWork: number): Task<Figure> {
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
  text(depth: number): Generator<TextStep, void, void> {
    return textOf(this.rulebook, depth);
  }

  wordLength(depth: number): Task<bigint> {
    return lengthOf(this.rulebook, depth);
  }

  *drawsAtMost(segments: number, depth: number): Task<boolean> {
    const tracer = new Tracer(yield* this.route(depth));
    while (!tracer.done && tracer.segments <= segments) yield { work: tracer.advance(), progress: 0 };
    return tracer.segments <= segments;
  }

  /** A word that grows slowly is measured outright, with no forecast. */
  *shortFigure(depth: number, mostWork: number): Task<Figure> {
    const figure = new StreamedFigure(yield* this.route(depth), depth, forecast([], depth));
    yield* withinBudget(figure.readAhead(), mostWork);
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
