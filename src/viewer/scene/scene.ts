import type { Measure } from '../../engine/figure.ts';
import type { System } from '../../language/system.ts';
import type { Gpu } from '../gl/gpu.ts';
import { SLICE_MS } from '../gl/pacer.ts';
import type { PixelGrid } from '../gl/picture.ts';
import type { Feed } from './feed.ts';
import { type GeometrySource, MOST_WHOLE_SEGMENTS } from './geometry-source.ts';
import { overviewGrid, sharpnessOf } from './layering.ts';
import { costOfFeed, Painting } from './painting.ts';
import { type Demand, LEAST_SHARPNESS, Pictures } from './pictures.ts';
import { type Occasion, PreviewPlanner } from './preview-planner.ts';
import type { Slot } from './slot.ts';

/** A picture blurrier than this is replaced by a preview, if the preview would be clearly better. */
const SHARP_ENOUGH = 0.4;

/** Chooses which of a figure's pictures to work on, and draws them. */
export class Scene {
  readonly pictures: Pictures;
  private readonly planner: PreviewPlanner;
  private lastPxPerUnit = 0;
  private zoomingOut = false;

  constructor(
    private readonly gpu: Gpu,
    readonly source: GeometrySource,
    system: System,
    measure: Measure,
    inPathOrder: boolean,
  ) {
    this.planner = new PreviewPlanner(gpu.pacer, () => this.pictures.measure);
    this.pictures = new Pictures(system, measure, inPathOrder, () => this.planner.isSolid);
  }

  /** Takes news of a streamed figure. */
  remeasure(measure: Measure): void {
    if (this.pictures.remeasure(measure) && measure.segments > MOST_WHOLE_SEGMENTS) this.source.dropWhole();
  }

  /** Whether anything is left to do, the overview and the surround included. */
  isBusy(demand: Demand): boolean {
    return !this.pictures.isSharp(demand) || this.lacksOverview(demand) || this.lacksSurround(demand);
  }

  /** Whether nothing more can be drawn without the user's leave. */
  isOverBudget(demand: Demand): boolean {
    const [first] = this.workList(demand);
    return first?.caughtUp === true && first.feed.puller.overBudget && !this.pictures.isSharp(demand);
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
    const { pictures } = this;
    const { sharp, overview } = pictures;
    const outdated = sharp.draft !== null && !pictures.suits(sharp.draft, demand);
    if (outdated || !sharp.draft) {
      const needed = !sharp.shown || !pictures.suits(sharp.shown, demand);
      // A first drawing starts whatever moves: there is nothing else to look at.
      const worthIt = !demand.moving || pictures.revealed === 0 || this.isQuick(demand);
      sharp.setDraft(needed && worthIt ? this.startSharp(demand) : null);
    }
    const { pxPerUnit } = demand.screen;
    if (pxPerUnit !== this.lastPxPerUnit || !demand.moving) this.zoomingOut = pxPerUnit < this.lastPxPerUnit;
    this.lastPxPerUnit = pxPerUnit;
    const isIdle = pictures.isSharp(demand) && !demand.moving;
    // The overview comes first, since near the fitted view it is all the surround that is needed.
    if (!isIdle || !this.lacksOverview(demand)) this.considerPreview(demand);
    else if (overview.draft?.look !== pictures.look) this.startOverview(demand);
    const hungry = this.workList(demand).find(({ feed }) => !feed.puller.done);
    this.source.pullOnly(hungry?.feed ?? null, this.feeds());
  }

  /** How long a slice may take in a frame that will show it. */
  frameSliceMs({ moving }: Demand): number {
    if (moving === 'control') return SLICE_MS.long;
    return moving && this.pictures.revealed === Infinity ? SLICE_MS.gesture : SLICE_MS.frame;
  }

