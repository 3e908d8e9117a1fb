import { expect, test } from 'vitest';
import { WORK_PER_STEP } from '../../task.ts';
import { figureOf, fittedViewport } from '../../testing/run.ts';

test('laying out the impostors of a pile pauses as often as other work', () => {
  const figure = figureOf('axiom: FZ(1)\ndepth: 99\nZ(w) -> F[+F(w)]Z(w*2)Z(w*2)');
  const steps = figure.impostors(fittedViewport(figure), { overscan: 1.5, limit: Infinity });
  const works = [...steps].map(({ work }) => work);
  expect(works.reduce((sum, work) => sum + work)).toBeGreaterThan(5 * WORK_PER_STEP);
  expect(Math.max(...works)).toBeLessThan(2 * WORK_PER_STEP);
});
