import type { Job, Reply } from '../../engine/session.ts';
import type { Gpu } from '../gl/gpu.ts';
import { deleteChunk, type GpuChunk, uploadChunk } from '../gl/gpu-chunk.ts';
import { JobPuller } from '../worker/job-puller.ts';
import type { WorkerLink } from '../worker/worker-link.ts';

/** What one feed may hold on the GPU. Past it, chunks are let go as soon as they have been drawn. */
export const FEED_BUDGET_BYTES = 64_000_000;

/** The chunks of one job, uploaded as they come, and shared by the paintings that draw them. */
export class Feed {
  readonly puller: JobPuller;
  /** Null where a chunk has been let go. */
  readonly chunks: (GpuChunk | null)[] = [];
  /** Whether the feed can still be drawn from its start. */
  intact = true;
  linesReceived = 0;
  private bytes = 0;
  private users = 0;
  private wanted = false;

  constructor(
    private readonly gpu: Gpu,
    link: WorkerLink,
    readonly job: Job,
    onReply: (reply: Reply) => void,
  ) {
    this.puller = new JobPuller(link, job, (reply) => {
      if (reply.chunk) {
        const chunk = uploadChunk(gpu.gl, reply.chunk);
        this.chunks.push(chunk);
        this.linesReceived += chunk.count;
        this.account(chunk.bytes);
      }
      onReply(reply);
    });
  }

  get stretched(): boolean {
    return this.job.kind === 'view' && this.job.stretched;
  }

  get knownPartOnly(): boolean {
    return this.job.kind === 'view' && this.job.knownPartOnly;
  }

  setWanted(wanted: boolean): void {
    this.wanted = wanted;
    this.puller.setWanted(wanted && this.bytes < FEED_BUDGET_BYTES);
  }

  /** Tells the feed that the chunks before `index` have been drawn. */
  drawnUpTo(index: number): void {
    if (this.bytes < FEED_BUDGET_BYTES || this.puller.done) return;
    this.intact = false;
    this.letGo(index);
  }

  retain(): this {
    this.users++;
    return this;
  }

  release(): void {
    if (--this.users > 0) return;
    this.puller.close();
    this.letGo(this.chunks.length);
  }

  private letGo(end: number): void {
    for (let index = 0; index < end; index++) {
      const chunk = this.chunks[index];
      if (!chunk) continue;
      deleteChunk(this.gpu.gl, chunk);
      this.chunks[index] = null;
      this.account(-chunk.bytes);
    }
  }

  private account(moreBytes: number): void {
    this.bytes += moreBytes;
    this.gpu.geometryBytes += moreBytes;
    this.setWanted(this.wanted);
  }
}
