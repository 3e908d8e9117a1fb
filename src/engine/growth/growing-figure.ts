import type { System } from '../../language/system.ts';
import type { Figure } from '../figure.ts';
import type { Measure } from '../measure.ts';
import type { Rulebook } from '../rewrite/rulebook.ts';
import type { WordMaker } from '../rewrite/word.ts';
import type { Task } from '../task.ts';
import { withBlendedInterpretation } from './blended-interpretation.ts';
import { pairedWords } from './paired-words.ts';

/** The figure at a depth with a fraction. It is that of another system, which an ordinary engine runs. */
export function* growingFigure(
  engine: { rulebook: Rulebook; wordLength(depth: number): Task<bigint> },
  depth: number,
  figureOf: (system: System, makeWord?: WordMaker) => Task<Figure>,
): Task<Figure> {
  const { rulebook } = engine;
  const { system } = rulebook.sites;
  const whole = Math.floor(depth);
  const blended = rulebook.traits.contextFree && withBlendedInterpretation(rulebook, whole, depth - whole);
  const figure = yield* blended
    ? figureOf(blended)
    : figureOf(...(yield* pairedWords(rulebook, whole, depth - whole)));
  // Colours are spread over the branch depths, and would all shift at once when a deeper branch sprouts.
  const before = system.style.paint === 'branch' && (yield* figureOf({ ...system, depth: whole })).measure;
  const restated = (measure: Measure): Measure => {
    const deepest = before ? before.deepestBranch : measure.deepestBranch;
    return {
      ...measure,
      depth,
      deepestBranch: deepest + (measure.deepestBranch - deepest) * (depth - whole),
    };
  };
  const measures = new WeakMap<Measure, Measure>();
  return {
    get measure() {
      const measure = measures.get(figure.measure) ?? restated(figure.measure);
      measures.set(figure.measure, measure);
      return measure;
    },
    *stats() {
      return { ...(yield* figure.stats()), depth, symbols: yield* engine.wordLength(whole + 1) };
    },
    whole: figure.whole.bind(figure),
    view: figure.view.bind(figure),
    impostors: figure.impostors?.bind(figure),
    summaryFor: figure.summaryFor?.bind(figure),
    subtree: figure.subtree,
    exactTree: figure.exactTree?.bind(figure),
    segmentAt: figure.segmentAt.bind(figure),
  };
}
