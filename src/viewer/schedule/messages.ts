// What goes into the scheduler, and what comes out.

import type { Job, Reply } from '../../engine/protocol/session.ts';
import type { Bounds } from '../../engine/view/bounds.ts';
import type { Chunk } from '../../engine/view/chunk.ts';
import type { DensityImage } from '../../engine/view/density-image.ts';
import type { MarkChunk } from '../../engine/view/marks.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { Rgba, System } from '../../language/system.ts';
import type { Outline, View } from '../camera/view.ts';
import type { Look } from '../geometry/slice.ts';
import type { DrawCall } from './batch.ts';

export interface ShowOptions {
  /** By default a view that the user has moved is kept, and follows its part of the figure to a new depth. */
  view?: 'fit' | View;
  /** One of a quick run of changes, as from a slider: each picture appears whole, and some are skipped. */
  live?: boolean;
  /** A frame of a playback: the picture before it stays, however long it takes, until it can be shown whole. */
  isFrame?: boolean;
  /** What the camera encloses once this system is on screen, in place of the figure. In space, as the orbit shows it. */
  box?: Bounds;
}

export type Event =
  | ({ is: 'show'; system: System } & ShowOptions)
  | { is: 'view'; view: View | 'fit' }
  | { is: 'cancel' }
  | { is: 'resume' }
  | { is: 'replay'; limit: number }
  | { is: 'steady'; bounds: Bounds | null }
  | { is: 'dispose' }
  | { is: 'reply'; jobId: number; reply: Reply }
  | { is: 'workerDied'; cause: string }
  | { is: 'deviceReady'; mostSidePx: number; fenceMs: number }
  | { is: 'deviceLost' }
  | { is: 'deviceFailed'; cause: string }
  | { is: 'canvasWiped' }
  | { is: 'gpuIdle' }
  | { is: 'frame' }
  | { is: 'alarm' };

/** The clock and the camera, at the moment of an event. */
export interface Facts {
  nowMs: number;
  screen: PixelGrid;
  view: View;
  /** Whether the camera follows the figure, and whether it moves or a gesture is under way. */
  following: boolean;
  cameraMoving: boolean;
  /** Counts the user's pans and zooms. */
  steers: number;
}

export interface Layer {
  pictureId: number;
  grid: PixelGrid;
}

/** A repaint of `changedPx`: `base` over the background, and `top` faded into it. Ink lies within `inkedPx`. */
export interface Presentation {
  base: Layer | null;
  top: Layer | null;
  /** The factor on the odds that a pixel of `base` is covered, which gives its lines their true weight at this zoom. */
  inkShare: number;
  screen: PixelGrid;
  background: Rgba;
  changedPx: Bounds;
  inkedPx: Bounds | null;
}

/** Marks are drawn into samples, and this makes a box of the picture from them. After the last, they can go. */
export interface Shading extends Layer {
  look: Look;
  boxPx: Bounds;
  hasOcclusion: boolean;
  isLast: boolean;
}

export type WorkerEffect =
  | { on: 'worker'; do: 'start'; jobId: number; job: Job }
  | { on: 'worker'; do: 'pull' | 'drop'; jobId: number };

export type GpuEffect =
  | { on: 'gpu'; do: 'upload'; batchId: number; chunk: Chunk }
  | { on: 'gpu'; do: 'uploadMarks'; batchId: number; marks: MarkChunk }
  | { on: 'gpu'; do: 'uploadImage'; batchId: number; image: DensityImage }
  | ({ on: 'gpu'; do: 'shade' } & Shading)
  | { on: 'gpu'; do: 'freeBatch'; batchId: number }
  | ({ on: 'gpu'; do: 'createPicture' } & Layer)
  /** All of one picture to a box of the same size in another, which may cut it. */
  | { on: 'gpu'; do: 'copy'; fromId: number; pictureId: number; boxPx: Bounds }
  | { on: 'gpu'; do: 'freePicture'; pictureId: number }
  | ({
      on: 'gpu';
      do: 'draw';
      look: Look;
      calls: DrawCall[];
      copiedPx: Bounds | null;
      isFinal?: boolean;
      cost: number;
    } & Layer)
  | ({ on: 'gpu'; do: 'present' } & Presentation)
  /** Asks for a `gpuIdle` event. */
  | { on: 'gpu'; do: 'fence' }
  /** Nothing is left to draw, so scratch memory can go. */
  | { on: 'gpu'; do: 'rest' };

export type CameraEffect =
  /** Takes in a new figure at once. */
  | { on: 'camera'; do: 'enclose'; outline: Outline; mostScale: number; view: View | 'fit' | null }
  | { on: 'camera'; do: 'follow'; outline: Outline; isFinal: boolean }
  | { on: 'camera'; do: 'go'; view: View | 'fit' }
  | { on: 'camera'; do: 'stop' };

export type ClockEffect = { on: 'clock'; do: 'frame' } | { on: 'clock'; do: 'alarm'; afterMs: number };

export type Effect = WorkerEffect | GpuEffect | CameraEffect | ClockEffect;
