import { SHADING, sheetLight } from '../../engine/space/shading.ts';
import { unit } from '../../engine/view/vector.ts';
import { enlarged } from '../../engine/view/viewport.ts';
import { LIMITS } from '../../limits.ts';
import { frame, naturalSizingOf, paperOf } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { visibleLines } from '../measured/visible.ts';
import { requireWholeNumber, tooManyMarks } from '../refusal.ts';
import type { SvgOptions } from '../request.ts';
import { type FileTask, textStep } from '../steps.ts';
import { type Origin, paintAttributes, SVG_TAIL, svgHead } from '../vector/svg-document.ts';
import { acrossOf, MarkKind, MarkReader, type Place } from './mark-reader.ts';
import { hazeIn, placingIn } from './picture.ts';
import { BAND_STARTS, bandOutline, lightAcross, pointOf } from './svg-bands.ts';

const GRID_ACROSS = 100_000;
const LEAST_DIAMETER_PX = 0.5;
/** A stroke round each polygon hides the hairline that viewers leave between neighbours. */
const SEAM_PX = 0.3;
const SHAPES_PER_STEP = 1024;
const READING_SHARE = 0.8;
/** A thinner tube or ball has one colour. */
const LEAST_BANDED_PX = 2.5;

interface Shape {
  z: number;
  text: string;
}

/** Each mark is a shape of one colour, or a few bands. A solid figure has far ones first, and a flat one keeps the path's order. */
export function* writeMarkSvg(measured: MeasuredFigure, origin: Origin, options: SvgOptions): FileTask {
  const { view, transparent = false } = options;
  const sizing = naturalSizingOf(options);
  const page = frame(measured, options, sizing);
  const sidePx = Math.max(page.widthPx, page.heightPx);
  const detailPx = options.detailPx ?? (view && Math.min(LIMITS.detailPx, sizing.defaultPx));
  if (detailPx !== undefined) requireWholeNumber('the level of detail', detailPx, LIMITS.detailPx);
  else if (measured.segments > LIMITS.svgMarks) throw tooManyMarks();
  const enlargement = (detailPx ?? sidePx) / sidePx;
  const viewport = measured.painter.viewportOn(enlarged(page, enlargement));
  const gridPerPx = Math.ceil(GRID_ACROSS / sidePx);
  const placing = placingIn(measured, page, gridPerPx, (LEAST_DIAMETER_PX * gridPerPx) / enlargement);
  const reader = new MarkReader(measured, placing);
  const shaper = new Shaper(measured, hazeIn(measured, placing), gridPerPx);
  const { shapes } = shaper;
  const steps = detailPx === undefined ? measured.figure.whole('double') : visibleLines(measured, viewport);
  let count = 0;
  for (const { work, progress, marks } of steps) {
    for (const mark of marks ? reader.read(marks) : []) {
      shaper.add(mark);
      if (++count > LIMITS.svgMarks) throw tooManyMarks(detailPx);
      if (count % SHAPES_PER_STEP === 0) yield { work: 0, progress: progress * READING_SHARE };
    }
    yield { work, progress: progress * READING_SHARE };
  }
  if (measured.orbit) shapes.sort((a, b) => a.z - b.z);

  const grid = { gridWidth: page.widthPx * gridPerPx, gridHeight: page.heightPx * gridPerPx };
  yield textStep(
    svgHead(measured, origin, { ...page, paper: paperOf(measured, options), ...grid, transparent }),
    READING_SHARE,
  );
  for (let at = 0; at < shapes.length; at += SHAPES_PER_STEP) {
    const texts = shapes.slice(at, at + SHAPES_PER_STEP).map(({ text }) => `${text}\n`);
    yield textStep(texts.join(''), READING_SHARE + ((1 - READING_SHARE) * at) / shapes.length);
  }
  yield textStep(SVG_TAIL, 1);
}

class Shaper {
  readonly shapes: Shape[] = [];
  private readonly color = new Uint8ClampedArray(4);

  constructor(
    private readonly measured: MeasuredFigure,
    private readonly hazeAt: (z: number) => number,
    private readonly gridPerPx: number,
  ) {}

  add(mark: MarkReader): void {
    if (mark.kind === MarkKind.Tube) this.addTube(mark);
    else if (mark.kind === MarkKind.Polygon) this.addPolygon(mark);
    else if (mark.kind === MarkKind.Sphere && this.isBanded(mark.from, mark.entry)) this.addBall(mark);
    else this.addSpot(mark);
  }

