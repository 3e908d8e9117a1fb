import { CHUNK_LINES } from '../geometry/chunk.ts';
import { childPlace, rootPlace } from '../rewrite/place.ts';
import type { Checkpoint, Walker } from '../streamed/walker.ts';
import { WORK_PER_STEP } from '../task.ts';
import { HEADING, Turtle, X, Y } from '../turtle/turtle.ts';
import type { Kind, Stop, TwigPlan } from './twig-plan.ts';
import { TwigTrace } from './twig-trace.ts';

// One frame of the stack for each rule that is being read.
const NEXT_STOP = 0;
const PLACE = 1;
const DEPTH_LEFT = 2;
const NESTING = 3;
const FRAME_SIZE = 4;

const POSE_SIZE = 3;
const PLACINGS_AT_A_TIME = 1024;

/** Draws a stochastic system by placing twigs, without reading the symbols of its word. */
export class TwigWalker implements Walker {
  readonly trace: TwigTrace;
  symbols = 0;
  private readonly plan: TwigPlan;
  private readonly frames: Int32Array;
  /** One for each level of brackets, counted from the trunk. */
  private readonly poses: Float64Array;
  private top = 0;

  constructor(plan: TwigPlan, depth: number) {
    const { code } = plan;
    this.plan = plan;
    this.trace = new TwigTrace(plan.nursery.store, code);
    this.frames = new Int32Array((depth + 1) * FRAME_SIZE);
    this.frames.set([plan.axiomStop.id, rootPlace(code.sites.system.seed), depth, 0]);
    this.poses = new Float64Array(((depth + 1) * plan.deepestLevel + 1) * POSE_SIZE);
    this.poses.set(new Turtle(code).state.subarray(0, POSE_SIZE));
  }

  get done(): boolean {
    return this.top < 0;
  }

  advance(): number {
    const { trace } = this;
    let work = 0;
    trace.clear();
    while (!this.done && trace.segments < CHUNK_LINES && work < WORK_PER_STEP) {
      trace.makeRoom(PLACINGS_AT_A_TIME + this.plan.stops.length);
      work += this.walk(WORK_PER_STEP - work);
    }
    return work + trace.segments / 4;
  }

  checkpoint(): Checkpoint {
    const levels = this.done ? 0 : this.frames[this.top + NESTING] + this.plan.deepestLevel + 1;
    return {
      bookmark: Float64Array.from(this.frames.subarray(0, this.top + FRAME_SIZE)),
      turtle: this.poses.slice(0, levels * POSE_SIZE),
    };
  }

  goTo({ bookmark, turtle }: Checkpoint): void {
    this.frames.set(bookmark);
    this.top = bookmark.length - FRAME_SIZE;
    this.poses.set(turtle);
  }

  /** Returns the work done, counted as for reading the same symbols, so that budgets mean the same. */
  private walk(maxWork: number): number {
    const { frames, poses, trace } = this;
    const { stops, nursery, code } = this.plan;
    const { compass } = code;
    const { cache, slotsPerUnit, unitsPerTurn } = compass;
    const { placings, twigIndices, nestings, step } = trace;
    let { top } = this;
    let { count, segments } = trace;
    const mostCount = count + PLACINGS_AT_A_TIME;
    let lengthInSteps = 0;
    let symbols = 0;
    let rewrites = 0;

    while (top >= 0 && segments < CHUNK_LINES && count < mostCount && symbols + rewrites * 2 < maxWork) {
      const parentPlace = frames[top + PLACE];
      const depthLeft = frames[top + DEPTH_LEFT];
      const outerNesting = frames[top + NESTING];
      let stop: Stop | null = stops[frames[top + NEXT_STOP]];
      for (; stop !== null; stop = stop.next) {
        const from = Math.imul(outerNesting + stop.fromLevel, POSE_SIZE);
        const nesting = outerNesting + stop.level;
        const to = Math.imul(nesting, POSE_SIZE);
        symbols += stop.skippedSymbols;
        const x = poses[from + X];
        const y = poses[from + Y];
        let heading: number = poses[from + HEADING] + stop.turn;
        if (heading < 0) heading += unitsPerTurn;
        if (heading >= unitsPerTurn) heading -= unitsPerTurn;

        let { twig } = stop;
        if (twig === null) {
          const kind = stop.kind as Kind;
          const place = childPlace(parentPlace, stop.indexInRule);
          rewrites++;
          if (depthLeft >= kind.buds.length) {
            // The last module of a rule takes over its frame, so `X -> FX` needs no stack at any depth.
            if (stop.next !== null) {
              frames[top + NEXT_STOP] = stop.next.id;
              top += FRAME_SIZE;
            }
            frames[top + NEXT_STOP] = kind.firstStops[kind.lottery.draw(place)].id;
            frames[top + PLACE] = place;
            frames[top + DEPTH_LEFT] = depthLeft - 1;
            frames[top + NESTING] = nesting;
            poses[to + X] = x;
            poses[to + Y] = y;
            poses[to + HEADING] = heading;
            break;
          }
          twig = nursery.twigAt(kind.buds[depthLeft], place);
        }

        const slot = ((heading * slotsPerUnit) | 0) * 3;
        if (cache[slot] !== heading) {
          cache[slot] = heading;
          compass.fill(slot);
        }
        const a = step * cache[slot + 1];
        const b = step * cache[slot + 2];
        if (twig.count > 0) {
          placings[count * 4] = x;
          placings[count * 4 + 1] = y;
          placings[count * 4 + 2] = a;
          placings[count * 4 + 3] = b;
          twigIndices[count] = twig.index;
          nestings[count++] = nesting;
          segments += twig.count;
          lengthInSteps += twig.length;
        }
        symbols += twig.symbols;
        heading += twig.turn;
        if (heading < 0) heading += unitsPerTurn;
        if (heading >= unitsPerTurn) heading -= unitsPerTurn;
        poses[to + X] = x + a * twig.exitX - b * twig.exitY;
        poses[to + Y] = y + b * twig.exitX + a * twig.exitY;
        poses[to + HEADING] = heading;
      }
      if (stop === null) top -= FRAME_SIZE;
    }

    this.top = top;
    this.symbols += symbols;
    trace.count = count;
    trace.segments = segments;
    trace.length += lengthInSteps * Math.abs(step);
    return symbols + rewrites * 2;
  }
}
