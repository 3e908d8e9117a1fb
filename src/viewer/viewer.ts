import type { Measure, Segment } from '../engine/figure.ts';
import type { Bounds, Point } from '../engine/geometry/bounds.ts';
import type { System } from '../language/system.ts';
import { attachPointerGestures, steerByKey } from './camera/gestures.ts';
import { type CanvasSize, cssPxToWorld, type Insets, type View, worldToCssPx } from './camera/view.ts';
import { Director, type ShowOptions } from './director.ts';
import { readOverview } from './overview-reader.ts';
import { reportOn } from './report.ts';
import type { GeometryChoice } from './scene/geometry-source.ts';
import type { Overview, ViewerStatus } from './status.ts';
import { measureSystem } from './worker/figure-loader.ts';

/** Draws systems on a canvas and lets pointers move the view. Throws `NoWebGl2Error` if it cannot. */
export class Viewer {
  private readonly director: Director;
  private readonly lifetime = new AbortController();
  private readonly listeners = new Set<(status: ViewerStatus) => void>();
  private noticeQueued = false;
  private overviewCache: { serial: number; overview: Overview } | null = null;

  constructor(canvas: HTMLCanvasElement, geometry: GeometryChoice = 'auto') {
    this.director = new Director(this.lifetime.signal, canvas, geometry, () => this.notify());
    canvas.style.touchAction = 'none';
    attachPointerGestures(this.lifetime.signal, canvas, this.director.camera);
  }

  get status(): ViewerStatus {
    return reportOn(this.director);
  }

  get size(): CanvasSize {
    return this.director.surface.size;
  }

  /** Listeners hear of a change before the task that made it ends. Returns the way to stop listening. */
  subscribe(listener: (status: ViewerStatus) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Does the least that the difference from the last system calls for: nothing, a repaint, or a new job. */
  show(system: System, options: ShowOptions = {}): void {
    if (!this.lifetime.signal.aborted) this.director.show(system, options);
  }

  /** Halts the work. What is drawn stays, and can be explored. */
  cancel(): void {
    const { state } = this.status;
    if (state === 'drawing' || state === 'cancelled') this.director.cancel(false);
  }

  resume(): void {
    this.director.resume();
  }

  fit(): void {
    this.director.camera.fit();
  }

  setView(view: View): void {
    this.director.camera.jumpTo(view);
    this.director.advanceEarly();
  }

  /** Zooms smoothly about the middle of the uncovered part of the canvas. */
  zoomBy(factor: number): void {
    this.director.camera.zoomBy(factor, null, true);
  }

  /** Acts on Escape, the arrows, `+`, `-`, and `F` or `0` for Fit. False for any other key. */
  handleKey(event: KeyboardEvent): boolean {
    if (event.key === 'Escape') this.cancel();
    return event.key === 'Escape' || steerByKey(event, this.director.camera);
  }

  /** Tells the viewer what panels cover, so that a fitted figure lies beside them. Call after a change of layout. */
  setInsets(insets: Insets): void {
    const { surface, camera } = this.director;
    surface.remeasure();
    camera.resize(surface.size, insets);
    this.director.wake();
  }

  /** Spreads a `path` gradient over what is in view, and not over the whole figure. */
  setStretched(stretched: boolean): void {
    this.director.stretched = stretched;
    this.director.wake();
  }

  /** Shows only the first `segments` segments, or all of them for null. For figures whose measure is exact. */
  setReplay(segments: number | null): void {
    this.director.setReplayLimit(segments === null ? Infinity : Math.floor(segments));
  }

  /** Has the camera frame this box whatever is shown, which holds it steady through an animation. */
  setSteadyBounds(bounds: Bounds | null): void {
    const { director } = this;
    director.steadyBounds = bounds;
    director.camera.frame(bounds ?? director.scene?.pictures.measure.bounds ?? null);
  }

  /** Measures a system in the worker without showing it. */
  measure(signal: AbortSignal, system: System): Promise<Measure | null> {
    return measureSystem(signal, this.director.link, system);
  }

  /** The ends of one segment of the figure on screen, in world units. */
  async segmentAt(index: number): Promise<Segment | null> {
    const { scene, link } = this.director;
    return scene && link.segmentAt(scene.source.figureId, index);
  }

  /** The same object until the figure or its colours change. Null until the first sharp picture is done. */
  overview(): Overview | null {
    const painting = this.director.scene?.pictures.overview.shown;
    const gpu = this.director.surface.easel?.gpu;
    if (!painting || !gpu) return null;
    if (this.overviewCache?.serial !== painting.serial) {
      // Reading it back would stall the page until the GPU had finished its slice.
      if (gpu.pacer.busy) return null;
      this.overviewCache = { serial: painting.serial, overview: readOverview(gpu.gl, painting) };
    }
    return this.overviewCache.overview;
  }

  worldToCssPx(point: Point): Point {
    return worldToCssPx(this.director.camera.view, this.size, point);
  }

  cssPxToWorld(point: Point): Point {
    return cssPxToWorld(this.director.camera.view, this.size, point);
  }

  dispose(): void {
    if (this.lifetime.signal.aborted) return;
    this.lifetime.abort();
    this.listeners.clear();
    this.director.dispose();
  }

  private notify(): void {
    if (this.noticeQueued) return;
    this.noticeQueued = true;
    queueMicrotask(() => {
      this.noticeQueued = false;
      const { status } = this;
      for (const listener of this.listeners) listener(status);
    });
  }
}
