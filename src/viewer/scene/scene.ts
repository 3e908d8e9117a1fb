import type { Measure } from '../../engine/figure.ts';
import { Painter } from '../../engine/paint/painter.ts';
import type { System } from '../../language/system.ts';
import type { Gpu } from '../gl/gpu.ts';
import type { Look } from '../gl/line-renderer.ts';
import { SLICE_MS } from '../gl/pacer.ts';
import { type PixelGrid, sameGrid } from '../gl/picture.ts';
import type { Feed } from './feed.ts';
import { type GeometrySource, MOST_WHOLE_SEGMENTS } from './geometry-source.ts';
import { covers, overviewGrid, sharpnessOf, zoomedOut } from './layering.ts';
import { costOfFeed, Painting } from './painting.ts';
import { type Occasion, PreviewPlanner } from './preview-planner.ts';
import { Slot } from './slot.ts';

/** What the viewer wants of a scene in this frame. */
export interface Demand {
  screen: PixelGrid;
  /** What is in motion. Only quick pictures are worth starting until it stops. */
  moving: 'camera' | 'control' | null;
  /** The path position at which drawing stops. */
  limit: number;
  /** Drawing has been cancelled, so a streamed word must not be read any further. */
  stopped: boolean;
  stretched: boolean;
}

/** A picture blurrier than this is replaced by a preview, if the preview would be clearly better. */
const SHARP_ENOUGH = 0.4;
/** A picture stretched more than this is a few flat patches, which say nothing about the view. */
const LEAST_SHARPNESS = 1 / 16;
/** While zooming out, and at rest, there should be something to show for a view this much wider. */
const ROOM_TO_ZOOM_OUT = 1.6;

/**
 * The pictures of one figure, and the choice of which to work on. `sharp` is the screen at full quality,
 * `preview` a quick, blurry stand-in for it, and `overview` the whole figure, small.
 */
export class Scene {
  readonly sharp = new Slot();
  readonly preview = new Slot();
  readonly overview = new Slot();
  /** How far along the path the figure has been on screen. Infinity once all of it has. */
  revealed: number;
  private look!: Look;
  private stretchedLook!: Look;
  private readonly planner: PreviewPlanner;
  private lastPxPerUnit = 0;
  private zoomingOut = false;

  constructor(
    private readonly gpu: Gpu,
    readonly source: GeometrySource,
    public system: System,
    public measure: Measure,
    inPathOrder: boolean,
  ) {
    this.planner = new PreviewPlanner(gpu.pacer, () => this.measure);
    this.makeLooks();
    this.revealed = inPathOrder ? 0 : Infinity;
  }

  /** Takes new colours or widths for the same geometry. */
  restyle(system: System, inPathOrder: boolean): void {
    this.system = system;
    this.makeLooks();
    if (inPathOrder) this.revealed = 0;
  }

  /** Takes news of a streamed figure. The colours are spread anew only when the count has changed. */
  remeasure(measure: Measure): void {
    const before = this.measure;
    this.measure = measure;
    if (measure.segments === before.segments && measure.exactSegments === before.exactSegments) return;
    this.makeLooks();
    if (measure.segments > MOST_WHOLE_SEGMENTS) this.source.dropWhole();
  }

  /** Whether the screen shows the demand at full quality. */
  isSharp(demand: Demand): boolean {
    const { shown } = this.sharp;
    return shown !== null && this.suits(shown, demand) && shown.isFinished(demand.limit);
  }

  /** How much of the demand is on screen, blurry or not. */
  onScreen(demand: Demand): 'nothing' | 'part' | 'all' {
    const shown = [this.sharp.shown, this.preview.shown].filter((painting) =>
      painting ? this.standsIn(painting, demand, LEAST_SHARPNESS) : false,
    );
    if (shown.length === 0) return 'nothing';
    return shown.some((painting) => painting?.isFinished(demand.limit)) ? 'all' : 'part';
  }

  /** Whether anything is left to do, the overview and the surround included. */
  isBusy(demand: Demand): boolean {
    return !this.isSharp(demand) || this.lacksOverview(demand) || this.lacksSurround(demand);
  }

