import { TABLE_SIZE } from '../../engine/paint/color-table.ts';
import { ANCHOR_BITS } from '../../engine/view/anchor.ts';
import { reachOf } from '../../engine/view/bounds.ts';
import { readLine, styleAt } from '../../engine/view/chunk.ts';
import { clipLine } from '../../engine/view/clip.ts';
import { type Coordinate, decimalOf } from '../../engine/view/decimal.ts';
import { toFixed } from '../../engine/view/fixed-point.ts';
import { branchOf } from '../../engine/view/line-style.ts';
import { stretchesPath } from '../../engine/view/stretch.ts';
import { LIMITS } from '../../limits.ts';
import { type Framing, frame, isPastDoubles, naturalSizingOf } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { Stroke } from '../measured/stroke.ts';
import { viewportOf, visibleLines } from '../measured/visible.ts';
import { Refusal, tooManyLines } from '../refusal.ts';
import type { CsvOptions } from '../request.ts';
import { MarkKind, MarkReader } from '../space/mark-reader.ts';
import { placingIn } from '../space/picture.ts';
import { type FileTask, textStep } from '../steps.ts';
import { hexByte, hexColor } from './hex-color.ts';

const HEADER = 'x0,y0,x1,y1,color,width,branch';
/** Enough to hide the rounding that a long path gathers. */
const SIGNIFICANT_DIGITS = 12;
/** The lines of a view come as Float32 pixels, which are good to this. */
const VIEW_PRECISION_PX = 1e-3;
const ROWS_PER_STEP = 2048;

/** One row for each segment, in path order and world units. */
export function* writeCsv(measured: MeasuredFigure, { view }: CsvOptions): FileTask {
  const fitted = frame(measured, { view }, naturalSizingOf({ view }));
  // Going through every segment is exact; only a figure too large for that, or a view too close, is read by its view.
  const readsAll = measured.segments <= LIMITS.exportLines && !(view && isPastDoubles(measured, fitted));
  if (!readsAll && !view) throw tooManyLines();
  const framing =
    readsAll && stretchesPath(measured.system.style, fitted) ? { ...fitted, stretch: 0 } : fitted;
  const steps = readsAll
    ? measured.figure.whole('double')
    : visibleLines(measured, viewportOf(measured, framing), { keepsCorners: true });
  const write = coordinateWriter(measured, readsAll ? 0 : VIEW_PRECISION_PX / framing.pxPerUnit);
  const colors = colorNames(measured.painter.table);
  const stroke = new Stroke(measured, framing);
  const ends = new Float64Array(4);
  let rows = 0;
  let text = `${HEADER}\n`;

  for (const { work, progress, chunk } of steps) {
    for (let line = 0; chunk && line < chunk.count; line++) {
      stroke.read(chunk, line);
      if (view && !isInside(stroke, framing, ends)) continue;
      if (stroke.inkPx > 0) {
        throw new Refusal(
          'this view has segments shorter than a pixel, too many to list; zoom in or use a smaller depth',
        );
      }
      readLine(chunk, line, ends);
      const width = Math.round((stroke.widthPx / framing.pxPerCssPx) * 1000) / 1000;
      const { x, y } = chunk.anchor ?? {};
      text += `${write(ends[0], x)},${write(ends[1], y)},${write(ends[2], x)},${write(ends[3], y)},`;
      text += `${colors[stroke.entry]},${width},${branchOf(styleAt(chunk, line))}\n`;
      if (++rows > LIMITS.exportLines) throw tooManyLines();
      if (rows % ROWS_PER_STEP > 0) continue;
      yield textStep(text, progress);
      text = '';
    }
    yield { work, progress };
  }
  yield textStep(text, 1);
}

/** The same for a figure in space, whose polygons and spots have no rows. */
export function* writeMarkCsv(measured: MeasuredFigure, { view }: CsvOptions): FileTask {
  if (measured.segments > LIMITS.exportLines) throw tooManyLines();
  const framing = frame(measured, { view }, naturalSizingOf({ view }));
  const reader = new MarkReader(measured, placingIn(measured, framing, 1, 0));
  const write = coordinateWriter(measured, 0);
  const colors = colorNames(measured.painter.table);
  const scratch = new Float64Array(4);
  let rows = 0;
  let text = `${HEADER}${measured.orbit ? ',z0,z1' : ''}\n`;
  for (const { work, progress, marks } of measured.figure.whole('double')) {
    for (const { kind, from, to, entry, style } of marks ? reader.read(marks) : []) {
      if (kind !== MarkKind.Tube) continue;
      if (view && !isInside({ x0: from.x, y0: -from.y, x1: to.x, y1: -to.y }, framing, scratch)) continue;
      const width = Math.round(((2 * to.radius) / framing.pxPerCssPx) * 1000) / 1000;
      text += `${write(from.worldX)},${write(from.worldY)},${write(to.worldX)},${write(to.worldY)},`;
      text += `${colors[entry]},${width},${branchOf(style)}`;
      text += measured.orbit ? `,${write(from.worldZ)},${write(to.worldZ)}\n` : '\n';
      if (++rows % ROWS_PER_STEP > 0) continue;
      yield textStep(text, progress);
      text = '';
    }
    yield { work, progress };
  }
  yield textStep(text, 1);
}

function isInside(
  { x0, y0, x1, y1 }: Pick<Stroke, 'x0' | 'y0' | 'x1' | 'y1'>,
  { widthPx, heightPx }: Framing,
  scratch: Float64Array,
): boolean {
  scratch[0] = x0 - widthPx / 2;
  scratch[1] = y0 - heightPx / 2;
  scratch[2] = x1 - widthPx / 2;
  scratch[3] = y1 - heightPx / 2;
  return clipLine(scratch, 0, widthPx / 2, heightPx / 2);
}

/** Rounds to one number of decimals for the whole file, so that a 0 is never printed as 1e-17. */
function coordinateWriter(
  { bounds, meanSegment }: MeasuredFigure,
  precision: number,
): (value: number, anchor?: bigint) => Coordinate {
  const finest =
    precision || Math.min((bounds ? reachOf(bounds) : 1) * 10 ** -SIGNIFICANT_DIGITS, meanSegment / 1000);
  const decimals = Math.max(0, Math.min(300, Math.floor(-Math.log10(finest))));
  const perUnit = Number(`1e${decimals}`);
  return (value, anchor) => {
    if (anchor !== undefined) return decimalOf(anchor + toFixed(value, ANCHOR_BITS), decimals);
    // A value that overflows here has no digits so fine.
    return Number.isFinite(value * perUnit) ? Math.round(value * perUnit) / perUnit : value;
  };
}

function colorNames(table: Uint8ClampedArray): string[] {
  return Array.from({ length: TABLE_SIZE }, (_, entry) => {
    const alpha = table[entry * 4 + 3];
    return hexColor(table, entry * 4) + (alpha < 255 ? hexByte(alpha) : '');
  });
}
