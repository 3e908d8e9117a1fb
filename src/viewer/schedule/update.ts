import type { Job } from '../../engine/protocol/session.ts';
import { uploadIdsOf } from './batch.ts';
import type { Effect, Facts } from './messages.ts';
import { type BatchQueue, type Picture, type Pull, ROLES, type Scene, type State } from './state.ts';

/**
 * One change of state. Its rules write to a private copy, so the state that came in is left as it was.
 * They never free anything: whatever the new state no longer refers to is freed by `finish`, after all else.
 */
export class Update {
  readonly state: State;
  readonly effects: Effect[] = [];
  private readonly held: Holdings;

  constructor(
    before: State,
    readonly facts: Facts,
  ) {
    this.state = copyOf(before);
    this.held = holdingsOf(before);
  }

  newId(): number {
    return ++this.state.lastId;
  }

  emit(effect: Effect): void {
    this.effects.push(effect);
    if (effect.do === 'start') this.held.jobs.add(effect.jobId);
    if ('batchId' in effect && effect.do !== 'freeBatch') this.held.batches.add(effect.batchId);
    if (effect.do === 'createPicture') this.held.pictures.add(effect.pictureId);
  }

  startJob(job: Job): Pull {
    const jobId = this.newId();
    this.emit({ on: 'worker', do: 'start', jobId, job });
    return { id: jobId, is: 'working', callsInFlight: 0, progress: 0, workerMs: 0 };
  }

  finish(): [State, Effect[]] {
    const { effects, held } = this;
    const kept = holdingsOf(this.state);
    for (const jobId of held.jobs)
      if (!kept.jobs.has(jobId)) effects.push({ on: 'worker', do: 'drop', jobId });
    for (const batchId of held.batches)
      if (!kept.batches.has(batchId)) effects.push({ on: 'gpu', do: 'freeBatch', batchId });
    for (const pictureId of held.pictures)
      if (!kept.pictures.has(pictureId)) effects.push({ on: 'gpu', do: 'freePicture', pictureId });
    return [this.state, effects];
  }
}

export function queuesOf(scene: Scene | null): BatchQueue[] {
  return scene ? Object.values(scene.queues).filter((queue) => queue !== null) : [];
}

export function picturesOf(scene: Scene | null): Picture[] {
  const slots = scene ? ROLES.map((role) => scene.slots[role]) : [];
  return slots.flatMap(({ shown, draft }) => [shown, draft]).filter((picture) => picture !== null);
}

type Holdings = Record<'jobs' | 'batches' | 'pictures', Set<number>>;

function holdingsOf({ scene, loading }: State): Holdings {
  const [jobs, batches] = [new Set<number>(), new Set<number>()];
  if (loading) jobs.add(loading.pull.id);
  if (scene) jobs.add(scene.figureId);
  for (const queue of queuesOf(scene)) {
    jobs.add(queue.pull.id);
    for (let index = queue.freed; index < queue.batches.length; index++)
      for (const id of uploadIdsOf(queue.batches[index])) batches.add(id);
  }
  return { jobs, batches, pictures: new Set(picturesOf(scene).map(({ id }) => id)) };
}

/** Copies just the records that rules write to. All others are replaced whole. */
function copyOf(state: State): State {
  const withPull = <Holder extends { pull: Pull }>(holder: Holder | null): Holder | null =>
    holder && { ...holder, pull: { ...holder.pull } };
  const { scene } = state;
  return {
    ...state,
    loading: withPull(state.loading),
    scene: scene && {
      ...scene,
      queues: mapValues(scene.queues, withPull),
      slots: mapValues(scene.slots, (slot) => mapValues(slot, (picture) => picture && { ...picture })),
    },
  };
}

function mapValues<Table extends object>(
  table: Table,
  map: (value: Table[keyof Table]) => Table[keyof Table],
): Table {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, map(value)])) as Table;
}
