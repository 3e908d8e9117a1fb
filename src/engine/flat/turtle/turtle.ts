import { LIMITS } from '../../../limits.ts';
import { withRoom } from '../../grow.ts';
import type { WordBatch } from '../../rewrite/word-reader.ts';
import {
  colorOf,
  deeperBy,
  inCssPx,
  PLAIN_STYLE,
  widthOf,
  widthStepsAt,
  widthStepsIn,
  widthStepsOf,
  withColor,
  withWidthSteps,
  wrappedColor,
} from '../../view/line-style.ts';
import { plainCssPxOf, WIDTH_OVERSHOOT } from '../../view/widths.ts';
import type { Trace } from '../geometry/trace.ts';
import { Op, type TurtleCode } from './turtle-code.ts';

// The turtle's state. First its pose, which moves, turns and scales whatever it goes on to draw...
export const X = 0;
export const Y = 1;
export const HEADING = 2;
export const SCALE = 3;
// ...and then its modes, which change the drawing itself.
export const FIRST_MODE = 4;
export const STYLE = 4;
/** Steps of width beyond those that the style can hold. */
export const WIDTH_EXCESS = 5;
const PEN_DOWN = 6;
/** 1, or -1 when left and right are swapped. */
const HANDEDNESS = 7;
const EXTRA_ANGLE = 8;
/** Fractint's second heading, counted from the first. */
export const FREE_HEADING = 9;
export const STATE_SIZE = 10;

const MOST_WIDTH_EXCESS = widthStepsOf(WIDTH_OVERSHOOT);

/** Turns the commands of a word into segments. Every picture, count and export comes through here. */
export class Turtle {
  readonly state = new Float64Array(STATE_SIZE);
  /** Brackets that are open. */
  nesting = 0;
  private readonly savedSize: number;
  private saved = new Float64Array(256);
  /** How far the next width that is set goes towards its value. */
  private widthShare = 1;

  constructor(private readonly code: TurtleCode) {
    const { headingDegrees, step, startColor } = code.sites.system.turtle;
    this.savedSize = !code.hasModes ? SCALE : code.hasSimpleModes ? STYLE + 1 : STATE_SIZE;
    this.state[HEADING] = code.compass.exactUnitsOf(headingDegrees);
    this.state[SCALE] = step;
    this.state[STYLE] = withColor(PLAIN_STYLE, startColor);
    this.state[PEN_DOWN] = 1;
    this.state[HANDEDNESS] = 1;
  }

  /** Back to the origin, facing along x with a step of 1. The modes stay. */
  goHome(): void {
    this.state.fill(0, 0, SCALE)[SCALE] = 1;
  }

  /** The state and everything that brackets have saved. */
  snapshot(): Float64Array {
    const snapshot = new Float64Array(STATE_SIZE + this.nesting * this.savedSize);
    snapshot.set(this.state);
    snapshot.set(this.saved.subarray(0, this.nesting * this.savedSize), STATE_SIZE);
    return snapshot;
  }

  restore(snapshot: Float64Array): void {
    this.state.set(snapshot.subarray(0, STATE_SIZE));
    this.nesting = (snapshot.length - STATE_SIZE) / this.savedSize;
    this.saved = withRoom(this.saved, snapshot.length);
    this.saved.set(snapshot.subarray(STATE_SIZE));
  }

