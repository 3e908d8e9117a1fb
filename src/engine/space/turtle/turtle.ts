import type { DiagnosticError } from '../../../language/diagnostic.ts';
import type { SpaceSettings } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import type { Sites } from '../../rewrite/sites.ts';
import { MOST_TAPER, SpotShape } from '../../view/marks.ts';
import { plainCssPxOf } from '../../view/widths.ts';
import { AT_HEADING, AT_LEFT, AT_SCALE, IN_PLACE } from '../summary/placement.ts';
import { type Instruction, Op, type Plus, programsOf } from './program.ts';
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

/** Widths that are not in world units stop here, as a flat figure's do, so that keys repeat. */
const FACTOR_RANGE = { least: 2 ** -8, most: 2 ** 8 };
const CSS_PX_RANGE = { least: 2 ** -6, most: 2 ** 10 };

const FAULTS: Partial<Record<Op, string>> = {
  [Op.Push]: `leaves more than ${LIMITS.bracketNesting} brackets open at once; close it with a \`]\``,
  [Op.Pop]: 'has nothing to restore; remove it, or add a `[` before it',
  [Op.OpenPolygon]: `leaves more than ${LIMITS.bracketNesting} polygons open at once; close it with a \`}\``,
  [Op.Corner]: `gives a polygon more than ${LIMITS.polygonCorners} corners; close it with a \`}\``,
  [Op.ClosePolygon]: 'has no polygon to close; remove it, or add a `{` before it',
};

/** What the turtle draws on. A tube starts at the place in `state`, and a spot lies there; both have its colour. */
export interface Paper {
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
  bytes: number;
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
  private refused = { site: 0, op: Op.Pop };

  constructor(
    private readonly sites: Sites,
    private readonly space: SpaceSettings,
    private readonly keepsBranches: boolean,
  ) {
    this.programs = programsOf(sites);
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
    return { states, polygons: copyOf(this.polygons), bytes: (states.length * STATE_SIZE + corners) * 8 };
  }

  resume({ states, polygons }: Snapshot): void {
    this.states = states.map((state) => state.slice());
    this.nesting = states.length - 1;
    this.state = this.states[this.nesting];
    this.polygons = copyOf(polygons);
  }

  /** Obeys a run of sites, whose arguments start at `args[firstArgument]`. False for a `fault`. */
  obey(firstSite: number, endSite: number, args: Float64Array, firstArgument: number, paper: Paper): boolean {
    const { programs } = this;
    const { arity, argumentsBefore } = this.sites;
    const argumentShift = firstArgument - argumentsBefore[firstSite];
    for (let site = firstSite; site < endSite; site++) {
      const program = programs[site];
      const argument = argumentShift + argumentsBefore[site];
      const jitterEnd = argumentShift + argumentsBefore[site + 1];
      let nextJitter = argument + arity[site];
      for (let index = 0; index < program.length; index++) {
        const { op, operand, plus, way, share } = program[index];
        const { state } = this;
        let value = operand;
        if (plus === (1 satisfies Plus.Argument)) value += args[argument];
        else if (plus === (2 satisfies Plus.ExtraDegrees)) value += state[EXTRA_DEGREES] * share;

        // Only literal labels get a jump table, and `satisfies` checks them against the names.
        switch (op) {
          case 0 satisfies Op.Draw:
          case 1 satisfies Op.Move:
            this.step(value * state[AT_SCALE], op === Op.Draw, share, paper);
            continue;
          case 2 satisfies Op.Push:
            if (this.push()) continue;
            break;
          case 3 satisfies Op.Pop:
            if (this.nesting === this.outerNesting) break;
            this.state = this.states[--this.nesting];
            continue;
          case 4 satisfies Op.Turn: {
            let degrees = value * way.sign * (way.flipsOperand ? state[HANDEDNESS] : 1);
            if (nextJitter < jitterEnd)
              degrees += args[nextJitter++] * (way.flipsJitter ? state[HANDEDNESS] : 1);
            rotate(state, way.from, way.to, degrees);
            continue;
          }
          default:
            if (this.run(op, value, share, paper)) continue;
        }
        this.refused = { site, op };
        return false;
      }
    }
    return true;
  }

