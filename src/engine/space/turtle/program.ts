import { isStep } from '../../../language/commands.ts';
import type { Command, Op } from '../../../language/system.ts';
import type { Sites } from '../../rewrite/sites.ts';
import { traitsOf } from '../../traits.ts';
import { AT_HEADING, AT_LEFT, AT_UP } from '../summary/placement.ts';

/** The operations that the turtle's inner loop does itself. */
export enum Opcode {
  Draw,
  Move,
  Push,
  Pop,
  Turn,
  Other,
}

/** A command with every field present, since a hot loop is slow to read objects of many shapes. */
export interface Instruction
  extends Required<Pick<Command, 'op' | 'amount' | 'added' | 'share' | 'insteadOfZero'>> {
  opcode: Opcode;
  byArgument: boolean;
  /** A turn takes one of the turtle's axes towards another. */
  from: number;
  to: number;
  /** Whether a flipped turtle turns the other way. Its jitter does in every turn to the left or right. */
  flips: boolean;
}

const OPCODES: Partial<Record<Op, Opcode>> = {
  draw: Opcode.Draw,
  move: Opcode.Move,
  push: Opcode.Push,
  pop: Opcode.Pop,
};

const TURN_AXES: Partial<Record<Op, [from: number, to: number]>> = {
  turn: [AT_HEADING, AT_LEFT],
  pitch: [AT_UP, AT_HEADING],
  roll: [AT_LEFT, AT_UP],
};

function instructionOf({
  op,
  amount,
  byArgument,
  added = 0,
  share = 1,
  insteadOfZero = 0,
  ignoresFlip,
}: Command): Instruction {
  const [from, to] = TURN_AXES[op] ?? [0, 0];
  const opcode = OPCODES[op] ?? (op in TURN_AXES ? Opcode.Turn : Opcode.Other);
  return {
    opcode,
    op,
    amount,
    byArgument: !!byArgument,
    added,
    share,
    insteadOfZero,
    from,
    to,
    flips: op === 'turn' && !ignoresFlip,
  };
}

/** What the turtle does at each site. Sites with the same commands share their instructions. */
export function programsOf({ system, commands }: Sites): Instruction[][] {
  const hasPolygons = traitsOf(system).ops.has('openPolygon');
  const corner = instructionOf({ op: 'corner', amount: 0 });
  const compile = (command: Command): Instruction[] =>
    hasPolygons && isStep(command) && !command.skipsCorner
      ? [instructionOf(command), corner]
      : [instructionOf(command)];
  const programs = new Map([...new Set(commands)].map((each) => [each, each.flatMap(compile)]));
  return commands.map((each) => programs.get(each) ?? []);
}
