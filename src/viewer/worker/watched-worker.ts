import { type Remote, wrap } from 'comlink';

const WATCHDOG_TICK_MS = 250;

/** How long a worker may owe a reply and say nothing. */
export interface Patience {
  /** The first reply also waits for the worker's script to load. */
  firstMs: number;
  usualMs: number;
}

/** An end that the worker's owner did not ask for. */
export class WorkerDeath extends Error {
  constructor(
    readonly kind: 'silence' | 'crash' | 'failed call',
    message: string,
  ) {
    super(message);
  }
}

/**
 * Owns one worker for its whole life, and sees that every call settles. Comlink leaves calls hanging when
 * a worker dies, and one that the browser has killed raises no event, so silence is the only sign.
 */
export class WatchedWorker<Service> {
  private readonly service: Remote<Service>;
  private readonly unsettled = new Set<(reason: unknown) => void>();
  private readonly watchdog: ReturnType<typeof setInterval>;
  private silentMs = 0;
  private hasAnswered = false;
  private end: { reason: unknown } | null = null;

  /** The caller makes the worker, because bundlers find its script only in a literal `new Worker(…)`. */
  constructor(
    private readonly worker: Worker,
    private readonly patience: Patience,
    private readonly onDeath?: (death: WorkerDeath) => void,
  ) {
    this.service = wrap<Service>(worker);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.die('crash', event.message || 'its script did not load');
    });
    worker.addEventListener('messageerror', () => this.die('crash', 'a message from it was unreadable'));
    this.watchdog = setInterval(() => this.tick(), WATCHDOG_TICK_MS);
  }

  get alive(): boolean {
    return this.end === null;
  }

  /** Rejects with a `WorkerDeath`, or with the reason given to `stop`. A call that throws ends the worker. */
  call<Result>(ask: (service: Remote<Service>) => Promise<Result>): Promise<Result> {
    if (this.end) return Promise.reject(this.end.reason);
    return new Promise((resolve, reject) => {
      this.unsettled.add(reject);
      ask(this.service).then(
        (result) => {
          this.unsettled.delete(reject);
          this.silentMs = 0;
          this.hasAnswered = true;
          resolve(result);
        },
        (error: unknown) => this.die('failed call', error instanceof Error ? error.message : String(error)),
      );
    });
  }

  stop(reason: unknown = new Error('The worker was stopped.')): void {
    if (this.end) return;
    this.end = { reason };
    clearInterval(this.watchdog);
    this.worker.terminate();
    for (const reject of this.unsettled) reject(reason);
    this.unsettled.clear();
  }

  /** Counting ticks, not reading the clock, means that a suspended tab does not look like a dead worker. */
  private tick(): void {
    this.silentMs = this.unsettled.size > 0 ? this.silentMs + WATCHDOG_TICK_MS : 0;
    const patienceMs = this.hasAnswered ? this.patience.usualMs : this.patience.firstMs;
    if (this.silentMs > patienceMs) this.die('silence', 'it stopped answering');
  }

  private die(kind: WorkerDeath['kind'], cause: string): void {
    if (this.end) return;
    const death = new WorkerDeath(kind, cause);
    this.stop(death);
    this.onDeath?.(death);
  }
}
