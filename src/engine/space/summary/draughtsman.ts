import type { Command, SpotName, System, Tilt } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import type { Candidates, Rulebook } from '../../rewrite/rulebook.ts';
import { MOST_TAPER, SpotShape } from '../marks.ts';
import { AT_BRANCH, AT_HEADING, AT_LEFT, AT_SCALE, AT_TINT, AT_UP, IN_PLACE, turned } from './placement.ts';
import { bend, level, rotate, rotateInWorld, straighten } from './rotation.ts';
import type { SpaceSummary } from './space-summary.ts';
import { type Color, Subtree } from './subtree.ts';
import { trianglesOf } from './triangles.ts';

// The state starts as a placement does, with unit axes and the step as its scale. Then come its modes.
const FIRST_MODE = AT_SCALE + 1;
const COLOR = FIRST_MODE;
/** As in `Tubes.widths`; and that of the last tube, which the next tapers from. */
const WIDTH = COLOR + 1;
const LAST_WIDTH = COLOR + 2;
const PEN_DOWN = COLOR + 3;
const HANDEDNESS = COLOR + 4;
const EXTRA_DEGREES = COLOR + 5;

/** Widths that are not in world units stop here, as a flat figure's do, so that keys repeat. */
const WIDTH_RANGES = { factor: [2 ** -8, 2 ** 8], cssPx: [2 ** -6, 2 ** 10] };
/** An offset this small beside the figure is a closed loop, whose rounding error must not add up. */
const CLOSED_LOOP = 2 ** -47;
const MOST_KNOWN_TUBES = 1 << 16;

const SPOT_SHAPES = { sphere: SpotShape.Sphere, disc: SpotShape.Disc, plate: SpotShape.Plate };

interface OpenPolygon {
  corners: number[];
  color: number;
  nesting: number;
}

/** All that the turtle needs to go on from one place in a word. */
export interface Snapshot {
  state: number[];
  saved: number[][];
  polygons: OpenPolygon[];
  bytes: number;
}

/** The turtle in space. It obeys modules one by one, and puts their marks and the summaries of their parts into a summary. */
export class Draughtsman {
  /** Whether a subtree's shape depends on the way that it points. */
  readonly feelsDirection: boolean;
  /** The command that `obey` last failed at. */
  refused = '';
  private readonly system: System;
  /** Whether colours are only ever shifted, so that one summary serves for all that a subtree may start with. */
  private readonly isTinted: boolean;
  private state: number[] = [];
  private saved: number[][] = [];
  private polygons: OpenPolygon[] = [];
  private readonly tubes = new Map<string, Subtree>();
  private readonly placement = IN_PLACE.slice();
  /** The hidden arguments of the module in hand. */
  private jitters: number[] = [];

  constructor(
    private readonly rulebook: Rulebook,
    private readonly keepsBranches: boolean,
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
    this.isTinted = !commands.some(setsColor) && !symbol.some(takesColor);
    this.feelsDirection =
      Boolean(system.space?.elasticity) ||
      commands.some(({ op }) => op === 'level' || op === 'rotateInWorld');
  }

  get nesting(): number {
    return this.saved.length;
  }

  get hasOpenPolygon(): boolean {
    return this.polygons.length > 0;
  }

  start(): void {
    const { step, startColor, headingDegrees } = this.system.turtle;
    this.state = [...IN_PLACE.subarray(0, AT_SCALE), step, startColor, -1, 0, 1, 1, 0];
    this.saved = [];
    this.polygons = [];
    rotate(this.state, AT_HEADING, AT_LEFT, headingDegrees);
  }

  /** Back to the origin, along the axes, with a step of 1. The modes that are in its key stay. */
  goHome(): void {
    for (let i = 0; i < FIRST_MODE; i++) this.state[i] = IN_PLACE[i];
    if (this.isTinted) this.state[COLOR] = 0;
  }

  copyState(): number[] {
    return this.state.slice();
  }

  restore(state: number[]): void {
    this.state = state;
  }

  snapshot(): Snapshot {
    const { state, saved, polygons } = this;
    const corners = polygons.reduce((sum, polygon) => sum + polygon.corners.length + 8, 0);
    const bytes = ((saved.length + 1) * state.length + corners) * 8;
    return copyOf({ state, saved, polygons, bytes });
  }

  resume(snapshot: Snapshot): void {
    ({ state: this.state, saved: this.saved, polygons: this.polygons } = copyOf(snapshot));
  }

  /** All that a module's drawing depends on, but for its arguments, variant and depth. */
  keyOf({ id, rules }: Candidates): string {
    const { state } = this;
    const width = rules.every((rule) => this.startsWithWidth(rule)) ? 0 : state[WIDTH];
    const widths = `${Math.fround(width)} ${Math.fround(state[LAST_WIDTH])}`;
    const color = this.isTinted ? 0 : state[COLOR];
    return `${id} ${color} ${widths} ${state[PEN_DOWN]} ${state[HANDEDNESS]} ${state[EXTRA_DEGREES]}`;
  }

