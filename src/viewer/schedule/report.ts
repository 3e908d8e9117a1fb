import { START_OF_TEXT } from '../../language/diagnostic.ts';
import type { ViewerStatus } from '../status.ts';
import { pictureOnScreen, shareOnScreen } from './canvas.ts';
import { demandOf } from './demand.ts';
import type { Facts } from './messages.ts';
import { isSharp, progressOf, resolutionOf } from './pictures.ts';
import type { State } from './state.ts';

export type SchedulerStatus = Omit<
  ViewerStatus,
  | 'view'
  | 'exactView'
  | 'fitted'
  | 'magnification'
  | 'atZoomLimit'
  | 'steers'
  | 'isSpinning'
  | 'stretch'
  | 'gpuBytes'
>;

/** The state in the terms that a user interface needs. */
export function report(state: State, facts: Facts, isGliding: boolean): SchedulerStatus {
  const { scene, loading, device, run } = state;
  const demand = scene && demandOf(state, scene, facts);
  const error =
    device.is === 'failed'
      ? { severity: 'error' as const, at: START_OF_TEXT, message: device.message }
      : state.error;
  const onScreen = scene && demand ? shareOnScreen(state, scene, demand) : 'nothing';
  const base = scene && demand && pictureOnScreen(state, scene, demand);
  const shown = scene?.slots.sharp.shown;
  const isShown = base && base.id === shown?.id && shown.changedPx === null;
  const isDone = scene && demand && isShown && !loading && !isGliding && isSharp(scene, demand);
  const sharp = scene && (scene.slots.sharp.draft ?? scene.slots.sharp.shown);
  const segments = scene?.measure.segments ?? 0;
  const segmentsDrawn = Math.floor(Math.min(segments, scene?.revealed ?? 0, demand?.limit ?? 0));

  let activity: SchedulerStatus['activity'] = 'sharpening';
  let progress = isDone ? 1 : scene && sharp ? progressOf(scene, sharp) : 0;
  if (device.is === 'lost' || loading?.is === 'recovery') {
    [activity, progress] = ['recovering', 0];
  } else if (loading || !scene) {
    [activity, progress] = ['rewriting', loading?.pull.progress ?? 0];
  } else if (scene.revealed < Infinity) {
    [activity, progress] = ['drawing', segmentsDrawn / Math.max(1, segments)];
  }

  return {
    state: error ? 'error' : run.is !== 'running' ? 'cancelled' : isDone ? 'done' : 'drawing',
    activity,
    progress,
    overBudget: run.is !== 'running' && run.by === 'budget',
    error,
    measure: scene?.measure ?? null,
    segmentsDrawn,
    linesDrawn: sharp?.linesDrawn ?? 0,
    geometry: sharp && sharp.queueId === scene?.queues.whole?.pull.id ? 'whole' : 'view',
    showsNewest: !loading && scene?.hasBeenShown === true,
    onScreen,
    resolution: base ? resolutionOf(base, facts.screen) : 0,
    picturesShown: state.picturesShown,
  };
}
