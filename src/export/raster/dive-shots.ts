import { createEngine } from '../../engine/create-engine.ts';
import { depthFor } from '../../engine/guidance/depth-for.ts';
import { closerTarget } from '../../engine/guidance/dive-target.ts';
import { Flight, type Pose } from '../../engine/guidance/flight.ts';
import { relocatedPoint, relocation } from '../../engine/guidance/relocation.ts';
import { stretchAfterZoom } from '../../engine/paint/stretch-share.ts';
import type { Task } from '../../engine/task.ts';
import { anchoredFor, centeredOn, centerPointOf } from '../../engine/view/anchor.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import type { Framing } from '../measured/framing.ts';
import { type MeasuredFigure, openMeasured } from '../measured/measured-figure.ts';

/** What one frame of a video shows. */
export interface Shot {
  measured: MeasuredFigure;
  framing: Framing;
}

/** The frames of a dive, one after another. The same first shot always gives the same dive. */
export class DiveShots {
  private readonly flight: Flight;
  private readonly halfViewCssPx: number;
  private pose: Pose;
  private isDeepest = false;

  constructor(
    private shot: Shot,
    private readonly secondsPerFrame: number,
  ) {
    const { measured, framing } = shot;
    this.halfViewCssPx = Math.min(framing.widthPx, framing.heightPx) / framing.pxPerCssPx / 2;
    this.flight = new Flight(this.halfViewCssPx, measured.system.seed);
    this.pose = { middle: centerPointOf(framing), scale: framing.pxPerUnit / framing.pxPerCssPx };
  }

  *next(): Task<Shot> {
    const { flight, shot } = this;
    yield* this.deepen();
    const { measured, framing } = this.shot;
    const { measure } = measured.figure;
    for (let wanted = flight.targetWanted(this.pose); wanted; wanted = flight.targetWanted(this.pose)) {
      const diveTarget = yield* closerTarget(measured.system, measured.figure, wanted.square, wanted.seed);
      if (!diveTarget) return shot;
      flight.takeTarget(diveTarget, this.pose);
    }
    const { middle, scale } = flight.advance(this.pose, this.secondsPerFrame, measure, this.isDeepest);
    const magnification =
      (measured.bounds ? extentOf(measured.bounds) * scale : 0) / (2 * this.halfViewCssPx);
    const stretch = stretchAfterZoom(framing.stretch ?? 0, scale / this.pose.scale, magnification);
    const pxPerUnit = scale * framing.pxPerCssPx;
    this.pose = { middle: anchoredFor(pxPerUnit, middle), scale };
    this.shot = { measured, framing: { ...framing, ...centeredOn(this.pose.middle), pxPerUnit, stretch } };
    return shot;
  }

  private *deepen(): Task {
    const { middle, scale } = this.pose;
    const { system, figure } = this.shot.measured;
    const finer = this.isDeepest ? null : this.flight.finerWanted(figure.measure, scale);
    if (!finer) return;
    const engine = createEngine(system);
    const depth = yield* depthFor((each) => engine.figure(each), figure.measure, finer);
    const measured = depth === null ? null : yield* openMeasured({ ...system, depth });
    const view = { center: middle, halfSide: this.halfViewCssPx / scale };
    const moved = measured && (yield* relocation(figure, measured.figure, view));
    this.isDeepest = !measured;
    if (!measured || !moved) return;
    this.pose = { middle: relocatedPoint(middle, scale, moved), scale: scale / moved.growth };
    this.shot = { ...this.shot, measured };
  }
}
