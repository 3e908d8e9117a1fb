import type { Measure } from '../../engine/figure.ts';
import { extentOf } from '../../engine/geometry/bounds.ts';
import type { Viewport } from '../../engine/geometry/viewport.ts';
import type { Reply } from '../../engine/session.ts';
import type { Gpu } from '../gl/gpu.ts';
import type { Look } from '../gl/line-renderer.ts';
import type { PixelGrid } from '../gl/picture.ts';
import type { WorkerLink } from '../worker/worker-link.ts';
import { Feed } from './feed.ts';

/** `whole` and `view` override the automatic choice, so that tests can hold one against the other. */
export type GeometryChoice = 'auto' | 'whole' | 'view';

/** At 20 bytes a segment at most, this stays within a feed's budget. */
export const MOST_WHOLE_SEGMENTS = 2_200_000;
/** Segments shorter than this waste the GPU's time, and their faint paint rounds badly in 8 bits. */
const LEAST_WHOLE_SEGMENT_PX = 0.3;
/** In a drawing larger than this, Float32 vertices could be out by a twentieth of a pixel. */
const MOST_WHOLE_EXTENT_PX = 2 ** 18;
/** A path this many times longer than the figure is wide keeps retracing itself, which a view skips. */
const MOST_WHOLE_WINDING = 20_000;

/** A view reaches this much further than its lines need, so that they can be widened without a new one. */
const SPARE_MARGIN_PX = 8;

/** Gets the geometry for a picture: the whole figure, kept on the GPU, or else what the worker makes of a view. */
export class GeometrySource {
  private whole: Feed | null = null;

  constructor(
    private readonly gpu: Gpu,
    private readonly link: WorkerLink,
    readonly figureId: number,
    private readonly choice: GeometryChoice,
    private readonly onReply: (reply: Reply) => void,
  ) {}

  suitsWhole({ segments, length, bounds }: Measure, grid: PixelGrid): boolean {
    if (this.choice !== 'auto') return this.choice === 'whole';
    const extent = bounds ? extentOf(bounds) : 0;
    return (
      segments <= MOST_WHOLE_SEGMENTS &&
      length * grid.pxPerUnit >= LEAST_WHOLE_SEGMENT_PX * segments &&
      extent * grid.pxPerUnit <= MOST_WHOLE_EXTENT_PX &&
      length <= extent * MOST_WHOLE_WINDING
    );
  }

  /** A feed for this picture that needs no new job, if there is one. */
  existingFeed(
    measure: Measure,
    grid: PixelGrid,
    look: Look,
    stretched: boolean,
    others: Feed[],
  ): Feed | null {
    if (!stretched && this.suitsWhole(measure, grid)) return this.whole?.intact ? this.whole : null;
    return this.existingViewFeed(grid, look, stretched, others);
  }

  existingViewFeed(grid: PixelGrid, look: Look, stretched: boolean, others: Feed[]): Feed | null {
    const wanted = viewportOf(grid, look);
    const serves = ({ job, intact }: Feed): boolean =>
      intact &&
      job.kind === 'view' &&
      job.stretched === stretched &&
      !job.knownPartOnly &&
      (['centerX', 'centerY', 'pxPerUnit', 'widthPx', 'heightPx', 'widthPerLength'] as const).every(
        (key) => job.viewport[key] === wanted[key],
      ) &&
      job.viewport.marginPx >= wanted.marginPx - SPARE_MARGIN_PX &&
      job.viewport.cellPx <= wanted.cellPx * 2;
    return others.find(serves) ?? null;
  }

  wholeFeed(): Feed {
    this.dropWhole();
    this.whole = new Feed(
      this.gpu,
      this.link,
      { kind: 'whole', figureId: this.figureId },
      this.onReply,
    ).retain();
    return this.whole;
  }

  viewFeed(grid: PixelGrid, look: Look, stretched: boolean, knownPartOnly: boolean): Feed {
    const job = { figureId: this.figureId, viewport: viewportOf(grid, look), stretched, knownPartOnly };
    return new Feed(this.gpu, this.link, { kind: 'view', ...job }, this.onReply);
  }

  /** The worker serves one feed at a time, so that the most urgent has all of it. */
  pullOnly(wanted: Feed | null, all: Feed[]): void {
    for (const feed of new Set([...all, this.whole])) feed?.setWanted(feed === wanted);
  }

  dropWhole(): void {
    this.whole?.release();
    this.whole = null;
  }
}

function viewportOf({ pxPerCssPx, ...grid }: PixelGrid, { painter }: Look): Viewport {
  const detail = painter.viewportDetail(pxPerCssPx);
  return { ...grid, ...detail, marginPx: detail.marginPx + SPARE_MARGIN_PX };
}
