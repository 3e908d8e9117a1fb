// How well a picture meets a demand, and how one is started and drawn.

import { segmentCssPx } from '../../engine/guidance/detail.ts';
import type { Measure } from '../../engine/measure.ts';
import { union } from '../../engine/view/bounds.ts';
import { positionAt } from '../../engine/view/chunk.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { covers, cssPxPerUnitOf, inkedBoundsOf, sameGrid } from '../geometry/grid.ts';
import type { Look } from '../geometry/slice.ts';
import { costOfShading } from '../space/mark-batch.ts';
import type { DrawCall } from './batch.ts';
import { sliceOf } from './batch.ts';
import type { Demand } from './demand.ts';
import { isFull, makeRoom, queueOf } from './queues.ts';
import type { BatchQueue, Picture, Scene } from './state.ts';
import type { Update } from './update.ts';

/** A picture magnified more than this is a few flat patches, which say nothing about the view. */
export const LEAST_RESOLUTION = 1 / 16;
const UNSEEN_ZOOM = 0.02;
/** Making up for more would turn a line's soft edges into steps. */
const MOST_OFFSET = { zoom: 2.7, linePx: 2.5 };

/** How much of the screen's detail a picture has, along a side: 1 for all of it. */
export function resolutionOf(
  { detailPxPerUnit }: Pick<Picture, 'detailPxPerUnit'>,
  screen: PixelGrid,
): number {
  return Math.min(1, detailPxPerUnit / screen.pxPerUnit);
}

/** Its resolution, or less if its lines come out too thin or too thick. */
export function fidelityOf(picture: Picture, screen: PixelGrid): number {
  const ratio = picture.trueCssPxPerUnit / cssPxPerUnitOf(screen);
  return Math.min(resolutionOf(picture, screen), Math.sqrt(Math.min(ratio, 1 / ratio)));
}

/**
 * Lines keep their width in a zoom, but a magnified picture's grow, and brighten it. This share of its paint, by
 * the model of `coverage.ts`, takes that back: faint ink fades, edges wear away, and a filled area stays full.
 */
export function inkShareOf(
  { grid, look: { painter }, trueCssPxPerUnit }: Picture,
  screen: PixelGrid,
  measure: Measure,
): number {
  const { density, width } = painter.style;
  // Where lines are too fine to see, a faint pixel of density is a tone and not an edge.
  const hasTones = density && segmentCssPx(measure, trueCssPxPerUnit) < 1;
  if (hasTones || painter.space || width.mode === 'proportional' || !painter.isOpaque) return 1;
  // Impostors that are drawn larger than they were made get thinner lines for it.
  const zoom = cssPxPerUnitOf(screen) / Math.max(trueCssPxPerUnit, cssPxPerUnitOf(grid));
  if (Math.abs(zoom - 1) < UNSEEN_ZOOM) return 1;
  // Only a line's edges can give way, so those of a wider one must give more. The power is measured.
  const linePx = Math.min(MOST_OFFSET.linePx, painter.viewportDetail(grid.pxPerCssPx).linePx);
  return Math.max(1 / MOST_OFFSET.zoom, Math.min(MOST_OFFSET.zoom, zoom)) ** -(1 + linePx ** 1.33);
}

/** Whether a picture shows nothing wrong, though it may be blurry, out of place or unfinished. */
export function isCurrent({ look, reached }: Picture, demand: Demand): boolean {
  return look.painter.style === demand.look.painter.style && reached < demand.limit;
}

export function coversView(
  scene: Scene,
  picture: Pick<Picture, 'grid' | 'look' | 'detailPxPerUnit'>,
  screen: PixelGrid,
): boolean {
  const reachPx = picture.look.painter.widestPx(screen.pxPerCssPx) / 2;
  return (
    covers(picture.grid, screen, inkedBoundsOf(scene.measure, screen), reachPx) &&
    resolutionOf(picture, screen) >= LEAST_RESOLUTION
  );
}

/** Whether a picture of true lines is, or can still become, exactly what is wanted. */
export function isExact(scene: Scene, picture: Picture | null, demand: Demand): boolean {
  return (
    picture?.look === demand.look &&
    sameGrid(picture.screen, demand.screen) &&
    isCurrent(picture, demand) &&
    (picture.cutAt ?? demand.limit) === demand.limit &&
    (demand.knownPartOnly || !picture.knownPartOnly) &&
    (picture.drawnTo >= demand.limit || queueOf(scene, picture) !== null)
  );
}

