import type { ReadonlySignal } from '@preact/signals';
import { Flight } from '../../engine/guidance/flight.ts';
import type { Workbench } from '../core/workbench.ts';
import { Ticker } from '../playback/ticker.ts';
import type { Detail } from './detail.ts';

/** Flies the camera in along the figure, and deepens the figure on the way, until the user takes over. */
export class Dive {
  readonly running: ReadonlySignal<boolean>;
  private readonly ticker = new Ticker((elapsedMs) => this.tick(elapsedMs));
  private flight = new Flight(1, 0);
  private isLooking = false;
  private ownSteers = 0;

  constructor(
    private readonly workbench: Workbench,
    private readonly detail: Detail,
  ) {
    this.running = this.ticker.running;
    this.running.subscribe((running) => {
      detail.isDiving = running;
    });
    workbench.revision.subscribe(({ cause }) => cause === 'open' && this.stop());
  }

  async start(): Promise<void> {
    const { viewer } = this.workbench;
    // The line may be any number of screens away, which no glide would cover.
    if (this.detail.emptyView.isOffFigure.peek()) await viewer.returnToCurve();
    this.flight = new Flight(viewer.halfViewCssPx, Math.floor(Math.random() * 2 ** 31));
    viewer.resume();
    this.ticker.start();
    viewer.steerTo(viewer.pose);
    this.ownSteers = viewer.status.steers;
  }

  stop(): void {
    this.ticker.stop();
  }

  private tick(elapsedMs: number): void {
    const { flight, detail } = this;
    const { viewer } = this.workbench;
    const { measure, steers, fitted, state } = viewer.status;
    if (steers !== this.ownSteers || fitted || state === 'cancelled' || state === 'error') this.stop();
    if (!this.running.peek() || !measure?.bounds) return;
    const { pose } = viewer;
    const finer = flight.finerWanted(measure, pose.scale);
    if (finer) void detail.change(finer);
    // A figure that is about to be deepened shows gaps between its lines, which would pass for edges.
    if (!finer || detail.isDeepest) void this.look();
    viewer.steerTo(flight.advance(pose, elapsedMs / 1000, measure, detail.isDeepest));
    this.ownSteers = viewer.status.steers;
  }

  private async look(): Promise<void> {
    const { flight } = this;
    const { viewer } = this.workbench;
    const wanted = this.isLooking ? null : flight.targetWanted(viewer.pose);
    if (!wanted) return;
    this.isLooking = true;
    const diveTarget = await viewer.ask({ about: 'diveTarget', ...wanted });
    this.isLooking = false;
    if (diveTarget) flight.takeTarget(diveTarget, viewer.pose);
  }
}
