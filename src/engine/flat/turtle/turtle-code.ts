import { isStep, isTurn } from '../../../language/commands.ts';
import type { Command } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import { turnAnglesOf } from '../../angles.ts';
import type { Sites } from '../../rewrite/sites.ts';
import { type GrammarTraits, traitsOf } from '../../traits.ts';
import { wrappedColor } from '../../view/line-style.ts';
import { Compass } from './compass.ts';

export enum Op {
  Draw,
  Move,
  Turn,
  Push,
  Pop,
  DrawByArgument,
  MoveByArgument,
  LeftByArgument,
  RightByArgument,
  SkipArguments,
  DrawFree,
  MoveFree,
  Scale,
  // The rest change modes, or read them.
  TurnUnflipped,
  TurnByAdded,
  TurnFree,
  TurnFreeByArgument,
  Pen,
  AddAngle,
  Flip,
  SetColor,
  ColorByArgument,
  ShiftColor,
  ReplaceColorZero,
  SetWidth,
  WidthByArgument,
  WidthShare,
  ScaleWidth,
}

/** One that reads an argument has, as its operand, the number of arguments to pass over. */
type Instruction = [op: Op, operand: number];

function isSimple([op, operand]: Instruction): boolean {
  return op === Op.ScaleWidth ? Math.abs(operand) <= 1 : op <= Op.Scale || op === Op.ShiftColor;
}

/** The commands of every site, laid end to end so that a run of sites is a run of instructions. */
export class TurtleCode {
  readonly traits: GrammarTraits;
  readonly compass: Compass;
  readonly ops: Uint8Array;
  readonly operands: Float64Array;
  /** The instructions of site s start at `siteStart[s]`. */
  readonly siteStart: Int32Array;
  /** Whether the turtle has more to save at a bracket than its position and heading. */
  readonly hasModes: boolean;
  /** Whether commands change no more than the step's scale, and the style by shifts of colour and by thinning. */
  readonly hasSimpleModes: boolean;
  /** Whether Fractint's second heading has to be tracked apart from the first. */
  readonly hasTwoHeadings: boolean;
  /** Otherwise it is the only one that steps follow, and serves as the main one. */
  private readonly followsFirstHeading: boolean;

  /** `keepsBranches` tells whether styles hold branch depths. */
  constructor(
    readonly sites: Sites,
    readonly keepsBranches: boolean,
  ) {
    const { turtle } = sites.system;
    this.traits = traitsOf(sites.system);
    this.compass = new Compass(turnAnglesOf(sites));
    const steps = this.traits.commands.filter(isStep);
    const followsFreeHeading = steps.some(({ isFree }) => isFree);
    this.followsFirstHeading = !followsFreeHeading || steps.some(({ isFree }) => !isFree);
    this.hasTwoHeadings = followsFreeHeading && this.followsFirstHeading;

    const readsArguments =
      turtle.jitterDegrees > 0 || this.traits.commands.some(({ byArgument }) => byArgument);
    const translated = new Map<Command[], Instruction[]>();
    const ofSite = sites.commands.map((commands, site): Instruction[] => {
      const arity = sites.arity[site];
      const own =
        translated.get(commands) ??
        commands.flatMap((command) => [...this.translate(command, arity), ...this.jitterAfter(command)]);
      translated.set(commands, own);
      return arity > 0 && readsArguments && !commands[0]?.byArgument
        ? [[Op.SkipArguments, arity], ...own]
        : own;
    });
    this.siteStart = new Int32Array(ofSite.length + 1);
    let total = 0;
    ofSite.forEach((instructions, site) => {
      total += instructions.length;
      if (total > LIMITS.turtleCommands) throw sites.tooManyCommands(site);
      this.siteStart[site + 1] = total;
    });
    const instructions = ofSite.flat();
    this.ops = Uint8Array.from(instructions, ([op]) => op);
    this.operands = Float64Array.from(instructions, ([, operand]) => operand);
    this.hasModes = this.hasTwoHeadings || this.ops.some((op) => op >= Op.Scale);
    this.hasSimpleModes =
      this.hasModes && !this.hasTwoHeadings && turtle.startColor === 0 && instructions.every(isSimple);
  }

  siteOf(instruction: number): number {
    return this.siteStart.findLastIndex((start) => start <= instruction);
  }

  /** Whether any step follows the heading that a turn changes. */
  private isFollowed({ isFree }: Command): boolean {
    return isFree ? this.hasTwoHeadings || !this.followsFirstHeading : this.followsFirstHeading;
  }

  /** Jitter is a second turn of the same heading, by one of the module's hidden arguments. */
  private jitterAfter(command: Command): Instruction[] {
    if (!isTurn(command) || this.sites.system.turtle.jitterDegrees === 0) return [];
    if (!this.isFollowed(command)) return [[Op.SkipArguments, 1]];
    return [[command.isFree && this.hasTwoHeadings ? Op.TurnFreeByArgument : Op.LeftByArgument, 1]];
  }

  private translate(command: Command, arity: number): Instruction[] {
    const { op, amount, byArgument, added, insteadOfZero, share } = command;
    const { colorCount } = this.sites.system.turtle;
    const isFree = command.isFree && this.hasTwoHeadings;
    switch (op) {
      case 'draw':
        return [byArgument ? [Op.DrawByArgument, arity] : [isFree ? Op.DrawFree : Op.Draw, amount]];
      case 'move':
        return [byArgument ? [Op.MoveByArgument, arity] : [isFree ? Op.MoveFree : Op.Move, amount]];
      case 'turn': {
        if (!this.isFollowed(command)) return [];
        if (byArgument) return [[amount > 0 ? Op.LeftByArgument : Op.RightByArgument, arity]];
        const units = this.compass.exactUnitsOf(amount);
        const ignoresFlip = command.ignoresFlip && units * 2 !== this.compass.unitsPerTurn;
        const turn: Instruction = [isFree ? Op.TurnFree : ignoresFlip ? Op.TurnUnflipped : Op.Turn, units];
        return added && this.traits.ops.has('addAngle') ? [turn, [Op.TurnByAdded, added]] : [turn];
      }
      case 'push':
        return [[Op.Push, 0]];
      case 'pop':
        return [[Op.Pop, 0]];
      case 'pen':
        return [[Op.Pen, amount]];
      case 'scale':
        return [[Op.Scale, amount]];
      case 'addAngle':
        return [[Op.AddAngle, this.compass.exactUnitsOf(amount)]];
      case 'flip':
        return [[Op.Flip, 0]];
      case 'setColor':
        return [byArgument ? [Op.ColorByArgument, arity] : [Op.SetColor, wrappedColor(amount, colorCount)]];
      case 'setNamedColor':
        return [[Op.SetColor, colorCount + amount]];
      case 'shiftColor': {
        const shift: Instruction = [Op.ShiftColor, wrappedColor(amount, colorCount)];
        return insteadOfZero
          ? [shift, [Op.ReplaceColorZero, wrappedColor(insteadOfZero, colorCount)]]
          : [shift];
      }
      case 'setWidth': {
        const set: Instruction = byArgument ? [Op.WidthByArgument, arity] : [Op.SetWidth, amount];
        return share === undefined ? [set] : [[Op.WidthShare, share], set];
      }
      case 'scaleWidth':
        return [[Op.ScaleWidth, amount]];
      default:
        // A system with any other command is drawn in space.
        return [];
    }
  }
}
