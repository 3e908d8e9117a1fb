// Quick pictures, for while the view moves and until its true lines are drawn. They are made of impostors
// where the figure allows, and else of the lines of a coarser view.

import { TEXELS_PER_PX } from '../../engine/flat/impostors/impostors.ts';
import { axesOf, sameOrbit } from '../../engine/view/orbit.ts';
import { dot } from '../../engine/view/vector.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { costOfAtlases } from '../flat/cost.ts';
import { intersection, roundedBox } from '../geometry/boxes.ts';
import {
  alignedTo,
  covers,
  cssPxPerUnitOf,
  inkedBoundsOf,
  movedTo,
  pixelsOf,
  pxBoxIn,
  resampled,
  sameGrid,
  wholeOf,
} from '../geometry/grid.ts';
import { costOfBatches } from './batch.ts';
import { coveringPictures } from './canvas.ts';
import type { Demand } from './demand.ts';
import { isContinuous } from './motion.ts';
import { SLICE_MS } from './pacing.ts';
import { coversView, fidelityOf, isCurrent, LEAST_RESOLUTION, startPicture } from './pictures.ts';
import { orderPreview, PREVIEW_WORKER_MS, pannedPreview } from './preview-order.ts';
import { isFull, startQueue, USUAL_SEGMENT_COST, viewJob, viewportOf } from './queues.ts';
import type { Picture, PreviewOrder, PreviewQueue, Scene, State } from './state.ts';
import type { Update } from './update.ts';

/** How far round the view impostors are laid out. A stretched gradient has no colours for what lies further. */
const IMPOSTOR_OVERSCAN = { plain: 3, stretched: 2 };
const PAN_OVERSCAN = 2;
/** A preview that takes this many times its budget is given up for a coarser one. */
const MOST_OVERRUN = 4;
/** One that can be no coarser is given up after this long, so that the true lines get their turn. */
const LONGEST_WORKER_MS = 2000;
/** Impostors that will take the GPU longer than this are worth the two or three frames of a coarse picture first. */
const LONGEST_BLANK_MS = 250;
const GLIMPSE_RESOLUTION = 1 / 4;
/** About ten degrees. */
const LEAST_TURNED_COSINE = 0.985;

/** Starts what the view lacks. A draft is for the view of the moment, so none starts unless `budget` lets it be drawn. */
export function planPreview(update: Update, scene: Scene, demand: Demand, budget: number): void {
  const { state } = update;
  const { queues } = scene;
  const { preview } = scene.slots;
  if (preview.draft && isUseful(state, scene, preview.draft, demand)) return;
  preview.draft = null;
  if (queues.nextPreview) takeIfEnded(update, scene, queues.nextPreview, demand);

  const order = orderPreview(state, scene, demand);
  const next = queues.nextPreview?.order;
  if (next && !demand.moving && !(order && sameGrid(next.screen, order.screen))) queues.nextPreview = null;
  if (!order) return;

  const queue = queues.preview && hasLinesFor(queues.preview.order, demand) ? queues.preview : null;
  const isFulfilled = queue !== null && fulfils(scene, queue.order, order);
  if (queue && !isDrawn(scene, queue, order)) {
    const moved = movedOrderOf(scene, queue.order, order);
    const isQuick = moved !== null && budget > 0 && !isFulfilled && costWhenMoved(queue, moved) <= budget;
    const drawn = moved ?? queue.order;
    const isWanted =
      (isQuick && !order.isAhead) ||
      ((isFulfilled || (isNewest(scene, queue) && mayServe(scene, drawn, demand))) &&
        !hasMissed(state, scene, drawn, demand));
    if (isWanted && budget > 0) preview.draft = startPreview(update, scene, queue, drawn, demand);
    // What is asked for now would be stale by the time that a slow draft is done.
    if (isWanted && !isQuick && (budget > 0 || demand.moving)) return;
  }
  // The slice in hand may prove the GPU fit for a finer one.
  if (order.occasion === 'idle' && state.slice) return;
  if (!isFulfilled) queues.nextPreview ??= startPreviewQueue(update, scene, order);
}

/** Lines can stop at any limit; impostors were cut at theirs by the worker. */
export function limitOfPreview({ queues }: Scene, demand: Demand): number {
  const order = queues.preview?.order;
  return order?.of === 'lines' ? Math.min(order.limit, demand.limit) : Infinity;
}

