import { type Diagnostic, DiagnosticError } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import { Engine } from './engine.ts';
import type { Figure, Measure, Segment } from './figure.ts';
import type { Chunk } from './geometry/chunk.ts';
import type { Viewport } from './geometry/viewport.ts';
import { stretchedView } from './stretch.ts';
import type { Task } from './task.ts';

export type Job =
  /** Compiles and measures a system, which the jobs after it draw. It ends every earlier job. */
  | { kind: 'open'; system: System }
  | { kind: 'whole' }
  | { kind: 'view'; viewport: Viewport; stretched: boolean; knownPartOnly: boolean };

export interface Reply {
  /** `overBudget` is a pause for the user's say: asking again goes on with a new budget. */
  state: 'working' | 'overBudget' | 'done';
  progress: number;
  chunk?: Chunk;
  /** Null until the system is open. */
  measure: Measure | null;
  /** A fault in the system, as data because an exception loses its fields between threads. */
  error?: Diagnostic;
}

/** A busy worker reads no messages, so this is about how long a cancel can be kept waiting. */
const SLICE_MS = 6;
/** Some ten seconds of work. A plant of 100 million segments takes about a third of it. */
const WORK_BUDGET = 1_000_000_000;

/** The worker's side of the protocol. It works only while it is being asked, so not asking cancels a job. */
export class Session {
  private figure: Figure | null = null;
  private readonly jobs = new Map<number, { task: Task; work: number }>();

  constructor(private readonly workBudget = WORK_BUDGET) {}

  start(id: number, job: Job): void {
    if (job.kind === 'open') {
      this.jobs.clear();
      this.figure = null;
    }
    this.jobs.set(id, { task: this.run(job), work: 0 });
  }

  /** Works until there is a chunk or the slice is over. A job that has ended or was dropped is `done`. */
  next(id: number): Reply {
    const job = this.jobs.get(id);
    const deadline = performance.now() + SLICE_MS;
    try {
      for (let next = job?.task.next(); job && next && !next.done; next = job.task.next()) {
        const { work, progress, chunk } = next.value;
        job.work += work;
        const overBudget = job.work > this.workBudget;
        if (overBudget) job.work = 0;
        if (chunk || overBudget || performance.now() > deadline) {
          return { state: overBudget ? 'overBudget' : 'working', progress, chunk, measure: this.measure() };
        }
      }
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.jobs.clear();
      this.figure = null;
      return { state: 'done', progress: 1, measure: null, error: error.diagnostic };
    }
    this.drop(id);
    return { state: 'done', progress: 1, measure: this.measure() };
  }

  drop(id: number): void {
    this.jobs.delete(id);
  }

  segmentAt(index: number): Segment | null {
    return this.figure?.segmentAt(index) ?? null;
  }

  private measure(): Measure | null {
    return this.figure?.measure ?? null;
  }

  private *run(job: Job): Task {
    const { figure } = this;
    if (job.kind === 'open') this.figure = yield* new Engine(job.system).figure();
    else if (!figure) return;
    else if (job.kind === 'whole') yield* figure.whole('single');
    else if (job.stretched) yield* stretchedView(figure, job.viewport, job);
    else yield* figure.view(job.viewport, job);
  }
}
