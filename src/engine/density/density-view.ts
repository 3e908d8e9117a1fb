import type { Figure } from '../figure.ts';
import type { Painter } from '../paint/painter.ts';
import { stage, type Task, WORK_PER_STEP } from '../task.ts';
import { rebased } from '../view/anchor.ts';
import type { Bounds } from '../view/bounds.ts';
import type { DensityImage } from '../view/density-image.ts';
import { stretchOf } from '../view/stretch.ts';
import type { PixelGrid } from '../view/viewport.ts';
import { type Exposure, exposureOf } from './exposure.ts';
import { Field, type PxBox } from './field.ts';
import { flattened } from './flatten.ts';
import { Pen } from './pen.ts';
import { StreamedSum } from './streamed-sum.ts';
import { SummarySum } from './summary-sum.ts';
import { ToneMap } from './tone-map.ts';

/** A picture that is watched is sent again after this much work for each of its pixels, which is several times its cost. */
const WORK_PER_PX_BETWEEN_IMAGES = 8;
const FIRST_IMAGE_WORK = 2_000_000;

export interface DensityOptions {
  /** The path position at which drawing stops. */
  limit?: number;
  /** The gradient is stretched over the view. */
  stretched?: boolean;
  /** A streamed word is read no further. */
  knownPartOnly?: boolean;
  /** The grid's sides over those of the view in its middle, which alone sets the exposure and a stretch. */
  overscan?: number;
}

/** A figure's density on one grid. The page and the exporters both draw with it. */
export class DensityView {
  private constructor(
    private readonly pen: Pen,
    private readonly sum: SummarySum | StreamedSum,
    private readonly viewPx: Bounds,
  ) {}

  static *of(
    figure: Figure,
    painter: Painter,
    grid: PixelGrid,
    options: DensityOptions = {},
  ): Task<DensityView> {
    const { limit = Infinity, stretched = false, knownPartOnly = false, overscan = 1 } = options;
    const pen = new Pen(painter, grid);
    const [x, y] = [grid.widthPx, grid.heightPx].map((px) => Math.floor((px - px / overscan) / 2));
    const viewPx = { minX: x, minY: y, maxX: grid.widthPx - x, maxY: grid.heightPx - y };
    const viewport = painter.viewportOn(grid);
    const summed = figure.subtree
      ? ([yield* flattened(figure.subtree), rebased(viewport, undefined)] as const)
      : figure.summaryFor && (yield* figure.summaryFor(viewport));
    if (summed) {
      const [root, { centerX, centerY }] = summed;
      const sum = yield* SummarySum.of(
        root,
        { ...grid, centerX, centerY },
        pen,
        limit,
        stretched ? viewPx : null,
      );
      return new DensityView(pen, sum, viewPx);
    }
    const view = { ...viewport, widthPx: grid.widthPx - 2 * x, heightPx: grid.heightPx - 2 * y };
    const perSegment = 1 / Math.max(1, figure.measure.segments);
    const shadeAt =
      stretched && !painter.space
        ? yield* stretchOf(figure, view)
        : (position: number) => position * perSegment;
    return new DensityView(pen, new StreamedSum(figure, pen, { limit, knownPartOnly, shadeAt }), viewPx);
  }

  *summed(): Task<Field> {
    const box = this.wholeBox();
    const field = this.fieldOver(box);
    yield* this.sum.addTo(field, box);
    return field;
  }

  *exposure(): Task<Exposure> {
    return yield* exposureOf(yield* this.summed(), this.viewPx);
  }

  /** The last step has the picture, and a progress of 1. If it `isWatched`, some on the way have one too. */
  *images(isWatched = false): Task {
    const box = this.wholeBox();
    const field = this.fieldOver(box);
    const workBetween = Math.max(FIRST_IMAGE_WORK, WORK_PER_PX_BETWEEN_IMAGES * box.widthPx * box.heightPx);
    let workToImage = FIRST_IMAGE_WORK;
    for (const step of this.sum.addTo(field, box)) {
      yield step;
      workToImage -= step.work;
      if (!isWatched || workToImage > 0 || !field.inked || step.progress >= 1) continue;
      workToImage = workBetween;
      const image = yield* stage(this.mapped(field, box), step.progress, step.progress);
      yield { work: 0, progress: step.progress, image };
    }
    yield { work: 0, progress: 1, image: yield* stage(this.mapped(field, box), 1, 1) };
  }

  /** Some rows of a picture that is too large to sum at once. */
  *rows(bottomPx: number, heightPx: number, exposure: Exposure): Task<DensityImage> {
    // A pixel's tone depends on its neighbours.
    const box = { ...this.wholeBox(), bottomPx: bottomPx - 1, heightPx: heightPx + 2 };
    const field = this.fieldOver(box);
    yield* this.sum.addTo(field, box);
    return yield* stage(this.mapped(field, box, exposure), 1, 1);
  }

  private wholeBox(): PxBox {
    const { widthPx, heightPx } = this.pen.grid;
    return { leftPx: 0, bottomPx: 0, widthPx, heightPx };
  }

  private fieldOver({ widthPx, heightPx }: PxBox): Field {
    return new Field(widthPx, heightPx, this.pen.pictureChannels, this.sum.mostInk);
  }

  private *mapped(field: Field, box: PxBox, given?: Exposure): Task<DensityImage> {
    const { minX, minY, maxX, maxY } = field.inked ?? { minX: 0, minY: 0, maxX: 0, maxY: 0 };
    const tones = new ToneMap(field, this.pen, given ?? (yield* exposureOf(field, this.viewPx)));
    const width = maxX - minX;
    const pixels = new Uint8Array(width * (maxY - minY) * 4);
    const rowsPerStep = Math.ceil(WORK_PER_STEP / 2 / width);
    for (let row = minY; row < maxY; row++) {
      tones.mapRow(row, box, pixels, ((row - minY) * width - minX) * 4);
      if (row % rowsPerStep === 0) yield { work: WORK_PER_STEP, progress: 0 };
    }
    const [x, y] = [box.leftPx, box.bottomPx];
    return { pixels, boxPx: { minX: x + minX, minY: y + minY, maxX: x + maxX, maxY: y + maxY } };
  }
}