  /** Notes in a closed summary where the turtle is. Returns the larger of how far it has come, and its step. */
  recordExit(summary: SpaceSummary): number {
    const exit = this.copyState();
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(exit[axis]) < summary.subtree.shape.radius * CLOSED_LOOP && summary.subtree.marks > 0)
        exit[axis] = 0;
    straighten(exit, this.system.turtle.leftDegrees);
    summary.exit = exit;
    return Math.max(Math.hypot(exit[0], exit[1], exit[2]), Math.abs(exit[AT_SCALE]));
  }

  /** Puts a finished summary where the turtle stands, and moves the turtle to its end. */
  place(part: SpaceSummary, factor: number, into: SpaceSummary, outerNesting: number): void {
    const { state } = this;
    const next = part.exit.slice();
    const scale = state[AT_SCALE] * factor;
    const placement = this.placementOf(scale, this.nesting - outerNesting);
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
    this.state = next;
  }

  /** False for a fault, or a bracket that was opened before `outerNesting`. */
  obey(site: number, args: Float64Array, first: number, into: SpaceSummary, outerNesting: number): boolean {
    const { sites } = this.rulebook;
    const jitters = sites.jittersAt(site);
    if (jitters > 0)
      this.jitters = [...args.subarray(first + sites.arity[site], first + sites.argumentsAt(site))];
    for (const command of this.commandsAt(site, args[first])) {
      if (this.run(command, into, outerNesting)) continue;
      this.refused = command.op;
      return false;
    }
    return true;
  }

  private commandsAt(site: number, argument: number): Command[] {
    const { symbol, arity } = this.rulebook.sites;
    const { commands, withArgument } = this.system.symbols[symbol[site]];
    if (arity[site] === 0 || !withArgument) return commands;
    switch (withArgument) {
      case 'draw':
      case 'move':
        return commands.map((command) => (command.op === 'step' ? { ...command, steps: argument } : command));
      case 'left':
      case 'right':
        return [
          {
            op: 'rotate',
            degrees: withArgument === 'left' ? argument : -argument,
            heading: 'grid',
            flips: true,
          },
        ];
      case 'width':
        return [{ op: 'setWidth', cssPx: argument }];
      case 'color':
        return [{ op: 'setColor', index: argument }];
      case 'sphere':
      case 'disc':
      case 'plate':
        return [{ op: 'spot', name: withArgument, diameter: argument }];
      default:
        return [{ op: 'tilt', way: withArgument, degrees: argument }];
    }
  }

  private run(command: Command, into: SpaceSummary, outerNesting: number): boolean {
    const { state } = this;
    const { leftDegrees, rightDegrees, colorCount } = this.system.turtle;
    const wrapped = (index: number): number => ((Math.trunc(index) % colorCount) + colorCount) % colorCount;
    switch (command.op) {
      case 'step':
        this.step(command.steps * state[AT_SCALE], command.draws ? into : null, outerNesting);
        return command.skipsCorner || this.addCorner();
      case 'turn': {
        const extra = state[EXTRA_DEGREES];
        this.turn(
          (command.side === 'left' ? leftDegrees + extra : -rightDegrees - extra) * state[HANDEDNESS],
        );
        break;
      }
      case 'rotate':
        this.turn(command.flips ? command.degrees * state[HANDEDNESS] : command.degrees);
        break;
      case 'tilt':
        this.tilt(command.way, command.degrees);
        break;
      case 'push':
        return this.saved.push(state.slice()) <= LIMITS.bracketNesting;
      case 'pop':
        if (this.nesting === outerNesting) return false;
        this.state = this.saved.pop() ?? state;
        break;
      case 'pen':
        state[PEN_DOWN] = Number(command.down);
        break;
      case 'scale':
        state[AT_SCALE] *= command.factor;
        break;
      case 'addAngle':
        state[EXTRA_DEGREES] = (state[EXTRA_DEGREES] + command.degrees) % 360;
        break;
      case 'flip':
        state[HANDEDNESS] *= -1;
        break;
      case 'setColor':
        state[COLOR] = wrapped(command.index);
        break;
      case 'setNamedColor':
        state[COLOR] = colorCount + command.index;
        break;
      case 'shiftColor':
        state[COLOR] = wrapped(state[COLOR] + wrapped(command.by)) || wrapped(command.insteadOfZero);
        break;
      case 'setWidth':
        this.setWidth(Math.abs(command.cssPx));
        break;
      case 'scaleWidth':
        this.setWidth(state[WIDTH] * Math.abs(command.factor));
        break;
      case 'openPolygon':
        return this.polygons.push({ corners: [], color: 0, nesting: 0 }) <= LIMITS.bracketNesting;
      case 'corner':
        return this.addCorner();
      case 'closePolygon':
        return this.closePolygon(into, outerNesting);
      case 'spot':
        this.addSpot(command.name, command.diameter, into, outerNesting);
        break;
      case 'level':
        level(state);
        break;
      case 'rotateInWorld':
        rotateInWorld(state, command.axis === 'x' ? 1 : 0, 2, command.degrees);
        break;
    }
    return true;
  }

  private step(distance: number, into: SpaceSummary | null, outerNesting: number): void {
    const { state } = this;
    if (into && state[PEN_DOWN]) {
      const placement = this.placementOf(distance, this.nesting - outerNesting);
      // A tube is the same however it is rolled.
      into.addMark(this.tube(), placement.fill(0, AT_LEFT, AT_SCALE));
    }
    for (let axis = 0; axis < 3; axis++) state[axis] += distance * state[AT_HEADING + axis];
    const { space } = this.system;
    if (space?.elasticity) bend(state, space.tropism, space.elasticity);
  }

  private tube(): Subtree {
    const { state } = this;
    const end = Math.fround(state[WIDTH]);
    const start = Math.fround(end * Math.min(MOST_TAPER, Math.max(1, state[LAST_WIDTH] / state[WIDTH] || 1)));
    if (this.system.space?.isSolid) state[LAST_WIDTH] = state[WIDTH];
    const key = `${state[COLOR]} ${start} ${end}`;
    const tube = this.tubes.get(key) ?? Subtree.tube(this.colorOf(state[COLOR]), start, end);
    if (this.tubes.size > MOST_KNOWN_TUBES) this.tubes.clear();
    this.tubes.set(key, tube);
    return tube;
  }

  private turn(degrees: number): void {
    const jitter = (this.jitters.shift() ?? 0) * this.state[HANDEDNESS];
    rotate(this.state, AT_HEADING, AT_LEFT, degrees + jitter);
  }

  private tilt(way: Tilt, degrees: number | null): void {
    const { leftDegrees, rightDegrees } = this.system.turtle;
    const isForward = way === 'pitchDown' || way === 'rollLeft';
    const size = degrees ?? (isForward ? leftDegrees : rightDegrees) + this.state[EXTRA_DEGREES];
    const amount = (isForward ? size : -size) + (this.jitters.shift() ?? 0);
    if (way === 'pitchDown' || way === 'pitchUp') rotate(this.state, AT_UP, AT_HEADING, amount);
    else rotate(this.state, AT_LEFT, AT_UP, amount);
  }

  private setWidth(width: number): void {
    const [least, most] = width < 0 ? WIDTH_RANGES.factor : WIDTH_RANGES.cssPx;
    const kept = Math.max(least, Math.min(most, Math.abs(width))) * (width < 0 ? -1 : 1);
    this.state[WIDTH] = this.system.space?.widthUnit === null ? kept : width;
  }

  private addCorner(): boolean {
    const { state } = this;
    const polygon = this.polygons.at(-1);
    if (!polygon) return true;
    if (polygon.corners.length === 0) Object.assign(polygon, { color: state[COLOR], nesting: this.nesting });
    return polygon.corners.push(state[0], state[1], state[2]) <= LIMITS.polygonCorners * 3;
  }

  private closePolygon(into: SpaceSummary, outerNesting: number): boolean {
    const polygon = this.polygons.pop();
    if (!polygon?.corners.length) return polygon !== undefined;
    const { corners, color, nesting } = polygon;
    this.placement.set(IN_PLACE);
    this.placement[AT_BRANCH] = this.keepsBranches ? nesting - outerNesting : 0;
    into.addMark(
      Subtree.polygon(this.colorOf(color), Float64Array.from(corners), trianglesOf(corners)),
      this.placement,
    );
    return true;
  }

  private addSpot(name: SpotName, steps: number, into: SpaceSummary, outerNesting: number): void {
    const spot = Subtree.spot(this.colorOf(this.state[COLOR]), SPOT_SHAPES[name]);
    into.addMark(spot, this.placementOf(Math.abs(steps * this.state[AT_SCALE]), this.nesting - outerNesting));
  }

  private colorOf(index: number): Color {
    return [index, this.system.turtle.colorCount];
  }

  private placementOf(scale: number, branch: number): Float64Array {
    const { state, placement } = this;
    for (let i = 0; i < AT_SCALE; i++) placement[i] = i < AT_HEADING ? state[i] : state[i] * scale;
    placement[AT_SCALE] = Math.abs(scale);
    placement[AT_BRANCH] = this.keepsBranches ? branch : 0;
    placement[AT_TINT] = 0;
    return placement;
  }

  private startsWithWidth(rule: number): boolean {
    const { sites, candidates } = this.rulebook;
    const site = sites.ruleStart[rule];
    const isObeyed = site < sites.ruleStart[rule + 1] && !candidates[site];
    return (
      isObeyed && sites.arity[site] > 0 && this.system.symbols[sites.symbol[site]].withArgument === 'width'
    );
  }
}

function copyOf({ state, saved, polygons, bytes }: Snapshot): Snapshot {
  return {
    state: state.slice(),
    saved: saved.map((each) => each.slice()),
    polygons: polygons.map((polygon) => ({ ...polygon, corners: polygon.corners.slice() })),
    bytes,
  };
}
