import { DiagnosticError } from '../../language/diagnostic.ts';
import type { Figure } from '../figure.ts';
import { type Task, withinBudget } from '../task.ts';
import { type EarlierDepth, forecast } from './forecast.ts';
import { PathReader } from './span-index.ts';
import { StreamedFigure, type StreamedWord } from './streamed-figure.ts';
import { marksOf } from './totals.ts';

type WordSource = (depth: number) => Task<StreamedWord>;

/** What may be spent before the first of a figure is drawn. */
export interface Preparation {
  samplingWork: number;
  /** A figure that takes no more than this is measured exactly. */
  readAheadWork: number;
}

export function* streamedFigure(
  wordAt: WordSource,
  depth: number,
  { samplingWork, readAheadWork }: Preparation,
): Task<Figure> {
  const word = yield* wordAt(depth);
  const figure = new StreamedFigure(word);
  const { index } = figure;
  const samples: EarlierDepth[] = [];
  yield { work: index.extend(), progress: 0 };
  // A word that is known to be short needs no forecast, since it is about to be measured.
  const isShort = index.isComplete || (word.size?.symbols ?? Infinity) * 1.25 <= readAheadWork;
  if (!isShort && samplingWork > 0) yield* withinBudget(sample(wordAt, depth, samples), samplingWork);
  figure.forecast = forecast(samples, depth);
  if (figure.forecast.workAt(depth) < readAheadWork)
    while (!index.isComplete && index.front.work <= readAheadWork)
      yield { work: index.extend(), progress: 0 };
  return figure;
}

export function* drawsAtMost({ streaming, system }: StreamedWord, marks: number): Task<boolean> {
  return marksOf(yield* new PathReader(streaming, system).readOn(Infinity, marks)) <= marks;
}

/** Measures the same system at smaller depths, for as long as the caller lets it. */
function* sample(wordAt: WordSource, belowDepth: number, samples: EarlierDepth[]): Task {
  for (let depth = 0; depth < belowDepth; depth += 1 + (depth >> 3)) {
    try {
      const { streaming, system } = yield* wordAt(depth);
      const reader = new PathReader(streaming, system);
      while (!reader.tracer.done) {
        const work = reader.advance();
        // Before the pause, where the caller may stop.
        if (reader.tracer.done) samples.push({ depth, totals: reader.totals, work: reader.work });
        yield { work, progress: 0 };
      }
    } catch (error) {
      // A fault at a smaller depth, such as a bracket whose partner comes later, need not be one at ours.
      if (!(error instanceof DiagnosticError)) throw error;
      // It may have cost a whole span, and so may each depth after it.
      yield { work: 0, progress: 0 };
    }
  }
}
