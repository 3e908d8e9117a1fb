import { mat2d, vec2 } from 'gl-matrix';
import type { SpaceMeasure } from '../../engine/measure.ts';
import {
  anchoredFor,
  ORIGIN,
  offsetFrom,
  sameAnchor,
  shifted,
  type WorldPoint,
} from '../../engine/view/anchor.ts';
import { type Bounds, centerOf, extentOf, type Point } from '../../engine/view/bounds.ts';
import { type Coordinate, readPoint, writePoint } from '../../engine/view/decimal.ts';
import { projectedBounds } from '../../engine/view/orbit.ts';
import { largestScaleOf } from '../../engine/view/zoom-limit.ts';

/** The world point at the canvas's centre, and CSS pixels per world unit. */
export interface View extends WorldPoint {
  scale: number;
}

/** A view as links and callers give it. Decimal text carries the digits that a number cannot. */
export interface WrittenView {
  x: Coordinate;
  y: Coordinate;
  scale: number;
  /** In degrees, for a solid figure. */
  yaw?: number;
  pitch?: number;
}

/** What a camera has to take in: a box, and for a solid figure the x, y, z of its outermost points. */
export interface Outline {
  /** To be enclosed in place of the figure. */
  box?: Bounds;
  bounds: Bounds | null;
  points?: number[];
}

export interface CanvasSize {
  widthCssPx: number;
  heightCssPx: number;
  widthPx: number;
  heightPx: number;
  pxPerCssPx: number;
}

/** How much of each side of the canvas lies under panels, in CSS pixels. */
export interface Insets {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const NO_INSETS: Insets = { left: 0, top: 0, right: 0, bottom: 0 };

const FIT_FILL = 0.9;

/** A box that `isSteady` stands for many figures, and is taken to be as deep as it is wide. */
export function outlineOf(bounds: Bounds | null, space: SpaceMeasure | undefined, isSteady = false): Outline {
  if (!bounds || !space) return { bounds };
  const points = isSteady ? [bounds.minX, bounds.minY, 0, bounds.maxX, bounds.maxY, 0] : space.extremes;
  return space.isSolid ? { bounds, points } : { bounds: projectedBounds(points, undefined) };
}

export function sameView(a: View, b: View): boolean {
  return a.x === b.x && a.y === b.y && a.scale === b.scale && sameAnchor(a.anchor, b.anchor);
}

/** The same view, with an anchor if it needs one. */
export function anchored(view: View): View {
  return { ...anchoredFor(view.scale, view), scale: view.scale };
}

export function readView({ x, y, scale }: WrittenView): View {
  return { ...readPoint(x, y, scale), scale };
}

export function writeView(view: View): WrittenView {
  return { ...writePoint(view, view.scale), scale: view.scale };
}

/** With its centre rounded to doubles. */
export function plainView(view: View): Omit<View, 'anchor'> {
  const [x, y] = offsetFrom(ORIGIN, view);
  return { x, y, scale: view.scale };
}

/** From offsets to the view's centre, in world units, to CSS pixels from the canvas's top left. */
function offsetToCssPx(view: View, size: CanvasSize): mat2d {
  // gl-matrix makes Float32 arrays unless it is given others.
  const matrix = mat2d.fromTranslation(new Float64Array(6), [size.widthCssPx / 2, size.heightCssPx / 2]);
  return mat2d.scale(matrix, matrix, [view.scale, -view.scale]);
}

export function worldToCssPx(view: View, size: CanvasSize, point: WorldPoint): Point {
  // The centre is taken off first: inside the matrix it would swamp the pixels at deep zoom.
  return vec2.transformMat2d([0, 0], offsetFrom(view, point), offsetToCssPx(view, size)) as Point;
}

export function cssPxToWorld(view: View, size: CanvasSize, cssPx: Point): WorldPoint {
  const cssPxToOffset = mat2d.invert(new Float64Array(6), offsetToCssPx(view, size));
  const offset = cssPxToOffset ? vec2.transformMat2d([0, 0], cssPx, cssPxToOffset) : [0, 0];
  return { x: view.x + offset[0], y: view.y + offset[1], anchor: view.anchor };
}

/** The view at another scale that keeps the same world point under `cssPx`. */
export function zoomedAbout(view: View, size: CanvasSize, cssPx: Point, scale: number): View {
  const fromCenter = vec2.fromValues(cssPx[0] - size.widthCssPx / 2, size.heightCssPx / 2 - cssPx[1]);
  const [dx, dy] = vec2.scale([0, 0], fromCenter, 1 / view.scale - 1 / scale);
  return { ...shifted(view, dx, dy), scale };
}

export function panned(view: View, rightCssPx: number, downCssPx: number): View {
  return shifted(view, -rightCssPx / view.scale, downCssPx / view.scale);
}

/** Shows the whole box in the part of the canvas that no panel covers. */
export function fitted(bounds: Bounds, size: CanvasSize, { left, top, right, bottom }: Insets): View {
  const roomX = Math.max(size.widthCssPx / 4, size.widthCssPx - left - right) * FIT_FILL;
  const roomY = Math.max(size.heightCssPx / 4, size.heightCssPx - top - bottom) * FIT_FILL;
  const fit = Math.min(roomX / (bounds.maxX - bounds.minX), roomY / (bounds.maxY - bounds.minY));
  const scale = Math.min(extentOf(bounds) > 0 ? fit : 100, largestScaleOf({ bounds }));
  const [x, y] = centerOf(bounds);
  return panned({ x, y, scale }, (left - right) / 2, (top - bottom) / 2);
}

/** A view on the way between two others, zooming steadily about the one point that they both show alike. */
export function between(from: View, to: View, fraction: number): View {
  const scale = from.scale * (to.scale / from.scale) ** fraction;
  const sameScale = Math.abs(to.scale / from.scale - 1) < 1e-6;
  // Measured from the closer view, whose pixels are too fine for the rounding of the other's.
  const [near, far] = from.scale > to.scale ? [from, to] : [to, from];
  const toFar = sameScale
    ? Math.abs(fraction - Number(near === to))
    : (1 / scale - 1 / near.scale) / (1 / far.scale - 1 / near.scale);
  const [dx, dy] = offsetFrom(near, far);
  return { ...shifted(near, dx * toFar, dy * toFar), scale };
}