  private addTube({ from, to, entry }: MarkReader): void {
    const z = (from.z + to.z + from.radius + to.radius) / 2;
    const [x, y] = unit([to.x - from.x, to.y - from.y, 0]);
    const [dx, dy] = x === 0 && y === 0 ? [0, 1] : [x, y];
    if (this.isBanded(from, entry)) {
      // Bands are laid from right to left, so the tube is taken in the direction that has the light on its left.
      const sign = lightAcross(-dy, dx, 0, 1) >= lightAcross(dy, -dx, 0, 1) ? 1 : -1;
      const [back, front] = sign > 0 ? [from, to] : [to, from];
      const bands = BAND_STARTS.map((start, band) => {
        this.mix(entry, lightAcross(-dy * sign, dx * sign, start, BAND_STARTS[band + 1]), z);
        return `<path ${this.painted('fill')} d="${bandOutline(back, front, dx * sign, dy * sign, start)}"/>`;
      });
      this.shapes.push({ z, text: bands.join('') });
      return;
    }
    this.mix(entry, lightAcross(-dy, dx), z);
    const width = Math.round(from.radius + to.radius);
    const text =
      Math.round(from.radius) === Math.round(to.radius)
        ? `<path ${this.painted('stroke')} stroke-width="${width}" d="M${pointOf(from)} ${pointOf(to)}"/>`
        : `<path ${this.painted('fill')} d="${bandOutline(from, to, dx, dy, -1)}"/>`;
    this.shapes.push({ z, text });
  }

  /** Each band is a smaller circle, which touches the ball's edge on the side of the light. */
  private addBall({ from, entry }: MarkReader): void {
    const z = from.z + from.radius;
    const [dx, dy] = unit([SHADING.LIGHT_X, SHADING.LIGHT_Y, 0]);
    const bands = BAND_STARTS.map((start, band) => {
      this.mix(entry, lightAcross(dx, dy, start, BAND_STARTS[band + 1]), z);
      const shift = (from.radius * (1 + start)) / 2;
      const [x, y, radius] = [from.x + dx * shift, -from.y - dy * shift, from.radius - shift].map(Math.round);
      return `<circle r="${radius}" cx="${x}" cy="${y}" ${this.painted('fill')}/>`;
    });
    this.shapes.push({ z, text: bands.join('') });
  }

  /** Bands of a colour that is not opaque would show through each other. */
  private isBanded({ radius }: Place, entry: number): boolean {
    const { orbit, painter } = this.measured;
    const isThick = 2 * radius >= LEAST_BANDED_PX * this.gridPerPx;
    return orbit !== undefined && isThick && painter.table[entry * 4 + 3] === 255;
  }

  private addSpot({ kind, from, normal, entry }: MarkReader): void {
    const isSphere = kind === MarkKind.Sphere;
    const z = from.z + (isSphere ? from.radius : 0);
    this.mix(entry, isSphere ? (lightAcross(1, 0) + lightAcross(0, 1)) / 2 : sheetLight(...normal), z);
    const [x, y, radius] = [from.x, -from.y, from.radius].map(Math.round);
    const narrow = isSphere ? radius : Math.round(from.radius * Math.abs(normal[2]));
    const degrees = ((Math.atan2(-normal[1], normal[0]) * 180) / Math.PI).toFixed(1);
    const shape =
      narrow === radius
        ? `circle r="${radius}"`
        : `ellipse rx="${narrow}" ry="${radius}" transform="rotate(${degrees} ${x} ${y})"`;
    this.shapes.push({ z, text: `<${shape} cx="${x}" cy="${y}" ${this.painted('fill')}/>` });
  }

  /** Triangles that are lit alike make one shape. */
  private addPolygon({ corners, triangles, entry }: MarkReader): void {
    const z = corners.reduce((sum, corner) => sum + corner.z, 0) / corners.length;
    const seamWidth = Math.round(SEAM_PX * this.gridPerPx);
    const outlines = new Map<string, string>();
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = triangles.slice(at, at + 3).map((index) => corners[index]);
      const across = acrossOf(a, b, c);
      this.mix(entry, sheetLight(...unit(across)), z);
      const seam = this.color[3] === 255 ? ` ${this.painted('stroke')} stroke-width="${seamWidth}"` : '';
      const paint = this.painted('fill') + seam;
      const points = (across[2] < 0 ? [a, c, b] : [a, b, c]).map(pointOf).join(' ');
      outlines.set(paint, `${outlines.get(paint) ?? ''}M${points}z`);
    }
    for (const [paint, d] of outlines) this.shapes.push({ z, text: `<path ${paint} d="${d}"/>` });
  }

  /** Haze is mixed in, since a shape that faded would show those behind it. */
  private mix(entry: number, light: number, z: number): void {
    const { painter, orbit } = this.measured;
    this.color.set(painter.table.subarray(entry * 4, entry * 4 + 4));
    if (!orbit) return;
    const haze = this.hazeAt(z);
    for (let channel = 0; channel < 3; channel++) {
      const lit = Math.min(255, this.color[channel] * light);
      this.color[channel] = lit + (painter.style.background[channel] * 255 - lit) * haze;
    }
  }

  private painted(kind: 'fill' | 'stroke'): string {
    return paintAttributes(kind, this.color, 0);
  }
}