  /** Whether nothing more can be drawn without the user's leave. */
  isOverBudget(demand: Demand): boolean {
    const [first] = this.workList(demand);
    return first?.caughtUp === true && first.feed.puller.overBudget && !this.isSharp(demand);
  }

  grantBudget(): void {
    for (const feed of this.feeds()) feed.puller.grantBudget();
  }

  /** Stops asking the worker for anything. */
  rest(): void {
    this.source.pullOnly(null, this.feeds());
  }

  /** Starts the pictures that the demand calls for, and has the worker feed the most urgent. */
  plan(demand: Demand): void {
    const { sharp, overview } = this;
    const outdated = sharp.draft !== null && !this.suits(sharp.draft, demand);
    if (outdated || !sharp.draft) {
      const needed = !sharp.shown || !this.suits(sharp.shown, demand);
      // A first drawing starts whatever moves: there is nothing else to look at.
      const worthIt = !demand.moving || this.revealed === 0 || this.isQuick(demand);
      sharp.setDraft(needed && worthIt ? this.startSharp(demand) : null);
    }
    const { pxPerUnit } = demand.screen;
    if (pxPerUnit !== this.lastPxPerUnit || !demand.moving) this.zoomingOut = pxPerUnit < this.lastPxPerUnit;
    this.lastPxPerUnit = pxPerUnit;
    const isIdle = this.isSharp(demand) && !demand.moving;
    // The overview comes first, since near the fitted view it is all the surround that is needed.
    if (!isIdle || !this.lacksOverview(demand)) this.considerPreview(demand);
    else if (overview.draft?.look !== this.look) this.startOverview(demand);
    const hungry = this.workList(demand).find(({ feed }) => !feed.puller.done);
    this.source.pullOnly(hungry?.feed ?? null, this.feeds());
  }

  /** How long a slice may take in a frame that will show it. */
  frameSliceMs({ moving }: Demand): number {
    if (moving === 'control') return SLICE_MS.long;
    return moving && this.revealed === Infinity ? SLICE_MS.gesture : SLICE_MS.frame;
  }

  /** Draws one slice, and returns its cost. */
  draw(demand: Demand, budget: number): number {
    let spent = 0;
    for (const painting of this.workList(demand)) {
      if (spent < budget) spent += painting.advance(budget - spent, this.limitOf(painting, demand));
    }
    for (const slot of [this.preview, this.sharp, this.overview]) this.promoteIfReady(slot, demand);
    const { shown } = this.sharp;
    if (shown && this.revealed < Infinity && this.isCurrent(shown, demand)) {
      const whole = shown.isFinished(Infinity) && !shown.feed.knownPartOnly && !demand.stopped;
      this.revealed = whole
        ? Infinity
        : Math.max(this.revealed, Math.min(demand.limit, this.positionOf(shown)));
    }
    return spent;
  }

  /** The pictures that can stand for the demand, best first. */
  layers(demand: Demand): Painting[] {
    const sharpness = ({ grid }: Painting): number => sharpnessOf(grid, demand.screen);
    const made = [this.sharp.shown, this.preview.shown].filter((painting) => painting !== null);
    const current = made.filter((painting) => this.isCurrent(painting, demand));
    // Out-of-date pictures beat a blank screen.
    if (current.length === 0) return made.sort((a, b) => b.serial - a.serial);
    const overview = this.overview.shown;
    // Stretched too far it is one flat colour, which is right round a solid picture and a flash round any other.
    const fillsIn = overview && (sharpness(overview) > LEAST_SHARPNESS || this.planner.isSolid);
    if (fillsIn && this.isCurrent(overview, demand)) {
      current.push(overview);
    }
    const isExact = (painting: Painting): number => Number(this.suits(painting, demand));
    return current.sort(
      (a, b) => isExact(b) - isExact(a) || sharpness(b) - sharpness(a) || b.serial - a.serial,
    );
  }

  dispose(): void {
    for (const painting of this.paintings()) painting.dispose();
    this.source.dropWhole();
  }

