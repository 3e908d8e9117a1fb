import { signal } from '@preact/signals';
import { offsetFrom } from '../../engine/view/anchor.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Workbench } from '../core/workbench.ts';

/** As a share of the view. Only whether there is ink matters, not where. */
const TOLERANCE = 1 / 8;

/** Tells when a finished view shows nothing of the figure. */
export class EmptyViewDetector {
  readonly isOffFigure = signal(false);
  /** The finished view that has been judged, or is being judged. */
  private judged: { place: string } | null = null;

  constructor(private readonly viewer: Workbench['viewer']) {
    viewer.subscribe((status) => void this.review(status));
  }

  private async review({ state, fitted, linesDrawn, measure, view, steers }: ViewerStatus): Promise<void> {
    const place = [steers, view.x, view.y, view.scale].join();
    if (state !== 'done' || fitted || !measure?.bounds) {
      this.judged = null;
      this.isOffFigure.value = false;
    } else if (this.judged?.place !== place) {
      const judged = { place };
      this.judged = judged;
      // Lines are drawn by the chunk, so all of them may lie out of sight.
      const isEmpty = linesDrawn === 0 || !(await this.seesInk());
      if (this.judged === judged) this.isOffFigure.value = isEmpty;
    }
  }

  private async seesInk(): Promise<boolean> {
    const { viewer } = this;
    const from = viewer.pose.middle;
    const within = Math.max(...offsetFrom(from, viewer.pointUnder([0, 0])).map(Math.abs));
    return (await viewer.ask({ about: 'nearest', from, within, tolerance: within * TOLERANCE })) !== null;
  }
}
