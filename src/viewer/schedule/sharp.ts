// When the view is drawn in true lines, and from which geometry.

import { segmentCssPx } from '../../engine/guidance/detail.ts';
import { sameOrbit } from '../../engine/view/orbit.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { steadyBoundsOf } from '../camera/orbiter.ts';
import { overviewGrid, pixelsOf, resampled, sameGrid, wholeOf } from '../geometry/grid.ts';
import { costOfShading } from '../space/mark-batch.ts';
import { costOfBatches } from './batch.ts';
import type { Demand } from './demand.ts';
import { isCurrent, isExact, startPicture } from './pictures.ts';
import {
  fitsWhole,
  queueOf,
  servesView,
  startQueue,
  suitsWhole,
  USUAL_SEGMENT_COST,
  viewJob,
  viewportOf,
} from './queues.ts';
import type { BatchQueue, Picture, Scene, Slot, State } from './state.ts';
import type { Update } from './update.ts';

/** Where the mean segment is shorter than this, impostors are as good as the true lines, which are merged too. */
const LONGEST_TILED_SEGMENT_PX = 0.3;
/** A density is summed on this many pixels at least. Its tiles hold little finer detail, so more would mostly take longer. */
const SUMMED_PX = { perCssPx: 1.25, inAll: 2_000_000 };
/** Where impostors did not pay, they are tried again after a zoom by this much. */
const RETRY_ZOOM = 4;

export function hasImpostors(
  { measure, system, noImpostorsAtPxPerUnit }: Scene,
  { screen }: Demand,
): boolean {
  const zoom = screen.pxPerUnit / (noImpostorsAtPxPerUnit ?? 0);
  return (
    measure.summarised && !measure.space && !system.style.density && Math.max(zoom, 1 / zoom) > RETRY_ZOOM
  );
}

/** Whether the sharp picture is made of impostors, as a preview is, and no true lines follow. */
export function endsInImpostors({ geometry }: State, scene: Scene, demand: Demand): boolean {
  const { screen, limit, look } = demand;
  return (
    geometry === 'auto' &&
    limit === Infinity &&
    hasImpostors(scene, demand) &&
    !fitsWhole(scene.measure) &&
    segmentCssPx(scene.measure, screen.pxPerUnit) < LONGEST_TILED_SEGMENT_PX &&
    look.painter.mayCutLines &&
    // Tiles have such widths only in steps, and blur lone specks.
    !look.painter.widthPaint &&
    !viewportOf(screen, look).leastInkPx
  );
}

/** Keeps a draft going for the view, unless something moves and it could not be drawn for `budget`. */
export function planSharp(update: Update, scene: Scene, demand: Demand, budget: number): void {
  const { sharp } = scene.slots;
  if (isExact(scene, sharp.draft, demand)) return;
  sharp.draft = null;
  if (isExact(scene, sharp.shown, demand)) return;
  if (endsInImpostors(update.state, scene, demand)) {
    // They come all at once, so there is no first drawing to watch.
    scene.revealed = Infinity;
    return;
  }
  // A first drawing starts whatever moves: there is nothing else to look at.
  if (demand.moving && scene.revealed > 0 && costOfSharp(update.state, scene, demand) > budget) return;
  const queue = queueAtHand(update.state, scene, demand) ?? startSharpQueue(update, scene, demand);
  const { screen, look } = demand;
  const picture = startPicture(update, queue, sharpGridOf(scene, screen), look);
  sharp.draft = { ...picture, screen, detailPxPerUnit: screen.pxPerUnit };
}

/** The screen, unless it is a large, dense one and shows the density of segments that are far under a pixel. */
function sharpGridOf({ measure, system }: Scene, screen: PixelGrid): PixelGrid {
  const resolution = Math.max(
    SUMMED_PX.perCssPx / screen.pxPerCssPx,
    Math.sqrt(SUMMED_PX.inAll / pixelsOf(screen)),
  );
  const isTiled = measure.summarised && segmentCssPx(measure, screen.pxPerUnit) < LONGEST_TILED_SEGMENT_PX;
  return system.style.density && isTiled && resolution < 1 ? resampled(screen, resolution, 1) : screen;
}

