import { stretchAfterZoom } from '../../engine/paint/stretch-share.ts';
import { ORIGIN, offsetFrom, shifted } from '../../engine/view/anchor.ts';
import { type Bounds, contains, extentOf, type Point, widened } from '../../engine/view/bounds.ts';
import type { Vector } from '../../engine/view/vector.ts';
import { largestScaleOf } from '../../engine/view/zoom-limit.ts';
import type { Orbit } from '../../language/system.ts';
import type { Aim } from './aim.ts';
import { middleOfPoints, Orbiter, steadyBoundsOf, tidied } from './orbiter.ts';
import {
  anchored,
  between,
  type CanvasSize,
  cssPxToWorld,
  fitted,
  type Insets,
  NO_INSETS,
  type Outline,
  panned,
  sameView,
  type View,
} from './view.ts';

/** How much smaller than the fitted size the figure may get. */
const FURTHEST_OUT = 32;
/** Input counts as going on for this long after the last event, which spans the gap between a wheel's notches. */
const SETTLE_MS = 150;
const GLIDE_MS = { least: 180, perDoubling: 25, most: 800, following: 450 };
/** A growing drawing is given this much room on each side, so that the camera seldom has to move. */
const GROWING_ROOM = 0.2;
/** A zoom in is drawn to a line this near the pointer. Keys cannot aim, so theirs is drawn to any in view. */
const AIM_REACH_CSS_PX = 64;

/** Closer than this, a solid figure turns about its surface and not about its middle. */
const CLOSE_MAGNIFICATION = 2;

interface Glide {
  from: View;
  to: View;
  startMs: number;
  durationMs: number;
}

/** Where the viewer looks. It follows the drawing until the user takes it, and again after Fit. */
export class Camera {
  view: View = { x: 0, y: 0, scale: 1 };
  following = true;
  /** Counts the user's pans and zooms. */
  steers = 0;
  /** How far gradients are stretched over the view, and whether that follows the user's zoom. */
  stretch = 0;
  stretchesByZoom = false;
  readonly orbiter = new Orbiter();
  private insets = NO_INSETS;
  private mostScale = largestScaleOf({ bounds: null });
  /** The box that following keeps in view. */
  private enclosed: Bounds | null = null;
  /** The outermost points of a solid figure. */
  private points: number[] | null = null;
  private glide: Glide | null = null;
  private movedAtMs = -Infinity;

  constructor(
    private size: CanvasSize,
    private readonly clock: { nowMs(): number; prefersReducedMotion(): boolean },
    private readonly aim: Aim,
    private readonly onChange: () => void,
  ) {}

  /** 1 when the figure fits the window. */
  get magnification(): number {
    return this.enclosed ? this.view.scale / fitted(this.enclosed, this.size, this.insets).scale : 1;
  }

  get atZoomLimit(): boolean {
    return this.view.scale >= this.mostScale * 0.999;
  }

  /** The middle of the part of the canvas that no panel covers. */
  get middleCssPx(): Point {
    const { size, insets } = this;
    return [
      (size.widthCssPx + insets.left - insets.right) / 2,
      (size.heightCssPx + insets.top - insets.bottom) / 2,
    ];
  }

  /** Half the shorter side of that part. */
  get halfViewCssPx(): number {
    const [x, y] = this.middleCssPx;
    return Math.max(1, Math.min(x - this.insets.left, y - this.insets.top));
  }

  get gliding(): boolean {
    return this.glide !== null || this.orbiter.isTurning;
  }

  /** Undefined for a flat figure. */
  get orbit(): Orbit | undefined {
    return this.points ? this.orbiter.orbit : undefined;
  }

  isMoving(nowMs: number): boolean {
    return this.gliding || nowMs - this.movedAtMs < SETTLE_MS;
  }