  /** Draws one slice, and returns its cost. */
  draw(demand: Demand, budget: number): number {
    const { pictures } = this;
    let spent = 0;
    for (const painting of this.workList(demand)) {
      if (spent < budget) spent += painting.advance(budget - spent, this.limitOf(painting, demand));
    }
    for (const slot of [pictures.preview, pictures.sharp, pictures.overview])
      this.promoteIfReady(slot, demand);
    const { shown } = pictures.sharp;
    if (shown && pictures.revealed < Infinity && pictures.isCurrent(shown, demand)) {
      const whole = shown.isFinished(Infinity) && !shown.feed.knownPartOnly && !demand.stopped;
      pictures.revealed = whole
        ? Infinity
        : Math.max(pictures.revealed, Math.min(demand.limit, this.positionOf(shown)));
    }
    return spent;
  }

  dispose(): void {
    for (const painting of this.pictures.paintings()) painting.dispose();
    this.source.dropWhole();
  }

  private existingFeed(grid: PixelGrid, demand: Demand): Feed | null {
    const { pictures } = this;
    return this.source.existingFeed(
      pictures.measure,
      grid,
      pictures.look,
      pictures.stretches(demand),
      this.feeds(),
    );
  }

  /** Whether a sharp picture can be drawn in this very frame, or as soon as its geometry comes. */
  private isQuick(demand: Demand): boolean {
    const feed = this.existingFeed(demand.screen, demand);
    const budget = this.gpu.pacer.costOf(this.frameSliceMs(demand));
    if (feed) return costOfFeed(feed, demand.screen, this.pictures.look, demand.limit) <= budget;
    return demand.moving !== 'camera' && this.planner.costOf(demand.screen) <= budget;
  }

  private startSharp(demand: Demand): Painting {
    const { pictures } = this;
    const { screen, stopped } = demand;
    const stretched = pictures.stretches(demand);
    const knownPartOnly = stopped && pictures.measure.exactSegments === null;
    const feed =
      this.existingFeed(screen, demand) ??
      (!stretched && !knownPartOnly && this.source.suitsWhole(pictures.measure, screen)
        ? this.source.wholeFeed()
        : this.source.viewFeed(screen, pictures.look, stretched, knownPartOnly));
    return new Painting(this.gpu, feed, screen, pictures.lookFor(demand));
  }

  /** Why a preview is wanted now, if it is. */
  private previewOccasion(demand: Demand): Occasion | null {
    const { pictures } = this;
    const { moving } = demand;
    const sharpDraft = pictures.sharp.draft;
    if (pictures.isSharp(demand)) return this.lacksSurround(demand) && !moving ? 'surround' : null;
    if (pictures.revealed === 0 || (sharpDraft && (moving || this.isQuick(demand)))) return null;
    if (moving) return moving === 'camera' && this.zoomingOut ? 'zoomingOut' : moving;
    if (pictures.onScreen(demand) === 'nothing') return 'blankScreen';
    return sharpDraft?.linesDrawn ? null : 'awaitingSharp';
  }

  private considerPreview(demand: Demand): void {
    const { pictures } = this;
    const { screen, moving } = demand;
    const { draft } = pictures.preview;
    const isOutdated = draft && !moving && !pictures.standsIn(draft, demand, LEAST_SHARPNESS);
    if (isOutdated || [draft, pictures.sharp.draft].some((each) => this.planner.isSurprisedBy(each))) {
      pictures.preview.setDraft(null);
    }
    const occasion = pictures.preview.draft ? null : this.previewOccasion(demand);
    if (!occasion) return;

    const grid = this.planner.gridFor(occasion, screen);
    const sharpness = sharpnessOf(grid, screen);
    const enough = sharpness === 1 ? 0.9 : Math.max(LEAST_SHARPNESS, Math.min(SHARP_ENOUGH, sharpness * 0.7));
    const needsRoom = occasion === 'surround' || occasion === 'zoomingOut';
    const isServed = pictures.layers(demand).some((painting) => pictures.standsIn(painting, demand, enough));
    if (isServed && !(needsRoom && this.lacksSurround(demand))) return;

    const feed =
      this.source.existingViewFeed(grid, pictures.look, pictures.stretches(demand), this.feeds()) ??
      this.source.viewFeed(
        grid,
        pictures.look,
        pictures.stretches(demand),
        pictures.measure.exactSegments === null,
      );
    pictures.preview.setDraft(new Painting(this.gpu, feed, grid, pictures.lookFor(demand)));
  }

