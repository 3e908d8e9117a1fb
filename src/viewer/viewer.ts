import type { Pose } from '../engine/guidance/flight.ts';
import type { NearestSearch, PointOnPath } from '../engine/guidance/nearest.ts';
import type { Measure, Segment } from '../engine/measure.ts';
import type { Answers, Question } from '../engine/protocol/questions.ts';
import type { Job } from '../engine/protocol/session.ts';
import { ORIGIN, offsetFrom, type WorldPoint } from '../engine/view/anchor.ts';
import type { Bounds, Point } from '../engine/view/bounds.ts';
import { FRONT, sameOrbit } from '../engine/view/orbit.ts';
import type { PixelGrid } from '../engine/view/viewport.ts';
import type { Orbit, System } from '../language/system.ts';
import {
  anchored,
  type CanvasSize,
  cssPxToWorld,
  type Insets,
  panned,
  plainView,
  readView,
  type View,
  type WrittenView,
  worldToCssPx,
} from './camera/view.ts';
import { Driver } from './driver.ts';
import { Surface } from './gl/surface.ts';
import { attachPointerGestures, steerByKey } from './input/gestures.ts';
import { Renderer } from './renderer.ts';
import type { ShowOptions } from './schedule/messages.ts';
import type { GeometryChoice } from './schedule/state.ts';
import { queuesOf } from './schedule/update.ts';
import { SpaceGate } from './space/space-gate.ts';
import type { Overview, ViewerStatus } from './status.ts';
import { askFigure, measureSystem } from './worker/queries.ts';
import { WorkerLink } from './worker/worker-link.ts';

