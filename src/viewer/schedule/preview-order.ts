// Whether the view needs a preview, and how fine a one the GPU and the worker can make in time.

import { segmentCssPx } from '../../engine/guidance/detail.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { areaOf, intersection } from '../geometry/boxes.ts';
import { cssPxPerUnitOf, pixelsOf, pxBoxIn, resampled, sameGrid, wholeOf } from '../geometry/grid.ts';
import { mostPreviewPx, QUEUE_BUDGET_BYTES } from './budgets.ts';
import { coveringPictures } from './canvas.ts';
import type { Demand } from './demand.ts';
import { isContinuous, screenAhead } from './motion.ts';
import { SLICE_MS } from './pacing.ts';
import { coversView, fidelityOf, isCurrent, isExact, LEAST_RESOLUTION } from './pictures.ts';
import { queueOf, USUAL_SEGMENT_COST } from './queues.ts';
import { costOfSharp, endsInImpostors, hasImpostors } from './sharp.ts';
import type { Picture, PreviewOrder, PreviewRate, Scene, State } from './state.ts';

/** The GPU's time for one preview. */
const GPU_MS = {
  /** One that is made anew for each frame. */
  frame: 0.8 * SLICE_MS.frame,
  /** The strips that a pan uncovers, which are drawn in one go. */
  strips: 1.3 * SLICE_MS.frame,
  /** A drag or a pinch leaves it one slice a frame; between a wheel's notches it has all the time. */
  drag: 4 * SLICE_MS.frame,
  notch: 110,
  /** What a notch uncovers has to be there before the next one. */
  notchOut: 70,
  control: 24,
  still: 30,
  idle: 110,
};
export const PREVIEW_WORKER_MS = 70;
/** It leaves room for a view that is denser than the last. */
const PREVIEW_BYTES = QUEUE_BUDGET_BYTES.small / 2;
// Before there is a preview to go by.
const USUAL_DENSITY_RATE: PreviewRate = { of: 'lines', costPerPx: 0.003, workerMsPerPx: 1e-4, bytesPerPx: 4 };
const USUAL_RATES: Record<PreviewOrder['of'], PreviewRate> = {
  impostors: { of: 'impostors', costPerPx: 0.05, workerMsPerPx: 0, bytesPerPx: 0 },
  lines: { of: 'lines', costPerPx: 1, workerMsPerPx: 3e-4, bytesPerPx: 20 },
};
const RESOLUTION_STEPS_PER_OCTAVE = 4;
/** Lines for a still view are worth a preview only if that is this much coarser than the view itself. */
const FINEST_STILL_LINES = 0.5;
/** About ten thousand lines, which software draws in two slices. */
const FEW_LINES = { leastCssPx: 16, mostBytes: 200_000 };
/** A preview that takes several frames reaches past the screen, and is replaced unless `needed` of that is left. */
const OVERSCAN = { usual: 1.6, needed: 0.78 };
/** Lines take the worker so long that a zoom out needs room for a second notch. */
const LINES_OUT_OVERSCAN = 2.5;
/**
 * A zoom's newest frame is drawn from the impostors of the one before. With this much detail to spare it
 * is still sharp after a wheel's notch.
 */
const SPARE_DETAIL = Math.SQRT2;

type Quality = Pick<PreviewOrder, 'resolution' | 'detail' | 'overscan' | 'budget'> & {
  /** How many steps of a zoom it takes to draw: frames of a pinch, or a wheel's one notch. */
  steps: number;
};

