import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../task.ts';
import { GRAMMARS } from '../../testing/grammars.ts';
import { modestWordsOf } from '../../testing/modest-words.ts';
import { furthestFrom, linesThrough, plainCorners } from '../../testing/plain-corners.ts';
import { referenceSegments } from '../../testing/reference.ts';
import { engineOf, firstErrorOf, linesOf, systemOf, viewportAt } from '../../testing/run.ts';
import { LEAST_ROUNDED_PX } from '../../view/viewport.ts';

const settings = {
  numRuns: Math.max(200, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

test('a random system has the plain round corners, with summaries and without', {
  tags: 'slow',
  timeout: 3_600_000,
}, () => {
  let withCorners = 0;
  const property = fc.property(fc.oneof(...Object.values(GRAMMARS)), fc.nat(), (grammar, pick) => {
    const text = `${grammar}\ncorners: round`;
    const system = systemOf(text);
    const segments = referenceSegments(system, modestWordsOf(system).drawn);
    fc.pre(segments?.length > 1 && segments.length < 400 && !firstErrorOf(text));
    const [x0, y0, x1, y1] = segments[pick % segments.length].ends;
    const length = Math.hypot(x1 - x0, y1 - y0);
    fc.pre(length > 1e-6);
    const viewport = { ...viewportAt(x1, y1, 23.7 / length, 200, 200), cellPx: 0.25 };
    const paths = plainCorners(segments, LEAST_ROUNDED_PX / viewport.pxPerUnit);
    if (paths.some((path) => path.length > 2)) withCorners++;
    const engine = engineOf(text);
    for (const figure of [finish(engine.figure()), finish(engine.streamedFigure(system.depth))]) {
      // A view leaves out what is drawn over, and merges what is tiny, so lines are held against all the paths.
      const lines = linesOf(figure.view(viewport)).map(({ ends }) => ends);
      const wanted = paths.flatMap(linesThrough);
      const isSeen = (x, y) => Math.max(Math.abs(x - x1), Math.abs(y - y1)) * viewport.pxPerUnit < 100;
      const sparse = wanted.filter((_, at) => at % 7 === 0);
      const stray = Math.max(furthestFrom(wanted, lines, isSeen), furthestFrom(lines, sparse, isSeen));
      expect(stray * viewport.pxPerUnit).toBeLessThan(0.5);
    }
  });
  fc.assert(property, settings);
  expect(withCorners).toBeGreaterThan(settings.numRuns / 5);
});