  /** Call once a frame. */
  advance(nowMs: number): void {
    const orbit = this.orbiter.orbitAt(nowMs);
    if (orbit) this.turnTo(orbit);
    if (!this.glide) return;
    const { from, to, startMs, durationMs } = this.glide;
    const time = Math.max(0, (nowMs - startMs) / durationMs);
    this.zoomTo(time < 1 ? anchored(between(from, to, 1 - (1 - time) ** 3)) : to);
    if (time >= 1) this.glide = null;
  }

  resize(size: CanvasSize, insets: Insets = this.insets): void {
    this.size = size;
    this.insets = insets;
    this.refit(0);
  }

  /** Takes in a new figure at once, and with it the given view if there is one. */
  enclose(outline: Outline, mostScale: number, view?: View | 'fit'): void {
    this.enclosed = this.take(outline);
    this.orbiter.pivot = null;
    if (!this.points) this.orbiter.stop();
    this.mostScale = mostScale;
    this.aim.forget();
    // A glide to the fitted view that ends here must leave the colours as its end would.
    if (!view && this.following && this.glide && this.stretchesByZoom) this.stretch = 0;
    if (view) this.following = view === 'fit';
    if (this.following) this.refit(0);
    else this.goTo(typeof view === 'object' ? view : (this.glide?.to ?? this.view), 0);
  }

  /** Takes in new bounds of the same figure, moving smoothly and only when it has to. */
  follow(outline: Outline, final: boolean): void {
    const bounds = this.take(outline);
    if (!bounds) return;
    const first = this.enclosed === null;
    this.mostScale = largestScaleOf({ bounds });
    if (
      !final &&
      this.enclosed &&
      contains(padded(this.enclosed, 0.04), bounds) &&
      extentOf(bounds) > extentOf(this.enclosed) / 4
    ) {
      return;
    }
    this.enclosed = final ? bounds : padded(bounds, GROWING_ROOM);
    this.refit(first ? 0 : GLIDE_MS.following);
  }

  fit(): void {
    this.following = true;
    if (this.enclosed) this.glideTo(fitted(this.enclosed, this.size, this.insets));
  }

  stopGliding(): void {
    this.glide = null;
    this.orbiter.stop();
  }

  /** `smoothly` is for clicks and keys. A fitted figure stays fitted. */
  orbitTo(orbit: Orbit, smoothly = false): void {
    this.orbiter.stop();
    if (smoothly && !this.clock.prefersReducedMotion()) this.orbiter.glideTo(orbit, this.clock.nowMs());
    else this.turnTo(orbit);
    this.onChange();
  }

  orbitBy(yaw: number, pitch: number, smoothly = false): void {
    const from = smoothly ? this.orbiter.goal : this.orbiter.orbit;
    this.steers++;
    if (!smoothly) this.movedAtMs = this.clock.nowMs();
    this.orbitTo({ yaw: from.yaw + yaw, pitch: from.pitch + pitch }, smoothly);
  }

  setSpinning(spins: boolean): void {
    if (spins && this.points) this.orbiter.spin(this.clock.nowMs());
    else this.orbiter.stop();
    this.onChange();
  }

  /** Goes straight to a view, which then belongs to the user. */
  jumpTo(view: View): void {
    this.following = false;
    this.goTo(view, 0);
  }

  /** Takes one step of a move that counts as the user's, such as a frame of a dive. */
  steerTo(view: View): void {
    this.steer(view, false);
  }

  setStretch(stretch: number, byZoom: boolean): void {
    this.stretch = stretch;
    this.stretchesByZoom = byZoom;
    this.onChange();
  }

  /** `smoothly` is for clicks and keys; a hand that drags or pinches is followed exactly. */
  panBy(rightCssPx: number, downCssPx: number, smoothly = false): void {
    this.steer(panned(this.steeredView(smoothly), rightCssPx, downCssPx), smoothly);
  }

