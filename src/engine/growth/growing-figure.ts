import type { System } from '../../language/system.ts';
import { isContextFree } from '../../language/system-facts.ts';
import type { EngineCore } from '../engine-core.ts';
import type { Figure, Measure } from '../figure.ts';
import type { Task } from '../task.ts';
import { countedDown } from './counted-down.ts';
import { pairedWords } from './paired-words.ts';

/** The figure at a depth with a fraction. It is that of another system, which an ordinary engine runs. */
export function* growingFigure(
  system: System,
  depth: number,
  engineFor: (system: System) => Pick<EngineCore, 'figure' | 'wordLength'>,
  readAheadWork?: number,
): Task<Figure> {
  const whole = Math.floor(depth);
  const blended = isContextFree(system)
    ? countedDown(system, whole, depth - whole)
    : yield* pairedWords(system, whole, depth - whole);
  const figure = yield* engineFor(blended).figure(undefined, readAheadWork);
  // Colours are spread over the branch depths, and would all shift at once when a deeper branch sprouts.
  const before =
    system.style.paint === 'branch' && (yield* engineFor(system).figure(whole, readAheadWork)).measure;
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
      return { ...(yield* figure.stats()), depth, symbols: yield* engineFor(system).wordLength(whole + 1) };
    },
    whole: figure.whole.bind(figure),
    view: figure.view.bind(figure),
    impostors: figure.impostors?.bind(figure),
    exactTree: figure.exactTree?.bind(figure),
    segmentAt: figure.segmentAt.bind(figure),
  };
}