  /** Adds the batch's segments to the trace, with their branch depths counted from `trunkNesting`. */
  walk(batch: WordBatch, trace: Trace, trunkNesting = 0): void {
    trace.makeRoom(batch.steps);
    const { state, savedSize, code } = this;
    const { ops, operands, siteStart, compass, hasModes, hasTwoHeadings, keepsBranches } = code;
    const { cache, slotsPerUnit, unitsPerTurn } = compass;
    const { runs, runCount, args } = batch;
    const { ends, styles } = trace;
    let { saved, nesting } = this;
    let { count } = trace;
    let length = 0;
    let x = state[X];
    let y = state[Y];
    let heading = state[HEADING];
    let argument = 0;

    for (let run = 0; run < runCount; run++) {
      const end = siteStart[runs[run * 2 + 1]];
      for (let at = siteStart[runs[run * 2]]; at < end; at++) {
        const op: Op = ops[at];
        let amount = operands[at];
        let direction = heading;
        let turns = false;
        // Only literal labels get a jump table, and `satisfies` checks them against the names.
        switch (op) {
          case 0 satisfies Op.Draw:
          case 1 satisfies Op.Move:
            break;
          case 5 satisfies Op.DrawByArgument:
          case 6 satisfies Op.MoveByArgument:
            amount = args[argument];
            argument += operands[at] | 0;
            break;
          case 10 satisfies Op.DrawFree:
          case 11 satisfies Op.MoveFree:
            direction += state[FREE_HEADING];
            if (direction >= unitsPerTurn) direction -= unitsPerTurn;
            break;
          case 2 satisfies Op.Turn:
            turns = true;
            break;
          case 13 satisfies Op.TurnUnflipped:
            amount *= state[HANDEDNESS];
            turns = true;
            break;
          case 7 satisfies Op.LeftByArgument:
          case 8 satisfies Op.RightByArgument:
            amount = compass.unitsOf(args[argument]) * (op === (7 satisfies Op.LeftByArgument) ? 1 : -1);
            argument += operands[at] | 0;
            turns = true;
            break;
          case 14 satisfies Op.TurnByAdded:
            amount = Math.round(amount * compass.shortWay(state[EXTRA_ANGLE]));
            turns = true;
            break;
          case 3 satisfies Op.Push: {
            const top = nesting++ * savedSize;
            if (top + savedSize > saved.length) saved = this.growStack(nesting, at);
            saved[top + X] = x;
            saved[top + Y] = y;
            saved[top + HEADING] = heading;
            if (hasModes) for (let i = SCALE; i < savedSize; i++) saved[top + i] = state[i];
            continue;
          }
          case 4 satisfies Op.Pop: {
            if (nesting === 0) throw code.sites.faultAt(code.siteOf(at), 'pop');
            const top = --nesting * savedSize;
            x = saved[top + X];
            y = saved[top + Y];
            heading = saved[top + HEADING];
            if (hasModes) for (let i = SCALE; i < savedSize; i++) state[i] = saved[top + i];
            continue;
          }
          case 9 satisfies Op.SkipArguments:
            argument += amount | 0;
            continue;
          default:
            argument += this.changeMode(at, args, argument);
            continue;
        }

        if (turns) {
          amount *= state[HANDEDNESS];
          heading += amount;
          if (heading < 0) heading += unitsPerTurn;
          else if (heading >= unitsPerTurn) heading -= unitsPerTurn;
          if (hasTwoHeadings) state[FREE_HEADING] = compass.wrap(state[FREE_HEADING] - amount);
          continue;
        }

        const slot = ((direction * slotsPerUnit) | 0) * 3;
        if (cache[slot] !== direction) {
          cache[slot] = direction;
          compass.fill(slot);
        }
        const distance = amount * state[SCALE];
        const nextX = x + distance * cache[slot + 1];
        const nextY = y + distance * cache[slot + 2];
        if (
          (op === (0 satisfies Op.Draw) ||
            op === (5 satisfies Op.DrawByArgument) ||
            op === (10 satisfies Op.DrawFree)) &&
          state[PEN_DOWN] !== 0
        ) {
          ends[count * 4] = x;
          ends[count * 4 + 1] = y;
          ends[count * 4 + 2] = nextX;
          ends[count * 4 + 3] = nextY;
          styles[count++] = keepsBranches ? deeperBy(state[STYLE] | 0, nesting - trunkNesting) : state[STYLE];
          length += Math.abs(distance);
        }
        x = nextX;
        y = nextY;
      }
    }

    state[X] = x;
    state[Y] = y;
    state[HEADING] = heading;
    this.nesting = nesting;
    trace.count = count;
    trace.length += length;
  }

  /** Returns how many arguments the instruction used up. */
  private changeMode(at: number, args: Float64Array, argument: number): number {
    const { state } = this;
    const { ops, operands, compass, sites } = this.code;
    const { colorCount } = sites.system.turtle;
    const op: Op = ops[at];
    const operand = operands[at];
    const style = state[STYLE] | 0;
    switch (op) {
      case Op.Scale:
        state[SCALE] *= operand;
        break;
      case Op.TurnFree:
        state[FREE_HEADING] = compass.wrap(state[FREE_HEADING] + operand * state[HANDEDNESS]);
        break;
      case Op.TurnFreeByArgument:
        state[FREE_HEADING] = compass.wrap(
          state[FREE_HEADING] + compass.unitsOf(args[argument]) * state[HANDEDNESS],
        );
        return operand;
      case Op.Pen:
        state[PEN_DOWN] = operand;
        break;
      case Op.AddAngle:
        state[EXTRA_ANGLE] = compass.wrap(state[EXTRA_ANGLE] + operand);
        break;
      case Op.Flip:
        state[HANDEDNESS] *= -1;
        break;
      case Op.SetColor:
        state[STYLE] = withColor(style, operand);
        break;
      case Op.ShiftColor:
        state[STYLE] = withColor(style, (colorOf(style) + (operand | 0)) % colorCount);
        break;
      case Op.ReplaceColorZero:
        if (colorOf(style) === 0) state[STYLE] = withColor(style, operand);
        break;
      case Op.ColorByArgument:
        state[STYLE] = withColor(style, wrappedColor(args[argument], colorCount));
        return operand;
      case Op.SetWidth:
        this.setWidth(operand);
        break;
      case Op.WidthByArgument:
        this.setWidth(args[argument]);
        return operand;
      case Op.WidthShare:
        this.widthShare = operand;
        break;
      case Op.ScaleWidth:
        this.setWidthSteps(style, widthStepsIn(style) + state[WIDTH_EXCESS] + widthStepsOf(operand));
        break;
    }
    return 0;
  }

  private setWidth(target: number): void {
    const style = this.state[STYLE] | 0;
    let cssPx = Math.abs(target);
    if (this.widthShare < 1) {
      const before = widthOf(style, plainCssPxOf(this.code.sites.system.style), 1);
      cssPx = before + (cssPx - before) * this.widthShare;
      this.widthShare = 1;
    }
    this.setWidthSteps(inCssPx(style), widthStepsAt(cssPx));
  }

  private setWidthSteps(style: number, steps: number): void {
    const { thickens, thins } = this.code.traits;
    const kept = withWidthSteps(style, steps);
    const excess = steps - widthStepsIn(kept);
    this.state[STYLE] = kept;
    this.state[WIDTH_EXCESS] = (excess < 0 ? thickens : thins)
      ? Math.max(-MOST_WIDTH_EXCESS, Math.min(MOST_WIDTH_EXCESS, excess))
      : 0;
  }

  private growStack(nesting: number, at: number): Float64Array<ArrayBuffer> {
    if (nesting > LIMITS.bracketNesting) throw this.code.sites.faultAt(this.code.siteOf(at), 'push');
    this.saved = withRoom(this.saved, nesting * this.savedSize);
    return this.saved;
  }
}