export function promotePreview(state: State, scene: Scene, demand: Demand): void {
  const { preview } = scene.slots;
  const { draft } = preview;
  const queue = scene.queues.preview;
  const limit = limitOfPreview(scene, demand);
  if (!draft || !queue || draft.drawnTo < limit || isEarly(state, scene, draft, queue.order, demand)) return;
  draft.drawnTo = Math.min(limit, queue.order.limit);
  if (queue.order.of === 'impostors' && !draft.look.stretched)
    draft.reached = Math.min(queue.order.limit, scene.measure.segments) * (1 - Number.EPSILON);
  scene.slots[draft.isFinal ? 'sharp' : 'preview'].shown = draft;
  preview.draft = null;
  if (!draft.copiedPx) learn(scene, queue, draft.cost, draft.grid);
}

/** While the view moves any draft is newer than the screen, so it is finished wherever the camera has gone. */
function isUseful(state: State, scene: Scene, draft: Picture, demand: Demand): boolean {
  return (demand.moving !== null || suits(scene, draft, demand)) && !hasMissed(state, scene, draft, demand);
}

/** Likewise for one that has still to be started. */
function mayServe(scene: Scene, order: PreviewOrder, { moving, screen }: Demand): boolean {
  const grid = gridOf(order);
  return (
    moving !== null || coversView(scene, { grid, look: order.look, detailPxPerUnit: grid.pxPerUnit }, screen)
  );
}

/** Whether a finished draft is for a view that has still to come. */
function isEarly(
  { motion }: State,
  scene: Scene,
  draft: Picture,
  order: PreviewOrder,
  demand: Demand,
): boolean {
  if (draft.isAhead && !suits(scene, draft, demand)) return true;
  // One that was made with room for a wheel's next notch waits for it, behind any finer one that still covers.
  const { shown } = scene.slots.preview;
  const awaitsNotch = demand.moving === 'camera' && !isContinuous(motion) && order.overscan > 1;
  return (
    awaitsNotch &&
    shown !== null &&
    suits(scene, shown, demand) &&
    fidelityOf(shown, demand.screen) > fidelityOf(draft, demand.screen)
  );
}

/** Whether a zoom has stopped short of the view that a preview was made ahead for, or has passed it by. */
function hasMissed(
  { motion }: State,
  scene: Scene,
  { isAhead, screen }: Pick<Picture, 'isAhead' | 'screen'>,
  demand: Demand,
): boolean {
  if (!isAhead || covers(screen, demand.screen, inkedBoundsOf(scene.measure, screen))) return false;
  return !demand.moving || !motion.zoomIn || demand.screen.pxPerUnit >= screen.pxPerUnit;
}

function suits(scene: Scene, picture: Picture, demand: Demand): boolean {
  return isCurrent(picture, demand) && coversView(scene, picture, demand.screen);
}

function gridOf({ screen, resolution, overscan }: PreviewOrder): PixelGrid {
  return resampled(screen, resolution, overscan);
}

function impostorOverscanOf({ look, occasion, detail }: PreviewOrder): number {
  // Laying out nine views would hold up a jump. The surroundings follow at rest, unless there is time to spare.
  if (occasion !== 'moving' && occasion !== 'idle' && detail <= 1) return 1;
  return IMPOSTOR_OVERSCAN[look.stretched ? 'stretched' : 'plain'];
}

function startPreviewQueue(update: Update, scene: Scene, order: PreviewOrder): PreviewQueue {
  const { screen, detail, look, limit } = order;
  if (order.of === 'lines') {
    const knownPartOnly = scene.measure.exactSegments === null;
    const job = viewJob(scene, gridOf(order), look, knownPartOnly, limit, order);
    return { ...startQueue(update, { ...job, isPreview: true }), order, cost: 0, priced: 0 };
  }
  const queue = startQueue(update, {
    kind: 'impostors',
    figureId: scene.figureId,
    viewport: viewportOf(resampled(screen, detail, 1), look),
    overscan: impostorOverscanOf(order),
    stretched: look.stretched,
    limit,
    widthPaint: look.painter.widthPaint,
    cutsSegments: look.painter.mayCutLines,
  });
  return { ...queue, order, cost: 0, priced: 0 };
}