  zoomBy(factor: number, aboutCssPx: Point | null, smoothly = false): void {
    const { size, insets } = this;
    const from = this.steeredView(smoothly);
    const least = this.enclosed ? fitted(this.enclosed, size, insets).scale / FURTHEST_OUT : from.scale;
    const scale = Math.min(this.mostScale, Math.max(Math.min(least, from.scale), from.scale * factor));
    const reachCssPx = aboutCssPx ? AIM_REACH_CSS_PX : this.halfViewCssPx;
    this.steer(this.aim.zoomed(from, size, aboutCssPx ?? this.middleCssPx, scale, reachCssPx), smoothly);
  }

  private take({ bounds, points, box }: Outline): Bounds | null {
    this.points = points ?? null;
    return box ?? (points ? steadyBoundsOf(points, this.orbiter.orbit) : bounds);
  }

  /** The pivot stays where it is on the screen. */
  private turnTo(orbit: Orbit): void {
    const { orbiter, points } = this;
    const pivot = points && this.pivotAmong(points);
    const before = pivot && orbiter.inView(pivot);
    orbiter.orbit = tidied(orbit);
    if (!points || !pivot || !before) return;
    const after = orbiter.inView(pivot);
    this.enclosed = steadyBoundsOf(points, orbiter.orbit);
    this.aim.forget();
    const turned = (view: View): View => shifted(view, after[0] - before[0], after[1] - before[1]);
    this.view = turned(this.view);
    this.glide &&= { ...this.glide, from: turned(this.glide.from), to: turned(this.glide.to) };
    if (this.following && this.glide) this.glide.to = fitted(this.enclosed, this.size, this.insets);
    else this.refit(0);
  }

  /** The surface that was last zoomed at, else the figure's middle, or if that is out of view what lies level with it. */
  private pivotAmong(points: number[]): Vector {
    const { orbiter, view } = this;
    const middle = cssPxToWorld(view, this.size, this.middleCssPx);
    const [x, y] = offsetFrom(ORIGIN, middle);
    const pivot = (this.magnification > CLOSE_MAGNIFICATION && orbiter.pivot) || middleOfPoints(points);
    const [pivotX, pivotY, depth] = orbiter.inView(pivot);
    const isInView = Math.hypot(pivotX - x, pivotY - y) * view.scale <= 1.5 * this.halfViewCssPx;
    return isInView ? pivot : orbiter.inWorld({ x, y }, depth);
  }

  private steeredView(smoothly: boolean): View {
    return smoothly && this.glide ? this.glide.to : this.view;
  }

  private steer(view: View, smoothly: boolean): void {
    this.steers++;
    this.following = false;
    if (smoothly) {
      this.glideTo(view);
    } else {
      this.movedAtMs = this.clock.nowMs();
      this.goTo(view, 0, true);
    }
  }

  private refit(durationMs: number): void {
    if (this.following && this.enclosed) this.goTo(fitted(this.enclosed, this.size, this.insets), durationMs);
  }

  private glideTo(view: View): void {
    const doublings = Math.abs(Math.log2(view.scale / this.view.scale));
    this.goTo(view, Math.min(GLIDE_MS.most, GLIDE_MS.least + doublings * GLIDE_MS.perDoubling), true);
  }

  /** Only a move `byUser` may stretch the colours, so a link or an edit leaves them as they are. */
  private goTo(view: View, durationMs: number, byUser = false): void {
    const to = anchored({ ...view, scale: Math.min(view.scale, this.mostScale) });
    const atOnce = durationMs === 0 || sameView(to, this.view) || this.clock.prefersReducedMotion();
    this.glide = atOnce ? null : { from: this.view, to, startMs: this.clock.nowMs(), durationMs };
    if (atOnce && byUser) this.zoomTo(to);
    else if (atOnce) this.view = to;
    this.onChange();
  }

  private zoomTo(view: View): void {
    const zoom = view.scale / this.view.scale;
    this.view = view;
    if (this.stretchesByZoom && zoom !== 1)
      this.stretch = stretchAfterZoom(this.stretch, zoom, this.magnification);
  }
}

function padded(bounds: Bounds, share: number): Bounds {
  return widened(bounds, extentOf(bounds) * share);
}