/** What the view would cost in true lines. Infinity if the worker would have to make them for a moving camera. */
export function costOfSharp(state: State, scene: Scene, demand: Demand): number {
  const queue = queueAtHand(state, scene, demand);
  const shading = scene.measure.space ? costOfShading(wholeOf(demand.screen)) / 2 : 0;
  if (queue?.pull.is === 'done')
    return shading + costOfBatches(queue.batches, demand.limit, demand.screen, demand.look);
  return demand.moving === 'camera' ? Infinity : shading + scene.measure.segments * USUAL_SEGMENT_COST;
}

function queueAtHand(
  state: State,
  { measure, queues }: Scene,
  { screen, look, limit }: Demand,
): BatchQueue | null {
  if (suitsWhole(state, measure, screen, look) && queues.whole?.freed === 0) return queues.whole;
  return servesView(queues.view, screen, look, limit) ? queues.view : null;
}

function startSharpQueue(
  update: Update,
  scene: Scene,
  { screen, look, knownPartOnly, limit }: Demand,
): BatchQueue {
  const isWhole = !knownPartOnly && suitsWhole(update.state, scene.measure, screen, look);
  const { figureId } = scene;
  const queue = startQueue(
    update,
    isWhole
      ? { kind: 'whole', figureId }
      : viewJob(scene, sharpGridOf(scene, screen), look, knownPartOnly, limit, {
          isWatched: scene.revealed < limit,
        }),
  );
  scene.queues[isWhole ? 'whole' : 'view'] = queue;
  return queue;
}

/** The draft, or without one the picture on screen, which goes on growing even where the camera has left it. */
export function growingSharp(scene: Scene, demand: Demand): Picture | null {
  const picture = scene.slots.sharp.draft ?? scene.slots.sharp.shown;
  const grows = picture && isCurrent(picture, demand) && picture.drawnTo < demand.limit;
  return grows && queueOf(scene, picture) ? picture : null;
}

/** A first drawing is watched as it grows, from the moment that it has more on it than the screen. */
export function promoteSharp(scene: Scene, demand: Demand): void {
  const { sharp, preview } = scene.slots;
  const { draft } = sharp;
  const isAhead = draft && (draft.drawnTo >= demand.limit || passedBy(scene, draft) > scene.revealed);
  if (isAhead || (draft?.inkedPx && isOnlyWayToTurn(scene, demand))) {
    sharp.shown = draft;
    sharp.draft = preview.draft = null;
  }
  const { shown } = sharp;
  if (!shown || scene.revealed === Infinity || !isCurrent(shown, demand)) return;
  scene.revealed = Math.max(scene.revealed, Math.min(demand.limit, passedBy(scene, shown)));
}

/** Whether the screen would stay at the old side until the draft is done, since the new one can have no preview. */
function isOnlyWayToTurn({ slots, noPreviewFor }: Scene, { screen }: Demand): boolean {
  const isTurned = ({ shown }: Slot): boolean => !shown || !sameOrbit(shown.grid.orbit, screen.orbit);
  const hasNoPreview = noPreviewFor !== null && sameGrid(noPreviewFor, screen);
  return screen.orbit !== undefined && hasNoPreview && isTurned(slots.sharp) && isTurned(slots.preview);
}

/** How far along the path a picture has come, counting what was outside its view. */
function passedBy(scene: Scene, picture: Picture): number {
  if (picture.drawnTo === Infinity && !picture.knownPartOnly) return Infinity;
  const queue = queueOf(scene, picture);
  const skips = queue?.job.kind === 'view' && !picture.knownPartOnly && scene.revealed > 0;
  const passed = skips && picture.batch === queue.batches.length ? queue.pull.progress : 0;
  return Math.max(passed * scene.measure.segments, picture.reached + 0.5);
}

/** Starts the overview if it is missing, in old colours or from another side. */
export function planOverview(update: Update, scene: Scene, { screen }: Demand): void {
  const { slots, queues, looks, measure } = scene;
  const { shown, draft } = slots.overview;
  const last = draft ?? shown;
  const isAtHand = last?.look === looks.plain && sameOrbit(last.grid.orbit, screen.orbit);
  if (!measure.bounds || measure.exactSegments === null || isAtHand) return;
  // The box of one side may miss the top of a crown; that of a whole turn does not.
  const { orbit } = screen;
  const bounds = orbit && measure.space ? steadyBoundsOf(measure.space.extremes, orbit) : measure.bounds;
  const grid = overviewGrid(bounds, screen);
  if (!servesView(queues.overview, grid, looks.plain))
    queues.overview = startQueue(update, viewJob(scene, grid, looks.plain, false));
  slots.overview.draft = startPicture(update, queues.overview, grid, looks.plain);
}
