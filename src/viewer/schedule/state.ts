// Everything that the scheduler knows, as plain data. GPU objects and worker jobs appear only as ids.

import type { Square } from '../../engine/guidance/probe.ts';
import type { Relocation } from '../../engine/guidance/relocation.ts';
import type { Measure } from '../../engine/measure.ts';
import type { Job } from '../../engine/protocol/session.ts';
import type { Bounds } from '../../engine/view/bounds.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { Diagnostic } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';
import type { View } from '../camera/view.ts';
import type { Look } from '../geometry/slice.ts';
import type { Batch } from './batch.ts';
import { type Motion, NO_MOTION } from './motion.ts';
import { FIRST_PACE, type Pace, type Slice } from './pacing.ts';

/** `whole` and `view` override the automatic choice, so that tests can hold one against the other. */
export type GeometryChoice = 'auto' | 'whole' | 'view';

export type Device =
  | { is: 'starting' }
  | { is: 'ready'; mostSidePx: number }
  | { is: 'lost'; sinceMs: number }
  | { is: 'failed'; message: string };

/** After a cancel, `limit` is how much of the path had been drawn. */
export type Run =
  | { is: 'running' }
  /** Nothing is drawn while the screen stays like this. */
  | { is: 'frozen'; by: 'user' | 'budget'; limit: number; screen: PixelGrid }
  /** The screen has changed since, and the part that was drawn is drawn for it again. */
  | { is: 'partial'; by: 'user' | 'budget'; limit: number };

/** A job in the worker, as far as its replies have told. */
export interface Pull {
  id: number;
  is: 'working' | 'overBudget' | 'done';
  callsInFlight: number;
  progress: number;
  workerMs: number;
}

/** A system as the worker was given it, and its latest version that has the same geometry. */
export interface SentSystem {
  sent: System;
  system: System;
}

/** A close view as the user left it, and the figure that it was of. */
export interface Place {
  figureId: number;
  system: System;
  view: View;
  square: Square;
  steers: number;
}

/** A system on its way to becoming the scene. */
export interface Loading extends SentSystem {
  pull: Pull;
  /** Null until the figure is open. */
  measure: Measure | null;
  /** The place that is looked for in it, and where that lies. */
  place: Place | null;
  relocation: Relocation | null;
  /** `overtaken`: a dragged control has moved on, and its newest value waits for this one to be shown. */
  is: 'newest' | 'overtaken' | 'recovery';
}

/** The geometry that one job has sent. */
export interface BatchQueue {
  pull: Pull;
  job: Exclude<Job, { kind: 'open' | 'question' }>;
  batches: readonly Batch[];
  /** How many batches, from the first, have been freed to stay within the budget. */
  freed: number;
  bytes: number;
}

/** What a preview is wanted for, and how it is to be made. */
export interface PreviewOrder {
  of: 'impostors' | 'lines';
  screen: PixelGrid;
  /** A `final` one becomes the sharp picture. A `glimpse` goes before it or a `still` one, if that will take long. */
  occasion: 'moving' | 'glimpse' | 'still' | 'final' | 'idle';
  look: Look;
  limit: number;
  /** Its pixels for each of the screen's, along a side. */
  resolution: number;
  /** The same for its geometry, which may be finer. */
  detail: number;
  /** Its sides over the screen's. */
  overscan: number;
  /** `screen` is where a zoom is heading, and not yet the view. */
  isAhead: boolean;
  /** What it may cost the GPU. */
  budget: number;
}

export interface PreviewQueue extends BatchQueue {
  order: PreviewOrder;
  /** What the first `priced` batches cost to draw as they were ordered. */
  cost: number;
  priced: number;
}

/** An off-screen image of the figure, drawn from a queue in path order. */
export interface Picture {
  id: number;
  queueId: number;
  grid: PixelGrid;
  look: Look;
  /** The view that it is for, which it covers. It is ahead if a zoom has still to get there. */
  screen: PixelGrid;
  isAhead: boolean;
  /** It is drawn as a preview, and will be the sharp picture. */
  isFinal?: boolean;
  /** The scale whose detail it has, and the one at which its lines have their true width. */
  detailPxPerUnit: number;
  trueCssPxPerUnit: number;
  /** It may lack what a streamed word had still to give. */
  knownPartOnly: boolean;
  /** The only limit for which it is right, since the worker has left out what its marks hide. */
  cutAt?: number;
  /** The pixels that were copied from another picture, and need no drawing. */
  copiedPx: Bounds | null;
  /** The atlases of that other picture are still there, and serve this one. */
  hasAtlases: boolean;
  /** The next thing to draw. */
  batch: number;
  item: number;
  /** It holds all that lies on the path before `drawnTo`, and nothing past `reached`. */
  drawnTo: number;
  reached: number;
  linesDrawn: number;
  cost: number;
  /** The pixels that hold ink, and those touched since the canvas last showed them. */
  inkedPx: Bounds | null;
  changedPx: Bounds | null;
  /** Of a figure in space: the pixels that have not had ambient occlusion since marks were drawn there. */
  unshadedPx: Bounds | null;
}