/** Null if the pictures at hand will do. */
export function orderPreview(state: State, scene: Scene, demand: Demand): PreviewOrder | null {
  const { moving, look } = demand;
  const { sharp, preview } = scene.slots;
  const hasLines = isExact(scene, sharp.shown, demand);
  if (!moving && !hasLines && endsInImpostors(state, scene, demand)) {
    const quality = { resolution: 1, detail: 1, overscan: 1, budget: Infinity };
    const { screen, limit } = demand;
    return { of: 'impostors', screen, occasion: 'final', look, limit, isAhead: false, ...quality };
  }
  if (scene.revealed === 0 || (scene.noPreviewFor && sameGrid(scene.noPreviewFor, demand.screen)))
    return null;
  if (hasLines && (moving || sharp.shown?.drawnTo !== Infinity || demand.limit < Infinity)) return null;
  if (sharp.draft && (moving || costOfSharp(state, scene, demand) <= state.pace.costPerMs * SLICE_MS.long))
    return null;

  const of = hasImpostors(scene, demand) ? 'impostors' : 'lines';
  const occasion = hasLines ? 'idle' : moving ? 'moving' : 'still';
  if (of === 'impostors' && occasion === 'still' && awaitsFewLines(scene, demand)) return null;
  const { steps, ...quality } = qualityOf(state, scene, demand, of, occasion);
  if (of === 'lines' && occasion === 'still' && quality.resolution > FINEST_STILL_LINES) return null;

  const limit = Math.min(demand.limit, scene.revealed);
  const screen = screenAhead(state.motion, demand.screen, steps);
  const needed = resampled(
    screen,
    1,
    Math.max(1, (hasLines ? Math.max(OVERSCAN.usual, quality.overscan) : quality.overscan) * OVERSCAN.needed),
  );
  const serves = (picture: Picture | null): boolean =>
    picture !== null &&
    isCurrent(picture, demand) &&
    coversView(scene, picture, needed) &&
    fidelityOf(picture, screen) >= quality.resolution * 0.99 &&
    // A limit that creeps on under a still view is left to the true lines, which would otherwise starve.
    (picture.drawnTo >= limit || (!moving && limit < Infinity));
  if (serves(sharp.shown) || serves(preview.shown)) return null;
  return { of, screen, occasion, look, limit, isAhead: steps > 0, ...quality };
}

/** A view of long segments has so few that they come sooner than its impostors, unless they prove to overdraw. */
function awaitsFewLines(scene: Scene, { screen }: Demand): boolean {
  const { draft } = scene.slots.sharp;
  const queue = draft && queueOf(scene, draft);
  return (
    queue !== null &&
    segmentCssPx(scene.measure, cssPxPerUnitOf(screen)) >= FEW_LINES.leastCssPx &&
    queue.bytes <= FEW_LINES.mostBytes &&
    queue.pull.workerMs <= PREVIEW_WORKER_MS
  );
}

