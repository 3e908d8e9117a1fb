import { WordBatch } from '../../rewrite/word-reader.ts';
import { WORK_PER_MODULE } from '../../summary/memo-budget.ts';
import { CLOSED_LOOP, type OpenSummary, type SummaryBuilder } from '../../summary/summary-builder.ts';
import { BRANCH_MASK, branchOf, WIDTH_MASK } from '../../view/line-style.ts';
import type { Widths } from '../../view/widths.ts';
import { Trace } from '../geometry/trace.ts';
import {
  FIRST_MODE,
  HEADING,
  SCALE,
  STATE_SIZE,
  STYLE,
  Turtle,
  WIDTH_EXCESS,
  X,
  Y,
} from '../turtle/turtle.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { Summary } from './summary.ts';

const WORK_PER_HULL_NUMBER = 6;

/** Seeded with fractions, so that its copies hold doubles. */
const BLANK_STATE = Array.from({ length: STATE_SIZE }, () => 0.5);

/** Makes summaries in the plane. */
export class FlatBuilder implements SummaryBuilder<Summary> {
  readonly obstacle = null;
  readonly hasOpenPolygon = false;
  work = 0;
  private readonly segmentsByStyle = new Map<number, Summary>();
  private readonly batch = new WordBatch(1);
  private readonly trace = new Trace();
  private turtle: Turtle;
  private nextId = 0;

  constructor(private readonly code: TurtleCode) {
    this.turtle = new Turtle(code);
  }

  get nesting(): number {
    return this.turtle.nesting;
  }

  start(): void {
    this.turtle = new Turtle(this.code);
  }

  modes(keepsWidth: boolean): string {
    if (!this.code.hasModes) return '';
    const { state } = this.turtle;
    let key = keepsWidth ? ` ${state[STYLE]} ${state[WIDTH_EXCESS]}` : ` ${state[STYLE] & ~WIDTH_MASK}`;
    for (let i = WIDTH_EXCESS + 1; i < STATE_SIZE; i++) key += ` ${state[i]}`;
    return key;
  }

  open(firstSite: number, endSite: number, args: Float64Array): OpenSummary<Summary> {
    const entry = this.copyState();
    const size = endSite - firstSite;
    const summary = new Summary(this.nextId++);
    summary.recipe = { firstSite, endSite, args, entry, parts: new Array(size), factors: new Array(size) };
    return { summary, outerState: entry, outerNesting: this.turtle.nesting };
  }

  goHome(): void {
    this.turtle.goHome();
  }

  obey(
    site: number,
    args: Float64Array,
    firstArgument: number,
    { summary, outerNesting }: OpenSummary<Summary>,
  ): boolean {
    const { batch, trace, turtle, code } = this;
    if (turtle.nesting + code.sites.nestingOver(site).lowest < outerNesting) return false;
    batch.clear();
    batch.addModule(code.sites, site);
    batch.args = firstArgument === 0 ? args : args.subarray(firstArgument);
    trace.clear();
    turtle.walk(batch, trace, outerNesting);
    const { ends, styles } = trace;
    for (let line = 0; line < trace.count; line++) {
      const x = ends[line * 4];
      const y = ends[line * 4 + 1];
      const segment = this.segmentOf(styles[line] & ~BRANCH_MASK);
      summary.add(segment, x, y, ends[line * 4 + 2] - x, ends[line * 4 + 3] - y, branchOf(styles[line]));
      this.work += WORK_PER_MODULE;
    }
    return true;
  }

  place(site: number, part: Summary, factor: number, { summary, outerNesting }: OpenSummary<Summary>): void {
    const { state, nesting } = this.turtle;
    const { compass, keepsBranches } = this.code;
    const { exit } = part;
    const { recipe } = summary;
    if (recipe) {
      recipe.parts[site - recipe.firstSite] = part;
      recipe.factors[site - recipe.firstSite] = factor;
    }
    const slot = compass.lookUp(state[HEADING]);
    const a = compass.cache[slot + 1] * state[SCALE] * factor;
    const b = compass.cache[slot + 2] * state[SCALE] * factor;
    summary.add(part, state[X], state[Y], a, b, keepsBranches ? nesting - outerNesting : 0);
    state[X] += a * exit[X] - b * exit[Y];
    state[Y] += b * exit[X] + a * exit[Y];
    state[HEADING] = compass.wrap(state[HEADING] + exit[HEADING]);
    state[SCALE] *= exit[SCALE];
    for (let i = FIRST_MODE; i < STATE_SIZE; i++) state[i] = exit[i];
    this.work += part.hull.length * WORK_PER_HULL_NUMBER;
  }

  close(
    { summary, outerState }: OpenSummary<Summary>,
    relative: Summary | undefined,
  ): { sizes: number[]; widest: Widths } {
    const { compass, hasModes } = this.code;
    const exit = this.copyState();
    summary.close(hasModes ? relative : undefined);
    const offset = Math.abs(exit[X]) + Math.abs(exit[Y]);
    if (offset < summary.radius * CLOSED_LOOP) exit[X] = exit[Y] = 0;
    // Each turn by an argument is rounded to a unit. Where turns cancel, what is left would multiply with depth.
    if (Math.abs(compass.shortWay(exit[HEADING])) <= (summary.recipe?.args.length ?? 0)) exit[HEADING] = 0;
    summary.exit = exit;
    this.turtle.state.set(outerState);
    const { segments, length, radius, widest } = summary;
    return { sizes: [segments, length + radius, offset + radius, exit[SCALE]], widest };
  }

  marksOf({ segments }: Summary): number {
    return segments;
  }

  private segmentOf(style: number): Summary {
    let segment = this.segmentsByStyle.get(style);
    if (!segment) {
      segment = Summary.segment(this.nextId++, style);
      this.segmentsByStyle.set(style, segment);
    }
    return segment;
  }

  private copyState(): number[] {
    const copy = BLANK_STATE.slice();
    for (let i = 0; i < STATE_SIZE; i++) copy[i] = this.turtle.state[i];
    return copy;
  }
}
