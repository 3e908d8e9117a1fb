import { childPlace, rootPlace } from '../../rewrite/place.ts';
import type { Checkpoint, Tracer } from '../../streamed/tracer.ts';
import { WORK_PER_STEP } from '../../task.ts';
import { CHUNK_LINES } from '../../view/chunk.ts';
import { deeperBy, PLAIN_STYLE, styleWithin } from '../../view/line-style.ts';
import { HEADING, SCALE, STYLE, Turtle, X, Y } from '../turtle/turtle.ts';
import type { RuleChoice, TwigPlan, Waypoint } from './twig-plan.ts';
import type { Twig } from './twig-store.ts';
import { END_LINE, FIRST_LINE, OUTER_STYLE, TWIG, TwigTrace } from './twig-trace.ts';

// One frame of the stack for each rule that is being read.
const NEXT_WAYPOINT = 0;
const PLACE = 1;
const PASSES_LEFT = 2;
const NESTING = 3;
const FRAME_SIZE = 4;

const LEAST_ROOM_TWIGS = 256;

/** Draws a stochastic system by placing twigs, without reading the symbols of its word. */
export class TwigWalker implements Tracer<TwigTrace> {
  readonly trace: TwigTrace;
  symbols = 0;
  private readonly plan: TwigPlan;
  private readonly frames: Int32Array;
  /** One for each level of brackets, counted from the trunk. */
  private readonly poses: Float64Array;
  /** A pose is the start of the turtle's state, padded so that shifts can index it without overflow checks. */
  private readonly poseShift: number;
  private top = 0;

  constructor(plan: TwigPlan, depth: number) {
    const { code } = plan;
    const passes = plan.passes.countAt(depth);
    this.plan = plan;
    this.trace = new TwigTrace(plan.nursery.store, code);
    this.frames = new Int32Array((passes + 1) * FRAME_SIZE);
    this.frames.set([plan.axiomWaypoint.id, rootPlace(code.sites.system.seed), passes, 0]);
    this.poseShift = code.hasModes ? 3 : 2;
    this.poses = new Float64Array(plan.posesAt(passes) << this.poseShift);
    this.poses.set(new Turtle(code).state.subarray(0, 1 << this.poseShift));
  }

  get done(): boolean {
    return this.top < 0;
  }

  advance(): number {
    const { trace } = this;
    let work = 0;
    trace.clear();
    while (!this.done && trace.marks < CHUNK_LINES && work < WORK_PER_STEP) {
      trace.makeRoom(LEAST_ROOM_TWIGS);
      work += this.walk(WORK_PER_STEP - work);
    }
    return work + trace.marks / 4;
  }

  checkpoint(): Checkpoint<Float64Array> {
    const levels = this.done ? 0 : this.frames[this.top + NESTING] + this.plan.deepestLevel + 1;
    return {
      bookmark: new Float64Array(this.frames.subarray(0, this.top + FRAME_SIZE)),
      turtle: this.poses.slice(0, levels << this.poseShift),
    };
  }

  goTo({ bookmark, turtle }: Checkpoint<Float64Array>): void {
    this.frames.set(bookmark);
    this.top = bookmark.length - FRAME_SIZE;
    this.poses.set(turtle);
  }