  private makeLooks(): void {
    const painter = new Painter(this.system, this.measure);
    this.look = { painter, pathLength: Math.max(1, this.measure.segments) };
    this.stretchedLook = { painter, pathLength: 1 };
  }

  private stretches({ stretched, limit }: Demand): boolean {
    return (
      stretched && limit === Infinity && this.revealed === Infinity && this.system.style.paint === 'path'
    );
  }

  private lookFor(demand: Demand): Look {
    return this.stretches(demand) ? this.stretchedLook : this.look;
  }

  /** Whether a painting shows nothing wrong, though it may be blurry or out of place. */
  private isCurrent({ feed, look, reached }: Painting, { limit }: Demand): boolean {
    const pastLimit = feed.stretched ? limit < Infinity : reached >= limit;
    return look.painter.style === this.system.style && !pastLimit;
  }

  /** Whether a painting, once finished, would be exactly what is wanted. */
  private suits(painting: Painting, demand: Demand): boolean {
    return (
      painting.look === this.lookFor(demand) &&
      sameGrid(painting.grid, demand.screen) &&
      this.isCurrent(painting, demand) &&
      (demand.stopped || !painting.feed.knownPartOnly)
    );
  }

  private standsIn(painting: Painting, demand: Demand, leastSharpness: number): boolean {
    return (
      this.isCurrent(painting, demand) &&
      covers(painting.grid, demand.screen, this.measure.bounds) &&
      sharpnessOf(painting.grid, demand.screen) >= leastSharpness
    );
  }

  private existingFeed(grid: PixelGrid, demand: Demand): Feed | null {
    return this.source.existingFeed(this.measure, grid, this.look, this.stretches(demand), this.feeds());
  }

  /** Whether a sharp picture can be drawn in this very frame, or as soon as its geometry comes. */
  private isQuick(demand: Demand): boolean {
    const feed = this.existingFeed(demand.screen, demand);
    const budget = this.gpu.pacer.costOf(this.frameSliceMs(demand));
    if (feed) return costOfFeed(feed, demand.screen, this.look, demand.limit) <= budget;
    return demand.moving !== 'camera' && this.planner.costOf(demand.screen) <= budget;
  }

  private startSharp(demand: Demand): Painting {
    const { screen, stopped } = demand;
    const stretched = this.stretches(demand);
    const knownPartOnly = stopped && this.measure.exactSegments === null;
    const feed =
      this.existingFeed(screen, demand) ??
      (!stretched && !knownPartOnly && this.source.suitsWhole(this.measure, screen)
        ? this.source.wholeFeed()
        : this.source.viewFeed(screen, this.look, stretched, knownPartOnly));
    return new Painting(this.gpu, feed, screen, this.lookFor(demand));
  }

  /** Why a preview is wanted now, if it is. */
  private previewOccasion(demand: Demand): Occasion | null {
    const { moving } = demand;
    const sharpDraft = this.sharp.draft;
    if (this.isSharp(demand)) return this.lacksSurround(demand) && !moving ? 'surround' : null;
    if (this.revealed === 0 || (sharpDraft && (moving || this.isQuick(demand)))) return null;
    if (moving) return moving === 'camera' && this.zoomingOut ? 'zoomingOut' : moving;
    if (this.onScreen(demand) === 'nothing') return 'blankScreen';
    return sharpDraft?.linesDrawn ? null : 'awaitingSharp';
  }

  private considerPreview(demand: Demand): void {
    const { screen, moving } = demand;
    const { draft } = this.preview;
    const isOutdated = draft && !moving && !this.standsIn(draft, demand, LEAST_SHARPNESS);
    if (isOutdated || [draft, this.sharp.draft].some((each) => this.planner.isSurprisedBy(each))) {
      this.preview.setDraft(null);
    }
    const occasion = this.preview.draft ? null : this.previewOccasion(demand);
    if (!occasion) return;

    const grid = this.planner.gridFor(occasion, screen);
    const sharpness = sharpnessOf(grid, screen);
    const enough = sharpness === 1 ? 0.9 : Math.max(LEAST_SHARPNESS, Math.min(SHARP_ENOUGH, sharpness * 0.7));
    const needsRoom = occasion === 'surround' || occasion === 'zoomingOut';
    const isServed = this.layers(demand).some((painting) => this.standsIn(painting, demand, enough));
    if (isServed && !(needsRoom && this.lacksSurround(demand))) return;

    const feed =
      this.source.existingViewFeed(grid, this.look, this.stretches(demand), this.feeds()) ??
      this.source.viewFeed(grid, this.look, this.stretches(demand), this.measure.exactSegments === null);
    this.preview.setDraft(new Painting(this.gpu, feed, grid, this.lookFor(demand)));
  }

