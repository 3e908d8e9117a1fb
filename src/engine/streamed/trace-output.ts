// The ways out of a trace, whose lines may be segments or twigs.

import type { Segment } from '../figure.ts';
import { centerOf, extentOf } from '../geometry/bounds.ts';
import { allocatePoints, type Chunk, type Precision, packStyles, unitFor } from '../geometry/chunk.ts';
import { branchOf, deeperBy } from '../geometry/line-style.ts';
import type { SketchTrace, Trace } from '../geometry/trace.ts';
import type { TraceMeasure } from './trace-measure.ts';

/** Makes a chunk of every segment. `connected` says that each starts where the last one ended. */
export function packTrace(
  trace: Trace,
  { bounds, longestSegment, deepestBranch }: TraceMeasure,
  pathStart: number,
  connected: boolean,
  precision: Precision,
): Chunk {
  const { segments } = trace;
  const stride = connected ? 2 : 4;
  const [originX, originY] = precision === 'single' ? centerOf(bounds) : [0, 0];
  const chunk: Chunk = {
    count: segments,
    stride,
    points: allocatePoints(segments, stride, precision),
    originX,
    originY,
    unit: unitFor(extentOf(bounds)),
    styles: stylesOf(trace, deepestBranch),
    pathStart,
    pathLength: segments,
    pathFractions: null,
    bounds,
    longestLine: longestSegment,
    totalLength: trace.length,
  };
  writePoints(trace, chunk);
  return chunk;
}

function writePoints(
  { count, ends, twigIndices, twigs }: Trace,
  { points, originX, originY, unit, stride }: Chunk,
): void {
  const perUnit = 1 / unit;
  for (let line = 0, at = 0; line < count; line++) {
    const x = (ends[line * 4] - originX) * perUnit;
    const y = (ends[line * 4 + 1] - originY) * perUnit;
    const nextX = (ends[line * 4 + 2] - originX) * perUnit;
    const nextY = (ends[line * 4 + 3] - originY) * perUnit;
    if (twigIndices[line] < 0) {
      points[at] = x;
      points[at + 1] = y;
      points[at + 2] = nextX;
      points[at + 3] = nextY;
      at += stride;
      continue;
    }
    const from = twigs[twigIndices[line]].ends;
    const a = nextX - x;
    const b = nextY - y;
    // `| 0` spares an overflow check on each index.
    for (let i = 0; i < from.length; i = (i + 4) | 0, at = (at + stride) | 0) {
      const u0 = from[i];
      const v0 = from[(i + 1) | 0];
      const u1 = from[(i + 2) | 0];
      const v1 = from[(i + 3) | 0];
      points[at] = x + a * u0 - b * v0;
      points[(at + 1) | 0] = y + b * u0 + a * v0;
      points[(at + 2) | 0] = x + a * u1 - b * v1;
      points[(at + 3) | 0] = y + b * u1 + a * v1;
    }
  }
}

function stylesOf(
  { count, segments, styles, twigIndices, twigs }: Trace,
  deepestBranch: number,
): Chunk['styles'] {
  if (twigs.length === 0) return packStyles(styles, count);
  // Where there are twigs, styles differ in nothing but branch depth.
  if (deepestBranch === 0) return styles[0];
  const all = new Uint32Array(segments);
  for (let line = 0, at = 0; line < count; line++) {
    if (twigIndices[line] < 0) {
      all[at++] = styles[line];
      continue;
    }
    const from = twigs[twigIndices[line]].styles;
    const branch = branchOf(styles[line]);
    for (let i = 0; i < from.length; i++) all[at++] = deeperBy(from[i], branch);
  }
  return all;
}

/** Writes out the lines for a view: a twig up to `blotRadius` as one stand-in, and any other as its segments. */
export function sketchTrace(
  trace: Trace,
  pathStart: number,
  blotRadius: number,
  out: SketchTrace,
): SketchTrace {
  out.clear();
  out.makeRoom(trace.segments);
  const { twigIndices, twigs } = trace;
  const { ends, styles, inks, positions } = out;
  let count = 0;
  let position = pathStart;
  for (let line = 0; line < trace.count; line++) {
    const style = trace.styles[line];
    if (twigIndices[line] < 0) {
      for (let i = 0; i < 4; i++) ends[count * 4 + i] = trace.ends[line * 4 + i];
      styles[count] = style;
      inks[count] = 0;
      positions[count++] = position++ + 0.5;
      continue;
    }
    const twig = twigs[twigIndices[line]];
    const x = trace.ends[line * 4];
    const y = trace.ends[line * 4 + 1];
    const a = trace.ends[line * 4 + 2] - x;
    const b = trace.ends[line * 4 + 3] - y;
    const scale = Math.sqrt(a * a + b * b);
    if (twig.radius * scale < blotRadius) {
      const centerX = x + a * twig.centerX - b * twig.centerY;
      const centerY = y + b * twig.centerX + a * twig.centerY;
      const axisX = a * twig.axisX - b * twig.axisY;
      const axisY = b * twig.axisX + a * twig.axisY;
      ends[count * 4] = centerX - axisX;
      ends[count * 4 + 1] = centerY - axisY;
      ends[count * 4 + 2] = centerX + axisX;
      ends[count * 4 + 3] = centerY + axisY;
      styles[count] = deeperBy(twig.styles[twig.count - 1], branchOf(style));
      inks[count] = twig.length * scale;
      positions[count++] = position + twig.count / 2;
      position += twig.count;
      continue;
    }
    const from = twig.ends;
    for (let i = 0; i < from.length; i += 2) {
      ends[count * 4 + i] = x + a * from[i] - b * from[i + 1];
      ends[count * 4 + i + 1] = y + b * from[i] + a * from[i + 1];
    }
    for (let i = 0; i < twig.count; i++) {
      styles[count] = deeperBy(twig.styles[i], branchOf(style));
      inks[count] = 0;
      positions[count++] = position++ + 0.5;
    }
  }
  out.count = count;
  return out;
}

/** One segment of a trace, counted with its twigs written out. -1 is the last. */
export function segmentOfTrace({ count, ends, twigIndices, twigs }: Trace, index: number): Segment {
  const countAt = (at: number): number => (twigIndices[at] < 0 ? 1 : twigs[twigIndices[at]].count);
  let [line, ahead] = index < 0 ? [count - 1, countAt(count - 1) - 1] : [0, index];
  for (; ahead >= countAt(line); line++) ahead -= countAt(line);
  const [x, y, nextX, nextY] = ends.subarray(line * 4, line * 4 + 4);
  if (twigIndices[line] < 0) return [x, y, nextX, nextY];
  const [a, b] = [nextX - x, nextY - y];
  const [u0, v0, u1, v1] = twigs[twigIndices[line]].ends.subarray(ahead * 4, ahead * 4 + 4);
  return [x + a * u0 - b * v0, y + b * u0 + a * v0, x + a * u1 - b * v1, y + b * u1 + a * v1];
}
