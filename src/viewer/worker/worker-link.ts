import type { Remote } from 'comlink';
import type { Segment } from '../../engine/measure.ts';
import type { Job, Reply, Session } from '../../engine/protocol/session.ts';
import type { Orbit } from '../../language/system.ts';
import { type Patience, WatchedWorker } from './watched-worker.ts';

/** A reply is due every few milliseconds. */
const PATIENCE: Patience = { firstMs: 30_000, usualMs: 2500 };

/**
 * The way to the drawing worker. When that dies its calls settle with null, and the next job starts a new
 * worker. The jobs of the old one are gone with it.
 */
export class WorkerLink {
  private worker: WatchedWorker<Session>;
  /** Doubles with each silence, in case the worker was only slow. */
  private usualPatienceMs = PATIENCE.usualMs;

  constructor(private readonly onDeath: (cause: string) => void) {
    this.worker = this.spawn();
  }

  start(id: number, job: Job): void {
    if (!this.worker.alive) this.worker = this.spawn();
    void this.call((session) => session.start(id, job));
  }

  next(id: number): Promise<Reply | null> {
    return this.call((session) => session.next(id));
  }

  drop(id: number): void {
    void this.call((session) => session.drop(id));
  }

  segmentAt(figureId: number, index: number, orbit?: Orbit): Promise<Segment | null> {
    return this.call((session) => session.segmentAt(figureId, index, orbit));
  }

  dispose(): void {
    this.worker.stop();
  }

  private spawn(): WatchedWorker<Session> {
    return new WatchedWorker(
      new Worker(new URL('../../../workers/drawing.worker.ts', import.meta.url), { type: 'module' }),
      { ...PATIENCE, usualMs: this.usualPatienceMs },
      ({ kind, message }) => {
        if (kind === 'silence') this.usualPatienceMs *= 2;
        this.onDeath(message);
      },
    );
  }

  private call<Result>(ask: (session: Remote<Session>) => Promise<Result>): Promise<Result | null> {
    return this.worker.call(ask).catch(() => null);
  }
}
