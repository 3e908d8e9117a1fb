// Where a picture's geometry comes from, and how much of it is kept.

import type { Measure } from '../../engine/measure.ts';
import type { Reply } from '../../engine/protocol/session.ts';
import { sameAnchor } from '../../engine/view/anchor.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import { sameOrbit } from '../../engine/view/orbit.ts';
import { LEAST_ROUNDED_PX, type PixelGrid, type Viewport } from '../../engine/view/viewport.ts';
import { impostorBatchOf, lineBatchOf } from '../flat/batch.ts';
import { imageBatchOf } from '../geometry/image-batch.ts';
import type { Look } from '../geometry/slice.ts';
import { markBatchOf } from '../space/mark-batch.ts';
import type { Batch } from './batch.ts';
import { QUEUE_BUDGET_BYTES } from './budgets.ts';
import type { Pace } from './pacing.ts';
import type { BatchQueue, Picture, Pull, Scene, State } from './state.ts';
import { queuesOf, type Update } from './update.ts';

/** What a segment usually costs to draw. */
export const USUAL_SEGMENT_COST = 1.5;
/** At 20 bytes a segment at most, this stays within a queue's budget. */
const MOST_WHOLE_SEGMENTS = 2_200_000;
/** The same for tubes, at 40 bytes. */
const MOST_WHOLE_MARKS = 1_150_000;
/** Thick marks cost by their pixels, so in a drawing larger than this a view, which skips the hidden ones, is quicker. */
const MOST_WHOLE_SPACE_PX = 2 ** 14;
/** About what the worker takes over a view in space. */
const LONGEST_WHOLE_SPACE_MS = 500;
/** Segments shorter than this waste the GPU's time, and their faint paint rounds badly in 8 bits. */
const LEAST_WHOLE_SEGMENT_PX = 0.3;
/** In a drawing larger than this, Float32 vertices could be out by a twentieth of a pixel. */
const MOST_WHOLE_EXTENT_PX = 2 ** 18;
/** A path this many times longer than the figure is wide keeps retracing itself, which a view skips. */
const MOST_WHOLE_WINDING = 20_000;
/** A view reaches this much further than its lines need, so that they can be widened without a new one. */
const SPARE_MARGIN_PX = 8;
/** With two calls in flight the worker never waits for the main thread, and a cancel waits for two slices at most. */
const CALLS_IN_FLIGHT = 2;

export function fitsWhole({ segments, space }: Measure): boolean {
  return segments <= (space ? MOST_WHOLE_MARKS : MOST_WHOLE_SEGMENTS);
}

/** A view of summaries in space skips what is hidden, so it is the quicker on a GPU that would take long over all marks. */
export function paysWhole(measure: Measure, { costPerMs }: Pace): boolean {
  const isSlow = measure.segments * USUAL_SEGMENT_COST > costPerMs * LONGEST_WHOLE_SPACE_MS;
  return fitsWhole(measure) && !(isSlow && hidesMarks(measure));
}

/** Whether to draw every segment from the GPU's own copy, and not what the worker makes of one view. */
export function suitsWhole(
  { geometry, pace }: State,
  measure: Measure,
  grid: PixelGrid,
  look: Look,
): boolean {
  if (look.stretched || look.painter.style.density) return false;
  // Only a view has the arcs of round corners.
  if (
    look.painter.style.hasRoundCorners &&
    (measure.longestSegment ?? 0) * grid.pxPerUnit >= LEAST_ROUNDED_PX
  )
    return false;
  if (geometry !== 'auto') return geometry === 'whole';
  const { segments, length, bounds } = measure;
  const extent = bounds ? extentOf(bounds) : 0;
  if (measure.space) return paysWhole(measure, pace) && extent * grid.pxPerUnit <= MOST_WHOLE_SPACE_PX;
  return (
    fitsWhole(measure) &&
    length * grid.pxPerUnit >= LEAST_WHOLE_SEGMENT_PX * segments &&
    extent * grid.pxPerUnit <= MOST_WHOLE_EXTENT_PX &&
    length <= extent * MOST_WHOLE_WINDING
  );
}

export function viewportOf(grid: PixelGrid, { painter }: Look): Viewport {
  return painter.viewportOn(grid);
}

function hidesMarks({ space, summarised }: Measure): boolean {
  return space !== undefined && summarised;
}

/** Whether a view sums its lines, or leaves out marks that later ones hide, and so must know where drawing will stop. */
export function isCutByWorker({ measure, system }: Scene): boolean {
  return hidesMarks(measure) || system.style.density !== undefined;
}

