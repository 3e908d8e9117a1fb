import { type Diagnostic, DiagnosticError } from '../../language/diagnostic.ts';
import type { Orbit, Style, System } from '../../language/system.ts';
import type { DensityOptions } from '../density/density-view.ts';
import { Engine, type EngineParts } from '../engine.ts';
import type { Figure, ImpostorOptions } from '../figure.ts';
import type { ImpostorSet } from '../flat/impostors/impostors.ts';
import type { Square } from '../guidance/probe.ts';
import type { Relocation } from '../guidance/relocation.ts';
import type { Measure, Segment } from '../measure.ts';
import { type Step, type Task, withinBudget } from '../task.ts';
import type { Chunk } from '../view/chunk.ts';
import type { DensityImage } from '../view/density-image.ts';
import type { MarkChunk } from '../view/marks.ts';
import type { PixelGrid, Viewport } from '../view/viewport.ts';
import { type PackedSystem, unpackSystem } from './packed-system.ts';
import type { Answer, Question } from './questions.ts';

/**
 * `open` compiles and measures a system. Until it is dropped, other jobs can use that figure by its id.
 * With `keep` it also finds where a view of an earlier figure lies in this one.
 */
export type Job =
  | { kind: 'open'; system: PackedSystem; readAheadWork?: number; keep?: { figureId: number; view: Square } }
  | { kind: 'question'; figureId: number; question: Question }
  | { kind: 'whole'; figureId: number }
  | {
      kind: 'view';
      figureId: number;
      viewport: Viewport;
      stretched: boolean;
      knownPartOnly: boolean;
      limit?: number;
      isPreview?: boolean;
      /** Asks for images in place of lines. Unless it `isWatched`, only the finished one comes. */
      density?: Pick<DensityOptions, 'overscan'> & { grid: PixelGrid; style: Style; isWatched: boolean };
    }
  | ({ kind: 'impostors'; figureId: number; viewport: Viewport; stretched: boolean } & Omit<
      ImpostorOptions,
      'stretch'
    >);

export interface Reply {
  /** `overBudget` is a pause for the user to decide: asking again goes on with a new budget. */
  state: 'working' | 'overBudget' | 'done';
  progress: number;
  /** How long the worker took, which says nothing of how long the reply waited. */
  workerMs: number;
  /** For a part of the engine to load, so asking again at once is no use. */
  isWaiting?: boolean;
  chunk?: Chunk;
  impostors?: ImpostorSet;
  marks?: MarkChunk;
  image?: DensityImage;
  /** Absent until the figure is open. */
  measure?: Measure;
  /** These two come with the end of their job. */
  relocation?: Relocation | null;
  answer?: Answer | null;
  /** A fault in the system, as data because an exception loses its fields between threads. */
  error?: Diagnostic;
}

/** A busy worker reads no messages, so this is about how long a cancel can be kept waiting. */
const SLICE_MS = 6;
/** Some ten seconds of work. A plant of 100 million segments takes about a third of it. */
const WORK_BUDGET = 1_000_000_000;

/** About a second. An edit does not wait longer for its view. */
const MOST_RELOCATION_WORK = 100_000_000;

const NEARLY_DONE = 1 - 1e-9;

type JobResult = Pick<Reply, 'relocation' | 'answer'> | undefined;

interface RunningJob {
  task: Task<JobResult>;
  figureId: number;
  work: number;
  /** A step that was taken early, to see whether the one before was the last. */
  ahead: IteratorResult<Step, JobResult> | null;
}

/** The worker's side of the protocol. It works only while it is being asked, so not asking cancels a job. */
export class Session {
  private readonly figures = new Map<number, { system: System; figure: Figure }>();
  /** The figure whose place was last kept. It outlives its `drop`, since the next edit may start from it again. */
  private origin: { id: number; figure: Figure } | null = null;
  private readonly jobs = new Map<number, RunningJob>();

  constructor(
    private readonly parts: EngineParts,
    private readonly workBudget = WORK_BUDGET,
  ) {}

  start(id: number, job: Job): void {
    this.jobs.set(id, {
      task: this.run(id, job),
      figureId: job.kind === 'open' ? id : job.figureId,
      work: 0,
      ahead: null,
    });
  }

