import type { Task } from '../../task.ts';
import type { Bounds } from '../../view/bounds.ts';
import { branchOf, DEEPEST_BRANCH } from '../../view/line-style.ts';
import type { ViewLines } from '../geometry/trace.ts';
import {
  type Arc,
  arcsOf,
  type Bend,
  bendsBetween,
  chordOf,
  halvesOf,
  isFlat,
  type Tip,
  widenedFor,
} from './arcs.ts';

const LINES_PER_STEP = 2048;
const WORK_PER_LINE = 8;

/** A segment by its end, while it waits for the next. */
interface Held extends Tip {
  fromX: number;
  fromY: number;
  style: number;
  position: number;
  start: Bend | null;
}

/** Rounds the corners of lines that come in path order, in any number of batches. */
export class LineRounder {
  private held: Held | null = null;

  /** Segments that lie well outside `box` are left out, and arcs there are left coarse. */
  constructor(
    private readonly pxPerUnit: number,
    private readonly widthPerLength: number,
    private readonly box: Bounds,
  ) {}

  /** Each step leaves in `out` what some of the lines become. The last is held until the next is known. */
  *round(lines: ViewLines, out: ViewLines): Task {
    for (let first = 0; first < lines.count; first += LINES_PER_STEP) {
      const end = Math.min(lines.count, first + LINES_PER_STEP);
      out.clear();
      this.add(lines, first, end, out);
      yield { work: (end - first + out.count) * WORK_PER_LINE, progress: end / lines.count };
    }
  }

  /** Call where the path ends, or where some of it is passed over. Tells whether it has left lines in `out`. */
  finish(out: ViewLines): boolean {
    out.clear();
    this.flush(out);
    return out.count > 0;
  }

  private add(
    { ends, styles, inks, positions }: ViewLines,
    first: number,
    end: number,
    out: ViewLines,
  ): void {
    for (let line = first; line < end; line++) {
      const [x, y, toX, toY] = [ends[line * 4], ends[line * 4 + 1], ends[line * 4 + 2], ends[line * 4 + 3]];
      const [style, position] = [styles[line], positions[line]];
      if (inks[line] > 0) {
        this.flush(out);
        write(out, x, y, toX, toY, style, position, inks[line]);
        continue;
      }
      const branch = branchOf(style);
      const next: Held = {
        x,
        y,
        stepX: toX - x,
        stepY: toY - y,
        branch,
        fromX: x,
        fromY: y,
        style,
        position,
        start: null,
      };
      // A style counts brackets no further, so a fork could not be told from a corner.
      const bends =
        this.held && branch < DEEPEST_BRANCH ? bendsBetween(this.held, next, this.pxPerUnit) : null;
      this.flush(out, bends?.[0]);
      next.x = toX;
      next.y = toY;
      next.start = bends?.[1] ?? null;
      this.held = next;
    }
  }

  private flush(out: ViewLines, end: Bend | null = null): void {
    const { held, box, widthPerLength } = this;
    if (!held) return;
    this.held = null;
    const { fromX, fromY, stepX, stepY, style, position, start } = held;
    const length = Math.sqrt(stepX * stepX + stepY * stepY);
    const isOutside = (x: number, y: number, share: number): boolean =>
      Math.max(box.minX - x, x - box.maxX, box.minY - y, y - box.maxY) > (share + widthPerLength) * length;
    if (isOutside(fromX, fromY, 1)) return;
    if (!start && !end) {
      write(out, fromX, fromY, held.x, held.y, style, position);
      return;
    }
    const draw = (arc: Arc, from: number, segments: number): void => {
      const [u0, v0, u1, v1] = arc;
      const [x0, y0] = [fromX + stepX * u0 - stepY * v0, fromY + stepY * u0 + stepX * v0];
      const chord = chordOf(arc);
      if (isFlat(arc, length * this.pxPerUnit, widthPerLength > 0) || isOutside(x0, y0, chord)) {
        const [x1, y1] = [fromX + stepX * u1 - stepY * v1, fromY + stepY * u1 + stepX * v1];
        write(
          out,
          x0,
          y0,
          x1,
          y1,
          widthPerLength > 0 ? widenedFor(style, chord) : style,
          from + segments / 2,
        );
      } else {
        for (const [index, half] of halvesOf(arc).entries())
          draw(half, from + (index * segments) / 2, segments / 2);
      }
    };
    const arcs = arcsOf(start, end);
    const total = arcs.reduce((sum, arc) => sum + chordOf(arc), 0);
    let from = position - 0.5;
    for (const arc of arcs) {
      draw(arc, from, chordOf(arc) / total);
      from += chordOf(arc) / total;
    }
  }
}

function write(
  out: ViewLines,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  style: number,
  position: number,
  ink = 0,
): void {
  out.makeRoom(1);
  const line = out.count++;
  out.ends[line * 4] = x0;
  out.ends[line * 4 + 1] = y0;
  out.ends[line * 4 + 2] = x1;
  out.ends[line * 4 + 3] = y1;
  out.styles[line] = style;
  out.inks[line] = ink;
  out.positions[line] = position;
}
