// Which system is on screen, which is on its way, and whether the user, the worker or the GPU has stopped.

import { packSystem } from '../../engine/protocol/packed-system.ts';
import type { Reply } from '../../engine/protocol/session.ts';
import { largestScaleOf } from '../../engine/view/zoom-limit.ts';
import { START_OF_TEXT } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';
import { outlineOf, type View } from '../camera/view.ts';
import { sameGrid } from '../geometry/grid.ts';
import { movingOf } from './demand.ts';
import { placeToKeep, viewAfterEdit } from './edited-view.ts';
import type { Effect, Event, Facts, ShowOptions } from './messages.ts';
import { firstPace, paceAfter } from './pacing.ts';
import { isCutByWorker, paysWhole, takeGeometry } from './queues.ts';
import { NO_QUEUES, newScene, noSlots, remeasure, restyle } from './scene.ts';
import type { Loading, Pull, Scene, State } from './state.ts';
import { hasSameGeometry, movedFault } from './system-change.ts';
import { queuesOf, Update } from './update.ts';

/** A dragged control wants exact bounds for each picture, or the camera would jitter between estimates. */
export const LIVE_READ_AHEAD_WORK = 6_000_000;
/** While a control is dragged, the next figure waits no longer than this for a picture of the last. */
const LONGEST_TURN_MS = 400;
const MOST_WORKER_DEATHS = 3;
/** A browser that means to restore a context does so within a second or two. */
const LONGEST_LOSS_MS = 5000;

export function step(before: State, event: Event, facts: Facts): [State, Effect[]] {
  const update = new Update(before, facts);
  if ((before.wanted?.steers ?? facts.steers) !== facts.steers) update.state.wanted = null;
  take(update, event);
  thaw(update);
  advanceLoading(update);
  return update.finish();
}

function take(update: Update, event: Event): void {
  const { state, facts } = update;
  switch (event.is) {
    case 'show':
      show(update, event.system, event);
      break;
    case 'view':
      // A figure that is on its way would otherwise take this for a view of the one before.
      state.place = null;
      state.wanted = state.loading ? { view: event.view, steers: facts.steers } : null;
      update.emit({ on: 'camera', do: 'go', view: event.view });
      break;
    case 'cancel':
      cancel(update, 'user');
      break;
    case 'resume':
      resume(state);
      break;
    case 'replay':
      if (event.limit < state.replayLimit || startsAnewForEachLimit(state.scene))
        state.controlMovedAtMs = facts.nowMs;
      state.replayLimit = event.limit;
      if (state.scene?.measure.exactSegments) state.scene.revealed = Infinity;
      resume(state);
      break;
    case 'steady':
      state.steadyBounds = event.bounds;
      encloseFigure(update, null);
      break;
    case 'dispose':
      state.scene = state.loading = state.newest = null;
      break;
    case 'reply':
      hear(update, event.jobId, event.reply);
      break;
    case 'workerDied':
      replaceWorker(update, event.cause);
      break;
    case 'deviceReady':
      state.device = { is: 'ready', mostSidePx: event.mostSidePx };
      state.pace = firstPace(event.fenceMs);
      unfreeze(state);
      break;
    case 'deviceLost':
      loseDevice(update);
      break;
    case 'deviceFailed':
      state.device = { is: 'failed', message: `the shaders did not compile (${event.cause})` };
      break;
    case 'canvasWiped':
      state.canvas = null;
      break;
    case 'gpuIdle':
      if (state.slice) state.pace = paceAfter(state.pace, state.slice, facts.nowMs);
      state.slice = null;
      break;
    case 'alarm':
      awaitDevice(update);
      break;
    case 'frame':
      break;
  }
}

function startsAnewForEachLimit(scene: Scene | null): boolean {
  return scene !== null && isCutByWorker(scene) && scene.slots.sharp.shown?.cutAt !== undefined;
}

