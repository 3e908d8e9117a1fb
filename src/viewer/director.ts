import type { Bounds } from '../engine/geometry/bounds.ts';
import type { Reply } from '../engine/session.ts';
import { type Diagnostic, START_OF_TEXT } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import { Camera } from './camera/camera.ts';
import { keepPlace } from './camera/keep-place.ts';
import type { View } from './camera/view.ts';
import type { CurrentWork } from './easel.ts';
import { type PixelGrid, sameGrid } from './gl/picture.ts';
import { type GeometryChoice, GeometrySource, MOST_WHOLE_SEGMENTS } from './scene/geometry-source.ts';
import type { Demand } from './scene/pictures.ts';
import { Scene } from './scene/scene.ts';
import { Surface } from './surface.ts';
import { changeBetween } from './system-change.ts';
import { FigureLoader, type OpenFigure } from './worker/figure-loader.ts';
import { WorkerLink } from './worker/worker-link.ts';

export interface ShowOptions {
  /** By default a view that the user has moved is kept, and follows its part of the figure to a new depth. */
  view?: 'fit' | View;
  /** One of a quick run of changes, as from a slider: each picture appears whole, and some are skipped. */
  live?: boolean;
}

/** Drawing has been cancelled. */
interface Stop {
  overBudget: boolean;
  /** How much of the path had been drawn. */
  limit: number;
  /** Nothing is drawn while the screen stays like this. On any other, the part that was drawn is sharpened. */
  screen: PixelGrid | null;
}

/** A control counts as being dragged for this long after it last changed. */
const CONTROL_SETTLE_MS = 160;
/** While a control is dragged, the next figure waits no longer than this for a picture of the last. */
const LONGEST_TURN_MS = 400;
const MOST_WORKER_DEATHS = 3;

/** Runs the frames: takes figures from the loader, tells the scene what is wanted, and shows the result. */
export class Director {
  readonly surface: Surface;
  readonly camera: Camera;
  readonly link: WorkerLink;
  readonly loader: FigureLoader;
  scene: Scene | null = null;
  stop: Stop | null = null;
  error: Diagnostic | null = null;
  recovering = false;
  picturesShown = 0;
  /** Whether the scene has had its whole view on screen, at any quality. */
  hasShownScene = false;
  stretched = false;
  /** The box that the camera frames in place of the figure's own. */
  steadyBounds: Bounds | null = null;
  private replayLimit = Infinity;
  private figure: OpenFigure | null = null;
  private newest: System | null = null;
  private wantedView: ShowOptions['view'];
  private controlMovedAtMs = -Infinity;
  private adoptedAtMs = 0;
  private workerDeaths = 0;
  private frameRequest = 0;

  constructor(
    signal: AbortSignal,
    canvas: HTMLCanvasElement,
    private readonly geometry: GeometryChoice,
    private readonly onChange: () => void,
  ) {
    this.surface = new Surface(signal, canvas, {
      resized: () => {
        this.camera.resize(this.surface.size);
        // Resizing wipes the canvas, and this is the last chance to fill it before it is seen.
        this.present();
        this.wake();
      },
      lost: () => {
        this.closeScene();
        this.recovering = true;
        this.wake();
      },
      ready: () => (this.recovering ? this.reopen() : this.advanceEarly()),
      failed: (cause) => this.fail(`the shaders did not compile (${cause})`),
    });
    this.camera = new Camera(this.surface.size, () => this.wake());
    this.link = new WorkerLink((cause) => this.survive(cause));
    this.loader = new FigureLoader(this.link, (error) => {
      this.error ??= error;
      this.advanceEarly();
    });
  }

  get demand(): Demand {
    const { size } = this.surface;
    const { x, y, scale } = this.camera.view;
    const { widthPx, heightPx, pxPerCssPx } = size;
    const nowMs = performance.now();
    const controlMoving = nowMs - this.controlMovedAtMs < CONTROL_SETTLE_MS;
    return {
      screen: { centerX: x, centerY: y, pxPerUnit: scale * pxPerCssPx, widthPx, heightPx, pxPerCssPx },
      moving: controlMoving ? 'control' : this.camera.isMoving(nowMs) ? 'camera' : null,
      limit: Math.min(this.replayLimit, this.stop?.limit ?? Infinity),
      stopped: this.stop !== null && this.stop.limit < Infinity,
      stretched: this.stretched,
    };
  }

