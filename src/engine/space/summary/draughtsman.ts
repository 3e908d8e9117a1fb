import type { Command, SpaceSettings, System } from '../../../language/system.ts';
import type { Candidates, Rulebook } from '../../rewrite/rulebook.ts';
import { straighten } from '../turtle/rotation.ts';
import {
  COLOR,
  EXTRA_DEGREES,
  FIRST_MODE,
  HANDEDNESS,
  LAST_WIDTH,
  PEN_DOWN,
  SpaceTurtle,
  WIDTH,
} from '../turtle/turtle.ts';
import { AT_SCALE, AT_TINT, IN_PLACE, turned } from './placement.ts';
import type { SpaceSummary } from './space-summary.ts';
import { SubtreePaper } from './subtree-paper.ts';

/** An offset this small beside the figure is a closed loop, whose rounding error must not add up. */
const CLOSED_LOOP = 2 ** -47;

/** Leads the turtle through a rule, and puts its marks and the summaries of its parts into a summary. */
export class Draughtsman {
  readonly turtle: SpaceTurtle;
  /** Whether a subtree's shape depends on the way that it points. */
  readonly feelsDirection: boolean;
  private readonly system: System;
  /** Whether colours are only ever shifted, so that one summary serves for all that a subtree may start with. */
  private readonly isTinted: boolean;
  private readonly paper: SubtreePaper;

  constructor(
    private readonly rulebook: Rulebook,
    space: SpaceSettings,
    keepsBranches: boolean,
  ) {
    const { system, symbol, arity } = rulebook.sites;
    const commands = [...new Set(symbol)].flatMap((each) => system.symbols[each].commands);
    const setsColor = (command: Command): boolean =>
      command.op === 'shiftColor'
        ? command.insteadOfZero !== 0
        : command.op === 'setColor' || command.op === 'setNamedColor';
    const takesColor = (each: number, site: number): boolean =>
      arity[site] > 0 && system.symbols[each].withArgument === 'color';
    this.system = system;
    this.turtle = new SpaceTurtle(rulebook.sites, space, keepsBranches);
    this.paper = new SubtreePaper(system.turtle.colorCount);
    this.isTinted = !commands.some(setsColor) && !symbol.some(takesColor);
    this.feelsDirection =
      space.elasticity !== 0 || commands.some(({ op }) => op === 'level' || op === 'rotateInWorld');
  }

  /** Back to the origin, along the axes, with a step of 1. The modes that are in its key stay. */
  goHome(): void {
    const { state } = this.turtle;
    for (let i = 0; i < FIRST_MODE; i++) state[i] = IN_PLACE[i];
    if (this.isTinted) state[COLOR] = 0;
  }

  /** All that a module's drawing depends on, but for its arguments, variant and depth. */
  keyOf({ id, rules }: Candidates): string {
    const { state } = this.turtle;
    const width = rules.every((rule) => this.startsWithWidth(rule)) ? 0 : state[WIDTH];
    const widths = `${Math.fround(width)} ${Math.fround(state[LAST_WIDTH])}`;
    const color = this.isTinted ? 0 : state[COLOR];
    return `${id} ${color} ${widths} ${state[PEN_DOWN]} ${state[HANDEDNESS]} ${state[EXTRA_DEGREES]}`;
  }

  /** Notes in a closed summary where the turtle is. Returns the larger of how far it has come, and its step. */
  recordExit(summary: SpaceSummary): number {
    const exit = this.turtle.state.slice();
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(exit[axis]) < summary.subtree.shape.radius * CLOSED_LOOP && summary.subtree.marks > 0)
        exit[axis] = 0;
    straighten(exit, this.system.turtle.leftDegrees);
    summary.exit = exit;
    return Math.max(Math.hypot(exit[0], exit[1], exit[2]), Math.abs(exit[AT_SCALE]));
  }

  /** Puts a finished summary where the turtle stands, and moves the turtle to its end. */
  place(part: SpaceSummary, factor: number, into: SpaceSummary, outerNesting: number): void {
    const { state } = this.turtle;
    const next = part.exit.slice();
    const scale = state[AT_SCALE] * factor;
    this.turtle.outerNesting = outerNesting;
    const placement = this.paper.placementOf(state, scale, this.turtle.branch);
    if (this.isTinted) {
      placement[AT_TINT] = state[COLOR];
      next[COLOR] = (state[COLOR] + next[COLOR]) % this.system.turtle.colorCount;
    }
    into.addPart(part, placement);
    for (let at = 0; at < AT_SCALE; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const value = turned(state, axis, part.exit[at], part.exit[at + 1], part.exit[at + 2]);
        next[at + axis] = at === 0 ? state[axis] + value * scale : value;
      }
    }
    next[AT_SCALE] *= state[AT_SCALE];
    this.turtle.setState(next);
  }

  /** False for a fault, or a bracket that was opened before `outerNesting`. */
  obey(site: number, args: Float64Array, first: number, into: SpaceSummary, outerNesting: number): boolean {
    this.turtle.outerNesting = outerNesting;
    this.paper.into = into;
    return this.turtle.obey(site, site + 1, args, first, this.paper);
  }

  private startsWithWidth(rule: number): boolean {
    const { sites, candidates } = this.rulebook;
    const site = sites.ruleStart[rule];
    const isObeyed = site < sites.ruleStart[rule + 1] && !candidates[site];
    if (!isObeyed || sites.arity[site] === 0) return false;
    const { withArgument, commands } = this.system.symbols[sites.symbol[site]];
    return withArgument === 'width' && commands[0]?.op !== 'approachWidth';
  }
}
