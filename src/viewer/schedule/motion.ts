import { offsetFrom, rebased, type WorldPoint } from '../../engine/view/anchor.ts';
import { sameOrbit } from '../../engine/view/orbit.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { covers, sameGrid } from '../geometry/grid.ts';

/** A zoom is not trusted to go on for more than this. */
const MOST_ZOOM_AHEAD = 1.5;

/** How the view has changed in the last frames. */
export interface Motion {
  screen: PixelGrid | null;
  /** Frames in a row that each had a new view: 1 for a wheel's notch, more for a drag or a pinch. */
  frames: number;
  /** The last change kept the scale, and the last change turned the figure. */
  isPan: boolean;
  isOrbit: boolean;
  /** The last change, if it was a zoom in about a world point in view, which uncovers nothing. */
  zoomIn: (WorldPoint & { factor: number }) | null;
}

export const NO_MOTION: Motion = { screen: null, frames: 0, isPan: false, isOrbit: false, zoomIn: null };

/** Call once a frame. */
export function motionAfter(motion: Motion, screen: PixelGrid): Motion {
  if (sameGrid(motion.screen ?? screen, screen)) return { ...motion, screen, frames: 0 };
  const last = rebased(motion.screen ?? screen, screen.anchor);
  const factor = screen.pxPerUnit / last.pxPerUnit;
  const x = screen.centerX + (screen.centerX - last.centerX) / (factor - 1);
  const y = screen.centerY + (screen.centerY - last.centerY) / (factor - 1);
  const isZoomIn = factor > 1.001 && covers(last, screen, 'everywhere');
  return {
    screen,
    frames: motion.frames + 1,
    isPan: factor === 1,
    isOrbit: !sameOrbit(last.orbit, screen.orbit),
    zoomIn: isZoomIn ? { factor, x, y, anchor: screen.anchor } : null,
  };
}

export function isContinuous({ frames }: Motion): boolean {
  return frames > 1;
}

/** Where a zoom in will be after so many more of its steps. */
export function screenAhead(motion: Motion, screen: PixelGrid, steps: number): PixelGrid {
  if (!motion.zoomIn || steps === 0) return screen;
  const { factor } = motion.zoomIn;
  const [x, y] = offsetFrom({ x: 0, y: 0, anchor: screen.anchor }, motion.zoomIn);
  const zoom = Math.min(MOST_ZOOM_AHEAD, factor ** steps);
  const [centerX, centerY] = [x + (screen.centerX - x) / zoom, y + (screen.centerY - y) / zoom];
  return { ...screen, centerX, centerY, pxPerUnit: screen.pxPerUnit * zoom };
}
