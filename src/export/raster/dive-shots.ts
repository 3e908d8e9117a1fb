import { createEngine } from '../../engine/create-engine.ts';
import { depthFor } from '../../engine/guidance/depth-for.ts';
import { Flight, type Pose } from '../../engine/guidance/flight.ts';
import { relocatedPoint, relocation } from '../../engine/guidance/relocation.ts';
import { closerSight } from '../../engine/guidance/sight.ts';
import { stretchAfterZoom } from '../../engine/paint/stretch-share.ts';
import type { Task } from '../../engine/task.ts';
import { anchoredFor, centeredOn, centerPointOf } from '../../engine/view/anchor.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import type { Framing } from '../subject/framing.ts';
import { openSubject, type Subject } from '../subject/subject.ts';

/** What one frame of a video shows. */
export interface Shot {
  subject: Subject;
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
    const { subject, framing } = shot;
    this.halfViewCssPx = Math.min(framing.widthPx, framing.heightPx) / framing.pxPerCssPx / 2;
    this.flight = new Flight(this.halfViewCssPx, subject.system.seed);
    this.pose = { middle: centerPointOf(framing), scale: framing.pxPerUnit / framing.pxPerCssPx };
  }

  *next(): Task<Shot> {
    const { flight, shot } = this;
    yield* this.deepen();
    const { subject, framing } = this.shot;
    const { measure } = subject.figure;
    for (let wanted = flight.sightWanted(this.pose); wanted; wanted = flight.sightWanted(this.pose)) {
      const sight = yield* closerSight(subject.figure, wanted.square, wanted.seed);
      if (!sight) return shot;
      flight.takeSight(sight, this.pose);
    }
    const { middle, scale } = flight.advance(this.pose, this.secondsPerFrame, measure, this.isDeepest);
    const magnification = (subject.bounds ? extentOf(subject.bounds) * scale : 0) / (2 * this.halfViewCssPx);
    const stretch = stretchAfterZoom(framing.stretch ?? 0, scale / this.pose.scale, magnification);
    const pxPerUnit = scale * framing.pxPerCssPx;
    this.pose = { middle: anchoredFor(pxPerUnit, middle), scale };
    this.shot = { subject, framing: { ...framing, ...centeredOn(this.pose.middle), pxPerUnit, stretch } };
    return shot;
  }

  private *deepen(): Task {
    const { middle, scale } = this.pose;
    const { system, figure } = this.shot.subject;
    const finer = this.isDeepest ? null : this.flight.finerWanted(figure.measure, scale);
    if (!finer) return;
    const engine = createEngine(system);
    const depth = yield* depthFor((each) => engine.figure(each), figure.measure, finer);
    const subject = depth === null ? null : yield* openSubject({ ...system, depth });
    const view = { center: middle, halfSide: this.halfViewCssPx / scale };
    const moved = subject && (yield* relocation(figure, subject.figure, view));
    this.isDeepest = !subject;
    if (!subject || !moved) return;
    this.pose = { middle: relocatedPoint(middle, scale, moved), scale: scale / moved.growth };
    this.shot = { ...this.shot, subject };
  }
}