export function viewJob(
  scene: Scene,
  grid: PixelGrid,
  look: Look,
  knownPartOnly: boolean,
  limit = Infinity,
  { overscan = 1, isWatched = false } = {},
): Extract<BatchQueue['job'], { kind: 'view' }> {
  const viewport = viewportOf(grid, look);
  viewport.marginPx += SPARE_MARGIN_PX;
  const job = {
    kind: 'view',
    figureId: scene.figureId,
    viewport,
    stretched: look.stretched,
    knownPartOnly,
  } as const;
  const { style } = look.painter;
  if (style.density) return { ...job, limit, density: { grid, style, overscan, isWatched } };
  return isCutByWorker(scene) ? { ...job, limit } : job;
}

/** Whether a queue holds, or will hold, just the lines of a view. */
export function servesView(
  queue: BatchQueue | null,
  grid: PixelGrid,
  look: Look,
  limit = Infinity,
): queue is BatchQueue {
  // Images have their colours built in, and serve only the picture that they were asked for.
  if (queue?.job.kind !== 'view' || queue.freed > 0 || queue.job.density || look.painter.style.density)
    return false;
  const { viewport, stretched, knownPartOnly } = queue.job;
  const wanted = viewportOf(grid, look);
  const keys = [
    'centerX',
    'centerY',
    'pxPerUnit',
    'widthPx',
    'heightPx',
    'widthPerLength',
    'stretch',
    'plainWidthPx',
  ] as const;
  return (
    stretched === look.stretched &&
    !knownPartOnly &&
    (queue.job.limit ?? limit) === limit &&
    sameOrbit(viewport.orbit, wanted.orbit) &&
    sameAnchor(viewport.anchor, wanted.anchor) &&
    keys.every((key) => viewport[key] === wanted[key]) &&
    viewport.marginPx >= wanted.marginPx &&
    viewport.cellPx <= wanted.cellPx * 2
  );
}

export function startQueue(update: Update, job: BatchQueue['job']): BatchQueue {
  return { pull: update.startJob(job), job, batches: [], freed: 0, bytes: 0 };
}

/** Null if the queue is gone, or has freed what the picture would draw next. */
export function queueOf(scene: Scene, picture: Picture): BatchQueue | null {
  const queue = queuesOf(scene).find(({ pull }) => pull.id === picture.queueId);
  return queue && queue.freed <= picture.batch ? queue : null;
}

export function takeGeometry(update: Update, queue: BatchQueue, reply: Reply): void {
  const { chunk, impostors, marks, image } = reply;
  const upload = (lines: NonNullable<typeof chunk>): number => {
    const batchId = update.newId();
    update.emit({ on: 'gpu', do: 'upload', batchId, chunk: lines });
    return batchId;
  };
  const add = (batch: Batch): void => {
    queue.batches = [...queue.batches, batch];
    queue.bytes += batch.bytes;
  };
  if (chunk) add(lineBatchOf(upload(chunk), chunk));
  if (marks) {
    const batchId = update.newId();
    update.emit({ on: 'gpu', do: 'uploadMarks', batchId, marks });
    add(markBatchOf(batchId, marks));
  }
  if (image && queue.job.kind === 'view') {
    const batchId = update.newId();
    update.emit({ on: 'gpu', do: 'uploadImage', batchId, image });
    const drawnTo = Math.min(queue.job.limit ?? Infinity, reply.progress * (reply.measure?.segments ?? 0));
    add(imageBatchOf(batchId, image, drawnTo));
  }
  if (impostors) {
    const { smallLines } = impostors;
    add(impostorBatchOf(impostors, smallLines && lineBatchOf(upload(smallLines), smallLines)));
  }
}

export function isFull({ queues }: Scene, queue: BatchQueue): boolean {
  const isLarge = queue === queues.whole || queue === queues.view;
  return queue.bytes >= QUEUE_BUDGET_BYTES[isLarge ? 'large' : 'small'];
}

/** A queue that is too large to keep goes on as a stream: what its reader has drawn makes room for more. */
export function makeRoom(queue: BatchQueue, reader: Picture): void {
  if (queue.pull.is === 'done') return;
  for (; queue.freed < reader.batch; queue.freed++) queue.bytes -= queue.batches[queue.freed].bytes;
}

export function ask(update: Update, pull: Pull): void {
  for (; pull.is === 'working' && pull.callsInFlight < CALLS_IN_FLIGHT; pull.callsInFlight++)
    update.emit({ on: 'worker', do: 'pull', jobId: pull.id });
}
