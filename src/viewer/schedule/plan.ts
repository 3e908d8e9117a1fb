// What the worker and the GPU should do next, and whether another frame is needed.

import { type Composition, compose, coveringPictures, present, shareOnScreen, shows } from './canvas.ts';
import { type Demand, demandOf, movingOf } from './demand.ts';
import { cancel, mayLoad } from './lifecycle.ts';
import type { Effect, Facts } from './messages.ts';
import { isContinuous, motionAfter } from './motion.ts';
import { LATE_FENCE_MS, SLICE_MS } from './pacing.ts';
import { advance, isSharp } from './pictures.ts';
import { limitOfPreview, planPreview, promotePreview } from './preview.ts';
import { ask, isFull, queueOf } from './queues.ts';
import { growingSharp, planOverview, planSharp, promoteSharp } from './sharp.ts';
import type { BatchQueue, Picture, Scene, State } from './state.ts';
import { picturesOf, Update } from './update.ts';

/** Showing a picture takes time from drawing it, so one that is only growing is shown no oftener than this. */
const GROWTH_INTERVAL_MS = 70;

/**
 * `frame` may repaint the canvas. `between` frames the GPU is kept busy while nothing waits to be shown. On
 * `input` only the worker is set going, since more input may come before the frame.
 */
export type Moment = 'frame' | 'between' | 'input';

/**
 * What may be made. Nothing after a cancel, or without a worker. While a new figure is on its way only what
 * a gesture needs, unless a control is being dragged or no picture covers the view any more.
 */
type AllowedWork = 'all' | 'previews' | 'nothing';

export function plan(before: State, moment: Moment, facts: Facts): [State, Effect[]] {
  const update = new Update(before, facts);
  const { state } = update;
  const { scene, loading, newest } = state;
  if (moment === 'frame') state.motion = motionAfter(state.motion, facts.screen);
  const isLoading = loading !== null && mayLoad(state);
  if (isLoading) ask(update, loading.pull);

  let isBusy = false;
  if (state.device.is === 'ready' && scene) {
    isBusy = planScene(update, scene, moment);
  } else if (state.device.is === 'ready' && newest) {
    isBusy = moment !== 'frame' && !state.canvas;
    if (moment === 'frame') present(update, { pictures: [], screen: facts.screen }, newest.style.background);
  }
  if (isBusy || isLoading || movingOf(state, facts)) update.emit({ on: 'clock', do: 'frame' });
  else if (state.device.is === 'ready') rest(update);
  return update.finish();
}

function rest(update: Update): void {
  update.emit({ on: 'gpu', do: 'rest' });
  update.state.atlasPictureId = null;
  // Any sooner, a job that kills every worker would be tried for ever.
  update.state.workerDeaths = 0;
}

/** Returns whether anything is left to do. */
function planScene(update: Update, scene: Scene, moment: Moment): boolean {
  const { state, facts } = update;
  // Asked anew each time, since a slice can reveal the end of the path, and with it change the look.
  const demand = (): Demand => demandOf(state, scene, facts);
  const allowed = allowedWorkOf(state, scene, demand());
  const composition = (): Composition | null =>
    compose(state, scene, demand(), facts.nowMs, allowed !== 'nothing');
  // Its atlas would not outlast the pause.
  if (allowed === 'nothing') scene.slots.preview.draft = null;
  const urgency = urgencyOf(state, composition(), facts.nowMs);
  const budget = allowed === 'nothing' ? 0 : sliceBudget(state, demand(), moment, urgency, facts.nowMs);

  startPictures(update, scene, demand(), allowed, budget);
  const cost = drawSlice(update, scene, demand(), allowed, budget);
  const isFenced = cost > 0 && !state.slice;
  if (isFenced) update.emit({ on: 'gpu', do: 'fence' });

  const shown = composition();
  const news = urgencyOf(state, shown, facts.nowMs);
  // Showing waits for the slice in hand, which only something in motion is worth.
  const mayShow = moment === 'frame' && (!state.slice || demand().moving !== null || !state.canvas);
  const isDue = news === 'now' || (news === 'soon' && !growingSharp(scene, demand()));
  const isShown = mayShow && isDue && shown !== null && present(update, shown, scene.system.style.background);
  if (isFenced) state.slice = { cost, startMs: facts.nowMs, isShown };
  else if (state.slice && isShown) state.slice = { ...state.slice, isShown };
  if (isShown || news === 'none') noteShown(state, scene, demand());
  // A timer runs after the frame has gone to the screen, so that the next slice does not hold it up.
  if (isShown && !state.slice) update.emit({ on: 'clock', do: 'alarm', afterMs: 0 });

  // The worker can start on what comes next while the GPU is still at this slice.
  if (budget > 0) startPictures(update, scene, demand(), allowed, 0);
  const isWorking = pullFromWorker(update, scene, demand(), allowed);
  // Only a moment at which the GPU could have drawn shows that there was nothing to draw.
  const mayHaveWork = budget === 0 && allowed !== 'nothing';
  return isWorking || mayHaveWork || state.slice !== null || (news !== 'none' && !isShown);
}

