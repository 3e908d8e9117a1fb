import { WordBatch } from '../../rewrite/word-reader.ts';
import { multiplierFor, toDouble, toFixed } from '../../view/fixed-point.ts';
import { Trace } from '../geometry/trace.ts';
import type { Recipe, Summary } from '../summary/summary.ts';
import { FIRST_MODE, FREE_HEADING, HEADING, SCALE, STATE_SIZE, Turtle } from '../turtle/turtle.ts';
import { Op, type TurtleCode } from '../turtle/turtle-code.ts';
import { ExactCompass } from './exact-compass.ts';

/** A subtree with a placement in fixed point, which takes its (u, v) to (x + a*u - b*v, y + b*u + a*v). */
export interface Placed {
  subtree: Summary;
  x: bigint;
  y: bigint;
  a: bigint;
  b: bigint;
}

interface Pose {
  x: bigint;
  y: bigint;
  scale: bigint;
}

/** A summary's children, the site of its rule that each came from, and where it leaves the turtle. */
export interface Layout {
  children: (Placed & { site: number })[];
  exit: Pose;
}

/** An offset this small beside the steps that made it is rounding, which must not add up over many copies. */
const CLOSED_LOOP = 2 ** -44;

const STEPS = new Set([Op.Draw, Op.Move, Op.DrawFree, Op.MoveFree, Op.DrawByArgument, Op.MoveByArgument]);
const READS_ARGUMENTS = new Set([
  Op.DrawByArgument,
  Op.MoveByArgument,
  Op.LeftByArgument,
  Op.RightByArgument,
  Op.ColorByArgument,
  Op.WidthByArgument,
  Op.TurnFreeByArgument,
  Op.SkipArguments,
]);

/**
 * Reads a summary's rule again, with positions in fixed point. The ordinary turtle runs beside it, one
 * instruction at a time, and supplies the headings, which are exact already, and the modes.
 */
export class ExactTurtle {
  private readonly guide: Turtle;
  private readonly compass: ExactCompass;
  private readonly product: (a: bigint, b: bigint) => bigint;
  private readonly batch = new WordBatch(1);
  private readonly trace = new Trace();
  private readonly saved: Pose[] = [];
  private pose: Pose = { x: 0n, y: 0n, scale: 0n };

  constructor(
    private readonly code: TurtleCode,
    private readonly bits: number,
  ) {
    const siteStart = Int32Array.from({ length: code.ops.length + 1 }, (_, at) => at);
    this.guide = new Turtle(Object.assign(Object.create(code), { siteStart }));
    this.compass = new ExactCompass(code.compass.unitsPerTurn, bits);
    this.product = multiplierFor(bits);
    this.batch.runCount = this.batch.steps = 1;
  }

  /** `layouts` must hold those of the summary's parts. */
  layOut(summary: Summary, recipe: Recipe, isAxiom: boolean, layouts: Map<Summary, Layout>): Layout {
    const { guide, code } = this;
    const { argumentsBefore } = code.sites;
    const { firstSite, endSite, args, parts, factors } = recipe;
    guide.restore(Float64Array.from(recipe.entry));
    if (!isAxiom) guide.goHome();
    this.pose = { x: 0n, y: 0n, scale: toFixed(guide.state[SCALE], this.bits) };
    const children: Layout['children'] = [];
    const add = (site: number, [a, b]: [bigint, bigint]): void => {
      const { x, y } = this.pose;
      children.push({ subtree: summary.children[children.length], site: site - firstSite, x, y, a, b });
    };

    for (let site = firstSite; site < endSite; site++) {
      const part = parts[site - firstSite];
      const exit = part && layouts.get(part)?.exit;
      if (part && exit) {
        const stride = this.along(
          guide.state[HEADING],
          this.times(this.pose.scale, factors[site - firstSite]),
        );
        if (part.segments > 0) add(site, stride);
        this.passOver(part, exit, stride);
        continue;
      }
      let argument = argumentsBefore[site] - argumentsBefore[firstSite];
      for (let at = code.siteStart[site]; at < code.siteStart[site + 1]; at++) {
        const stride = this.obey(at, argument === 0 ? args : args.subarray(argument));
        if (READS_ARGUMENTS.has(code.ops[at])) argument += code.operands[at];
        if (!stride) continue;
        if (this.trace.count > 0) add(site, stride);
        this.pose = { ...this.pose, x: this.pose.x + stride[0], y: this.pose.y + stride[1] };
      }
    }
    const { x, y, scale } = this.pose;
    const offset = Math.abs(toDouble(x, this.bits)) + Math.abs(toDouble(y, this.bits));
    const isClosed = summary.length > 0 && offset < summary.shortestSegment * CLOSED_LOOP;
    return { children, exit: isClosed ? { x: 0n, y: 0n, scale } : this.pose };
  }

  /** Returns the stride, if the instruction is a step. The trace tells whether it draws. */
  private obey(at: number, args: Float64Array): [bigint, bigint] | null {
    const { guide, batch, trace, pose } = this;
    const { ops, operands, compass } = this.code;
    const op: Op = ops[at];
    batch.runs[0] = at;
    batch.runs[1] = at + 1;
    batch.args = args;
    trace.clear();
    guide.walk(batch, trace, 0);

    if (op === Op.Push) this.saved.push(pose);
    else if (op === Op.Pop) this.pose = this.saved.pop() ?? pose;
    else if (op === Op.Scale) this.pose = { ...pose, scale: this.times(pose.scale, operands[at]) };
    if (!STEPS.has(op)) return null;
    const aside = op === Op.DrawFree || op === Op.MoveFree ? guide.state[FREE_HEADING] : 0;
    const length = this.times(pose.scale, READS_ARGUMENTS.has(op) ? args[0] : operands[at]);
    return this.along(compass.wrap(guide.state[HEADING] + aside), length);
  }

  private passOver(part: Summary, exit: Pose, [a, b]: [bigint, bigint]): void {
    const { product, pose } = this;
    const { state } = this.guide;
    this.pose = {
      x: pose.x + product(a, exit.x) - product(b, exit.y),
      y: pose.y + product(b, exit.x) + product(a, exit.y),
      scale: product(pose.scale, exit.scale),
    };
    state[HEADING] = this.code.compass.wrap(state[HEADING] + part.exit[HEADING]);
    for (let i = FIRST_MODE; i < STATE_SIZE; i++) state[i] = part.exit[i];
  }

  private along(heading: number, length: bigint): [bigint, bigint] {
    const [cosine, sine] = this.compass.directionOf(heading);
    return [this.product(cosine, length), this.product(sine, length)];
  }

  private times(fixed: bigint, factor: number): bigint {
    return factor === 1 ? fixed : this.product(fixed, toFixed(factor, this.bits));
  }
}