  /** Works until there is a chunk or the slice is over. A job that has ended or was dropped is `done`. */
  next(id: number): Reply {
    const job = this.jobs.get(id);
    if (!job) return { state: 'done', progress: 1, workerMs: 0 };
    const startMs = performance.now();
    try {
      const reply = this.workOn(job, startMs + SLICE_MS);
      if (reply.state === 'done') this.jobs.delete(id);
      return {
        ...reply,
        workerMs: performance.now() - startMs,
        measure: this.figures.get(job.figureId)?.figure.measure,
      };
    } catch (error) {
      this.jobs.delete(id);
      if (!(error instanceof DiagnosticError)) throw error;
      return { state: 'done', progress: 1, workerMs: 0, error: error.diagnostic };
    }
  }

  drop(id: number): void {
    this.jobs.delete(id);
    this.figures.delete(id);
  }

  segmentAt(figureId: number, index: number, orbit?: Orbit): Segment | null {
    return this.figures.get(figureId)?.figure.segmentAt(index, orbit) ?? null;
  }

  private workOn(job: RunningJob, deadlineMs: number): Omit<Reply, 'workerMs'> {
    let next = job.ahead ?? job.task.next();
    job.ahead = null;
    for (; !next.done; next = job.task.next()) {
      const { work, progress, chunk, impostors, marks, image, isWaiting } = next.value;
      // A set of impostors is the last step of its job.
      if (impostors) return { state: 'done', progress: 1, chunk, impostors };
      if (image) return { state: progress < 1 ? 'working' : 'done', progress, image };
      job.work += work;
      if (job.work > this.workBudget) {
        job.work = 0;
        return { state: 'overBudget', progress, chunk, marks };
      }
      // Sending the end with the last chunk saves a round trip, which is a frame of a small picture.
      if ((chunk || marks) && progress > NEARLY_DONE) job.ahead = job.task.next();
      if (job.ahead?.done) return { state: 'done', progress: 1, chunk, marks };
      if (isWaiting) return { state: 'working', progress, isWaiting };
      if (chunk || marks || performance.now() > deadlineMs)
        return { state: 'working', progress, chunk, marks };
    }
    return { state: 'done', progress: 1, ...next.value };
  }

  private *run(id: number, job: Job): Task<JobResult> {
    if (job.kind === 'open') {
      const system = unpackSystem(job.system);
      const figure = yield* new Engine(system, this.parts).figure(undefined, job.readAheadWork);
      this.figures.set(id, { system, figure });
      if (!job.keep) return;
      const { figureId } = job.keep;
      const before = this.figures.get(figureId) ?? (this.origin?.id === figureId ? this.origin : null);
      if (!before) return;
      this.origin = { id: figureId, figure: before.figure };
      const { relocation } = yield* this.parts.extras();
      return {
        relocation: yield* withinBudget(
          relocation(before.figure, figure, job.keep.view),
          MOST_RELOCATION_WORK,
        ),
      };
    }
    const open = this.figures.get(job.figureId);
    if (!open) return;
    const { system, figure } = open;
    if (job.kind === 'question') {
      // Each job gets an engine of its own, since an engine does one thing at a time and jobs take turns.
      let engine: Engine | undefined;
      const figureAt = (depth: number): Task<Figure> => {
        engine ??= new Engine(system, this.parts);
        return engine.figure(depth);
      };
      return { answer: yield* (yield* this.parts.extras()).answer(job.question, system, figure, figureAt) };
    }
    if (job.kind === 'whole') {
      yield* figure.whole('single');
    } else if (job.kind === 'view' && job.density) {
      const { grid, style, overscan, isWatched } = job.density;
      const { DensityView, Painter } = yield* this.parts.extras();
      const painter = new Painter({ ...system, style }, figure.measure);
      yield* (yield* DensityView.of(figure, painter, grid, { ...job, overscan })).images(isWatched);
    } else if (job.kind === 'view' && job.stretched) {
      yield* (yield* this.parts.extras()).stretchedView(figure, job.viewport, job);
    } else if (job.kind === 'view') {
      yield* figure.view(job.viewport, job);
    } else if (figure.impostors) {
      const stretch = job.stretched
        ? yield* (yield* this.parts.extras()).stretchOf(figure, job.viewport)
        : undefined;
      yield* figure.impostors(job.viewport, { ...job, stretch });
    }
  }
}
