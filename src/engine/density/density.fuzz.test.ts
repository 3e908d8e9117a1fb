import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DiagnosticError } from '../../language/diagnostic.ts';
import { Painter } from '../paint/painter.ts';
import { finish, WORK_PER_STEP, withinBudget } from '../task.ts';
import { extremeGrammars } from '../testing/extreme-grammars.ts';
import { GRAMMARS } from '../testing/grammars.ts';
import { modestWordsOf } from '../testing/modest-words.ts';
import { plainBlocks, sceneOf, summedBlocks } from '../testing/plain-density.ts';
import { engineOf, firstErrorOf, linesOf, statsOf, systemOf } from '../testing/run.ts';
import { centerOf, extentOf } from '../view/bounds.ts';
import { DensityView } from './density-view.ts';

const settings = {
  numRuns: Math.max(150, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
const SLOW = { tags: 'slow', timeout: 3_600_000 };
const SIDE_PX = 128;
const paints = fc.constantFrom('path', 'branch', 'index', 'radial').map((paint) => `paint: ${paint}`);

test('the density of a random system is the plain sum over its segments', SLOW, () => {
  const property = fc.property(fc.oneof(...Object.values(GRAMMARS)), paints, (grammar, paint) => {
    const text = `${grammar}\n${paint}`;
    modestWordsOf(systemOf(text));
    fc.pre(!firstErrorOf(text) && statsOf(text).length > 1e-6);
    const scene = sceneOf(text, { zoom: 0.7, widthPx: SIDE_PX, heightPx: SIDE_PX });
    // The plain sum gives a line square ends, where a wide pen fades.
    fc.pre(scene.painter.widestPx(1) < 4);
    // Nor does it make dots of specks.
    const isSpeck = ({ ends: [x0, y0, x1, y1] }) => Math.hypot(x1 - x0, y1 - y0) * scene.grid.pxPerUnit < 1;
    fc.pre(
      !scene.painter.viewportDetail(1).leastInkPx || !linesOf(scene.figure.whole('double')).some(isSpeck),
    );
    const [sum, plain] = [summedBlocks(scene, 16), plainBlocks(scene, 16)];
    expect(sum.errorsAgainst(plain).ink).toBeLessThan(0.1);
  });
  fc.assert(property, settings);
});

test('at any depth and size, a view by density is finite and pauses often', SLOW, () => {
  let views = 0;
  const texts = extremeGrammars(false, [1, 5, 12, 40, 99, 450, 1100]);
  const property = fc.property(texts, paints, fc.constantFrom(1, 30, 1e6), (grammar, paint, zoom) => {
    const engine = engineOf(`${grammar}\n${paint}\nblend: density`);
    try {
      const figure = finish(withinBudget(engine.figure(), 3_000_000));
      const bounds = figure?.measure.bounds;
      if (!bounds || !figure.measure.summarised || !(extentOf(bounds) > 1e-150)) return;
      const [centerX, centerY] = centerOf(bounds);
      const pxPerUnit = (zoom * SIDE_PX) / extentOf(bounds);
      const grid = { centerX, centerY, pxPerUnit, widthPx: SIDE_PX, heightPx: SIDE_PX, pxPerCssPx: 1 };
      const summed = (function* () {
        return yield* (yield* DensityView.of(
          figure,
          new Painter(engine.system, figure.measure),
          grid,
        )).summed();
      })();
      let [next, work] = [summed.next(), 0];
      for (; !next.done; next = summed.next()) {
        expect(next.value.work).toBeLessThan(16 * WORK_PER_STEP);
        work += next.value.work;
        expect(work).toBeLessThan(500_000_000);
      }
      expect(next.value.sums.every((sum) => sum > -1 && sum < Infinity)).toBe(true);
      views++;
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
    }
  });
  fc.assert(property, settings);
  expect(views).toBeGreaterThan(settings.numRuns / 10);
});
