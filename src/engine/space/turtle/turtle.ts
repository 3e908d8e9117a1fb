import type { Op, SpaceSettings } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import type { Sites } from '../../rewrite/sites.ts';
import type { WordBatch } from '../../rewrite/word-reader.ts';
import { traitsOf } from '../../traits.ts';
import { wrappedColor } from '../../view/line-style.ts';
import { MOST_TAPER, SpotShape } from '../../view/marks.ts';
import { plainCssPxOf, WIDTH_OVERSHOOT } from '../../view/widths.ts';
import { AT_HEADING, AT_LEFT, AT_SCALE, IN_PLACE } from '../summary/placement.ts';
import { type Instruction, Opcode, programsOf } from './program.ts';
import { bend, level, rotate, rotateInWorld } from './rotation.ts';

// The state starts as a placement does, with unit axes and the step as its scale. Then come its modes.
export const FIRST_MODE = 13;
export const COLOR = 13;
/** As in `Tubes.widths`; and that of the last tube, which the next tapers from. */
export const WIDTH = 14;
export const LAST_WIDTH = 15;
export const PEN_DOWN = 16;
export const HANDEDNESS = 17;
export const EXTRA_DEGREES = 18;
const STATE_SIZE = 19;

/** Widths that are not in world units are drawn within these, as a flat figure's are. */
const FACTOR_RANGE = { least: 2 ** -8, most: 2 ** 8 };
const CSS_PX_RANGE = { least: 2 ** -6, most: 2 ** 10 };

const SPOT_SHAPES = { sphere: SpotShape.Sphere, disc: SpotShape.Disc, plate: SpotShape.Plate };

/** Receives what the turtle draws. A tube starts at the position in `state`, and a spot lies there; both have its colour. */
export interface MarkSink {
  addTube(state: number[], distance: number, startWidth: number, endWidth: number, branch: number): void;
  addSpot(state: number[], shape: SpotShape, diameter: number, branch: number): void;
  addPolygon(polygon: Polygon): void;
}

export interface Polygon {
  corners: number[];
  color: number;
  branch: number;
}

/** All that the turtle needs to go on from one place in a word. */
export interface Snapshot {
  states: number[][];
  polygons: Polygon[];
  byteLength: number;
}

/** The turtle in space, for summaries and streaming alike. */
export class SpaceTurtle {
  /** Seeded with fractions, so that it and its copies hold doubles. */
  state = Array.from({ length: STATE_SIZE }, () => 0.5);
  /** Brackets open now, and those of them that belong to the rules round the one in hand. */
  nesting = 0;
  outerNesting = 0;
  /** One for each level of brackets. Those past `nesting` are spare. */
  private states = [this.state];
  private polygons: Polygon[] = [];
  private readonly programs: Instruction[][];
  /** How far the turtle's width may go below those that are drawn, and above. */
  private readonly overshoot: [number, number];
  private refused: [site: number, op: Op] = [0, 'pop'];

  constructor(
    private readonly sites: Sites,
    private readonly space: SpaceSettings,
    private readonly keepsBranches: boolean,
  ) {
    const { thickens, thins } = traitsOf(sites.system);
    this.programs = programsOf(sites);
    this.overshoot = [thickens ? WIDTH_OVERSHOOT : 1, thins ? WIDTH_OVERSHOOT : 1];
    this.start();
  }

  get hasOpenPolygon(): boolean {
    return this.polygons.length > 0;
  }

  get branch(): number {
    return this.keepsBranches ? this.nesting - this.outerNesting : 0;
  }

  start(): void {
    const { step, startColor, headingDegrees } = this.sites.system.turtle;
    this.nesting = 0;
    this.state = this.states[0];
    this.setState([...IN_PLACE.subarray(0, AT_SCALE), step, startColor, -1, 0, 1, 1, 0]);
    this.polygons = [];
    rotate(this.state, AT_HEADING, AT_LEFT, headingDegrees);
  }

  setState(state: number[]): void {
    for (let i = 0; i < STATE_SIZE; i++) this.state[i] = state[i];
  }

  snapshot(): Snapshot {
    const states = this.states.slice(0, this.nesting + 1).map((state) => state.slice());
    const corners = this.polygons.reduce((sum, polygon) => sum + polygon.corners.length + 8, 0);
    return {
      states,
      polygons: copyOf(this.polygons),
      byteLength: (states.length * STATE_SIZE + corners) * 8,
    };
  }

  restore({ states, polygons }: Snapshot): void {
    this.states = states.map((state) => state.slice());
    this.nesting = states.length - 1;
    this.state = this.states[this.nesting];
    this.polygons = copyOf(polygons);
  }

  walk({ runs, runCount, args }: WordBatch, sink: MarkSink): void {
    const { argumentsBefore } = this.sites;
    for (let run = 0, argument = 0; run < runCount; run++) {
      const first = runs[run * 2];
      const end = runs[run * 2 + 1];
      if (!this.obey(first, end, args, argument, sink)) throw this.sites.faultAt(...this.refused);
      argument += argumentsBefore[end] - argumentsBefore[first];
    }
  }