  show(system: System, { view, live = false }: ShowOptions): void {
    const { scene, loader } = this;
    const change =
      scene && !this.recovering && !this.error ? changeBetween(scene.pictures.system, system) : 'geometry';
    const sameAsLoading =
      loader.busy && this.newest !== null && changeBetween(this.newest, system) === 'none';
    this.newest = system;
    this.error = null;
    this.workerDeaths = 0;
    this.wantedView = view ?? this.wantedView;
    if (live) this.controlMovedAtMs = performance.now();
    if (scene && (change === 'none' || change === 'style')) {
      loader.abandon();
      if (change === 'style') this.restyle(scene, system, live);
      if (this.stop && (view || this.stop.limit === Infinity)) this.resume();
      this.takeWantedView();
      this.plan();
    } else if (!sameAsLoading || this.stop) {
      this.stop = null;
      if (live) loader.enqueue(system);
      else loader.load(system);
    }
    this.wake();
  }

  setReplayLimit(limit: number): void {
    if (limit < this.replayLimit) this.controlMovedAtMs = performance.now();
    this.replayLimit = limit;
    if (this.scene?.pictures.measure.exactSegments) this.scene.pictures.revealed = Infinity;
    this.resume();
  }

  cancel(overBudget: boolean): void {
    const { scene, loader } = this;
    this.camera.stopGliding();
    loader.opening?.setWanted(false);
    scene?.rest();
    const limit = Math.min(this.stop?.limit ?? Infinity, scene?.pictures.revealed ?? Infinity);
    this.stop = { overBudget, limit, screen: this.demand.screen };
    if (scene && scene.pictures.layers(this.demand).length === 0) this.surface.easel?.screen.forget();
    this.wake();
  }

  resume(): void {
    this.stop = null;
    this.scene?.grantBudget();
    this.loader.opening?.grantBudget();
    this.loader.opening?.setWanted(true);
    this.wake();
  }

