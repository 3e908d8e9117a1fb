// Whether the view needs a preview, and how fine a one the GPU and the worker can make in time.

import { pixelsOf, resampled } from '../flat/grid.ts';
import { mostPreviewPx } from './budgets.ts';
import type { Demand } from './demand.ts';
import { SLICE_MS } from './pacing.ts';
import { coversView, fidelityOf, isCurrent, isExact, LEAST_RESOLUTION } from './pictures.ts';
import { costOfSharp } from './sharp.ts';
import type { Picture, PreviewOrder, PreviewRate, Scene, State } from './state.ts';

/** The GPU's time for one preview. A drag leaves it one slice a frame; between a wheel's notches it has it all. */
const GPU_MS = { drag: 4 * SLICE_MS.frame, notch: 110, control: 24, still: 30, idle: 110 };
export const PREVIEW_WORKER_MS = 80;
/** Before there is a preview to go by. */
const USUAL_RATES: Record<PreviewOrder['of'], PreviewRate> = {
  impostors: { of: 'impostors', costPerPx: 0.05, workerMsPerPx: 0 },
  lines: { of: 'lines', costPerPx: 1, workerMsPerPx: 3e-4 },
};
const RESOLUTION_STEPS_PER_OCTAVE = 4;
/** Lines for a still view are worth a preview only if that is this much coarser than the view itself. */
const FINEST_STILL_LINES = 0.5;
/** A preview that cannot be made anew for each frame reaches past the screen, and is replaced before that is used up. */
const OVERSCAN = { made: 1.6, needed: 1.3 };
/** Where impostors did not pay, they are tried again after a zoom by this much. */
const RETRY_ZOOM = 4;

/** Null if the pictures at hand will do. */
export function orderPreview(state: State, scene: Scene, demand: Demand): PreviewOrder | null {
  const { screen, moving, look } = demand;
  const { sharp, preview } = scene.slots;
  const { costPerMs } = state.pace;
  const isIdle = isExact(scene, sharp.shown, demand);
  if (scene.revealed === 0 || state.device.is !== 'ready') return null;
  if (isIdle && (moving || sharp.shown?.drawnTo !== Infinity || demand.limit < Infinity)) return null;
  if (sharp.draft && (moving || costOfSharp(state, scene, demand) <= costPerMs * SLICE_MS.long)) return null;

  const of = hasImpostors(scene, demand) ? 'impostors' : 'lines';
  const rate = scene.previewRate?.of === of ? scene.previewRate : USUAL_RATES[of];
  const suitsEachFrame =
    of === 'impostors' && rate.costPerPx * pixelsOf(screen) <= costPerMs * SLICE_MS.frame;
  const needsRoom = isIdle || (moving === 'camera' && !state.motion.isClosingIn);
  const overscan = needsRoom && !suitsEachFrame ? OVERSCAN.made : 1;
  const occasion = isIdle ? 'idle' : moving ? 'moving' : 'still';
  const gesture = state.motion.frames > 1 ? 'drag' : 'notch';
  const gpuMs = GPU_MS[moving === 'camera' ? gesture : (moving ?? (isIdle ? 'idle' : 'still'))];
  // Impostors cost a tenth of the true lines that a still view is waiting for, so they are never made coarse.
  const budget = of === 'impostors' && occasion === 'still' ? Infinity : costPerMs * gpuMs;
  const mostPx = Math.min(
    budget / rate.costPerPx,
    PREVIEW_WORKER_MS / rate.workerMsPerPx,
    mostPreviewPx(screen),
  );
  const resolution = roundedDown(
    Math.min(
      Math.sqrt(mostPx / pixelsOf(screen)) / overscan,
      state.device.mostSidePx / (Math.max(screen.widthPx, screen.heightPx) * overscan),
    ),
  );
  if (of === 'lines' && occasion === 'still' && resolution > FINEST_STILL_LINES) return null;

  const limit = Math.min(demand.limit, scene.revealed);
  const needed = resampled(screen, 1, overscan > 1 || isIdle ? OVERSCAN.needed : 1);
  const serves = (picture: Picture | null): boolean =>
    picture !== null &&
    isCurrent(picture, demand) &&
    coversView(scene, picture, needed) &&
    fidelityOf(picture, screen) >= resolution * 0.99 &&
    // A limit that creeps on under a still view is left to the true lines, which would otherwise starve.
    (picture.drawnTo >= limit || (!moving && limit < Infinity));
  if (serves(sharp.shown) || serves(preview.shown)) return null;
  return { of, screen, occasion, look, limit, resolution, overscan, budget };
}

function hasImpostors({ measure, noImpostorsAtPxPerUnit }: Scene, { screen, look }: Demand): boolean {
  const zoom = screen.pxPerUnit / (noImpostorsAtPxPerUnit ?? 0);
  return measure.summarised && look.painter.hasLikeCopies && Math.max(zoom, 1 / zoom) > RETRY_ZOOM;
}

/** To one of a few values, so that small changes in the rates leave it alone. */
function roundedDown(resolution: number): number {
  const steps = Math.floor(Math.log2(resolution) * RESOLUTION_STEPS_PER_OCTAVE);
  return Math.max(LEAST_RESOLUTION, Math.min(1, 2 ** (steps / RESOLUTION_STEPS_PER_OCTAVE)));
}
