// Escape waits for the step that is running, so none may do much more than its share of work.
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { DiagnosticError } from '../language/diagnostic.ts';
import { RuleSampler } from './flat/instancing/rule-sampler.ts';
import { Summary } from './flat/summary/summary.ts';
import { TreeWalker } from './flat/summary/tree-walker.ts';
import { Painter } from './paint/painter.ts';
import { Rulebook } from './rewrite/rulebook.ts';
import { WORK_FACTOR } from './space/streamed/space-streaming.ts';
import { Subtree } from './space/summary/subtree.ts';
import { SubtreeWalker } from './space/summary/subtree-walker.ts';
import { Occluder } from './space/view/occluder.ts';
import { type Task, WORK_PER_STEP } from './task.ts';
import { extremeGrammars } from './testing/extreme-grammars.ts';
import { engineOf } from './testing/run.ts';
import { centerOf, extentOf } from './view/bounds.ts';
import { boundsInView } from './view/orbit.ts';

const settings = {
  numRuns: Math.max(100, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 100)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
const DEPTHS = [6, 9, 14, 22, 40, 99, 400, 5000];
const STEPS_OF_OPENING = 25;
const STEPS_OF_DRAWING = 4;
/** A loop pauses once it is past its share, so a step may hold a last batch too. */
const SHARES_FOR_BATCH = 2;
/** Placing a subtree in space, or testing it against a view, costs at least this many symbols. */
const COST_IN_SPACE = 16;

/** Counts rule choices, placements of subtrees and hull points, since what a step says of its work may be untrue. */
function countEffort() {
  const effort = { calls: 0 };
  for (const [{ prototype }, name, costOf] of [
    [Rulebook, 'choose'],
    [RuleSampler, 'draw'],
    [Summary, 'add'],
    [Subtree, 'add', () => COST_IN_SPACE],
    [Occluder, 'hidesSphere', () => COST_IN_SPACE],
    [TreeWalker, 'next'],
    [SubtreeWalker, 'next'],
    [Summary, 'growHull', ({ hull, looseNumbers }) => (hull.length + looseNumbers) / 2],
  ]) {
    const original = prototype[name];
    expect(original).toBeTypeOf('function');
    prototype[name] = function (...args) {
      effort.calls += costOf ? costOf(this) : 1;
      return original.apply(this, args);
    };
    onTestFinished(() => {
      prototype[name] = original;
    });
  }
  return effort;
}

/** Takes the first steps of each task, and notes the names of those that had to pause. */
function checkSteps(text: string, zoom: number, effort: { calls: number }, paused: Set<string>): void {
  const engine = engineOf(text);
  const { system } = engine;
  const most = WORK_PER_STEP * ((system.space ? WORK_FACTOR : 1) + SHARES_FOR_BATCH);
  function take<Result>(name: string, task: Task<Result>, mostSteps: number): Result | undefined {
    for (let taken = 0; taken < mostSteps; taken++) {
      effort.calls = 0;
      try {
        const next = task.next();
        if (next.done) return next.value;
        expect(next.value.work, `work in step ${taken} of ${name}`).toBeLessThan(most);
        paused.add(name);
      } catch (error) {
        if (error instanceof DiagnosticError) return;
        throw error;
      } finally {
        expect(effort.calls, `calls in step ${taken} of ${name}`).toBeLessThan(most);
      }
    }
  }

  const figure = take('opening', engine.figure(), STEPS_OF_OPENING);
  if (!figure) return;
  const orbit = system.space?.isSolid ? system.space.orbit : undefined;
  const bounds = boundsInView(figure.measure, orbit);
  if (bounds) {
    const [centerX, centerY] = centerOf(bounds);
    const pxPerUnit = Math.min(1e140, (zoom * 400) / (extentOf(bounds) || 1));
    const grid = { centerX, centerY, pxPerUnit, widthPx: 640, heightPx: 400, pxPerCssPx: 1, orbit };
    const viewport = new Painter(system, figure.measure).viewportOn(grid);
    take('view', figure.view(viewport), STEPS_OF_DRAWING);
    if (figure.impostors)
      take('impostors', figure.impostors(viewport, { overscan: 1.5, limit: Infinity }), STEPS_OF_DRAWING);
  }
  take('whole', figure.whole('single'), STEPS_OF_DRAWING);
  take('stats', figure.stats(), STEPS_OF_DRAWING);
}

test.each([
  ['in the plane', false, ['impostors', 'opening', 'stats', 'view', 'whole']],
  ['in space', true, ['opening', 'stats', 'view', 'whole']],
])(
  'no step does much more than its share of work %s',
  { tags: 'slow', timeout: 3_600_000 },
  (_, isInSpace, tasks) => {
    const effort = countEffort();
    const paused = new Set<string>();
    const property = fc.property(extremeGrammars(isInSpace, DEPTHS), fc.constantFrom(1, 30), (text, zoom) =>
      checkSteps(text, zoom, effort, paused),
    );
    fc.assert(property, settings);
    expect([...paused]).toEqual(expect.arrayContaining(tasks));
  },
);
