import type { Command, SymbolDefinition, TurtleSettings } from '../../../language/system.ts';
import type { Sites } from '../../rewrite/sites.ts';
import { AT_HEADING, AT_LEFT, AT_UP } from '../summary/placement.ts';

export enum Op {
  Draw,
  Move,
  Push,
  Pop,
  Turn,
  Level,
  RotateAboutX,
  RotateAboutY,
  OpenPolygon,
  Corner,
  ClosePolygon,
  Sphere,
  Disc,
  Plate,
  Pen,
  Scale,
  AddAngle,
  Flip,
  SetColor,
  SetNamedColor,
  ShiftColor,
  ReplaceColorZero,
  SetWidth,
  ScaleWidth,
  ApproachWidth,
}

/** What an instruction adds to its operand. */
export enum Plus {
  Nothing,
  Argument,
  ExtraDegrees,
}

/** One of the turtle's axes turns towards another, by the operand times `sign`. */
export interface Way {
  from: number;
  to: number;
  sign: number;
  /** Whether a flipped turtle has its operand, and its jitter, the other way round. */
  flipsOperand: boolean;
  flipsJitter: boolean;
}

/** Commands come in many shapes, which a hot loop reads slowly. Instructions have one. */
export interface Instruction {
  op: Op;
  operand: number;
  plus: Plus;
  way: Way;
  /** How much it has of a step's bend, of the extra degrees, or of the way to a width. */
  share: number;
}

function wayOf(
  from: number,
  to: number,
  sign: number,
  flipsOperand = false,
  flipsJitter = flipsOperand,
): Way {
  return { from, to, sign, flipsOperand, flipsJitter };
}

const WAYS = {
  left: wayOf(AT_HEADING, AT_LEFT, 1, true),
  right: wayOf(AT_HEADING, AT_LEFT, -1, true),
  unflipped: wayOf(AT_HEADING, AT_LEFT, 1, false, true),
  pitchDown: wayOf(AT_UP, AT_HEADING, 1),
  pitchUp: wayOf(AT_UP, AT_HEADING, -1),
  rollLeft: wayOf(AT_LEFT, AT_UP, 1),
  rollRight: wayOf(AT_LEFT, AT_UP, -1),
};

const OPS_BY_NAME = {
  sphere: Op.Sphere,
  disc: Op.Disc,
  plate: Op.Plate,
  color: Op.SetColor,
  push: Op.Push,
  pop: Op.Pop,
  flip: Op.Flip,
  level: Op.Level,
  openPolygon: Op.OpenPolygon,
  corner: Op.Corner,
  closePolygon: Op.ClosePolygon,
};

function instruction(op: Op, operand = 0, plus = Plus.Nothing, way = WAYS.left): Instruction {
  return { op, operand, plus, way, share: 1 };
}

/** What the turtle does at each site. The sites of one symbol share their instructions. */
export function programsOf({ system: { symbols, turtle }, modules }: Sites): Instruction[][] {
  const hasPolygons = symbols.some(({ commands }) => commands.some(({ op }) => op === 'openPolygon'));
  const bare = symbols.map(({ commands }) =>
    commands
      .flatMap((command) => translate(command, turtle))
      .filter(({ op }) => hasPolygons || op !== Op.Corner),
  );
  const withArgument = symbols.map((symbol, index) => takingArgument(symbol, bare[index]));
  return modules.map(({ symbol, args }) => (args.length > 0 ? withArgument : bare)[symbol]);
}

function takingArgument({ withArgument }: SymbolDefinition, bare: Instruction[]): Instruction[] {
  switch (withArgument) {
    case null:
      return bare;
    case 'draw':
    case 'move':
      return bare.map((each) => (each.op <= Op.Move ? { ...each, operand: 0, plus: Plus.Argument } : each));
    case 'width':
      return bare[0]?.op === Op.ApproachWidth ? bare : [instruction(Op.SetWidth, 0, Plus.Argument)];
    case 'color':
    case 'sphere':
    case 'disc':
    case 'plate':
      return [instruction(OPS_BY_NAME[withArgument], 0, Plus.Argument)];
    default:
      return [instruction(Op.Turn, 0, Plus.Argument, WAYS[withArgument])];
  }
}

function translate(command: Command, { leftDegrees, rightDegrees }: TurtleSettings): Instruction[] {
  const turn = (way: Way, degrees: number | null): Instruction =>
    degrees === null
      ? instruction(Op.Turn, way.sign > 0 ? leftDegrees : rightDegrees, Plus.ExtraDegrees, way)
      : instruction(Op.Turn, degrees, Plus.Nothing, way);
  switch (command.op) {
    case 'step': {
      const step = {
        ...instruction(command.draws ? Op.Draw : Op.Move, command.steps),
        share: command.bend ?? 1,
      };
      return command.skipsCorner ? [step] : [step, instruction(Op.Corner)];
    }
    case 'turn':
      return [turn(WAYS[command.side], null)];
    case 'rotate':
      return [turn(command.flips ? WAYS.left : WAYS.unflipped, command.degrees)];
    case 'tilt':
      return [turn(WAYS[command.way], command.degrees)];
    case 'rotateInWorld':
      return [instruction(command.axis === 'x' ? Op.RotateAboutX : Op.RotateAboutY, command.degrees)];
    case 'spot':
      return [instruction(OPS_BY_NAME[command.name], command.diameter)];
    case 'pen':
      return [instruction(Op.Pen, Number(command.down))];
    case 'scale':
      return [instruction(Op.Scale, command.factor)];
    case 'addAngle':
      return [instruction(Op.AddAngle, command.degrees)];
    case 'setColor':
      return [instruction(Op.SetColor, command.index)];
    case 'setNamedColor':
      return [instruction(Op.SetNamedColor, command.index)];
    case 'shiftColor':
      return [
        instruction(Op.ShiftColor, command.by),
        instruction(Op.ReplaceColorZero, command.insteadOfZero),
      ];
    case 'setWidth':
      return [instruction(Op.SetWidth, command.cssPx)];
    case 'scaleWidth':
      return [instruction(Op.ScaleWidth, command.factor)];
    case 'approachWidth':
      return [{ ...instruction(Op.ApproachWidth, 0, Plus.Argument), share: command.share }];
    case 'turnByAdded':
      return [{ ...instruction(Op.Turn, 0, Plus.ExtraDegrees, WAYS[command.way]), share: command.share }];
    default:
      return [instruction(OPS_BY_NAME[command.op])];
  }
}
