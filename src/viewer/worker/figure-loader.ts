import type { Measure } from '../../engine/figure.ts';
import { packSystem } from '../../engine/packed-system.ts';
import type { Diagnostic } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';
import { JobPuller } from './job-puller.ts';
import type { WorkerLink } from './worker-link.ts';

/** A dragged control wants exact bounds for each picture, or the camera would jitter between estimates. */
const LIVE_READ_AHEAD_WORK = 6_000_000;

/** A figure that is open in the worker. Closing its puller lets it go. */
export interface OpenFigure {
  system: System;
  measure: Measure;
  puller: JobPuller;
}

/** Opens systems in the worker, one at a time, keeping only the newest request. */
export class FigureLoader {
  /** The job that is opening a system. */
  opening: JobPuller | null = null;
  private ready: OpenFigure | null = null;
  private queued: System | null = null;

  constructor(
    private readonly link: WorkerLink,
    private readonly onNews: (error: Diagnostic | null) => void,
  ) {}

  get busy(): boolean {
    return this.opening !== null || this.ready !== null || this.queued !== null;
  }

  /** Abandons whatever is being opened. */
  load(system: System): void {
    this.abandon();
    this.open(system, undefined);
  }

  /** Waits its turn, so that a stream of changes cannot starve every one of them. */
  enqueue(system: System): void {
    this.queued = system;
    this.openQueued();
  }

  /** The stream of changes has ended: the last one need wait no longer. */
  hurry(): void {
    if (this.queued) this.load(this.queued);
  }

  take(): OpenFigure | null {
    const { ready } = this;
    this.ready = null;
    this.openQueued();
    return ready;
  }

  abandon(): void {
    this.opening?.close();
    this.ready?.puller.close();
    this.opening = this.ready = this.queued = null;
  }

  private openQueued(): void {
    if (!this.queued || this.opening || this.ready) return;
    this.open(this.queued, LIVE_READ_AHEAD_WORK);
    this.queued = null;
  }

  private open(system: System, readAheadWork: number | undefined): void {
    const puller = new JobPuller(
      this.link,
      { kind: 'open', system: packSystem(system), readAheadWork },
      ({ state, measure, error }) => {
        const isNewest = this.queued === null;
        if (state === 'done') {
          this.opening = null;
          this.ready = measure ? { system, measure, puller } : null;
          this.openQueued();
        }
        this.onNews(error && isNewest ? error : null);
      },
    );
    this.opening = puller;
    puller.setWanted(true);
  }
}

/** Measures a system without drawing it. Null if it has a fault or is too much work. */
export async function measureSystem(
  signal: AbortSignal,
  link: WorkerLink,
  system: System,
): Promise<Measure | null> {
  const id = link.start({ kind: 'open', system: packSystem(system), readAheadWork: LIVE_READ_AHEAD_WORK });
  let reply = await link.next(id);
  while (reply?.state === 'working' && !signal.aborted) reply = await link.next(id);
  link.drop(id);
  return reply?.measure ?? null;
}
