import type { Command, SymbolDefinition, TurtleSettings } from '../../../language/system.ts';
import type { Sites } from '../../rewrite/sites.ts';

export enum Op {
  Draw,
  Move,
  Push,
  Pop,
  Left,
  Right,
  LeftUnflipped,
  PitchDown,
  PitchUp,
  RollLeft,
  RollRight,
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
}

/** What an instruction adds to its operand. */
export enum Plus {
  Nothing,
  Argument,
  ExtraDegrees,
}

/** Commands come in many shapes, which a hot loop reads slowly. Instructions have one. */
export interface Instruction {
  op: Op;
  operand: number;
  plus: Plus;
}

const OPS_BY_NAME = {
  left: Op.Left,
  right: Op.Right,
  pitchDown: Op.PitchDown,
  pitchUp: Op.PitchUp,
  rollLeft: Op.RollLeft,
  rollRight: Op.RollRight,
  sphere: Op.Sphere,
  disc: Op.Disc,
  plate: Op.Plate,
  width: Op.SetWidth,
  color: Op.SetColor,
  push: Op.Push,
  pop: Op.Pop,
  flip: Op.Flip,
  level: Op.Level,
  openPolygon: Op.OpenPolygon,
  corner: Op.Corner,
  closePolygon: Op.ClosePolygon,
};

const instruction = (op: Op, operand = 0, plus = Plus.Nothing): Instruction => ({ op, operand, plus });

/** What the turtle does at each site. The sites of one symbol share their instructions. */
export function programsOf({ system: { symbols, turtle }, modules }: Sites): Instruction[][] {
  const bare = symbols.map(({ commands }) => commands.flatMap((command) => translate(command, turtle)));
  const withArgument = symbols.map((symbol, index) => takingArgument(symbol, bare[index]));
  return modules.map(({ symbol, args }) => (args.length > 0 ? withArgument : bare)[symbol]);
}

function takingArgument({ withArgument }: SymbolDefinition, bare: Instruction[]): Instruction[] {
  if (!withArgument) return bare;
  if (withArgument !== 'draw' && withArgument !== 'move')
    return [instruction(OPS_BY_NAME[withArgument], 0, Plus.Argument)];
  return bare.map((each) =>
    each.op === Op.Draw || each.op === Op.Move ? instruction(each.op, 0, Plus.Argument) : each,
  );
}

function translate(command: Command, { leftDegrees, rightDegrees }: TurtleSettings): Instruction[] {
  const bySetting = (op: Op): Instruction => {
    const isForward = op === Op.Left || op === Op.PitchDown || op === Op.RollLeft;
    return instruction(op, isForward ? leftDegrees : rightDegrees, Plus.ExtraDegrees);
  };
  switch (command.op) {
    case 'step': {
      const step = instruction(command.draws ? Op.Draw : Op.Move, command.steps);
      return command.skipsCorner ? [step] : [step, instruction(Op.Corner)];
    }
    case 'turn':
      return [bySetting(OPS_BY_NAME[command.side])];
    case 'rotate':
      return [instruction(command.flips ? Op.Left : Op.LeftUnflipped, command.degrees)];
    case 'tilt': {
      const op = OPS_BY_NAME[command.way];
      return [command.degrees === null ? bySetting(op) : instruction(op, command.degrees)];
    }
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
    default:
      return [instruction(OPS_BY_NAME[command.op])];
  }
}
