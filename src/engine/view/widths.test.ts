import { expect, test } from 'vitest';
import { createEngine } from '../create-engine.ts';
import { finish } from '../task.ts';
import { systemOf } from '../testing/run.ts';

function widestOnBothPaths(system) {
  const engine = createEngine(system);
  return [engine.figure(), engine.streamedFigure(system.depth)].map((task) => finish(task).measure.widest);
}

test.each([
  ['axiom: F!F\ndepth: 0', 0],
  ['axiom: !(4)F!(64)!(16)F\ndepth: 0', 16],
  ['axiom: A(1)\ndepth: 6\nA(w) -> [!(w)F]A(2*w)', 32],
])('the widest width that %j sets and draws with is %i', (text, cssPx) => {
  expect(widestOnBothPaths(systemOf(text))).toEqual(Array(2).fill({ factor: 1, cssPx }));
});

test('a width that grows by a factor is measured', () => {
  const system = systemOf('axiom: A\ndepth: 3\nA -> !FA');
  system.symbols.find(({ text }) => text === '!').commands = [{ op: 'scaleWidth', amount: 2 }];
  expect(widestOnBothPaths(system)).toEqual(Array(2).fill({ factor: 8, cssPx: 0 }));
});
