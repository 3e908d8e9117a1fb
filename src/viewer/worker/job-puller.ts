import type { Job, Reply } from '../../engine/session.ts';
import type { WorkerLink } from './worker-link.ts';

/** With two calls in flight the worker never waits for the main thread, and a cancel waits for two slices at most. */
const CALLS_IN_FLIGHT = 2;

/** Pulls the replies of one job, in order, for as long as it is wanted. */
export class JobPuller {
  readonly id: number;
  progress = 0;
  done = false;
  /** The job has used up a work budget, and waits for `grantBudget`. */
  overBudget = false;
  private wanted = false;
  private closed = false;
  private inFlight = 0;

  constructor(
    private readonly link: WorkerLink,
    job: Job,
    private readonly onReply: (reply: Reply) => void,
  ) {
    this.id = link.start(job);
  }

  setWanted(wanted: boolean): void {
    this.wanted = wanted;
    while (this.wanted && !this.done && !this.overBudget && !this.closed && this.inFlight < CALLS_IN_FLIGHT) {
      this.inFlight++;
      void this.link.next(this.id).then((reply) => reply && this.receive(reply));
    }
  }

  grantBudget(): void {
    this.overBudget = false;
    this.setWanted(this.wanted);
  }

  /** No reply is passed on after this, however late it comes. */
  close(): void {
    if (!this.closed) this.link.drop(this.id);
    this.closed = true;
  }

  private receive(reply: Reply): void {
    this.inFlight--;
    if (this.closed || this.done) return;
    this.progress = reply.progress;
    this.done = reply.state === 'done';
    this.overBudget = !this.done && (this.overBudget || reply.state === 'overBudget');
    this.onReply(reply);
    this.setWanted(this.wanted);
  }
}