  /** Why `obey` last failed. */
  fault(): DiagnosticError {
    const { site, op } = this.refused;
    return this.sites.errorAt(site, (symbol, origin) => `the ${symbol} in ${origin} ${FAULTS[op]}`);
  }

  private step(distance: number, draws: boolean, bendShare: number, paper: Paper): void {
    const { state, space } = this;
    if (draws && state[PEN_DOWN] !== 0) {
      const endWidth = Math.fround(state[WIDTH]);
      const taper = Math.min(MOST_TAPER, Math.max(1, state[LAST_WIDTH] / state[WIDTH] || 1));
      if (space.isSolid) state[LAST_WIDTH] = state[WIDTH];
      paper.addTube(state, distance, Math.fround(endWidth * taper), endWidth, this.branch);
    }
    for (let axis = 0; axis < 3; axis++) state[axis] += distance * state[AT_HEADING + axis];
    if (space.elasticity !== 0) bend(state, space.tropism, space.elasticity * bendShare);
  }

  private run(op: Op, value: number, share: number, paper: Paper): boolean {
    const { state } = this;
    switch (op) {
      case Op.Corner:
        return !this.hasOpenPolygon || this.addCorner();
      case Op.OpenPolygon:
        return this.polygons.push({ corners: [], color: 0, branch: 0 }) <= LIMITS.bracketNesting;
      case Op.ClosePolygon: {
        const polygon = this.polygons.pop();
        if (polygon?.corners.length) paper.addPolygon(polygon);
        return polygon !== undefined;
      }
      case Op.Sphere:
      case Op.Disc:
      case Op.Plate:
        paper.addSpot(
          state,
          SpotShape.Sphere + op - Op.Sphere,
          Math.abs(value * state[AT_SCALE]),
          this.branch,
        );
        break;
      case Op.Level:
        level(state);
        break;
      case Op.RotateAboutX:
      case Op.RotateAboutY:
        rotateInWorld(state, op === Op.RotateAboutX ? 1 : 0, 2, value);
        break;
      case Op.Pen:
        state[PEN_DOWN] = value;
        break;
      case Op.Scale:
        state[AT_SCALE] *= value;
        break;
      case Op.AddAngle:
        state[EXTRA_DEGREES] = (state[EXTRA_DEGREES] + value) % 360;
        break;
      case Op.Flip:
        state[HANDEDNESS] *= -1;
        break;
      case Op.SetColor:
        state[COLOR] = this.wrapped(value);
        break;
      case Op.SetNamedColor:
        state[COLOR] = this.sites.system.turtle.colorCount + value;
        break;
      case Op.ShiftColor:
        state[COLOR] = this.wrapped(state[COLOR] + this.wrapped(value));
        break;
      case Op.ReplaceColorZero:
        state[COLOR] ||= this.wrapped(value);
        break;
      case Op.SetWidth:
        this.setWidth(Math.abs(value));
        break;
      case Op.ScaleWidth:
        this.setWidth(state[WIDTH] * Math.abs(value));
        break;
      case Op.ApproachWidth: {
        const width = state[WIDTH] < 0 ? -state[WIDTH] * plainCssPxOf(this.sites.system.style) : state[WIDTH];
        this.setWidth(width + (Math.abs(value) - width) * share);
        break;
      }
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
    const { least, most } = width < 0 ? FACTOR_RANGE : CSS_PX_RANGE;
    const kept = Math.max(least, Math.min(most, Math.abs(width))) * (width < 0 ? -1 : 1);
    this.state[WIDTH] = this.space.widthUnit === null ? kept : width;
  }

  private wrapped(colorIndex: number): number {
    const { colorCount } = this.sites.system.turtle;
    const rest = Math.trunc(colorIndex) % colorCount;
    return rest < 0 ? rest + colorCount : Math.abs(rest);
  }
}

function copyOf(polygons: Polygon[]): Polygon[] {
  return polygons.map((polygon) => ({ ...polygon, corners: polygon.corners.slice() }));
}
