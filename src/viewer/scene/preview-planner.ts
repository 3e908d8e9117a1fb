import type { Measure } from '../../engine/figure.ts';
import type { Pacer } from '../gl/pacer.ts';
import type { PixelGrid } from '../gl/picture.ts';
import type { Painting } from './painting.ts';

/** For each occasion for a preview: how long the GPU may take over it, and how far past the screen it reaches. */
const OCCASIONS = {
  /** Spread over several frames, by the end of which the view has moved on. */
  camera: { costMs: 48, overscan: 1.3 },
  zoomingOut: { costMs: 24, overscan: 2.2 },
  control: { costMs: 18, overscan: 1 },
  blankScreen: { costMs: 6, overscan: 1 },
  awaitingSharp: { costMs: 30, overscan: 1 },
  /** Made in idle time, so that the next gesture finds something round the sharp picture. */
  surround: { costMs: 30, overscan: 3 },
};

export type Occasion = keyof typeof OCCASIONS;

/** A few sizes only, so that pictures can be reused. */
const SHRINKS = [1, 1.5, 2, 3, 4, 6, 8, 12, 16];
/** What a segment and a full screen's pixel usually cost. */
const TYPICAL_COST = { segment: 1.5, pixel: 1 };
/** Segments up to this long are drawn for about the same cost. */
const LONGEST_CHEAP_SEGMENT_PX = 4;
/** A picture that costs this much for each pixel is mostly solid colour. */
const SOLID_COST_PER_PX = 0.15;

/** Judges what a picture of a figure will cost, and from that how small a preview has to be. */
export class PreviewPlanner {
  private costPerPx: number | null = null;

  constructor(
    private readonly pacer: Pacer,
    private readonly measure: () => Measure,
  ) {}

  /** Whether the last picture was mostly solid colour. */
  get isSolid(): boolean {
    return (this.costPerPx ?? Infinity) > SOLID_COST_PER_PX;
  }

  learnFrom({ costSoFar, grid }: Painting): void {
    this.costPerPx = costSoFar / (grid.widthPx * grid.heightPx);
  }

  /** Forgets what it has learnt if a draft proves far denser than that, and tells whether it did. */
  isSurprisedBy(draft: Painting | null): boolean {
    if (this.costPerPx === null || draft?.feed.job.kind !== 'view') return false;
    const expected = Math.max(this.pacer.costOf(OCCASIONS.control.costMs), 3 * this.costOf(draft.grid));
    if (draft.feed.linesReceived <= expected) return false;
    this.costPerPx = null;
    return true;
  }

  costOf(grid: PixelGrid): number {
    return this.costPerPx === null ? this.typicalCostOf(grid) : this.costPerPx * grid.widthPx * grid.heightPx;
  }

  gridFor(occasion: Occasion, screen: PixelGrid): PixelGrid {
    const { costMs, overscan } = OCCASIONS[occasion];
    const mostShrink = occasion === 'blankScreen' ? 16 : 12;
    const { length, segments } = this.measure();
    // After a jump the last picture says nothing about how dense this one is.
    const fullCost = Math.max(
      this.costOf(screen),
      occasion === 'blankScreen' ? this.typicalCostOf(screen) : 0,
    );
    const budget = this.pacer.costOf(costMs);
    let needed = overscan * Math.sqrt(fullCost / budget);
    // Shrinking saves lines only by merging them: either shrink until they merge, or keep them sharp.
    const segmentPx = (length / segments) * screen.pxPerUnit;
    if (segmentPx > Math.min(mostShrink, needed)) {
      const inView = Math.min(
        segments,
        (2 * screen.widthPx * screen.heightPx * overscan ** 2) / segmentPx ** 2,
      );
      if (inView <= 1.5 * budget) needed = Math.min(needed, segmentPx / LONGEST_CHEAP_SEGMENT_PX);
      else if (needed > 1) needed = segmentPx;
    }
    needed = Math.min(mostShrink, needed);
    // A picture much larger than the screen would strain memory and the limit on a texture's size.
    const shrink = SHRINKS.find((each) => each >= Math.max(needed, overscan / 1.5)) ?? 1;
    return {
      ...screen,
      pxPerUnit: screen.pxPerUnit / shrink,
      pxPerCssPx: screen.pxPerCssPx / shrink,
      widthPx: Math.ceil((screen.widthPx * overscan) / shrink),
      heightPx: Math.ceil((screen.heightPx * overscan) / shrink),
    };
  }

  private typicalCostOf({ widthPx, heightPx }: PixelGrid): number {
    return Math.min(this.measure().segments * TYPICAL_COST.segment, widthPx * heightPx * TYPICAL_COST.pixel);
  }
}