/** Does the least that the difference from the last system calls for: nothing, a repaint, or a new job. */
function show(
  update: Update,
  system: System,
  { view, box, live = false, isFrame = false }: ShowOptions,
): void {
  const { state } = update;
  const { scene } = state;
  // One that has been refused has to be asked again, since its fault is about to be forgotten.
  const loading = state.loading?.pull.is === 'done' && !state.loading.measure ? null : state.loading;
  const isReframed = (box ?? null) !== state.box;
  state.newest = system;
  state.isFrame = isFrame;
  state.box = box ?? null;
  state.error = null;
  state.workerDeaths = 0;
  if (view) Object.assign(state, { wanted: { view }, place: null });
  if (live) state.controlMovedAtMs = update.facts.nowMs;

  if (scene?.is === 'open' && hasSameGeometry(scene.system, system)) {
    state.loading = null;
    const isRestyled = restyle(scene, system, !live && state.replayLimit === Infinity);
    if (view || (state.run.is !== 'running' && state.run.limit === Infinity)) resume(state);
    else if (isRestyled) unfreeze(state);
    if (isReframed) encloseFigure(update, null);
    if (state.wanted) update.emit({ on: 'camera', do: 'go', view: state.wanted.view });
    state.wanted = null;
    return;
  }
  if (loading && hasSameGeometry(loading.system, system)) Object.assign(loading, { system, is: 'newest' });
  // A stream of changes must not starve every one of them.
  else if (loading && live) loading.is = 'overtaken';
  else load(update, system, 'newest');
  resume(state);
}

function load(update: Update, system: System, is: Loading['is'], view = update.facts.view): void {
  const isLive = movingOf(update.state, update.facts) === 'control';
  const readAheadWork = isLive ? LIVE_READ_AHEAD_WORK : undefined;
  const place = is === 'recovery' ? null : placeToKeep(update.state, update.facts, view);
  const keep = place ? { figureId: place.figureId, view: place.square } : undefined;
  update.state.place = place;
  const pull = update.startJob({ kind: 'open', system: packSystem(system), readAheadWork, keep });
  update.state.loading = { pull, sent: system, system, measure: null, place, relocation: null, is };
}

export function mayLoad({ run, loading }: State): boolean {
  return run.is === 'running' || loading?.is === 'recovery';
}

function advanceLoading(update: Update): void {
  const { state, facts } = update;
  const { loading, scene, newest } = state;
  if (!loading || !newest || !mayLoad(state)) return;
  const isLive = movingOf(state, facts) === 'control';
  const hadItsTurn = !scene || scene.hasBeenShown || facts.nowMs - scene.adoptedAtMs > LONGEST_TURN_MS;
  if (loading.is === 'overtaken' && !isLive) {
    load(update, newest, 'newest');
  } else if (loading.pull.is === 'overBudget') {
    // The user has allowed this work once already.
    if (loading.is === 'recovery') loading.pull.is = 'working';
    else cancel(update, 'budget');
  } else if (loading.pull.is === 'done' && (!isLive || hadItsTurn)) {
    state.loading = null;
    const view = adopt(update, loading, isLive);
    // The camera has not moved yet.
    if (loading.is === 'overtaken') load(update, newest, 'newest', view ?? facts.view);
    else if (loading.is === 'newest' && state.scene?.is === 'orphaned')
      load(update, state.scene.system, 'recovery');
  }
}

/** Returns the view that the camera is sent to, if it is. */
function adopt(update: Update, loading: Loading, isLive: boolean): View | null {
  const { state, facts } = update;
  const { scene: before } = state;
  const { measure } = loading;
  if (!measure) return null;
  const view = state.wanted?.view ?? (before && viewAfterEdit(before, { ...loading, measure }, facts));
  // A figure that is on screen in a moment whatever its size goes from coarse to fine instead.
  const coarseFirst =
    isLive ||
    state.isFrame ||
    !!facts.screen.stretch ||
    state.replayLimit < Infinity ||
    !paysWhole(measure, state.pace);
  const inPathOrder = measure.exactSegments === null || !coarseFirst || state.geometry === 'whole';
  state.scene = newScene(loading, measure, inPathOrder, facts.nowMs);
  if (isLive) state.scene.previewRate = before?.previewRate ?? null;
  // A view that was asked for with the newest system is still wanted when that one comes.
  if (loading.is !== 'overtaken') state.wanted = null;
  if (loading.is === 'recovery') unfreeze(state);
  encloseFigure(update, view);
  return view === 'fit' ? null : view;
}

function encloseFigure(update: Update, view: View | 'fit' | null): void {
  const { steadyBounds, box, scene } = update.state;
  const bounds = steadyBounds ?? scene?.measure.bounds ?? null;
  const outline = { ...outlineOf(bounds, scene?.measure.space, steadyBounds !== null), ...(box && { box }) };
  const mostScale = largestScaleOf({ ...scene?.measure, bounds: outline.bounds });
  update.emit({ on: 'camera', do: 'enclose', outline, mostScale, view });
}

