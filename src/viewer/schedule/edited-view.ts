// Where the camera goes when an edit replaces the figure.

import { relocatedPoint } from '../../engine/guidance/relocation.ts';
import type { Measure } from '../../engine/measure.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import { boundsInView, sameOrbit } from '../../engine/view/orbit.ts';
import { keepPlace } from '../camera/keep-place.ts';
import { plainView, type View } from '../camera/view.ts';
import type { Facts } from './messages.ts';
import type { Loading, Place, Scene, State } from './state.ts';
import { changeBetween, hasSamePath } from './system-change.ts';

/** In a view this much smaller than the figure, the least change of an angle sweeps all that it shows away. */
const LEAST_VIEWS_ACROSS = 8;

/** The view, if it is so close that the worker should find its place along the next figure's path. */
export function placeToKeep(
  { scene, wanted, steadyBounds, place }: State,
  { following, screen, steers }: Facts,
  view: View,
): Place | null {
  const bounds = scene?.measure.bounds;
  if (!scene || scene.is === 'orphaned' || following || wanted || steadyBounds) return null;
  if (place?.steers === steers && sameOrbit(place.square.orbit, screen.orbit)) return place;
  const { scale, ...center } = view;
  const side = Math.max(screen.widthPx, screen.heightPx) / screen.pxPerCssPx / scale;
  if (!bounds || extentOf(bounds) < LEAST_VIEWS_ACROSS * side) return null;
  const square = { center, halfSide: side / 2, orbit: screen.orbit };
  return { figureId: scene.figureId, system: scene.system, view, square, steers };
}

/** Null leaves the camera as it is. */
export function viewAfterEdit(
  before: Scene,
  { system, measure, place, relocation }: Loading & { measure: Measure },
  { following, view, screen }: Facts,
): View | 'fit' | null {
  if (following) return null;
  // The camera may have gone on over the place's own figure, as in a dive.
  const from = place && place.figureId !== before.figureId ? place.view : view;
  if (place && hasSamePath(place.system, system)) return from;
  if (relocation)
    return { ...relocatedPoint(from, from.scale, relocation), scale: from.scale / relocation.growth };
  if (changeBetween(before.system, system) !== 'depth') return null;
  const [old, now] = [before.measure, measure].map((each) =>
    each.space ? { bounds: boundsInView(each, screen.orbit), landmarks: null } : each,
  );
  return keepPlace(plainView(view), old, now) ?? 'fit';
}
