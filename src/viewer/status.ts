import type { Measure } from '../engine/measure.ts';
import type { Bounds } from '../engine/view/bounds.ts';
import type { Diagnostic } from '../language/diagnostic.ts';
import type { Orbit } from '../language/system.ts';
import type { View } from './camera/view.ts';

/** `done` means that the view is at full quality. */
export type ViewerState = 'drawing' | 'done' | 'cancelled' | 'error';

export interface ViewerStatus {
  state: ViewerState;
  /** What is being done, or was when it was cancelled. `sharpening` follows a move or a coarse picture. */
  activity: 'rewriting' | 'drawing' | 'sharpening' | 'recovering';
  /** Of that activity, from 0 to 1. */
  progress: number;
  /** `cancelled` by the work budget and not by the user. `resume` goes on. */
  overBudget: boolean;
  /** A fault in the system that only showed when it ran, or a failure that recovery could not mend. */
  error: Diagnostic | null;
  /** Of the figure on screen, which after an error is the last good one. */
  measure: Measure | null;
  /** How many segments of the path have been drawn. */
  segmentsDrawn: number;
  /** How many lines went to the GPU for this view, and what kind of geometry they came from. */
  linesDrawn: number;
  geometry: 'whole' | 'view';
  /** With its centre rounded to doubles, which a close view outgrows. A solid figure's has its orbit. */
  view: Omit<View, 'anchor'> & Partial<Orbit>;
  exactView: View;
  /** Whether the camera follows the figure, as it does until the user moves it. */
  fitted: boolean;
  /** Counts the user's pans and zooms. */
  steers: number;
  /** How far gradients are stretched over the view, from 0 to 1. */
  stretch: number;
  /** Whether the turntable runs. */
  isSpinning: boolean;
  /** 1 when fitted. */
  magnification: number;
  /** The zoom has stopped, far past the shortest segment. */
  atZoomLimit: boolean;
  /** Whether the newest system has had its whole view on screen, however coarse. */
  showsNewest: boolean;
  /** How much of the current view of the figure is on screen, at any quality that is worth looking at. */
  onScreen: 'nothing' | 'part' | 'all';
  /** Pixels of the picture for each of the screen's, along a side: 1 at full resolution, 0 with nothing on screen. */
  resolution: number;
  /** Counts the systems that have had a picture of their whole view on screen. */
  picturesShown: number;
  gpuBytes: { geometry: number; pictures: number };
}

/** The whole figure, small, on a clear background. */
export interface Overview {
  image: ImageData;
  /** The world box that the image covers. */
  bounds: Bounds;
}
