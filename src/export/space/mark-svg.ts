import { sheetLight, tubeLight } from '../../engine/space/shading.ts';
import { LIMITS } from '../../limits.ts';
import { requireWholeNumber, tooManyMarks } from '../refusal.ts';
import type { SvgOptions } from '../request.ts';
import { type FileTask, textStep } from '../steps.ts';
import { frame, NATURAL_SIZE_PX } from '../subject/framing.ts';
import type { Subject } from '../subject/subject.ts';
import { visibleLines } from '../subject/visible.ts';
import { type Origin, paintAttributes, SVG_TAIL, svgHead } from '../vector/svg-document.ts';
import { acrossOf, MarkKind, MarkReader, type Place, unit } from './mark-reader.ts';
import { hazeIn, placingIn } from './picture.ts';

const GRID_ACROSS = 100_000;
const LEAST_DIAMETER_PX = 0.5;
/** A stroke round each polygon hides the hairline that viewers leave between neighbours. */
const SEAM_PX = 0.3;
const SHAPES_PER_STEP = 1024;
const READING_SHARE = 0.8;
/** Where across a tube its light is taken, in radii. */
const LIGHT_OFFSETS = [-0.75, -0.25, 0.25, 0.75];

interface Shape {
  z: number;
  text: string;
}

/** Each mark is a shape of one colour. A solid figure has far ones first, and a flat one keeps the path's order. */
export function* writeMarkSvg(subject: Subject, origin: Origin, options: SvgOptions): FileTask {
  const { view, transparent = false } = options;
  const naturalPx = view ? Math.round(Math.max(view.widthCssPx, view.heightCssPx)) : NATURAL_SIZE_PX;
  const page = frame(subject, options, { defaultPx: naturalPx, mostPx: LIMITS.pictureSidePx });
  const sidePx = Math.max(page.widthPx, page.heightPx);
  const detailPx = options.detailPx ?? (view && Math.min(LIMITS.detailPx, naturalPx));
  if (detailPx !== undefined) requireWholeNumber('the level of detail', detailPx, LIMITS.detailPx);
  else if (subject.segments > LIMITS.svgMarks) throw tooManyMarks();
  const enlargement = (detailPx ?? sidePx) / sidePx;
  const viewport = subject.painter.viewportOn({
    ...page,
    pxPerUnit: page.pxPerUnit * enlargement,
    widthPx: page.widthPx * enlargement,
    heightPx: page.heightPx * enlargement,
    pxPerCssPx: page.pxPerCssPx * enlargement,
  });
  const gridPerPx = Math.ceil(GRID_ACROSS / sidePx);
  const placing = placingIn(subject, page, gridPerPx, (LEAST_DIAMETER_PX * gridPerPx) / enlargement);
  const reader = new MarkReader(subject, placing);
  const shaper = new Shaper(subject, hazeIn(subject, placing), Math.round(SEAM_PX * gridPerPx));
  const { shapes } = shaper;
  const steps = detailPx === undefined ? subject.figure.whole('double') : visibleLines(subject, viewport);
  let count = 0;
  for (const { work, progress, marks } of steps) {
    for (const mark of marks ? reader.read(marks) : []) {
      shaper.add(mark);
      if (++count > LIMITS.svgMarks) throw tooManyMarks(detailPx);
      if (count % SHAPES_PER_STEP === 0) yield { work: 0, progress: progress * READING_SHARE };
    }
    yield { work, progress: progress * READING_SHARE };
  }
  if (subject.orbit) shapes.sort((a, b) => a.z - b.z);

  const grid = { gridWidth: page.widthPx * gridPerPx, gridHeight: page.heightPx * gridPerPx };
  yield textStep(svgHead(subject, origin, { ...page, ...grid, transparent }), READING_SHARE);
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
    private readonly subject: Subject,
    private readonly hazeAt: (z: number) => number,
    private readonly seamWidth: number,
  ) {}

  add(mark: MarkReader): void {
    if (mark.kind === MarkKind.Tube) this.addTube(mark);
    else if (mark.kind === MarkKind.Polygon) this.addPolygon(mark);
    else this.addSpot(mark);
  }

  private addTube({ from, to, entry }: MarkReader): void {
    const z = (from.z + to.z + from.radius + to.radius) / 2;
    const [dx, dy] = unit([to.x - from.x, to.y - from.y, 0]);
    this.mix(entry, lightAcross(-dy, dx), z);
    const [wide, narrow] = [from.radius, to.radius].map(Math.round);
    if (wide === narrow || (dx === 0 && dy === 0)) {
      const width = Math.round(from.radius + to.radius);
      const text = `<path ${this.painted('stroke')} stroke-width="${width}" d="M${pointOf(from)} ${pointOf(to)}"/>`;
      this.shapes.push({ z, text });
      return;
    }
    const side = ({ x, y, radius }: Place, sign: number): string =>
      pointOf({ x: x - dy * radius * sign, y: y + dx * radius * sign });
    const start = `M${side(from, -1)}A${wide} ${wide} 0 0 1 ${side(from, 1)}`;
    const end = `L${side(to, 1)}A${narrow} ${narrow} 0 0 1 ${side(to, -1)}z`;
    this.shapes.push({ z, text: `<path ${this.painted('fill')} d="${start}${end}"/>` });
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
    const outlines = new Map<string, string>();
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = triangles.slice(at, at + 3).map((index) => corners[index]);
      const across = acrossOf(a, b, c);
      this.mix(entry, sheetLight(...unit(across)), z);
      const seam = this.color[3] === 255 ? ` ${this.painted('stroke')} stroke-width="${this.seamWidth}"` : '';
      const paint = this.painted('fill') + seam;
      const points = (across[2] < 0 ? [a, c, b] : [a, b, c]).map(pointOf).join(' ');
      outlines.set(paint, `${outlines.get(paint) ?? ''}M${points}z`);
    }
    for (const [paint, d] of outlines) this.shapes.push({ z, text: `<path ${paint} d="${d}"/>` });
  }

  /** Haze is mixed in, since a shape that faded would show those behind it. */
  private mix(entry: number, light: number, z: number): void {
    const { painter, orbit } = this.subject;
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

function pointOf({ x, y }: Pick<Place, 'x' | 'y'>): string {
  return `${Math.round(x)} ${Math.round(-y)}`;
}

/** The mean light over a tube's width, which lies along a unit vector in the picture. */
function lightAcross(x: number, y: number): number {
  let sum = 0;
  for (const offset of LIGHT_OFFSETS) sum += tubeLight(x * offset, y * offset, Math.sqrt(1 - offset ** 2));
  return sum / LIGHT_OFFSETS.length;
}