  private lacksSurround(demand: Demand): boolean {
    const { pictures } = this;
    const givenUp = pictures.preview.draft?.feed.puller.overBudget === true;
    return demand.limit === Infinity && !givenUp && !pictures.hasSurround(demand);
  }

  private lacksOverview({ limit }: Demand): boolean {
    const { pictures } = this;
    const { bounds, exactSegments } = pictures.measure;
    const givenUp = pictures.overview.draft?.feed.puller.overBudget === true;
    return (
      bounds !== null &&
      exactSegments !== null &&
      limit === Infinity &&
      pictures.overview.shown?.look !== pictures.look &&
      !givenUp
    );
  }

  private startOverview({ screen }: Demand): void {
    const { pictures } = this;
    if (!pictures.measure.bounds) return;
    const grid = overviewGrid(pictures.measure.bounds, screen);
    const feed =
      this.source.existingViewFeed(grid, pictures.look, false, this.feeds()) ??
      this.source.viewFeed(grid, pictures.look, false, false);
    pictures.overview.setDraft(new Painting(this.gpu, feed, grid, pictures.look));
  }

  /** The unfinished paintings that are worth working on, most urgent first. */
  private workList(demand: Demand): Painting[] {
    const { pictures } = this;
    const { sharp, preview, overview } = pictures;
    const isSharp = pictures.isSharp(demand);
    // Until a draft replaces them, the pictures on screen go on growing, even where the camera has left them.
    const growing = [
      isSharp || demand.limit === Infinity ? null : preview.shown,
      sharp.draft ? null : sharp.shown,
    ];
    return [
      preview.draft,
      ...growing.filter((painting) => painting && pictures.isCurrent(painting, demand)),
      sharp.draft,
      isSharp && !demand.moving ? overview.draft : null,
    ].filter(
      (painting): painting is Painting =>
        painting !== null && !painting.isFinished(this.limitOf(painting, demand)),
    );
  }

  private limitOf(painting: Painting, { limit }: Demand): number {
    const { pictures } = this;
    if (painting === pictures.overview.draft) return Infinity;
    return pictures.sharp.paintings.includes(painting) ? limit : Math.min(limit, pictures.revealed);
  }

  private promoteIfReady(slot: Slot, demand: Demand): void {
    const { pictures } = this;
    const { draft } = slot;
    if (!draft) return;
    const finished = draft.isFinished(this.limitOf(draft, demand));
    // A first drawing is watched as it grows, from the moment that it has more on it than the screen.
    if (!finished && !(slot === pictures.sharp && this.positionOf(draft) > pictures.revealed)) return;
    slot.promote();
    if (slot === pictures.sharp) pictures.preview.setDraft(null);
    if (
      slot !== pictures.overview &&
      draft.isFinished(Infinity) &&
      (slot === pictures.sharp || !pictures.isSharp(demand))
    )
      this.planner.learnFrom(draft);
  }

  /** How far along the path a painting has come, counting stretches that were out of its sight. */
  private positionOf({ reached, caughtUp, feed }: Painting): number {
    const skips = caughtUp && feed.job.kind === 'view' && !feed.knownPartOnly && this.pictures.revealed > 0;
    const passed = skips ? feed.puller.progress * this.pictures.measure.segments : 0;
    return Math.max(passed, reached + 0.5);
  }

  private feeds(): Feed[] {
    return this.pictures.paintings().map(({ feed }) => feed);
  }
}
