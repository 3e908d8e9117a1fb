import { LineRounder } from '../../engine/flat/corners/line-rounder.ts';
import { ViewLines } from '../../engine/flat/geometry/trace.ts';
import type { Task } from '../../engine/task.ts';
import { rebased } from '../../engine/view/anchor.ts';
import { type Chunk, positionAt, readLine, styleAt } from '../../engine/view/chunk.ts';
import { reachOfViewport } from '../../engine/view/viewport.ts';
import type { Framing } from './framing.ts';
import type { MeasuredFigure } from './measured-figure.ts';
import { viewportOf } from './visible.ts';

/** Every segment as it is drawn. Round corners are cut into chords that look smooth at `pxPerUnit`, within the framing. */
export function* drawnLines(measured: MeasuredFigure, framing: Framing, pxPerUnit: number): Task {
  const { figure, system } = measured;
  const steps = figure.whole('double');
  if (!system.style.hasRoundCorners) return yield* steps;
  const viewport = rebased(viewportOf(measured, framing), undefined);
  const rounder = new LineRounder(pxPerUnit, viewport.widthPerLength, reachOfViewport(viewport));
  const [lines, out] = [new ViewLines(), new ViewLines()];
  let last: Chunk | undefined;
  for (const { work, progress, chunk } of steps) {
    yield { work, progress };
    if (!chunk) continue;
    last = chunk;
    lines.clear();
    lines.makeRoom(chunk.count);
    for (let line = 0; line < chunk.count; line++) {
      readLine(chunk, line, lines.ends, line * 4);
      lines.styles[line] = styleAt(chunk, line);
      lines.positions[lines.count++] = positionAt(chunk, line);
    }
    for (const step of rounder.round(lines, out)) yield { ...step, progress, chunk: chunkOf(out, chunk) };
  }
  if (last && rounder.finish(out)) yield { work: 0, progress: 1, chunk: chunkOf(out, last) };
}

/** The bounds and lengths of the chunk that the lines came from hold loosely for them too. */
function chunkOf({ count, ends, styles, positions }: ViewLines, source: Chunk): Chunk {
  return {
    ...source,
    count,
    stride: 4,
    points: ends.slice(0, count * 4),
    styles: styles.slice(0, count),
    pathFractions: Float32Array.from(
      positions.subarray(0, count),
      (at) => (at - source.pathStart) / source.pathLength,
    ),
  };
}
