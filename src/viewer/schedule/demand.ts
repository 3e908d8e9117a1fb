import { stretchesPath } from '../../engine/view/stretch.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { Look } from '../geometry/slice.ts';
import type { Facts } from './messages.ts';
import type { Scene, State } from './state.ts';

/** A control counts as being dragged for this long after it last changed. */
const CONTROL_SETTLE_MS = 160;

/** What is wanted of the scene at this moment. */
export interface Demand {
  screen: PixelGrid;
  /** Only quick pictures are worth starting while something moves. */
  moving: 'camera' | 'control' | null;
  /** The path position at which drawing stops. */
  limit: number;
  look: Look;
  /** A streamed word must not be read any further. */
  knownPartOnly: boolean;
}

export function movingOf(state: State, { nowMs, cameraMoving }: Facts): Demand['moving'] {
  return nowMs - state.controlMovedAtMs < CONTROL_SETTLE_MS ? 'control' : cameraMoving ? 'camera' : null;
}

export function demandOf(state: State, scene: Scene, facts: Facts): Demand {
  const cancelledAt = state.run.is === 'running' ? Infinity : state.run.limit;
  const limit = Math.min(state.replayLimit, cancelledAt);
  const stretches =
    stretchesPath(scene.system.style, facts.screen) && limit === Infinity && scene.revealed === Infinity;
  return {
    screen: facts.screen,
    moving: movingOf(state, facts),
    limit,
    look: stretches ? scene.looks.stretched : scene.looks.plain,
    knownPartOnly: scene.measure.exactSegments === null && (cancelledAt < Infinity || scene.is === 'faulted'),
  };
}