function allowedWorkOf(state: State, scene: Scene, demand: Demand): AllowedWork {
  if (state.run.is === 'frozen' || scene.is === 'orphaned') return 'nothing';
  if (!state.loading || state.run.is !== 'running' || demand.moving === 'control') return 'all';
  const hasLostView =
    picturesOf(scene).some(({ inkedPx }) => inkedPx) && coveringPictures(scene, demand).length === 0;
  return hasLostView ? 'all' : 'previews';
}

/** How badly the canvas needs repainting. `soon`: its pictures have only grown, and it was repainted lately. */
function urgencyOf(
  { canvas, scene }: State,
  composition: Composition | null,
  nowMs: number,
): 'now' | 'soon' | 'none' {
  if (!composition) return 'none';
  if (!shows(canvas, composition) || canvas.background.join() !== scene?.system.style.background.join())
    return 'now';
  if (!composition.pictures.some(({ changedPx }) => changedPx)) return 'none';
  return nowMs - canvas.shownAtMs > GROWTH_INTERVAL_MS ? 'now' : 'soon';
}

/** What may be drawn at this moment. */
function sliceBudget(
  { slice, pace, motion, canvas }: State,
  { moving, limit }: Demand,
  moment: Moment,
  urgency: ReturnType<typeof urgencyOf>,
  nowMs: number,
): number {
  const hasMoved = motion.frames > 0 || moving === 'control' || limit < Infinity || !canvas;
  if (moment === 'frame' && hasMoved) {
    // Some browsers tell of a fence only a frame later, which must not cost every other frame its picture.
    const isFree =
      !slice || (slice.cost <= pace.costPerMs * SLICE_MS.frame && nowMs - slice.startMs < LATE_FENCE_MS);
    return isFree ? pace.costPerMs * SLICE_MS[moving === 'control' ? 'long' : 'frame'] : 0;
  }
  if (moment === 'input' || slice || urgency === 'now' || isContinuous(motion)) return 0;
  return pace.costPerMs * SLICE_MS.long;
}

function startPictures(
  update: Update,
  scene: Scene,
  demand: Demand,
  allowed: AllowedWork,
  budget: number,
): void {
  if (allowed === 'nothing' || (allowed === 'previews' && demand.moving !== 'camera')) return;
  planSharp(update, scene, demand, budget);
  // The overview comes before the surroundings, since the map is waiting for it.
  if (isIdle(scene, demand, allowed)) planOverview(update, scene, demand);
  planPreview(update, scene, demand, budget);
}

function isIdle(scene: Scene, demand: Demand, allowed: AllowedWork): boolean {
  return allowed === 'all' && !demand.moving && demand.limit === Infinity && isSharp(scene, demand);
}

/** The unfinished pictures that are worth working on, most urgent first, each with its limit. */
function workList(scene: Scene, demand: Demand, allowed: AllowedWork): [Picture, number][] {
  const { preview, overview } = scene.slots;
  const list: [Picture | null, number][] = [
    [preview.draft, limitOfPreview(scene, demand)],
    [
      allowed === 'all' || (allowed === 'previews' && demand.moving) ? growingSharp(scene, demand) : null,
      demand.limit,
    ],
    [isIdle(scene, demand, allowed) ? overview.draft : null, Infinity],
  ];
  return list.filter((entry): entry is [Picture, number] => entry[0] !== null);
}

/** Returns what it cost. */
function drawSlice(
  update: Update,
  scene: Scene,
  demand: Demand,
  allowed: AllowedWork,
  budget: number,
): number {
  if (budget === 0) return 0;
  let cost = 0;
  for (const [picture, limit] of workList(scene, demand, allowed)) {
    // A preview that is done must not wait behind lines that can come later.
    if (cost === 0) cost += advance(update, scene, picture, limit, picture.copiedPx ? Infinity : budget);
  }
  promotePreview(update.state, scene, demand);
  promoteSharp(scene, demand);
  const { overview } = scene.slots;
  if (overview.draft?.drawnTo === Infinity) [overview.shown, overview.draft] = [overview.draft, null];
  return cost;
}

/** The worker serves one queue at a time, so that the most urgent has all of it. Returns whether there is work. */
function pullFromWorker(update: Update, scene: Scene, demand: Demand, allowed: AllowedWork): boolean {
  const { sharp } = scene.slots;
  const next = allowed === 'nothing' ? null : scene.queues.nextPreview;
  const pictures = workList(scene, demand, allowed).map(([picture]) => picture);
  const isStuck = (picture: Picture): boolean => {
    const queue = queueOf(scene, picture);
    return queue?.pull.is === 'overBudget' && picture.batch === queue.batches.length;
  };
  if (pictures.some((picture) => isStuck(picture) && picture === (sharp.draft ?? sharp.shown))) {
    cancel(update, 'budget');
    return true;
  }
  const [first] = pictures.filter((picture) => !isStuck(picture));
  const queue: BatchQueue | null = next ?? (first ? queueOf(scene, first) : null);
  if (queue && !isFull(scene, queue)) ask(update, queue.pull);
  // A draft that has nothing to draw has still to be put on screen.
  return queue !== null || (allowed === 'all' && sharp.draft !== null);
}

function noteShown(state: State, scene: Scene, demand: Demand): void {
  if (scene.hasBeenShown || shareOnScreen(state, scene, demand) !== 'all') return;
  scene.hasBeenShown = true;
  state.picturesShown++;
}