/** Draws systems on a canvas and lets pointers move the view. Throws `NoWebGl2Error` if it cannot. */
export class Viewer {
  private readonly surface: Surface<Renderer>;
  private readonly link: WorkerLink;
  private readonly driver: Driver;
  private readonly lifetime = new AbortController();
  private readonly listeners = new Set<(status: ViewerStatus) => void>();
  private readonly spaceGate = new SpaceGate();
  /** The orbit that the last source asked for. */
  private firstOrbit = FRONT;
  private pivotView: View | null = null;
  private sharesScrolling = false;
  private noticeQueued = false;
  private overviewCache: { pictureId: number; overview: Overview } | null = null;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    geometry: GeometryChoice = 'auto',
  ) {
    const openRenderer = (gl: WebGL2RenderingContext): Promise<Renderer> =>
      this.spaceGate.equip(Renderer.open(gl, () => this.driver.send({ is: 'gpuIdle' })));
    this.surface = new Surface(this.lifetime.signal, canvas, openRenderer, {
      resized: () => {
        this.driver.camera.resize(this.size);
        this.driver.send({ is: 'canvasWiped' });
      },
      lost: () => this.driver.send({ is: 'deviceLost' }),
      ready: (mostSidePx, fenceMs) => this.driver.send({ is: 'deviceReady', mostSidePx, fenceMs }),
      failed: (cause) => this.driver.send({ is: 'deviceFailed', cause }),
    });
    this.link = new WorkerLink((cause) => this.driver.send({ is: 'workerDied', cause }));
    const host = {
      nowMs: () => performance.now(),
      prefersReducedMotion: () => matchMedia('(prefers-reduced-motion: reduce)').matches,
      requestFrame: (callback: () => void) => requestAnimationFrame(callback),
      setTimer: (callback: () => void, afterMs: number) => setTimeout(callback, afterMs),
      size: () => this.size,
      gpu: () => this.surface.renderer,
      worker: {
        start: (jobId: number, job: Job) => this.link.start(jobId, job),
        next: (jobId: number) => this.spaceGate.hold(this.link.next(jobId)),
        drop: (jobId: number) => this.link.drop(jobId),
      },
      findNearest: (search: NearestSearch) => this.findNearest(search),
      onChange: () => this.notify(),
    };
    this.driver = new Driver(host, geometry);
    canvas.style.touchAction = 'none';
    attachPointerGestures(this.lifetime.signal, canvas, this.driver.camera, () => this.sharesScrolling);
  }

  get status(): ViewerStatus {
    const { camera, report, state } = this.driver;
    const { view, following, magnification, atZoomLimit, steers, stretch } = camera;
    const gpuBytes = {
      geometry: queuesOf(state.scene).reduce((sum, { bytes }) => sum + bytes, 0),
      pictures: this.surface.renderer?.pictureBytes ?? 0,
    };
    return {
      ...report,
      view: { ...plainView(view), ...camera.orbit },
      isSpinning: camera.orbiter.isSpinning,
      exactView: view,
      fitted: following,
      magnification,
      atZoomLimit,
      steers,
      stretch,
      gpuBytes,
    };
  }

  get size(): CanvasSize {
    return this.surface.size;
  }

  /** Listeners hear of a change before the task that made it ends. Returns the way to stop listening. */
  subscribe(listener: (status: ViewerStatus) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Does the least that the difference from the last system calls for: nothing, a repaint, or a new job. */
  show(system: System, { orbit, ...options }: ShowOptions & { orbit?: Partial<Orbit> } = {}): void {
    const first = system.space?.orbit ?? FRONT;
    if (options.view || !sameOrbit(first, this.firstOrbit))
      this.driver.camera.orbitTo({ ...first, ...orbit });
    this.firstOrbit = first;
    if (system.space) this.spaceGate.require();
    this.driver.send({ is: 'show', system, ...options });
  }

  /** Halts the work. What is drawn stays, and can be explored. */
  cancel(): void {
    const { state } = this.status;
    if (state === 'drawing' || state === 'cancelled') this.driver.send({ is: 'cancel' });
  }

  resume(): void {
    this.driver.send({ is: 'resume' });
  }

  fit(): void {
    this.driver.send({ is: 'view', view: 'fit' });
  }

  /** An angle that is left out stays as it is. */
  setView(view: (View & Partial<Orbit>) | WrittenView): void {
    const { camera } = this.driver;
    const { yaw = camera.orbiter.orbit.yaw, pitch = camera.orbiter.orbit.pitch } = view;
    if (view.yaw !== undefined || view.pitch !== undefined) camera.orbitTo({ yaw, pitch });
    this.driver.send({ is: 'view', view: 'anchor' in view && view.anchor ? view : readView(view) });
  }

  /** Turns a solid figure smoothly. */
  orbitTo(orbit: Orbit): void {
    this.driver.camera.orbitTo(orbit, true);
  }

  setSpinning(spins: boolean): void {
    this.driver.camera.setSpinning(spins);
  }

  /** Zooms smoothly about the middle of the uncovered part of the canvas. */
  zoomBy(factor: number): void {
    this.driver.camera.zoomBy(factor, null, true);
  }

  /** The world point in that middle, and the scale. */
  get pose(): Pose {
    const { middleCssPx, view } = this.driver.camera;
    return { middle: this.pointUnder(middleCssPx), scale: view.scale };
  }

  get halfViewCssPx(): number {
    return this.driver.camera.halfViewCssPx;
  }

  /** Moves as a gesture would. */
  steerTo({ middle, scale }: Pose): void {
    const { camera } = this.driver;
    const [x, y] = camera.middleCssPx;
    const { widthCssPx, heightCssPx } = this.size;
    camera.steerTo(panned(anchored({ ...middle, scale }), x - widthCssPx / 2, y - heightCssPx / 2));
  }

  /** Brings the nearest part of the figure to the middle, at the same scale. */
  async returnToCurve(): Promise<void> {
    const { middle, scale } = this.pose;
    const found = await this.findNearest({
      from: middle,
      within: Infinity,
      tolerance: 0.1 / scale,
    });
    if (found) this.steerTo({ middle: found.point, scale });
  }

  get screen(): PixelGrid {
    return this.driver.facts().screen;
  }

  /** Asks the worker about the figure on screen. Null if there is no answer, or another figure or orbit by then. */
  async ask<Asked extends Question>(question: Asked): Promise<Answers[Asked['about']] | null> {
    const figureId = this.driver.state.scene?.figureId;
    const { orbit } = this.driver.camera;
    const isWanted = (): boolean =>
      this.driver.state.scene?.figureId === figureId && sameOrbit(this.driver.camera.orbit, orbit);
    if (figureId === undefined) return null;
    return (await askFigure(this.link, figureId, { ...question, orbit }, isWanted)) as
      | Answers[Asked['about']]
      | null;
  }

  /** Acts on Escape, the arrows, `+`, `-`, and `F` or `0` for Fit. False for any other key. */
  handleKey(event: KeyboardEvent): boolean {
    if (steerByKey(event, this.driver.camera)) return true;
    if (event.key === 'Escape') this.cancel();
    return event.key === 'Escape';
  }

  /** Leaves the plain wheel and a lone finger to the page round the canvas. */
  shareScrolling(shares: boolean): void {
    this.sharesScrolling = shares;
    this.canvas.style.touchAction = shares ? 'pan-x pan-y' : 'none';
  }

  /** Tells the viewer what panels cover, so that a fitted figure lies beside them. Call after a change of layout. */
  setInsets(insets: Insets): void {
    this.surface.remeasure();
    this.driver.camera.resize(this.size, insets);
    this.notify();
  }

  /** Spreads gradients over what is in view by a share from 0 to 1, which `byZoom` follows the user's zoom. */
  setStretch(stretch: number, byZoom = false): void {
    this.driver.camera.setStretch(stretch, byZoom);
  }

  /** Shows only the first `segments` segments, or all of them for null. For figures whose measure is exact. */
  setReplay(segments: number | null): void {
    this.driver.send({ is: 'replay', limit: segments === null ? Infinity : Math.floor(segments) });
  }

  /** Has the camera enclose this box whatever is shown, which holds it steady through an animation. */
  setSteadyBounds(bounds: Bounds | null): void {
    this.driver.send({ is: 'steady', bounds });
  }

  /** Measures a system in the worker without showing it. */
  measure(signal: AbortSignal, system: System): Promise<Measure | null> {
    return measureSystem(signal, this.link, system);
  }

  /** The ends of one segment of the figure on screen, in world units. */
  async segmentAt(index: number): Promise<Segment | null> {
    const { scene } = this.driver.state;
    return scene && this.link.segmentAt(scene.figureId, index, this.driver.camera.orbit);
  }

  /** The same object until the figure or its colours change. Null until the first sharp picture is done. */
  overview(): Overview | null {
    const { scene, slice } = this.driver.state;
    const picture = scene?.slots.overview.shown;
    const { renderer } = this.surface;
    if (!picture || !renderer) return null;
    const { id: pictureId, grid } = picture;
    if (this.overviewCache?.pictureId !== pictureId) {
      // Reading it back would stall the page until the GPU had finished its slice.
      if (slice) return null;
      this.overviewCache = { pictureId, overview: renderer.read({ pictureId, grid }) };
    }
    return this.overviewCache.overview;
  }

  worldToCssPx([x, y]: Point): Point {
    return worldToCssPx(this.driver.camera.view, this.size, { x, y });
  }

  /** Rounded to doubles. */
  cssPxToWorld(cssPx: Point): Point {
    return offsetFrom(ORIGIN, this.pointUnder(cssPx));
  }

  pointUnder(cssPx: Point): WorldPoint {
    return cssPxToWorld(this.driver.camera.view, this.size, cssPx);
  }

  dispose(): void {
    if (this.lifetime.signal.aborted) return;
    this.lifetime.abort();
    this.listeners.clear();
    this.driver.send({ is: 'dispose' });
    this.link.dispose();
    this.surface.dispose();
  }

  /** What a zoom is aimed at is also what a solid figure then turns about. */
  private async findNearest(search: NearestSearch): Promise<PointOnPath | null> {
    const found = await this.ask({ about: 'nearest', ...search });
    const { orbit, orbiter } = this.driver.camera;
    if (found && orbit) orbiter.pivot = orbiter.inWorld(plainView({ ...found.point, scale: 1 }), found.depth);
    return found;
  }

  /** After a link or a pan, the surface in the middle of a close view is looked up once it is drawn. */
  private findPivot({ state, magnification }: ViewerStatus): void {
    const { view, orbit, orbiter } = this.driver.camera;
    if (!orbit || state !== 'done' || magnification < 2 || view === this.pivotView) return;
    this.pivotView = view;
    const { middle, scale } = this.pose;
    const [x, y] = orbiter.pivot ? orbiter.inView(orbiter.pivot) : [Infinity, 0];
    const within = this.halfViewCssPx / scale;
    if (Math.hypot(x - middle.x, y - middle.y) > within)
      void this.findNearest({ from: middle, within, tolerance: 1 / scale });
  }

  private notify(): void {
    if (this.noticeQueued) return;
    this.noticeQueued = true;
    queueMicrotask(() => {
      this.noticeQueued = false;
      const { status } = this;
      this.findPivot(status);
      for (const listener of this.listeners) listener(status);
    });
  }
}