function takeIfEnded(update: Update, scene: Scene, queue: PreviewQueue, demand: Demand): void {
  const { order, pull } = queue;
  const { costPerMs } = update.state.pace;
  queue.cost += costOfBatches(queue.batches.slice(queue.priced), Infinity, gridOf(order), order.look);
  queue.priced = queue.batches.length;
  if (pull.is === 'working' && !isFull(scene, queue) && !hasOverrun(queue)) return;
  scene.queues.nextPreview = null;
  const { cost } = queue;
  // Where a few segments overlap a lot, their impostors cost more than they do. That matters only to a slow GPU.
  const isDearerThanLines =
    cost > Math.max(scene.measure.segments * USUAL_SEGMENT_COST, costPerMs * SLICE_MS.long);
  const isTooFine =
    costToShow(scene, queue, demand) > order.budget * MOST_OVERRUN && order.resolution > LEAST_RESOLUTION;
  if (order.of === 'impostors' && (queue.batches.at(-1)?.kind !== 'impostors' || isDearerThanLines)) {
    scene.noImpostorsAtPxPerUnit = order.screen.pxPerUnit;
  } else if (cost > costPerMs * LONGEST_BLANK_MS && lacksGlimpse(scene, order, demand)) {
    const coarse = { resolution: GLIMPSE_RESOLUTION, detail: GLIMPSE_RESOLUTION };
    scene.queues.nextPreview = startPreviewQueue(update, scene, { ...order, ...coarse, occasion: 'glimpse' });
  } else if (pull.is === 'done' && !isTooFine) {
    scene.queues.preview = queue;
  } else if (order.resolution > LEAST_RESOLUTION) {
    // Even at the rates of this part, the next try has half the pixels at most.
    learn(scene, queue, cost, gridOf(order));
  } else {
    scene.noPreviewFor = order.screen;
  }
}

/** A pan copies nearly all of its picture, so new impostors cost it little more than their lines and atlases. */
function costToShow(scene: Scene, { order, batches, cost }: PreviewQueue, demand: Demand): number {
  const [batch, grid] = [batches.at(-1), gridOf(order)];
  const base = demand.moving && pannedPreview(scene, demand);
  const copies = base && base.grid.pxPerUnit === grid.pxPerUnit && sameGrid(grid, order.screen);
  if (!copies || batch?.kind !== 'impostors') return cost;
  const lines = batches.slice(0, -1);
  return costOfBatches(lines, Infinity, grid, order.look) + costOfAtlases(batch, grid, order.look);
}

/** Whether the user is waiting for these impostors with nothing of the view to look at. */
function lacksGlimpse(scene: Scene, { of, occasion, screen }: PreviewOrder, demand: Demand): boolean {
  const last = scene.queues.preview?.order;
  const isAwaited = of === 'impostors' && (occasion === 'still' || occasion === 'final') && !demand.moving;
  const hasHadOne = last?.occasion === 'glimpse' && sameGrid(last.screen, screen);
  return isAwaited && !hasHadOne && coveringPictures(scene, demand).length === 0;
}

function hasOverrun({ order, pull, cost }: PreviewQueue): boolean {
  if (order.of === 'impostors' || order.resolution === LEAST_RESOLUTION)
    return pull.workerMs > LONGEST_WORKER_MS;
  return Math.max(cost / order.budget, pull.workerMs / PREVIEW_WORKER_MS) > MOST_OVERRUN;
}

/** Impostors are bound by fill rate, and a view near their own is about as dense. */
function costWhenMoved({ cost, order }: PreviewQueue, moved: PreviewOrder): number {
  return (cost * pixelsOf(gridOf(moved))) / pixelsOf(gridOf(order));
}

function learn(
  scene: Scene,
  { order: { of }, pull, bytes }: PreviewQueue,
  cost: number,
  grid: PixelGrid,
): void {
  const perPx = 1 / pixelsOf(grid);
  // There are about as many impostors whatever the pixels, so only the GPU's time follows those.
  const share = of === 'lines' ? perPx : 0;
  scene.previewRate = {
    of,
    costPerPx: cost * perPx,
    workerMsPerPx: pull.workerMs * share,
    bytesPerPx: bytes * share,
  };
}

/** Whether geometry that was made for an order can be drawn for a demand in another look. */
function hasLinesFor(order: PreviewOrder, { look, moving, limit }: Demand): boolean {
  const [made, wanted] = [order.look, look].map((each) => viewportOf(order.screen, each));
  // A zoom starts and ends a stretch by degrees, so the colours of the step before will do for a frame.
  const mayLag = moving === 'camera' && limit === Infinity;
  const isSummed = order.look.painter.style.density || look.painter.style.density;
  return (
    (!isSummed || order.look.painter.style === look.painter.style) &&
    (order.look.stretched === look.stretched || mayLag) &&
    order.look.painter.widthPaint === look.painter.widthPaint &&
    (order.of === 'lines' || order.look.painter.mayCutLines === look.painter.mayCutLines) &&
    made.marginPx === wanted.marginPx &&
    made.widthPerLength === wanted.widthPerLength
  );
}