/** Every reply names its job, so this is the one place that drops those of jobs which have been given up. */
function hear(update: Update, jobId: number, reply: Reply): void {
  const { state } = update;
  const { loading, scene } = state;
  const queue = queuesOf(scene).find(({ pull }) => pull.id === jobId);
  if (loading?.pull.id === jobId && note(loading.pull, reply)) {
    if (reply.state === 'done')
      Object.assign(loading, { measure: reply.measure ?? null, relocation: reply.relocation ?? null });
    if (reply.error && loading.is !== 'overtaken')
      state.error ??= movedFault(reply.error, loading.sent, loading.system);
  } else if (scene && queue && note(queue.pull, reply)) {
    takeGeometry(update, queue, reply);
    hearOfScene(update, scene, reply);
  }
}

/** False for the answer to a call that was in flight when the job ended. */
function note(pull: Pull, { state, progress, workerMs }: Reply): boolean {
  pull.callsInFlight--;
  if (pull.is === 'done') return false;
  if (state !== 'working') pull.is = state;
  pull.progress = progress;
  pull.workerMs += workerMs;
  return true;
}

function hearOfScene(update: Update, scene: Scene, { measure, error }: Reply): void {
  const { state } = update;
  if (error) {
    scene.is = 'faulted';
    // The fault of a figure that is being replaced is not reported.
    if (!state.loading) state.error ??= movedFault(error, scene.sent, scene.system);
  }
  if (!measure || scene.measure.exactSegments !== null) return;
  remeasure(scene, measure);
  const { bounds, exactSegments } = measure;
  if (bounds && !state.steadyBounds && !state.box && state.run.is === 'running' && !error)
    update.emit({
      on: 'camera',
      do: 'follow',
      outline: outlineOf(bounds, measure.space),
      isFinal: exactSegments !== null,
    });
}

export function cancel(update: Update, by: 'user' | 'budget'): void {
  const { state } = update;
  const { run, scene } = state;
  const limit = Math.min(run.is === 'running' ? Infinity : run.limit, scene?.revealed ?? Infinity);
  state.run = { is: 'frozen', by, limit, screen: update.facts.screen };
  update.emit({ on: 'camera', do: 'stop' });
}

function resume(state: State): void {
  state.run = { is: 'running' };
  for (const holder of [state.loading, ...queuesOf(state.scene)])
    if (holder?.pull.is === 'overBudget') holder.pull.is = 'working';
}

function thaw({ state, facts }: Update): void {
  if (state.run.is === 'frozen' && !sameGrid(state.run.screen, facts.screen)) unfreeze(state);
}

/** The picture that was frozen is gone. If all that was cancelled was its sharpening, nothing is left to keep. */
function unfreeze(state: State): void {
  if (state.run.is !== 'frozen') return;
  const { by, limit } = state.run;
  if (limit === Infinity && !state.loading) resume(state);
  else state.run = { is: 'partial', by, limit };
}

/** The camera, the pictures and any cancelled limit stay as they were. */
function replaceWorker(update: Update, cause: string): void {
  const { state } = update;
  const { scene, loading } = state;
  const isSceneWanted = scene !== null && (!loading || loading.is === 'recovery');
  state.loading = null;
  if (scene) Object.assign(scene, { is: 'orphaned', queues: { ...NO_QUEUES } });
  if (isSceneWanted) unfreeze(state);
  else resume(state);

  if (++state.workerDeaths >= MOST_WORKER_DEATHS) {
    const message = `the drawing worker keeps failing (${cause}); try a smaller depth, or reload the page`;
    state.error = { severity: 'error', at: START_OF_TEXT, message };
  } else if (isSceneWanted) {
    load(update, scene.system, 'recovery');
  } else if (state.newest && !state.error) {
    load(update, state.newest, 'newest');
  }
}

/** The figure stays open in the worker, and its pictures are made again like any others that are missing. */
function loseDevice(update: Update): void {
  const { state } = update;
  state.device = { is: 'lost', sinceMs: update.facts.nowMs };
  state.canvas = state.slice = null;
  if (state.scene) Object.assign(state.scene, { queues: { ...NO_QUEUES }, slots: noSlots() });
  awaitDevice(update);
}

function awaitDevice(update: Update): void {
  const { state } = update;
  if (state.device.is !== 'lost') return;
  const afterMs = state.device.sinceMs + LONGEST_LOSS_MS - update.facts.nowMs;
  const message = 'the browser took the graphics context away and has not given it back; reload the page';
  if (afterMs > 0) update.emit({ on: 'clock', do: 'alarm', afterMs });
  else state.device = { is: 'failed', message };
}
