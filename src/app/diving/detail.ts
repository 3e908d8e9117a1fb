import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { finenessOf, finerFor, showsSingleSegments } from '../../engine/guidance/detail.ts';
import type { Measure } from '../../engine/measure.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Workbench } from '../core/workbench.ts';
import type { Editing, Gesture } from '../studio/editing.ts';
import { EmptyViewDetector } from './empty-view-detector.ts';

/** Further out than this, single segments are how the figure looks, and not where a zoom has ended. */
const LEAST_MAGNIFICATION = 2;
/** A zoom out to this gets the chosen depth back. */
const RETURN_MAGNIFICATION = 1.5;
/** A view that changes its size by less than this calls for no new thought. */
const NEW_ZOOM = 1.2;
const BY_ZOOM: Gesture = { control: 'detail', live: true, cause: 'zoom' };

/** Changes the depth to suit the zoom, for the user's hand or for a dive. */
export class Detail {
  readonly followsZoom = computed(() => this.choice.value ?? this.followsUnasked.value);
  /** Whether the user has zoomed in to single segments, and following the zoom would show more. */
  readonly isOffered = signal(false);
  readonly emptyView: EmptyViewDetector;
  /** A dive chooses the depth itself, far ahead of the zoom. */
  isDiving = false;
  private readonly choice = signal<boolean | null>(null);
  private isAsking = false;
  /** The text as the user left it. Following the zoom never goes below its depth, and comes back to it. */
  private chosen = { text: '', fineness: 0 };
  /** The last figure that could be no deeper, and the last that was asked whether it could. */
  private deepest: Measure | null = null;
  private checked: Measure | null = null;
  private steersAtOpening = 0;
  /** The user has not moved the view since the last change while this is the count. */
  private steersAtChange: number | null = null;
  /** The figure's size on screen when its depth was last chosen, here or by the user. */
  private suitedCssPx: number | 'next' = 'next';

  constructor(
    private readonly workbench: Workbench,
    private readonly editing: Editing,
    private readonly followsUnasked: ReadonlySignal<boolean>,
  ) {
    const { viewer } = workbench;
    this.emptyView = new EmptyViewDetector(viewer);
    viewer.subscribe((status) => this.review(status));
    this.emptyView.isOffFigure.subscribe((isOffFigure) => {
      // Without summaries, the place is only matched by the figures' outlines, and may fall beside the line.
      if (isOffFigure && viewer.status.steers === this.steersAtChange) {
        this.steersAtChange = null;
        void viewer.returnToCurve();
      }
      this.review(viewer.status);
    });
    workbench.revision.subscribe(({ cause }) => {
      if (cause === 'open') this.steersAtOpening = workbench.viewer.status.steers;
      if (cause === 'zoom') return;
      this.suitedCssPx = 'next';
      this.steersAtChange = null;
    });
  }

  get isDeepest(): boolean {
    return !this.mayChange || this.deepest === this.workbench.viewer.status.measure;
  }

  setFollowsZoom(follows: boolean): void {
    this.choice.value = follows;
    if (this.suitedCssPx !== 'next') this.suitedCssPx = 0;
    this.review(this.workbench.viewer.status);
  }

  /** Makes the figure so many times finer. Changes run together as one step of undo. */
  async change(finer: number): Promise<void> {
    const { viewer, revision } = this.workbench;
    const { measure, activity } = viewer.status;
    if (this.isAsking || !this.mayChange || activity === 'rewriting' || (finer > 1 && this.isDeepest)) return;
    const asked = revision.value;
    this.isAsking = true;
    const depth = await viewer.ask({ about: 'depth', finer });
    const isSame = revision.value === asked && viewer.status.measure === measure;
    if (isSame && depth !== null) {
      this.editing.set('depth', depth, BY_ZOOM);
      this.steersAtChange = viewer.status.steers;
    }
    if (isSame && depth === null && finer > 1) this.deepest = measure;
    this.isAsking = false;
    this.review(viewer.status);
  }

  /** An animation's depth may follow its frame, and a text that has an error or is growing is not the one on screen. */
  private get mayChange(): boolean {
    const { system, outline } = this.workbench.revision.value;
    const isPlainDepth = !system?.animated || outline.settings.depth?.form !== 'expression';
    return (
      system !== null && isPlainDepth && this.workbench.showsOwnDepth && !this.workbench.viewer.status.error
    );
  }

  private review({ measure, view, magnification, fitted, steers, activity }: ViewerStatus): void {
    if (!measure?.bounds || measure.exactSegments === null || activity === 'rewriting') {
      this.isOffered.value = false;
      return;
    }
    const isSingle = showsSingleSegments(measure, view.scale);
    const sizeCssPx = extentOf(measure.bounds) * view.scale;
    if (this.suitedCssPx === 'next') {
      this.suitedCssPx = sizeCssPx;
      this.chosen = { text: this.workbench.text, fineness: finenessOf(measure) };
    }
    if (this.isDiving) this.suitedCssPx = sizeCssPx;
    const hasZoomed = Math.max(sizeCssPx / this.suitedCssPx, this.suitedCssPx / sizeCssPx) > NEW_ZOOM;
    // A link shows the depth that it names, until the user moves.
    const isClose = magnification >= LEAST_MAGNIFICATION && steers > this.steersAtOpening;
    // One who has not asked for more detail first gets to see the segments that the text has.
    const mayFollow = isSingle || this.choice.peek() || this.workbench.text !== this.chosen.text;
    const finer = mayFollow ? finerFor(measure, view.scale) : null;
    if (this.followsZoom.peek() && !this.isAsking) {
      if (fitted || (magnification < RETURN_MAGNIFICATION && sizeCssPx * NEW_ZOOM < this.suitedCssPx))
        this.restore();
      else if (isClose && finer && hasZoomed) {
        this.suitedCssPx = sizeCssPx;
        const allowed = Math.max(finer, this.chosen.fineness / finenessOf(measure));
        if (finer > 1 || allowed < 1) void this.change(allowed);
      }
    }

    const isAtSegments = isSingle && isClose;
    const isWanted =
      isAtSegments && !this.emptyView.isOffFigure.peek() && !this.followsZoom.peek() && !this.isDeepest;
    if (isWanted && this.checked !== measure) void this.check(measure);
    this.isOffered.value = isWanted;
  }

  private restore(): void {
    if (this.workbench.text === this.chosen.text || !this.mayChange) return;
    this.editing.change(() => this.chosen.text, BY_ZOOM);
    this.suitedCssPx = 'next';
  }

  /** Takes the offer back if it could not be kept. */
  private async check(measure: Measure): Promise<void> {
    const { viewer } = this.workbench;
    this.checked = measure;
    if ((await viewer.ask({ about: 'depth', finer: 2 })) === null) this.deepest = measure;
    this.review(viewer.status);
  }
}
