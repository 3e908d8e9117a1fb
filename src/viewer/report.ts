import type { Director } from './director.ts';
import type { ViewerState, ViewerStatus } from './status.ts';

/** What the director is doing, in the terms that a user interface needs. */
export function reportOn(director: Director): ViewerStatus {
  const { scene, camera, loader, stop, error, recovering, demand } = director;
  const gpu = director.surface.easel?.gpu;
  const layers = scene?.pictures.layers(demand) ?? [];
  const isShown = director.surface.easel?.screen.shows(layers, demand.screen) === true;
  const painting = scene?.pictures.sharp.latest;
  const settled =
    scene !== null &&
    !loader.busy &&
    !recovering &&
    !camera.gliding &&
    scene.pictures.isSharp(demand) &&
    isShown &&
    layers.every((layer) => !layer.changedPx);
  const state: ViewerState = error ? 'error' : stop ? 'cancelled' : settled ? 'done' : 'drawing';
  const segments = scene?.pictures.measure.segments ?? 0;
  const segmentsDrawn = Math.floor(Math.min(segments, scene?.pictures.revealed ?? 0, demand.limit));

  let activity: ViewerStatus['activity'] = 'sharpening';
  let progress = settled ? 1 : (painting?.progress ?? 0);
  if (recovering) {
    [activity, progress] = ['recovering', 0];
  } else if (loader.busy || !scene) {
    [activity, progress] = ['rewriting', loader.opening?.progress ?? 0];
  } else if (scene.pictures.revealed < Infinity) {
    [activity, progress] = ['drawing', segmentsDrawn / Math.max(1, segments)];
  }

  return {
    state,
    activity,
    progress,
    overBudget: stop?.overBudget ?? false,
    error,
    measure: scene?.pictures.measure ?? null,
    segmentsDrawn,
    linesDrawn: painting?.linesDrawn ?? 0,
    geometry: painting?.feed.job.kind === 'whole' ? 'whole' : 'view',
    view: camera.view,
    fitted: camera.following,
    magnification: camera.magnification,
    atZoomLimit: camera.atZoomLimit,
    showsNewest: scene !== null && !loader.busy && director.hasShownScene,
    onScreen: scene && isShown ? scene.pictures.onScreen(demand) : 'nothing',
    picturesShown: director.picturesShown,
    gpuBytes: { geometry: gpu?.geometryBytes ?? 0, pictures: gpu?.pictures.bytes ?? 0 },
  };
}