  /** Returns the work done, counted as for reading the same symbols, so that budgets mean the same. */
  private walk(maxWork: number): number {
    const { frames, poses, poseShift, trace } = this;
    const { waypoints, nursery, code, passes } = this.plan;
    const { interpretations } = passes;
    const { compass, hasModes, keepsBranches } = code;
    const { step, colorCount } = code.sites.system.turtle;
    const { cache, slotsPerUnit, unitsPerTurn } = compass;
    const { placings, labels, scales } = trace;
    let { top } = this;
    let { count, marks: segments } = trace;
    const mostCount = trace.room;
    let length = 0;
    let symbols = 0;
    let work = 0;

    // The innermost rule's frame is kept here, and the stack holds only those that wait for it.
    let waypoint: Waypoint | null = null;
    let parentPlace = 0;
    let passesLeft = 0;
    let outerNesting = 0;

    while (segments < CHUNK_LINES && count < mostCount && work < maxWork) {
      if (waypoint === null) {
        if (top < 0) break;
        waypoint = waypoints[frames[top + NEXT_WAYPOINT]];
        parentPlace = frames[top + PLACE];
        passesLeft = frames[top + PASSES_LEFT];
        outerNesting = frames[top + NESTING];
        top -= FRAME_SIZE;
      }
      const { kind, next, turn, indexInRule }: Waypoint = waypoint;
      const from = (outerNesting + waypoint.fromLevel) << poseShift;
      const nesting = outerNesting + waypoint.level;
      const to = nesting << poseShift;
      const x = poses[from | X];
      const y = poses[from | Y];
      let heading: number = poses[from | HEADING] + turn;
      if (heading < 0) heading += unitsPerTurn;
      if (heading >= unitsPerTurn) heading -= unitsPerTurn;
      let scale = step;
      let style = PLAIN_STYLE;
      if (hasModes) {
        scale = poses[from | SCALE];
        style = poses[from | STYLE] | 0;
      }
      // What interpretation makes is no part of the word.
      const isCounted = passesLeft >= interpretations;
      if (isCounted) symbols += waypoint.skippedSymbols;
      let twig = waypoint.twig as Twig;
      waypoint = next;

      if (kind !== null) {
        const place = childPlace(parentPlace, indexInRule);
        const pass = passes.firstIn(kind.phases, passesLeft);
        if (pass >= kind.buds.length) {
          // The last module of a rule takes over its frame, so `X -> FX` needs no stack at any depth.
          if (next !== null) {
            top += FRAME_SIZE;
            frames[top + NEXT_WAYPOINT] = next.id;
            frames[top + PLACE] = parentPlace;
            frames[top + PASSES_LEFT] = passesLeft;
            frames[top + NESTING] = outerNesting;
          }
          const { lottery, firstWaypoints }: RuleChoice = kind.choices[passes.phaseOf(pass)];
          waypoint = firstWaypoints[lottery.draw(place)];
          if (isCounted && pass <= interpretations) symbols++;
          parentPlace = place;
          passesLeft = pass - 1;
          outerNesting = nesting;
          poses[to | X] = x;
          poses[to | Y] = y;
          poses[to | HEADING] = heading;
          if (hasModes) {
            poses[to | SCALE] = scale;
            poses[to | STYLE] = style;
          }
          work += 2 + waypoint.skippedSymbols;
          continue;
        }
        twig = nursery.twigAt(kind.buds[pass], place);
      }

      const slot = Math.imul(heading * slotsPerUnit, 3);
      if (cache[slot] !== heading) {
        cache[slot] = heading;
        compass.fill(slot);
      }
      const a = scale * cache[slot + 1];
      const b = scale * cache[slot + 2];
      if (twig.count > 0) {
        if (hasModes) scales[count] = Math.abs(scale);
        const at = count++ << 2;
        placings[at] = x;
        placings[at | 1] = y;
        placings[at | 2] = a;
        placings[at | 3] = b;
        labels[at | TWIG] = twig.index;
        labels[at | OUTER_STYLE] = keepsBranches ? deeperBy(style, nesting) : style;
        labels[at | FIRST_LINE] = twig.firstLine;
        labels[at | END_LINE] = twig.firstLine + twig.count;
        segments += twig.count;
        length += twig.length * Math.abs(scale);
      }
      if (isCounted) symbols += twig.symbols;
      work += 2 + twig.modules;
      heading += twig.turn;
      if (heading < 0) heading += unitsPerTurn;
      if (heading >= unitsPerTurn) heading -= unitsPerTurn;
      poses[to | X] = x + a * twig.exitX - b * twig.exitY;
      poses[to | Y] = y + b * twig.exitX + a * twig.exitY;
      poses[to | HEADING] = heading;
      if (hasModes) {
        poses[to | SCALE] = scale * twig.exitScale;
        poses[to | STYLE] = styleWithin(style, twig.exitStyle, colorCount);
      }
    }

    if (waypoint !== null) {
      top += FRAME_SIZE;
      frames.set([waypoint.id, parentPlace, passesLeft, outerNesting], top);
    }
    this.top = top;
    this.symbols += symbols;
    trace.count = count;
    trace.marks = segments;
    trace.length += length;
    return work;
  }
}