  /** Asks for a frame, and reports the change that called for it. */
  wake(): void {
    this.requestFrame();
    this.onChange();
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    // A number that is never cleared, so that no frame is asked for again.
    this.frameRequest = -1;
    this.closeScene();
    this.loader.abandon();
    this.link.dispose();
    this.surface.dispose();
  }

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => this.frame());
  }

  private frame(): void {
    this.frameRequest = 0;
    this.camera.advance(performance.now());
    this.plan();
    const scene = this.workingScene();
    const currentWork = (): ReturnType<CurrentWork> => {
      const working = this.workingScene();
      return working && { scene: working, demand: this.demand };
    };
    this.surface.easel?.frame(currentWork, () => this.present());

    const { demand } = this;
    if (!this.hasShownScene && scene?.pictures.onScreen(demand) === 'all') {
      this.hasShownScene = true;
      this.picturesShown++;
      this.workerDeaths = 0;
    }
    if (!this.stop?.screen && (scene?.isOverBudget(demand) || this.loader.opening?.overBudget))
      this.cancel(true);
    // The worker can start on what comes next while the GPU is still at this slice.
    this.plan();
    const isBusy = this.surface.easel?.gpu.pacer.busy || this.workingScene()?.isBusy(this.demand);
    if (demand.moving || isBusy) this.wake();
    else this.onChange();
  }

  /** Sets the worker going at once, which saves a frame between an edit or a jump and its picture. */
  advanceEarly(): void {
    this.plan();
    this.wake();
  }

  private plan(): void {
    const { loader, stop } = this;
    const { moving, screen } = this.demand;
    if (stop?.screen && !sameGrid(stop.screen, screen)) {
      stop.screen = null;
      // Only a view was being sharpened, and that view is gone.
      if (stop.limit === Infinity && !loader.busy) this.resume();
    }
    const live = moving === 'control';
    if (!live && !this.stop) loader.hurry();
    const mayReplace = !this.stop || this.recovering;
    const turnIsOver =
      !live || !this.scene || this.hasShownScene || performance.now() - this.adoptedAtMs > LONGEST_TURN_MS;
    const figure = this.surface.easel && mayReplace && turnIsOver ? loader.take() : null;
    if (figure) this.adopt(figure, live);
    const scene = this.workingScene();
    if (scene) scene.plan(this.demand);
    else this.scene?.rest();
  }

  /** The scene, unless it has been halted, has lost its worker or is about to be replaced. */
  private workingScene(): Scene | null {
    const { moving } = this.demand;
    const superseded = this.loader.busy && !this.stop && moving !== 'control';
    return this.recovering || this.stop?.screen || superseded ? null : this.scene;
  }

  private present(): void {
    const { scene, newest, demand } = this;
    const background = (scene?.pictures.system ?? newest)?.style.background;
    if (background) this.surface.easel?.show(scene, demand, background);
  }

  private adopt(figure: OpenFigure, live: boolean): void {
    const { camera, scene: before } = this;
    const { system, measure, puller } = figure;
    const gpu = this.surface.easel?.gpu;
    if (!gpu) return;
    if (before && !camera.following && changeBetween(before.pictures.system, system) === 'depth') {
      this.wantedView ??= keepPlace(camera.view, before.pictures.measure, measure) ?? 'fit';
    }
    this.closeScene();
    // A figure that is on screen in a moment whatever its size goes from coarse to fine instead.
    const coarseFirst =
      live || this.stretched || this.replayLimit < Infinity || measure.segments > MOST_WHOLE_SEGMENTS;
    const inPathOrder = measure.exactSegments === null || !coarseFirst || this.geometry === 'whole';
    const source = new GeometrySource(gpu, this.link, puller.id, this.geometry, (reply) => this.hear(reply));
    this.figure = figure;
    this.adoptedAtMs = performance.now();
    this.scene = new Scene(gpu, source, system, measure, inPathOrder);
    this.hasShownScene = false;
    this.recovering = false;
    camera.frame(this.steadyBounds ?? measure.bounds, this.wantedView);
    this.wantedView = undefined;
  }

  private restyle(scene: Scene, system: System, live: boolean): void {
    const holdsWhole = scene.pictures.sharp.shown?.feed.job.kind === 'whole';
    scene.pictures.restyle(system, holdsWhole && !live && this.replayLimit === Infinity);
    this.hasShownScene = false;
    if (this.stop) this.stop.screen = null;
  }

  private takeWantedView(): void {
    if (this.wantedView === 'fit') this.camera.fit();
    else if (this.wantedView) this.camera.jumpTo(this.wantedView);
    this.wantedView = undefined;
  }

  private hear({ measure, error }: Reply): void {
    const { scene, camera } = this;
    if (!scene) return;
    if (error) {
      this.error ??= error;
      this.stop ??= { overBudget: false, limit: Number.MAX_VALUE, screen: null };
    }
    if (measure && scene.pictures.measure.exactSegments === null) {
      scene.remeasure(measure);
      if (measure.bounds && !this.steadyBounds && !this.stop)
        camera.follow(measure.bounds, measure.exactSegments !== null);
    }
    this.requestFrame();
  }

  private survive(cause: string): void {
    if (++this.workerDeaths < MOST_WORKER_DEATHS) {
      this.reopen();
      return;
    }
    this.fail(`the drawing worker keeps failing (${cause}); try a smaller depth, or reload the page`);
  }

  private fail(message: string): void {
    this.loader.abandon();
    this.recovering = true;
    this.error = { severity: 'error', at: START_OF_TEXT, message };
    this.wake();
  }

  /** Makes the picture again from its system. The camera, and any cancelled limit, stay as they were. */
  private reopen(): void {
    const system = this.error ? (this.figure?.system ?? null) : this.newest;
    this.recovering = system !== null;
    if (this.stop)
      this.stop = this.stop.limit < Infinity && !this.loader.busy ? { ...this.stop, screen: null } : null;
    if (system) this.loader.load(system);
    this.wake();
  }

  private closeScene(): void {
    this.scene?.dispose();
    this.scene = null;
    this.figure?.puller.close();
  }
}