/** Whether the view has been drawn at full quality. */
export function isSharp(scene: Scene, demand: Demand): boolean {
  const { shown } = scene.slots.sharp;
  return shown !== null && isExact(scene, shown, demand) && shown.drawnTo >= demand.limit;
}

export function startPicture(
  update: Update,
  { pull, job }: BatchQueue,
  grid: PixelGrid,
  look: Look,
): Picture {
  const pictureId = update.newId();
  update.emit({ on: 'gpu', do: 'createPicture', pictureId, grid });
  return {
    id: pictureId,
    queueId: pull.id,
    grid,
    look,
    screen: grid,
    isAhead: false,
    detailPxPerUnit: grid.pxPerUnit,
    trueCssPxPerUnit: cssPxPerUnitOf(grid),
    knownPartOnly: job.kind === 'view' && job.knownPartOnly,
    cutAt: job.kind === 'view' ? job.limit : undefined,
    copiedPx: null,
    hasAtlases: false,
    batch: 0,
    item: 0,
    drawnTo: 0,
    reached: -Infinity,
    linesDrawn: 0,
    cost: 0,
    inkedPx: null,
    changedPx: null,
    unshadedPx: null,
  };
}

/** Draws on towards `limit`, and returns how much of the budget that took. */
export function advance(
  update: Update,
  scene: Scene,
  picture: Picture,
  limit: number,
  budget: number,
): number {
  const queue = queueOf(scene, picture);
  if (!queue) return 0;
  const { grid, look, copiedPx, isFinal } = picture;
  const calls: DrawCall[] = [];
  let cost = 0;
  while (picture.batch < queue.batches.length && cost < budget) {
    const batch = queue.batches[picture.batch];
    if (batch.kind === 'impostors') {
      if (picture.hasAtlases) picture.item = Math.max(picture.item, batch.firstImpostor);
      update.state.atlasPictureId = picture.id;
    }
    const slice = sliceOf(batch, picture.item, limit, budget - cost, grid, look, copiedPx);
    if (slice.call) {
      calls.push(slice.call);
      cost += slice.cost;
      picture.linesDrawn += slice.end - picture.item;
    }
    if (slice.boxPx) {
      picture.inkedPx = union(picture.inkedPx, slice.boxPx);
      picture.changedPx = union(picture.changedPx, slice.boxPx);
      if (batch.kind === 'marks') picture.unshadedPx = union(picture.unshadedPx, slice.boxPx);
    }
    picture.item = slice.end;
    if (batch.kind !== 'impostors' && slice.end > 0) picture.reached = positionAt(batch, slice.end - 1);
    if (slice.end < batch.count) break;
    picture.batch++;
    picture.item = 0;
  }
  if (calls.length > 0)
    update.emit({ on: 'gpu', do: 'draw', pictureId: picture.id, grid, look, calls, copiedPx, isFinal, cost });
  picture.drawnTo = drawnToOf(picture, queue);
  if (picture.drawnTo >= limit) cost += shade(update, picture);
  picture.cost += cost;
  // Stretched positions say nothing of the path, and such a picture is never a part of one.
  if (look.stretched) picture.reached = Number.MAX_VALUE;
  if (isFull(scene, queue)) makeRoom(queue, picture);
  return cost;
}

/** Ambient occlusion takes too long for every slice, so it comes when the marks are all there. Returns the cost. */
function shade(update: Update, picture: Picture): number {
  const { id: pictureId, grid, look, unshadedPx: boxPx, drawnTo } = picture;
  if (!boxPx) return 0;
  update.emit({
    on: 'gpu',
    do: 'shade',
    pictureId,
    grid,
    look,
    boxPx,
    hasOcclusion: true,
    isLast: drawnTo === Infinity,
  });
  picture.changedPx = union(picture.changedPx, boxPx);
  picture.unshadedPx = null;
  return costOfShading(boxPx);
}

function drawnToOf({ batch, item, drawnTo, reached, look }: Picture, { batches, pull }: BatchQueue): number {
  const next = batches[batch];
  if (!next && pull.is === 'done') return Infinity;
  if (look.stretched || next?.kind === 'impostors') return drawnTo;
  return Math.max(drawnTo, next ? positionAt(next, item) : reached);
}

/** How much of its queue a picture holds, from 0 to 1. */
export function progressOf(scene: Scene, picture: Picture): number {
  const queue = queueOf(scene, picture);
  if (!queue) return 0;
  const next = queue.batches[picture.batch];
  return (
    queue.pull.progress * (next ? (picture.batch + picture.item / next.count) / queue.batches.length : 1)
  );
}