/** One preview for each occasion, whatever the rates say afterwards, so that planning comes to an end. */
function fulfils(scene: Scene, made: PreviewOrder, wanted: PreviewOrder): boolean {
  if (made.limit !== wanted.limit || made.look.stretched !== wanted.look.stretched) return false;
  // It must not depend on how the view was reached.
  if (wanted.occasion === 'final') return made.occasion === 'final' && sameGrid(made.screen, wanted.screen);
  const isAsGood =
    made.detail >= wanted.detail &&
    made.overscan >= wanted.overscan &&
    (made.of === 'lines' || impostorOverscanOf(made) >= impostorOverscanOf(wanted));
  if (sameGrid(made.screen, wanted.screen)) return isAsGood || made.occasion === wanted.occasion;
  // A pan needs no new impostors until it nears the edge of those at hand.
  return (
    made.of === 'impostors' &&
    !made.look.stretched &&
    isAsGood &&
    made.resolution === wanted.resolution &&
    sameGrid(made.screen, movedTo(made.screen, wanted.screen)) &&
    covers(laidOutGridOf(made), resampled(wanted.screen, 1, PAN_OVERSCAN), scene.measure.bounds)
  );
}

function isDrawn({ slots }: Scene, { pull }: PreviewQueue, { screen, look }: PreviewOrder): boolean {
  return [slots.preview.shown, slots.sharp.shown].some(
    (shown) =>
      shown?.queueId === pull.id && shown.look.painter === look.painter && sameGrid(shown.screen, screen),
  );
}

function isNewest({ slots }: Scene, { pull }: PreviewQueue): boolean {
  return [slots.preview.shown, slots.sharp.shown].every((picture) => pull.id > (picture?.id ?? 0));
}

/** Impostors can be drawn where the camera has gone since they were laid out, if that is near. */
function movedOrderOf(scene: Scene, made: PreviewOrder, wanted: PreviewOrder): PreviewOrder | null {
  if (scene.measure.space) return turnedOrderOf(made, wanted);
  if (made.of !== 'impostors' || made.limit > wanted.limit) return null;
  // They are not drawn coarser than they were made, since nothing would filter them.
  const moved = {
    ...wanted,
    resolution: made.resolution,
    overscan: Math.min(made.overscan, wanted.overscan),
  };
  const zoom = cssPxPerUnitOf(wanted.screen) / cssPxPerUnitOf(made.screen);
  const isSameSize = pixelsOf(made.screen) === pixelsOf(wanted.screen);
  const isNear = isSameSize && Math.max(zoom, 1 / zoom) <= TEXELS_PER_PX;
  return isNear && covers(laidOutGridOf(made), gridOf(moved), scene.measure.bounds) ? moved : null;
}

/** Marks can be seen from another side, while that shows little of what was left out for being hidden. */
function turnedOrderOf(made: PreviewOrder, wanted: PreviewOrder): PreviewOrder | null {
  const [from, to] = [made, wanted].map(({ screen }) => axesOf(screen.orbit).towards);
  const isTurned = !sameOrbit(made.screen.orbit, wanted.screen.orbit) && dot(from, to) > LEAST_TURNED_COSINE;
  const isAlike = made.limit === wanted.limit && wanted.occasion === 'moving' && made.overscan === 1;
  return isTurned && isAlike ? { ...wanted, resolution: made.resolution } : null;
}

function laidOutGridOf(order: PreviewOrder): PixelGrid {
  return resampled(order.screen, 1, impostorOverscanOf(order));
}

function startPreview(
  update: Update,
  scene: Scene,
  queue: PreviewQueue,
  order: PreviewOrder,
  demand: Demand,
): Picture {
  const made = queue.order;
  const grid = gridOf(order);
  const trueCssPxPerUnit = cssPxPerUnitOf(made.screen);
  const look = scene.looks[made.look.stretched ? 'stretched' : 'plain'];
  const base = pannedPreview(scene, { ...demand, look });
  const isFinal =
    made.occasion === 'final' && sameGrid(made.screen, order.screen) && sameGrid(made.screen, grid);
  const copies =
    !isFinal &&
    base?.trueCssPxPerUnit === trueCssPxPerUnit &&
    base.drawnTo === made.limit &&
    sameGrid(grid, demand.screen);
  const picture = {
    ...startPicture(update, queue, copies ? alignedTo(base.grid, grid) : grid, look),
    screen: order.screen,
    isAhead: order.isAhead,
    isFinal,
    detailPxPerUnit: Math.min(grid.pxPerUnit, made.screen.pxPerUnit * made.detail),
    trueCssPxPerUnit,
  };
  if (!copies) return picture;

  const boxPx = roundedBox(pxBoxIn(wholeOf(base.grid), base.grid, picture.grid));
  update.emit({ on: 'gpu', do: 'copy', fromId: base.id, pictureId: picture.id, boxPx });
  const copiedPx = intersection(boxPx, wholeOf(grid));
  const hasAtlases = base.queueId === queue.pull.id && base.id === update.state.atlasPictureId;
  return { ...picture, copiedPx, inkedPx: copiedPx, hasAtlases };
}
