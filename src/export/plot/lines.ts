import type { Task } from '../../engine/task.ts';
import { clipLine } from '../../engine/view/clip.ts';
import { stretchesPath } from '../../engine/view/stretch.ts';
import { LEAST_ROUNDED_PX } from '../../engine/view/viewport.ts';
import { LIMITS } from '../../limits.ts';
import { drawnLines } from '../measured/drawn-lines.ts';
import { type Framing, isPastDoubles } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { Stroke } from '../measured/stroke.ts';
import { viewportOf, visibleLines } from '../measured/visible.ts';
import type { SizeMm } from '../paper.ts';
import { Refusal, TooManyToPlot } from '../refusal.ts';
import { MarkReader } from '../space/mark-reader.ts';
import { placingIn } from '../space/picture.ts';
import type { Lines } from './network.ts';
import { outlineOf } from './outlines.ts';

/** Rounding must not cut off a line that runs along the margin. */
const SLACK_MM = 1e-4;
/** Round corners are as smooth as in a picture with pixels of this size, which is a third of a pen. */
const ARC_PX_MM = 0.1;
/** A sheet that is full to the limit has segments so short that they need no more. */
const CHORDS_PER_SEGMENT = 4;

/** Where the world lies on the paper. The framing has the paper's middle, and pixels of its own. */
export interface Layout {
  framing: Framing;
  mmPerPx: number;
  paper: SizeMm;
  marginMm: number;
}

type Sink = (x0Mm: number, y0Mm: number, x1Mm: number, y1Mm: number, entry: number) => void;

/** All that the pen has to draw, cut off at the margin. */
export function* linesOnPaper(measured: MeasuredFigure, layout: Layout): Task<Lines> {
  const { framing, mmPerPx, paper, marginMm } = layout;
  const lines: Lines = { endsMm: [], entries: [] };
  const [middleX, middleY] = [(framing.widthPx * mmPerPx) / 2, (framing.heightPx * mmPerPx) / 2];
  const [halfWidth, halfHeight] = [paper.widthMm / 2, paper.heightMm / 2];
  const ends = new Float64Array(4);
  const mostLines = LIMITS.plotLines * (measured.system.style.hasRoundCorners ? CHORDS_PER_SEGMENT : 1);
  const add: Sink = (x0, y0, x1, y1, entry) => {
    ends.set([x0 - middleX, y0 - middleY, x1 - middleX, y1 - middleY]);
    if (!clipLine(ends, 0, halfWidth - marginMm + SLACK_MM, halfHeight - marginMm + SLACK_MM)) return;
    // A line that only touches the margin from outside would leave a dot there.
    const isCutToNothing = isSpeck(ends) && !isSpeck([x0, y0, x1, y1]);
    if (isCutToNothing || measured.painter.table[4 * entry + 3] === 0) return;
    lines.endsMm.push(ends[0] + halfWidth, ends[1] + halfHeight, ends[2] + halfWidth, ends[3] + halfHeight);
    if (lines.entries.push(entry) > mostLines) throw new TooManyToPlot();
  };
  yield* (measured.system.space ? readMarks : readSegments)(measured, layout, add);
  return lines;
}

function isSpeck(endsMm: ArrayLike<number>): boolean {
  return Math.abs(endsMm[2] - endsMm[0]) + Math.abs(endsMm[3] - endsMm[1]) < 10 * SLACK_MM;
}

function* readSegments(measured: MeasuredFigure, { framing, mmPerPx }: Layout, add: Sink): Task {
  // Going through every segment is exact; only a figure too large for that, or a view too close, is read by its view.
  const readsAll = measured.segments <= LIMITS.exportLines && !isPastDoubles(measured, framing);
  const losesStretch = readsAll && stretchesPath(measured.system.style, framing);
  const stroke = new Stroke(measured, losesStretch ? { ...framing, stretch: 0 } : framing);
  const steps = readsAll
    ? drawnLines(measured, framing, (framing.pxPerUnit * mmPerPx) / ARC_PX_MM)
    : visibleLines(measured, viewportOf(measured, framing));
  // The chords of a tight arc may be merged, though its segments are long.
  const hasChords =
    measured.system.style.hasRoundCorners && measured.meanSegment * framing.pxPerUnit >= LEAST_ROUNDED_PX;
  for (const { work, progress, chunk } of steps) {
    for (let line = 0; chunk && line < chunk.count; line++) {
      const { x0, y0, x1, y1, entry, inkPx } = stroke.read(chunk, line);
      const isInSight = x0 >= 0 && y0 >= 0 && x0 <= framing.widthPx && y0 <= framing.heightPx;
      if (inkPx === 0 || hasChords) add(x0 * mmPerPx, y0 * mmPerPx, x1 * mmPerPx, y1 * mmPerPx, entry);
      else if (isInSight)
        throw new Refusal('this view has segments far finer than a pen; zoom in or use a smaller depth');
    }
    yield { work, progress };
  }
}

function* readMarks(measured: MeasuredFigure, { framing, mmPerPx }: Layout, add: Sink): Task {
  const reader = new MarkReader(measured, placingIn(measured, framing, mmPerPx, 0));
  for (const { work, progress, marks } of measured.figure.whole('double')) {
    for (const mark of marks ? reader.read(marks) : []) {
      const points = outlineOf(mark);
      for (let at = 1; at < points.length; at++)
        add(points[at - 1].x, -points[at - 1].y, points[at].x, -points[at].y, mark.entry);
    }
    yield { work, progress };
  }
}
