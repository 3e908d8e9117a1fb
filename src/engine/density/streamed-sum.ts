import type { Figure } from '../figure.ts';
import { ViewLines } from '../flat/geometry/trace.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { rebased } from '../view/anchor.ts';
import { positionAt, styleAt } from '../view/chunk.ts';
import { WITHOUT_INK } from '../view/line-style.ts';
import { type MarkChunk, markOf } from '../view/marks.ts';
import type { Viewport } from '../view/viewport.ts';
import type { Field, PxBox } from './field.ts';
import { withTubeWidth } from './flatten.ts';
import type { Pen } from './pen.ts';
import { VISIT_COST } from './tile-plans.ts';

/** Lines are merged no more coarsely than this share of their width, or the grid would show in an even fill. */
const CELL_PER_WIDTH = 0.6;
/** In a speck's own lengths. */
const DUST_GAP = 8;
/** The marks of a figure in space are kept up to this many, at 40 bytes, since they are slow to trace. */
const MOST_KEPT_MARKS = 1_000_000;
const keptMarks = new WeakMap<Figure, MarkChunk[]>();

export interface StreamedSumOptions {
  limit: number;
  knownPartOnly: boolean;
  /** Of a position on the path. */
  shadeAt: (position: number) => number;
}

/** The density of a figure without summaries, line by line in path order. */
export class StreamedSum {
  /** A word that can be read to its end has far less ink than Float32 can count. */
  readonly mostInk = 0;

  constructor(
    private readonly figure: Figure,
    private readonly pen: Pen,
    private readonly options: StreamedSumOptions,
  ) {}

  /** Its progress is the share of the path that has been added. */
  *addTo(field: Field, box: PxBox): Task {
    const { figure, pen } = this;
    const { limit, knownPartOnly, shadeAt } = this.options;
    const viewport = this.viewportOf(box);
    const { pxPerUnit } = viewport;
    const leftX = viewport.centerX - box.widthPx / 2 / pxPerUnit;
    const bottomY = viewport.centerY - box.heightPx / 2 / pxPerUnit;
    const target = { field, texelsPerPx: 1, box };
    const lines = new ViewLines();
    const { pxPerCssPx } = pen.grid;
    const hasDust = Boolean(viewport.leastInkPx);
    let lastX = Infinity;
    let lastY = Infinity;
    const steps = figure.measure.space
      ? this.tubes(lines)
      : figure.view(viewport, { knownPartOnly, into: lines });
    for (let { work, progress } of steps) {
      const { ends, inks, positions } = lines;
      for (let line = 0; line < lines.count; line++) {
        if (positions[line] >= limit) return;
        const x0 = (ends[line * 4] - leftX) * pxPerUnit;
        const y0 = (ends[line * 4 + 1] - bottomY) * pxPerUnit;
        const x1 = (ends[line * 4 + 2] - leftX) * pxPerUnit;
        const y1 = (ends[line * 4 + 3] - bottomY) * pxPerUnit;
        const lengthPx = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
        const style = lines.styles[line] & WITHOUT_INK;
        const shade = pen.painter.shadeOf(style, shadeAt(positions[line]));
        const inkPx = inks[line] * pxPerUnit || lengthPx;
        // A speck that lies far from the line before it shows as a dot, as when it is drawn plainly.
        const isSpeck =
          hasDust && inkPx < pxPerCssPx && Math.abs(x0 - lastX) + Math.abs(y0 - lastY) > DUST_GAP * inkPx;
        work +=
          VISIT_COST +
          (isSpeck
            ? pen.drawDot(target, x0, y0, style, shade, 1)
            : pen.draw(target, x0, y0, x1, y1, style, shade, lengthPx, inkPx));
        lastX = x1;
        lastY = y1;
        if (work < WORK_PER_STEP) continue;
        yield { work, progress };
        work = 0;
      }
      lines.clear();
      yield { work, progress };
      if (progress * figure.measure.segments > limit) return;
    }
  }

  private viewportOf({ leftPx, bottomPx, widthPx, heightPx }: PxBox): Viewport {
    const { painter, grid } = this.pen;
    const viewport = painter.viewportOn(rebased(grid, undefined));
    return {
      ...viewport,
      centerX: viewport.centerX + (leftPx + (widthPx - grid.widthPx) / 2) / grid.pxPerUnit,
      centerY: viewport.centerY + (bottomPx + (heightPx - grid.heightPx) / 2) / grid.pxPerUnit,
      widthPx,
      heightPx,
      marginPx: viewport.marginPx * Math.SQRT2,
      cellPx: Math.max(1, viewport.linePx) * CELL_PER_WIDTH,
    };
  }

  /** A view in space leaves out what is hidden, so every mark is read. Each step leaves its tubes in `lines`. */
  private *tubes(lines: ViewLines): Task {
    const { figure } = this;
    const kept = keptMarks.get(figure);
    const read: MarkChunk[] = [];
    const steps = kept?.map((marks) => ({
      work: 0,
      progress: marks.pathStart / figure.measure.segments,
      marks,
    }));
    for (const { work, progress, marks } of steps ?? figure.whole('single')) {
      if (marks && marks.pathStart < MOST_KEPT_MARKS) read.push(marks);
      if (marks) readTubes(marks, lines);
      yield { work, progress };
    }
    if (figure.measure.segments <= MOST_KEPT_MARKS) keptMarks.set(figure, read);
  }
}

function readTubes(marks: MarkChunk, lines: ViewLines): void {
  const { tubes, origin, unit } = marks;
  const { ends, widths, count } = tubes;
  lines.makeRoom(count);
  for (let tube = 0; tube < count; tube++) {
    const mark = markOf(tubes, tube);
    for (let i = 0; i < 4; i++)
      lines.ends[tube * 4 + i] = origin[i & 1] + ends[tube * 6 + i + (i >> 1)] * unit;
    lines.styles[tube] = withTubeWidth(
      styleAt(marks, mark),
      typeof widths === 'number' ? widths : widths[tube * 2 + 1],
    );
    lines.positions[tube] = positionAt(marks, mark);
  }
  lines.count = count;
}
