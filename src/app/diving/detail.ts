import { signal } from '@preact/signals';
import { finenessOf, finerFor } from '../../engine/guidance/detail.ts';
import type { Measure } from '../../engine/measure.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Workbench } from '../core/workbench.ts';
import type { Editing } from '../studio/editing.ts';
import { EmptyViewDetector } from './empty-view-detector.ts';

/** Further out than this, single segments are how the figure looks, and not where a zoom has ended. */
const OFFERED_FROM_MAGNIFICATION = 2;
/** A view that changes its size by less than this calls for no new thought. */
const NEW_ZOOM = 1.2;

/** Changes the depth to suit the zoom: when asked, or by itself. */
export class Detail {
  readonly followsZoom = signal(false);
  /** Whether the user has zoomed in to single segments, and the figure could have more. */
  readonly isOffered = signal(false);
  readonly emptyView: EmptyViewDetector;
  private isAsking = false;
  /** That of the depth which the user chose. Following the zoom never goes below it. */
  private leastFineness = 0;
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
      if (this.isAsking) return;
      this.suitedCssPx = 'next';
      this.steersAtChange = null;
    });
  }

  get isDeepest(): boolean {
    return !this.mayChange || this.deepest === this.workbench.viewer.status.measure;
  }

  setFollowsZoom(follows: boolean): void {
    this.followsZoom.value = follows;
    this.suitedCssPx = 0;
    this.review(this.workbench.viewer.status);
  }

  deepen(): void {
    const { measure, view } = this.workbench.viewer.status;
    const finer = measure && finerFor(measure, view.scale);
    if (finer && finer > 1) void this.change(finer, false);
  }

  /** Makes the figure so many times finer. `live` changes run together as one step of undo. */
  async change(finer: number, live: boolean): Promise<void> {
    const { viewer, revision } = this.workbench;
    const { measure, activity } = viewer.status;
    if (this.isAsking || !this.mayChange || activity === 'rewriting' || (finer > 1 && this.isDeepest)) return;
    const asked = revision.value;
    this.isAsking = true;
    const depth = await viewer.ask({ about: 'depth', finer });
    const isSame = revision.value === asked && viewer.status.measure === measure;
    if (isSame && depth !== null) {
      this.editing.set('depth', depth, live ? { control: 'detail', live } : undefined);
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

  private review({ measure, view, magnification, steers, activity }: ViewerStatus): void {
    if (!measure?.bounds || measure.exactSegments === null || activity === 'rewriting') {
      this.isOffered.value = false;
      return;
    }
    // Detail does not fall below that of the fitted view.
    const scale = view.scale / Math.min(1, magnification);
    const finer = finerFor(measure, scale);
    const sizeCssPx = extentOf(measure.bounds) * scale;
    if (this.suitedCssPx === 'next') {
      this.suitedCssPx = sizeCssPx;
      this.leastFineness = finenessOf(measure);
    }
    const hasZoomed = Math.max(sizeCssPx / this.suitedCssPx, this.suitedCssPx / sizeCssPx) > NEW_ZOOM;
    if (this.followsZoom.peek() && finer && hasZoomed && !this.isAsking) {
      this.suitedCssPx = sizeCssPx;
      const allowed = Math.max(finer, this.leastFineness / finenessOf(measure));
      if (finer > 1 || allowed < 1) void this.change(allowed, true);
    }

    const isAtSegments =
      (finer ?? 0) > 1 && magnification >= OFFERED_FROM_MAGNIFICATION && steers > this.steersAtOpening;
    const isWanted =
      isAtSegments && !this.emptyView.isOffFigure.peek() && !this.followsZoom.peek() && !this.isDeepest;
    if (isWanted && this.checked !== measure) void this.check(measure);
    this.isOffered.value = isWanted;
  }

  /** Takes the offer back if it could not be kept. */
  private async check(measure: Measure): Promise<void> {
    const { viewer } = this.workbench;
    this.checked = measure;
    if ((await viewer.ask({ about: 'depth', finer: 2 })) === null) this.deepest = measure;
    this.review(viewer.status);
  }
}