  private lacksSurround(demand: Demand): boolean {
    if (demand.limit < Infinity || this.preview.draft?.feed.puller.overBudget) return false;
    const wider = zoomedOut(demand.screen, ROOM_TO_ZOOM_OUT);
    const surrounds = ({ grid }: Painting): boolean =>
      covers(grid, wider, this.measure.bounds) && sharpnessOf(grid, demand.screen) >= LEAST_SHARPNESS;
    return !this.layers(demand).some(surrounds);
  }

  private lacksOverview({ limit }: Demand): boolean {
    const { bounds, exactSegments } = this.measure;
    const givenUp = this.overview.draft?.feed.puller.overBudget === true;
    return (
      bounds !== null &&
      exactSegments !== null &&
      limit === Infinity &&
      this.overview.shown?.look !== this.look &&
      !givenUp
    );
  }

  private startOverview({ screen }: Demand): void {
    if (!this.measure.bounds) return;
    const grid = overviewGrid(this.measure.bounds, screen);
    const feed =
      this.source.existingViewFeed(grid, this.look, false, this.feeds()) ??
      this.source.viewFeed(grid, this.look, false, false);
    this.overview.setDraft(new Painting(this.gpu, feed, grid, this.look));
  }

  /** The unfinished paintings that are worth working on, most urgent first. */
  private workList(demand: Demand): Painting[] {
    const { sharp, preview, overview } = this;
    const isSharp = this.isSharp(demand);
    // Until a draft replaces them, the pictures on screen go on growing, even where the camera has left them.
    const growing = [
      isSharp || demand.limit === Infinity ? null : preview.shown,
      sharp.draft ? null : sharp.shown,
    ];
    return [
      preview.draft,
      ...growing.filter((painting) => painting && this.isCurrent(painting, demand)),
      sharp.draft,
      isSharp && !demand.moving ? overview.draft : null,
    ].filter(
      (painting): painting is Painting =>
        painting !== null && !painting.isFinished(this.limitOf(painting, demand)),
    );
  }

  private limitOf(painting: Painting, { limit }: Demand): number {
    if (painting === this.overview.draft) return Infinity;
    return this.sharp.paintings.includes(painting) ? limit : Math.min(limit, this.revealed);
  }

  private promoteIfReady(slot: Slot, demand: Demand): void {
    const { draft } = slot;
    if (!draft) return;
    const finished = draft.isFinished(this.limitOf(draft, demand));
    // A first drawing is watched as it grows, from the moment that it has more on it than the screen.
    if (!finished && !(slot === this.sharp && this.positionOf(draft) > this.revealed)) return;
    slot.promote();
    if (slot === this.sharp) this.preview.setDraft(null);
    if (
      slot !== this.overview &&
      draft.isFinished(Infinity) &&
      (slot === this.sharp || !this.isSharp(demand))
    )
      this.planner.learnFrom(draft);
  }

  /** How far along the path a painting has come, counting stretches that were out of its sight. */
  private positionOf({ reached, caughtUp, feed }: Painting): number {
    const skips = caughtUp && feed.job.kind === 'view' && !feed.knownPartOnly && this.revealed > 0;
    const passed = skips ? feed.puller.progress * this.measure.segments : 0;
    return Math.max(passed, reached + 0.5);
  }

  private paintings(): Painting[] {
    return [this.sharp, this.preview, this.overview].flatMap((slot) => slot.paintings);
  }

  private feeds(): Feed[] {
    return this.paintings().map(({ feed }) => feed);
  }
}
