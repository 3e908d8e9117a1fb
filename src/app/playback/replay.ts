import { signal } from '@preact/signals';
import type { Segment } from '../../engine/measure.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import type { Workbench } from '../core/workbench.ts';
import { Player } from './player.ts';

/** How long the whole path takes. */
const USUAL_SECONDS = 10;
const FASTEST_SECONDS = 2;

/** Only a figure that has been counted has places along its path. */
export function replayableSegments({ measure }: ViewerStatus): number {
  return measure?.exactSegments ? measure.segments : 0;
}

/** Draws the figure again in path order, at any speed. */
export class Replay extends Player {
  /** The length of the path in segments, or 0 while the replay is closed. */
  readonly total = signal(0);
  /** In segments, with the fraction of the one being drawn. */
  readonly position = signal(0);
  readonly segmentsPerSecond = signal(1);
  /** The segment under the turtle. It comes from the worker, and so may lag behind the position. */
  readonly underTurtle = signal<{ index: number; segment: Segment } | null>(null);
  private readonly viewer: Viewer;
  private orbit = '';
  private isLocating = false;
  private measure: ViewerStatus['measure'] = null;

  constructor(workbench: Workbench) {
    super();
    this.viewer = workbench.viewer;
    workbench.revision.subscribe(({ cause }) => cause === 'open' && this.close());
    this.viewer.subscribe((status) => this.total.peek() > 0 && this.follow(status));
  }

  get fastest(): number {
    return Math.max(10, this.total.value / FASTEST_SECONDS);
  }

  /** `status` is that of the figure to replay, which may still be on its way back to the screen. */
  open(status = this.viewer.status): void {
    const total = replayableSegments(status);
    if (total === 0) return;
    this.measure = this.viewer.status.measure;
    this.total.value = total;
    this.segmentsPerSecond.value = Math.max(1, total / USUAL_SECONDS);
    this.position.value = total;
    this.seek(0);
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) this.play();
  }

  close(): void {
    if (this.total.peek() === 0) return;
    this.pause();
    this.total.value = 0;
    this.underTurtle.value = null;
    this.viewer.setReplay(null);
  }

  play(): void {
    if (this.position.peek() >= this.total.peek()) this.seek(0);
    this.viewer.resume();
    this.ticker.start();
  }

  seek(segments: number): void {
    const before = Math.floor(this.position.peek());
    const position = Math.max(0, Math.min(this.total.peek(), segments));
    this.position.value = position;
    if (Math.floor(position) !== before) this.viewer.setReplay(position);
    void this.locateTurtle();
  }

  protected advance(elapsedMs: number): void {
    this.seek(this.position.peek() + (this.segmentsPerSecond.peek() * elapsedMs) / 1000);
    if (this.position.peek() >= this.total.peek()) this.pause();
  }

  /** After an edit the replay goes on from the same share of the new path. */
  private follow(status: ViewerStatus): void {
    if (status.error) this.pause();
    else if (status.state === 'cancelled') this.interrupt();
    const orbit = [status.view.yaw, status.view.pitch].join();
    if (orbit !== this.orbit) {
      // The turtle's segment is as the last orbit showed it.
      this.orbit = orbit;
      this.underTurtle.value = null;
      void this.locateTurtle();
    }
    if (!status.measure || status.measure === this.measure) return;
    this.measure = status.measure;
    const total = replayableSegments(status);
    if (total === 0) {
      this.close();
      return;
    }
    const growth = total / this.total.peek();
    this.total.value = total;
    this.segmentsPerSecond.value = Math.min(this.fastest, this.segmentsPerSecond.peek());
    if (this.underTurtle.peek()) this.underTurtle.value = null;
    this.seek(this.position.peek() * growth);
  }

  private async locateTurtle(): Promise<void> {
    const index = Math.min(Math.floor(this.position.peek()), this.total.peek() - 1);
    if (this.isLocating || index < 0 || index === this.underTurtle.peek()?.index) return;
    this.isLocating = true;
    const segment = await this.viewer.segmentAt(index);
    this.isLocating = false;
    if (!segment || this.total.peek() === 0) return;
    this.underTurtle.value = { index, segment };
    // While it plays, the next frame asks anyway.
    if (!this.playing.peek()) void this.locateTurtle();
  }
}