/** Each way of making a preview gets no coarser on a faster GPU, and so neither does the best of them. */
function qualityOf(
  { pace, device, motion }: State,
  scene: Scene,
  demand: Demand,
  of: PreviewOrder['of'],
  occasion: Exclude<PreviewOrder['occasion'], 'glimpse' | 'final'>,
): Quality {
  const { screen, moving } = demand;
  const { costPerPx, workerMsPerPx, bytesPerPx } =
    scene.previewRate?.of === of ? scene.previewRate : usualRateOf(of, scene, screen);
  const mostSidePx = device.is === 'ready' ? device.mostSidePx : 0;
  // A view that has outrun its pictures needs the next one soon more than it needs it fine. So does one whose sum is waiting for the worker.
  const isUrgent = moving
    ? !motion.isOrbit && coveringPictures(scene, demand).length === 0
    : occasion === 'still' && scene.system.style.density;
  const workerMs = isUrgent ? PREVIEW_WORKER_MS / 3 : PREVIEW_WORKER_MS;
  const within = (gpuMs: number, overscan: number): Quality => {
    const budget = pace.costPerMs * gpuMs;
    // The two share the time, so that a finer preview for a faster GPU comes no later.
    const mostPx = Math.min(
      1 / (costPerPx / budget + workerMsPerPx / workerMs),
      mostPreviewPx(screen),
      PREVIEW_BYTES / bytesPerPx,
    );
    const mostSides = mostSidePx / Math.max(screen.widthPx, screen.heightPx);
    const resolution = roundedDown(Math.min(Math.sqrt(mostPx / pixelsOf(screen)), mostSides) / overscan);
    const frames = Math.floor(
      (costPerPx * pixelsOf(screen) * resolution ** 2) / (pace.costPerMs * SLICE_MS.frame),
    );
    const steps =
      moving === 'camera' && motion.zoomIn ? Math.min(frames, isContinuous(motion) ? frames : 1) : 0;
    return { resolution, detail: resolution, overscan, budget, steps };
  };

  if (moving === 'control') return within(GPU_MS.control, 1);
  // No picture outlasts a turn, so none needs room round it.
  if (moving && motion.isOrbit) return within(GPU_MS.drag, 1);
  const needsRoom = occasion === 'idle' || (moving !== null && !motion.zoomIn);
  const gesture = isContinuous(motion) ? 'drag' : needsRoom ? 'notchOut' : 'notch';
  const gpuMs = GPU_MS[occasion !== 'moving' ? occasion : gesture];
  const room = of === 'lines' && !(moving && motion.isPan) ? LINES_OUT_OVERSCAN : OVERSCAN.usual;
  const overscan = needsRoom ? room : 1;
  if (of === 'lines') return within(gpuMs, overscan);

  const eachFrame = within(GPU_MS.frame, 1);
  const base = moving && pannedPreview(scene, demand);
  const isCheapPan = base && uncoveredPx(base.grid, screen) * costPerPx <= pace.costPerMs * GPU_MS.strips;
  if (eachFrame.resolution === 1) return { ...eachFrame, detail: SPARE_DETAIL };
  if (isCheapPan) return { ...eachFrame, resolution: 1, detail: 1, steps: 0 };
  // Impostors cost a tenth of the true lines of a still view, so there they are always wanted at full resolution.
  const slow = within(moving ? gpuMs : Infinity, overscan);
  if (!moving) return slow.resolution === 1 ? slow : within(Infinity, 1);
  // In a zoom out, a picture with room gets finer while it is on screen.
  return isContinuous(motion) && eachFrame.resolution > slow.resolution * Math.sqrt(overscan)
    ? eachFrame
    : slow;
}

/** The preview on screen, if the view has only been panned from it, so that its pixels can be copied. */
export function pannedPreview(
  { slots, queues, revealed }: Scene,
  { screen, look, limit }: Demand,
): Picture | null {
  const { shown } = slots.preview;
  const isPanned =
    shown?.look === look &&
    !screen.stretch &&
    queues.preview?.order.of === 'impostors' &&
    shown.grid.pxPerUnit === screen.pxPerUnit &&
    shown.trueCssPxPerUnit === cssPxPerUnitOf(screen) &&
    shown.drawnTo === Math.min(limit, revealed);
  return isPanned ? shown : null;
}

function uncoveredPx(grid: PixelGrid, screen: PixelGrid): number {
  const shared = intersection(pxBoxIn(wholeOf(grid), grid, screen), wholeOf(screen));
  return pixelsOf(screen) - (shared ? areaOf(shared) : 0);
}

function usualRateOf(of: PreviewOrder['of'], { measure, system }: Scene, screen: PixelGrid): PreviewRate {
  if (system.style.density) return USUAL_DENSITY_RATE;
  const { costPerPx, workerMsPerPx, bytesPerPx } = USUAL_RATES[of];
  // A view has about a line for each pixel, but no more lines than the figure has segments.
  const share = of === 'lines' ? Math.min(1, (measure.segments * USUAL_SEGMENT_COST) / pixelsOf(screen)) : 1;
  return {
    of,
    costPerPx: costPerPx * share,
    workerMsPerPx: workerMsPerPx * share,
    bytesPerPx: bytesPerPx * share,
  };
}

/** To one of a few values, so that small changes in the rates leave it alone. */
function roundedDown(resolution: number): number {
  const steps = Math.floor(Math.log2(resolution) * RESOLUTION_STEPS_PER_OCTAVE);
  return Math.max(LEAST_RESOLUTION, Math.min(1, 2 ** (steps / RESOLUTION_STEPS_PER_OCTAVE)));
}