  /** Obeys a run of sites, whose arguments start at `args[firstArg]`. False for a fault. */
  obey(firstSite: number, endSite: number, args: Float64Array, firstArg: number, sink: MarkSink): boolean {
    const { programs } = this;
    const { arity, argumentsBefore } = this.sites;
    const argumentShift = firstArg - argumentsBefore[firstSite];
    for (let site = firstSite; site < endSite; site++) {
      const program = programs[site];
      const argument = argumentShift + argumentsBefore[site];
      const jitterEnd = argumentShift + argumentsBefore[site + 1];
      let nextJitter = argument + arity[site];
      for (let index = 0; index < program.length; index++) {
        const instruction = program[index];
        const { opcode, amount } = instruction;
        const { state } = this;
        const value = instruction.byArgument ? amount * args[argument] : amount;

        // Only literal labels get a jump table, and `satisfies` checks them against the names.
        switch (opcode) {
          case 0 satisfies Opcode.Draw:
          case 1 satisfies Opcode.Move:
            this.step(value * state[AT_SCALE], opcode === Opcode.Draw, instruction.share, sink);
            continue;
          case 2 satisfies Opcode.Push:
            if (this.push()) continue;
            break;
          case 3 satisfies Opcode.Pop:
            if (this.nesting === this.outerNesting) break;
            this.state = this.states[--this.nesting];
            continue;
          case 4 satisfies Opcode.Turn: {
            const { added, flips, from, to } = instruction;
            let degrees = (value + added * state[EXTRA_DEGREES]) * (flips ? state[HANDEDNESS] : 1);
            if (nextJitter < jitterEnd)
              degrees += args[nextJitter++] * (from === AT_HEADING ? state[HANDEDNESS] : 1);
            rotate(state, from, to, degrees);
            continue;
          }
          default:
            if (this.run(instruction, value, sink)) continue;
        }
        this.refused = [site, instruction.op];
        return false;
      }
    }
    return true;
  }

  private step(distance: number, draws: boolean, bendShare: number, sink: MarkSink): void {
    const { state, space } = this;
    if (draws && state[PEN_DOWN] !== 0) {
      const width = this.within(state[WIDTH], 1, 1);
      const endWidth = Math.fround(width);
      const taper = Math.min(MOST_TAPER, Math.max(1, state[LAST_WIDTH] / width || 1));
      if (space.isSolid) state[LAST_WIDTH] = width;
      sink.addTube(state, distance, Math.fround(endWidth * taper), endWidth, this.branch);
    }
    for (let axis = 0; axis < 3; axis++) state[axis] += distance * state[AT_HEADING + axis];
    if (space.elasticity !== 0) bend(state, space.tropism, space.elasticity * bendShare);
  }

  private run({ op, share, insteadOfZero }: Instruction, value: number, sink: MarkSink): boolean {
    const { state } = this;
    const { turtle, style } = this.sites.system;
    switch (op) {
      case 'corner':
        return !this.hasOpenPolygon || this.addCorner();
      case 'openPolygon':
        return this.polygons.push({ corners: [], color: 0, branch: 0 }) <= LIMITS.bracketNesting;
      case 'closePolygon': {
        const polygon = this.polygons.pop();
        if (polygon?.corners.length) sink.addPolygon(polygon);
        return polygon !== undefined;
      }
      case 'setWidth': {
        const before = state[WIDTH] < 0 ? -state[WIDTH] * plainCssPxOf(style) : state[WIDTH];
        this.setWidth(share === 1 ? Math.abs(value) : before + (Math.abs(value) - before) * share);
        break;
      }
      case 'scaleWidth':
        this.setWidth(state[WIDTH] * Math.abs(value));
        break;
      case 'sphere':
      case 'disc':
      case 'plate':
        sink.addSpot(state, SPOT_SHAPES[op], Math.abs(value * state[AT_SCALE]), this.branch);
        break;
      case 'level':
        level(state);
        break;
      case 'rotateX':
      case 'rotateY':
        rotateInWorld(state, op === 'rotateX' ? 1 : 0, 2, value);
        break;
      case 'pen':
        state[PEN_DOWN] = value;
        break;
      case 'scale':
        state[AT_SCALE] *= value;
        break;
      case 'addAngle':
        state[EXTRA_DEGREES] = (state[EXTRA_DEGREES] + value) % 360;
        break;
      case 'flip':
        state[HANDEDNESS] *= -1;
        break;
      case 'setColor':
        state[COLOR] = wrappedColor(value, turtle.colorCount);
        break;
      case 'setNamedColor':
        state[COLOR] = turtle.colorCount + value;
        break;
      case 'shiftColor':
        state[COLOR] =
          wrappedColor(state[COLOR] + wrappedColor(value, turtle.colorCount), turtle.colorCount) ||
          insteadOfZero;
        break;
    }
    return true;
  }

  private push(): boolean {
    const { state, states } = this;
    if (++this.nesting === states.length) states.push(state.slice());
    const inner = states[this.nesting];
    for (let i = 0; i < STATE_SIZE; i++) inner[i] = state[i];
    this.state = inner;
    return this.nesting <= LIMITS.bracketNesting;
  }

  private addCorner(): boolean {
    const { state } = this;
    const polygon = this.polygons[this.polygons.length - 1];
    if (polygon.corners.length === 0) {
      polygon.color = state[COLOR] | 0;
      polygon.branch = this.branch;
    }
    return polygon.corners.push(state[0], state[1], state[2]) <= LIMITS.polygonCorners * 3;
  }

  private setWidth(width: number): void {
    this.state[WIDTH] = this.within(width, this.overshoot[0], this.overshoot[1]);
  }

  /** Keeps a width within some factors of those that are drawn. */
  private within(width: number, below: number, above: number): number {
    if (this.space.widthUnit !== null) return width;
    const { least, most } = width < 0 ? FACTOR_RANGE : CSS_PX_RANGE;
    return Math.max(least / below, Math.min(most * above, Math.abs(width))) * (width < 0 ? -1 : 1);
  }
}

function copyOf(polygons: Polygon[]): Polygon[] {
  return polygons.map((polygon) => ({ ...polygon, corners: polygon.corners.slice() }));
}
