import { signal } from '@preact/signals';
import { animationIntervals } from '../../engine/growth/smoothed-camera.ts';
import { type Bounds, extentOf, union } from '../../engine/view/bounds.ts';
import { systemInFrame } from '../core/frames.ts';
import type { Revision, Workbench } from '../core/workbench.ts';
import { FollowingCamera } from './following-camera.ts';
import { Player } from './player.ts';

const FRAME_MS = 1000 / 30;
/** Frames are measured until this time is up, though never fewer than the least. */
const SAMPLING = { ms: 300, leastFrames: 6, mostFrames: 128 };
/** Unless the user has chosen, the camera follows where a steady one would show some frame this much smaller. */
const MOST_SHRINKING = 4;

/** Frame numbers from coarse to fine, so that any first few are spread over the whole animation. */
function sampleFrames(frames: number, most: number): number[] {
  const sample = new Set([0, frames - 1]);
  for (let parts = 2; parts <= most; parts *= 2) {
    for (let part = 1; part < parts; part += 2) sample.add(Math.floor((frames * part) / parts));
  }
  return [...sample];
}

/** Runs the frames of a system that reads `i`, under a camera that holds still or follows. */
export class Animation extends Player {
  /** 0 if the system is not animated. */
  readonly frames = signal(0);
  readonly loops = signal(true);
  readonly follows = signal(false);
  private hasChosenCamera = false;
  private camera: FollowingCamera | null = null;
  private dueMs = 0;
  /** Null until the user first plays or scrubs. */
  private steadying: AbortController | null = null;
  private isSteady = false;

  constructor(private readonly workbench: Workbench) {
    super();
    this.follow(workbench.revision.value);
    workbench.revision.subscribe((revision) => this.follow(revision));
  }

  play(): void {
    const { frame } = this.workbench.revision.value;
    this.seek(frame >= this.frames.peek() - 1 ? 0 : frame);
    this.workbench.viewer.resume();
    this.ticker.start();
  }

  seek(frame: number): void {
    if (!this.steadying) this.aim();
    this.workbench.setFrame(frame, this.camera?.boxAt(this.shareAt(frame)));
  }

  setFollows(follows: boolean): void {
    this.follows.value = follows;
    this.hasChosenCamera = true;
    if (this.steadying) this.aim();
  }

  private shareAt(frame: number): number {
    return Math.max(0, Math.min(1, frame / Math.max(1, this.frames.peek() - 1)));
  }

  /** A slow frame slows the animation down; none is skipped, and none is queued. */
  protected advance(elapsedMs: number): void {
    const { showsNewest, state } = this.workbench.viewer.status;
    const next = Math.floor(this.workbench.revision.value.frame) + 1;
    const isOver = next >= this.frames.peek();
    const frame = isOver ? 0 : next;
    const isAimed = this.camera?.isReadyAt(this.shareAt(frame)) ?? this.isSteady;
    this.dueMs -= elapsedMs;
    if (state === 'cancelled') {
      this.interrupt();
    } else if (state === 'error' || (isOver && !this.loops.peek())) {
      this.pause();
    } else if (isAimed && showsNewest && this.dueMs <= 0) {
      this.dueMs = Math.max(0, this.dueMs + FRAME_MS);
      this.seek(frame);
    }
  }

  private follow({ system, cause }: Revision): void {
    if (cause === 'frame') return;
    if (system || cause === 'open') this.frames.value = system?.animated ? system.frames : 0;
    if (cause === 'open') this.follows.value = this.hasChosenCamera = false;
    if (!this.steadying) return;
    if (cause === 'open' || this.frames.peek() === 0) this.release();
    else if (system) this.aim();
  }

  private release(): void {
    this.pause();
    this.dropCamera();
    this.steadying = null;
    this.isSteady = false;
    this.workbench.viewer.setSteadyBounds(null);
  }

  private dropCamera(): void {
    this.steadying?.abort();
    this.camera?.stop();
    if (this.camera && this.workbench.showsOwnDepth) this.workbench.stage({});
    this.camera = null;
  }

  private aim(): void {
    this.dropCamera();
    this.steadying = new AbortController();
    if (this.follows.peek()) this.followingCamera();
    else void this.steadyCamera(this.steadying.signal);
  }

  private followingCamera(): void {
    const { viewer, text } = this.workbench;
    const frames = this.frames.peek();
    viewer.setSteadyBounds(null);
    this.camera = new FollowingCamera(viewer, animationIntervals(frames), (share) =>
      systemInFrame(text, Math.round(share * (frames - 1))),
    );
  }

  private async steadyCamera(superseded: AbortSignal): Promise<void> {
    const { viewer, text } = this.workbench;
    const deadlineMs = performance.now() + SAMPLING.ms;
    let bounds: Bounds | null = null;
    let leastExtent = Infinity;
    for (const [index, frame] of sampleFrames(this.frames.peek(), SAMPLING.mostFrames).entries()) {
      if (index >= SAMPLING.leastFrames && performance.now() > deadlineMs) break;
      const system = systemInFrame(text, frame);
      const measure = system && (await viewer.measure(superseded, system));
      if (superseded.aborted) return;
      if (!measure?.bounds) continue;
      bounds = union(bounds, measure.bounds);
      leastExtent = Math.min(leastExtent, extentOf(measure.bounds));
    }
    this.follows.value = !this.hasChosenCamera && !!bounds && extentOf(bounds) > MOST_SHRINKING * leastExtent;
    if (this.follows.peek()) this.followingCamera();
    else viewer.setSteadyBounds(bounds);
    this.isSteady = true;
  }
}
