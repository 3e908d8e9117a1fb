import type { Job, Reply } from '../engine/protocol/session.ts';
import { centeredOn } from '../engine/view/anchor.ts';
import { Aim, type FindNearest } from './camera/aim.ts';
import { Camera } from './camera/camera.ts';
import type { CanvasSize } from './camera/view.ts';
import { step } from './schedule/lifecycle.ts';
import type { CameraEffect, Effect, Event, Facts, GpuEffect, WorkerEffect } from './schedule/messages.ts';
import { type Moment, plan } from './schedule/plan.ts';
import { report, type SchedulerStatus } from './schedule/report.ts';
import { firstState, type GeometryChoice, type State } from './schedule/state.ts';

/** The world outside the scheduler: a browser, or in tests a simulation of one. */
export interface Host {
  nowMs(): number;
  prefersReducedMotion(): boolean;
  requestFrame(callback: () => void): void;
  setTimer(callback: () => void, afterMs: number): void;
  size(): CanvasSize;
  /** Null while there is no GL context. */
  gpu(): { apply(effect: GpuEffect): void; pollFence(): void } | null;
  worker: {
    start(jobId: number, job: Job): void;
    /** Null if the worker has died. */
    next(jobId: number): { then(hear: (reply: Reply | null) => void): unknown };
    drop(jobId: number): void;
  };
  findNearest: FindNearest;
  /** The status may have changed. */
  onChange(): void;
}

/** After these the GPU may be given more at once. After any other event it waits for the next frame. */
const MOMENTS: Partial<Record<Event['is'], Moment>> = {
  frame: 'frame',
  // A new size wipes the canvas, and this is the last chance to fill it before it is seen.
  canvasWiped: 'frame',
  reply: 'between',
  gpuIdle: 'between',
  alarm: 'between',
};

/** Sends events to the scheduler, and carries out its effects. It decides nothing. */
export class Driver {
  readonly camera: Camera;
  state: State;
  private isFrameRequested = false;
  private isDisposed = false;

  constructor(
    private readonly host: Host,
    geometry: GeometryChoice,
  ) {
    this.state = firstState(geometry);
    this.camera = new Camera(host.size(), host, new Aim(host.findNearest), () => {
      this.requestFrame();
      host.onChange();
    });
  }

  get report(): SchedulerStatus {
    return report(this.state, this.facts(), this.camera.gliding);
  }

  send(event: Event): void {
    if (this.isDisposed) return;
    this.isDisposed = event.is === 'dispose';
    this.carryOut(step(this.state, event, this.facts()));
    // With new facts, since the step may have moved the camera.
    this.carryOut(plan(this.state, MOMENTS[event.is] ?? 'input', this.facts()));
    // Replies come by the thousand, and the frame that follows them tells the same.
    if (event.is !== 'reply' || event.reply.state === 'done') this.host.onChange();
  }

  facts(): Facts {
    const { camera, host } = this;
    const { view, following, steers, stretch, orbit } = camera;
    const { widthPx, heightPx, pxPerCssPx } = host.size();
    const nowMs = host.nowMs();
    const screen = {
      ...centeredOn(view),
      pxPerUnit: view.scale * pxPerCssPx,
      widthPx,
      heightPx,
      pxPerCssPx,
      stretch: this.state.scene?.measure.space ? 0 : stretch,
      orbit,
    };
    return { nowMs, screen, view, following, steers, cameraMoving: camera.isMoving(nowMs) };
  }

  private carryOut([state, effects]: [State, Effect[]]): void {
    this.state = state;
    for (const effect of effects) {
      if (effect.on === 'gpu') this.host.gpu()?.apply(effect);
      else if (effect.on === 'worker') this.tellWorker(effect);
      else if (effect.on === 'camera') this.steer(effect);
      else if (effect.do === 'frame') this.requestFrame();
      else this.host.setTimer(() => this.send({ is: 'alarm' }), effect.afterMs);
    }
  }

  private tellWorker(effect: WorkerEffect): void {
    const { worker } = this.host;
    const { jobId } = effect;
    if (effect.do === 'start') worker.start(jobId, effect.job);
    else if (effect.do === 'drop') worker.drop(jobId);
    else worker.next(jobId).then((reply) => reply && this.send({ is: 'reply', jobId, reply }));
  }

  private steer(effect: CameraEffect): void {
    const { camera } = this;
    if (effect.do === 'enclose') camera.enclose(effect.outline, effect.mostScale, effect.view ?? undefined);
    else if (effect.do === 'follow') camera.follow(effect.outline, effect.isFinal);
    else if (effect.do === 'stop') camera.stopGliding();
    else if (effect.view === 'fit') camera.fit();
    else camera.jumpTo(effect.view);
  }

  private requestFrame(): void {
    if (this.isFrameRequested || this.isDisposed) return;
    this.isFrameRequested = true;
    this.host.requestFrame(() => {
      this.isFrameRequested = false;
      this.camera.advance(this.host.nowMs());
      this.host.gpu()?.pollFence();
      this.send({ is: 'frame' });
    });
  }
}
