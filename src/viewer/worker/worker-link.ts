import { type Remote, wrap } from 'comlink';
import type { Segment } from '../../engine/figure.ts';
import type { Job, Reply, Session } from '../../engine/session.ts';

/** A reply is due every few milliseconds. The first one also waits for the worker's script to load. */
const PATIENCE_MS = { first: 30_000, usual: 2500 };
const WATCHDOG_TICK_MS = 250;

/**
 * Owns the drawing worker. Comlink leaves calls hanging when a worker dies, so this class watches for
 * that, settles them all with null, and starts a new worker. The jobs of the old one are gone with it.
 */
export class WorkerLink {
  private worker!: Worker;
  private session!: Remote<Session>;
  private readonly unsettled = new Set<(result: null) => void>();
  private readonly watchdog: ReturnType<typeof setInterval>;
  private lastJobId = 0;
  private silentMs = 0;
  private patienceMs = 0;
  /** Doubles with each silence, in case the worker was only slow. */
  private usualPatienceMs = PATIENCE_MS.usual;
  private alive = false;

  constructor(private readonly onDeath: (cause: string) => void) {
    this.spawn();
    // Counting ticks, not reading the clock, means that a sleeping laptop does not look like a dead worker.
    this.watchdog = setInterval(() => {
      this.silentMs = this.unsettled.size > 0 ? this.silentMs + WATCHDOG_TICK_MS : 0;
      if (this.silentMs <= this.patienceMs) return;
      this.usualPatienceMs *= 2;
      this.die('it stopped answering');
    }, WATCHDOG_TICK_MS);
  }

  start(job: Job): number {
    const id = ++this.lastJobId;
    if (!this.alive) this.spawn();
    void this.call((session) => session.start(id, job));
    return id;
  }

  next(id: number): Promise<Reply | null> {
    return this.call((session) => session.next(id));
  }

  drop(id: number): void {
    void this.call((session) => session.drop(id));
  }

  segmentAt(figureId: number, index: number): Promise<Segment | null> {
    return this.call((session) => session.segmentAt(figureId, index));
  }

  dispose(): void {
    clearInterval(this.watchdog);
    this.terminate();
  }

  private spawn(): void {
    const worker = new Worker(new URL('../../../workers/drawing.worker.ts', import.meta.url), {
      type: 'module',
    });
    const fail = (cause: string): void => {
      if (worker === this.worker) this.die(cause);
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      fail(event.message || 'its script did not load');
    });
    worker.addEventListener('messageerror', () => fail('a message from it was unreadable'));
    this.worker = worker;
    this.session = wrap<Session>(worker);
    this.patienceMs = PATIENCE_MS.first;
    this.silentMs = 0;
    this.alive = true;
  }

  private call<Result>(send: (session: Remote<Session>) => Promise<Result>): Promise<Result | null> {
    if (!this.alive) return Promise.resolve(null);
    return new Promise((resolve) => {
      this.unsettled.add(resolve);
      send(this.session).then(
        (result) => {
          if (!this.unsettled.delete(resolve)) return;
          this.silentMs = 0;
          this.patienceMs = this.usualPatienceMs;
          resolve(result);
        },
        (error: unknown) => {
          if (this.unsettled.has(resolve)) this.die(error instanceof Error ? error.message : String(error));
        },
      );
    });
  }

  private die(cause: string): void {
    if (!this.alive) return;
    this.terminate();
    this.onDeath(cause);
  }

  private terminate(): void {
    this.alive = false;
    this.worker.terminate();
    for (const settle of this.unsettled) settle(null);
    this.unsettled.clear();
  }
}
