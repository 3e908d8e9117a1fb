// Where the camera goes when an edit replaces the figure.

import type { Measure } from '../../engine/figure.ts';
import { extentOf } from '../../engine/flat/geometry/bounds.ts';
import type { Square } from '../../engine/flat/guidance/probe.ts';
import { relocatedPoint } from '../../engine/flat/guidance/relocation.ts';
import { boundsInView } from '../../engine/space/orbit.ts';
import { keepPlace } from '../flat/camera/keep-place.ts';
import { plainView, type View } from '../flat/camera/view.ts';
import type { Facts } from './messages.ts';
import type { Loading, Scene, State } from './state.ts';
import { changeBetween } from './system-change.ts';

/** In a view this much smaller than the figure, the least change of an angle sweeps all that it shows away. */
const LEAST_VIEWS_ACROSS = 8;

/** The view, if it is so close that the worker should find its place along the next figure's path. */
export function placeToKeep(
  { scene, wanted, steadyBounds }: State,
  { following, screen }: Facts,
  { scale, ...center }: View,
): { figureId: number; view: Square } | undefined {
  const bounds = scene?.measure.bounds;
  if (!bounds || scene.is === 'orphaned' || following || wanted || steadyBounds) return undefined;
  const side = Math.max(screen.widthPx, screen.heightPx) / screen.pxPerCssPx / scale;
  if (extentOf(bounds) < LEAST_VIEWS_ACROSS * side) return undefined;
  return { figureId: scene.figureId, view: { center, halfSide: side / 2, orbit: screen.orbit } };
}

/** Null leaves the camera as it is. */
export function viewAfterEdit(
  before: Scene,
  { system, measure, relocation }: Loading & { measure: Measure },
  { following, view, screen }: Facts,
): View | 'fit' | null {
  if (following) return null;
  if (relocation)
    return { ...relocatedPoint(view, view.scale, relocation), scale: view.scale / relocation.growth };
  if (changeBetween(before.system, system) !== 'depth') return null;
  const [from, to] = [before.measure, measure].map((each) =>
    each.space ? { bounds: boundsInView(each, screen.orbit), landmarks: null } : each,
  );
  return keepPlace(plainView(view), from, to) ?? 'fit';
}
