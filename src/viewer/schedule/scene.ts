import type { Measure } from '../../engine/measure.ts';
import { Painter } from '../../engine/paint/painter.ts';
import type { System } from '../../language/system.ts';
import { fitsWhole } from './queues.ts';
import type { Loading, Queues, Scene } from './state.ts';
import { changeBetween } from './system-change.ts';

export const NO_QUEUES: Queues = {
  whole: null,
  view: null,
  overview: null,
  preview: null,
  nextPreview: null,
};

export function noSlots(): Scene['slots'] {
  const empty = { shown: null, draft: null };
  return { sharp: { ...empty }, preview: { ...empty }, overview: { ...empty } };
}

export function newScene(loading: Loading, measure: Measure, inPathOrder: boolean, nowMs: number): Scene {
  const { sent, system, pull } = loading;
  return {
    sent,
    system,
    figureId: pull.id,
    is: 'open',
    measure,
    looks: looksOf(system, measure),
    revealed: inPathOrder ? 0 : Infinity,
    adoptedAtMs: nowMs,
    hasBeenShown: false,
    queues: { ...NO_QUEUES },
    slots: noSlots(),
    previewRate: null,
    noImpostorsAtPxPerUnit: null,
    noPreviewFor: null,
  };
}

/** Takes another system with the same geometry, and tells whether it looks different. */
export function restyle(scene: Scene, system: System, mayGrowAgain: boolean): boolean {
  const isRestyled = changeBetween(scene.system, system) === 'style';
  if (!scene.system.style.density !== !system.style.density) scene.previewRate = null;
  // Pictures are known to be in the right colours by the identity of their style.
  scene.system = isRestyled ? system : { ...system, style: scene.system.style };
  if (!isRestyled) return false;
  scene.looks = looksOf(system, scene.measure);
  scene.hasBeenShown = false;
  const { shown } = scene.slots.sharp;
  if (mayGrowAgain && shown && shown.queueId === scene.queues.whole?.pull.id) scene.revealed = 0;
  return true;
}

/** Takes a new measure of a streamed figure. Its colours are spread anew only when its count or its widths change. */
export function remeasure(scene: Scene, measure: Measure): void {
  const before = scene.measure;
  scene.measure = measure;
  const keyOf = ({ segments, exactSegments, widest }: Measure): string =>
    [segments, exactSegments, widest.factor, widest.cssPx].join();
  if (keyOf(measure) === keyOf(before)) return;
  scene.looks = looksOf(scene.system, measure);
  if (!fitsWhole(measure)) scene.queues.whole = null;
}

function looksOf(system: System, measure: Measure): Scene['looks'] {
  const painter = new Painter(system, measure);
  return {
    plain: { painter, pathLength: Math.max(1, measure.segments), stretched: false },
    stretched: { painter, pathLength: 1, stretched: true },
  };
}
