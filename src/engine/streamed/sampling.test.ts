import { expect, onTestFinished, test, vi } from 'vitest';
import { engineOf } from '../testing/run.ts';
import { PathReader } from './span-index.ts';

test('sampling pauses after each smaller depth that has a fault', () => {
  const advance = vi.spyOn(PathReader.prototype, 'advance');
  onTestFinished(() => advance.mockRestore());
  // The long step lies in the first span at small depths only.
  const engine = engineOf('axiom: AF(1e200)\nA -> FAA : 1\nA -> AFA : 1');
  const faultsByStep: number[] = [];
  for (const _ of engine.streamedFigure(18)) {
    faultsByStep.push(advance.mock.results.filter(({ type }) => type === 'throw').length);
    advance.mockClear();
  }
  expect(faultsByStep.filter((count) => count > 0).length).toBeGreaterThan(5);
  expect(Math.max(...faultsByStep)).toBe(1);
});