/** The picture that can be shown, and the one that is being drawn to replace it. */
export interface Slot {
  shown: Picture | null;
  draft: Picture | null;
}

/** `sharp` is the view at full quality, `preview` a quick approximation, and `overview` the whole figure, small. */
export const ROLES = ['preview', 'sharp', 'overview'] as const;
export type Role = (typeof ROLES)[number];

export interface Queues {
  whole: BatchQueue | null;
  view: BatchQueue | null;
  overview: BatchQueue | null;
  /** The last preview's geometry, which is complete, and the next one's. */
  preview: PreviewQueue | null;
  nextPreview: PreviewQueue | null;
}

/** What a pixel of the last preview cost. */
export interface PreviewRate {
  of: PreviewOrder['of'];
  costPerPx: number;
  workerMsPerPx: number;
  bytesPerPx: number;
}

/** The figure on screen, with its geometry and pictures. */
export interface Scene extends SentSystem {
  figureId: number;
  /** `faulted`: reading its word met an error. `orphaned`: the worker that held it has died. */
  is: 'open' | 'faulted' | 'orphaned';
  measure: Measure;
  looks: { plain: Look; stretched: Look };
  /** How far along the path the figure has been on screen. Infinity once all of it has. */
  revealed: number;
  adoptedAtMs: number;
  /** Whether its whole view has been on screen, at any quality. */
  hasBeenShown: boolean;
  queues: Queues;
  slots: Record<Role, Slot>;
  previewRate: PreviewRate | null;
  /** The scale at which the worker last found that impostors do not pay. */
  noImpostorsAtPxPerUnit: number | null;
  /** The last view for which even the coarsest preview was too much work. */
  noPreviewFor: PixelGrid | null;
}

/** What the canvas shows. */
export interface Canvas {
  pictureIds: number[];
  /** The lower picture as it was then, since a better one may replace it before the next frame. */
  base: Picture | null;
  screen: PixelGrid;
  background: System['style']['background'];
  shownAtMs: number;
}

export interface State {
  geometry: GeometryChoice;
  device: Device;
  run: Run;
  newest: System | null;
  /** Why the newest system is not on screen, or not all of it. */
  error: Diagnostic | null;
  loading: Loading | null;
  scene: Scene | null;
  /** Waits for the next figure. With `steers`, the camera went there already, and a further steer overrules it. */
  wanted: { view: View | 'fit'; steers?: number } | null;
  /** Every edit starts from here until the user moves, so that those on the way lose no digit of it. */
  place: Place | null;
  /** Whether the newest system is a frame of a playback. */
  isFrame: boolean;
  /** The box that the camera encloses in place of the figure's own. */
  steadyBounds: Bounds | null;
  /** That of the newest system, which goes before `steadyBounds`. */
  box: Bounds | null;
  replayLimit: number;
  controlMovedAtMs: number;
  motion: Motion;
  /** Null while it is blank. */
  canvas: Canvas | null;
  pace: Pace;
  /** The slice that the GPU has not been seen to finish. */
  slice: Slice | null;
  /** The picture whose atlases the GPU holds. */
  atlasPictureId: number | null;
  workerDeaths: number;
  picturesShown: number;
  /** Of jobs, batches and pictures alike, so a higher id is always a later thing. */
  lastId: number;
}

export function firstState(geometry: GeometryChoice): State {
  return {
    geometry,
    device: { is: 'starting' },
    run: { is: 'running' },
    newest: null,
    error: null,
    loading: null,
    scene: null,
    wanted: null,
    place: null,
    steadyBounds: null,
    isFrame: false,
    box: null,
    replayLimit: Infinity,
    controlMovedAtMs: -Infinity,
    motion: NO_MOTION,
    canvas: null,
    pace: FIRST_PACE,
    slice: null,
    atlasPictureId: null,
    workerDeaths: 0,
    picturesShown: 0,
    lastId: 0,
  };
}
