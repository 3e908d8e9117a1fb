import { expect, onTestFinished, test } from 'vitest';
import { RuleSampler } from './flat/instancing/rule-sampler.ts';
import { Summary } from './flat/summary/summary.ts';
import { Rulebook } from './rewrite/rulebook.ts';
import { WORK_PER_STEP } from './task.ts';
import { engineOf } from './testing/run.ts';

const STEPS_OF_DRAWING = 40;

/** Counts the choices of rule and the placings of subtrees, since what a step says of its work may be untrue. */
function countEffort() {
  const effort = { calls: 0 };
  for (const [{ prototype }, name] of [
    [Rulebook, 'choose'],
    [RuleSampler, 'draw'],
    [Summary, 'add'],
  ]) {
    const original = prototype[name];
    prototype[name] = function (...args) {
      effort.calls++;
      return original.apply(this, args);
    };
    onTestFinished(() => {
      prototype[name] = original;
    });
  }
  return effort;
}

test.each([
  ['draws nothing for ever', 'axiom: X\ndepth: 60\nX -> XX : 1\nX -> XXX : 1'],
  ['only erases', 'axiom: X\ndepth: 900\nX -> XX : 9\nX -> : 1\nseed: 3'],
  ['is rewritten whole', 'axiom: FF\ndepth: 21\nF < F -> FF'],
  ['has a long chain of summaries', 'axiom: X\ndepth: 50000\nX -> FYX\nY -> FY'],
])('every step is a bounded amount of work in a system that %s', { tags: 'slow' }, (_, text) => {
  const engine = engineOf(text);
  const effort = countEffort();
  const steps = [];
  function take(task, mostSteps) {
    for (let taken = 0; taken < mostSteps; taken++) {
      effort.calls = 0;
      const { done, value } = task.next();
      steps.push({ calls: effort.calls, work: done ? 0 : value.work });
      if (done) return value;
    }
  }
  take(take(engine.figure(), Infinity).whole('single'), STEPS_OF_DRAWING);

  const total = (key) => steps.reduce((sum, step) => sum + step[key], 0);
  expect(steps.length).toBeGreaterThan(20);
  expect(steps.filter(({ calls, work }) => !(Math.max(calls, work) < WORK_PER_STEP * 3))).toEqual([]);
  expect(steps.filter(({ calls, work }) => calls > work + WORK_PER_STEP)).toEqual([]);
  expect(total('calls')).toBeGreaterThan(WORK_PER_STEP);
  expect(total('work')).toBeGreaterThanOrEqual(total('calls'));
});
