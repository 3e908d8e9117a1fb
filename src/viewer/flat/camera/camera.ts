import { largestScaleOf } from '../../../engine/flat/exact/zoom-limit.ts';
import { type Bounds, contains, extentOf, type Point } from '../../../engine/flat/geometry/bounds.ts';
import { stretchAfterZoom } from '../../../engine/paint/stretch-share.ts';
import type { Aim } from './aim.ts';
import {
  anchored,
  between,
  type CanvasSize,
  fitted,
  type Insets,
  NO_INSETS,
  panned,
  sameView,
  type View,
} from './view.ts';

/** How much smaller than the fitted size the figure may get. */
const FURTHEST_OUT = 32;
/** The hand counts as moving for this long after it last did, which spans the gap between a wheel's notches. */
const SETTLE_MS = 150;
const GLIDE_MS = { least: 180, perDoubling: 25, most: 800, following: 450 };
/** A growing drawing is given this much room on each side, so that the camera seldom has to move. */
const GROWING_ROOM = 0.2;
/** A zoom in is drawn to a line this near the pointer. Keys cannot aim, so theirs is drawn to any in view. */
const AIM_REACH_CSS_PX = 64;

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
  private insets = NO_INSETS;
  private mostScale = largestScaleOf({ bounds: null });
  /** The box that following keeps in view. */
  private enclosed: Bounds | null = null;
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
    return this.glide !== null;
  }

  isMoving(nowMs: number): boolean {
    return this.gliding || nowMs - this.movedAtMs < SETTLE_MS;
  }

  /** Call once a frame. */
  advance(nowMs: number): void {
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
  enclose(bounds: Bounds | null, mostScale: number, view?: View | 'fit'): void {
    this.enclosed = bounds;
    this.mostScale = mostScale;
    this.aim.forget();
    if (view) this.following = view === 'fit';
    if (this.following) this.refit(0);
    else this.goTo(typeof view === 'object' ? view : (this.glide?.to ?? this.view), 0);
  }

  /** Takes in news of the same figure, moving calmly and only when it has to. */
  follow(bounds: Bounds, final: boolean): void {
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
  }

  /** Goes straight to a view, which then belongs to the user. */
  jumpTo(view: View): void {
    this.following = false;
    this.goTo(view, 0);
  }

  /** Takes a step of the user's own way, such as a frame of a dive. */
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
  const room = extentOf(bounds) * share;
  return {
    minX: bounds.minX - room,
    minY: bounds.minY - room,
    maxX: bounds.maxX + room,
    maxY: bounds.maxY + room,
  };
}
