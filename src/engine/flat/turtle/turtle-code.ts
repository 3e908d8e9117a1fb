import type { Command, Rule, SymbolDefinition } from '../../../language/system.ts';
import { isTurn } from '../../../language/system-facts.ts';
import { LIMITS } from '../../../limits.ts';
import type { Sites } from '../../rewrite/sites.ts';
import { type GrammarTraits, traitsOf } from '../../traits.ts';
import { Compass } from './compass.ts';

export enum Op {
  Draw,
  Move,
  Left,
  Right,
  Push,
  Pop,
  Rotate,
  DrawByArgument,
  MoveByArgument,
  LeftByArgument,
  RightByArgument,
  SkipArguments,
  DrawFree,
  MoveFree,
  Scale,
  // The rest change modes.
  RotateUnflipped,
  RotateFree,
  Pen,
  AddAngle,
  Flip,
  SetColor,
  ShiftColor,
  ReplaceColorZero,
  SetWidth,
  ScaleWidth,
  ColorByArgument,
  WidthByArgument,
  RotateFreeByArgument,
  ApproachWidth,
  TurnByAdded,
}

const ARGUMENT_OPS: Partial<Record<NonNullable<SymbolDefinition['withArgument']>, Op>> = {
  draw: Op.DrawByArgument,
  move: Op.MoveByArgument,
  left: Op.LeftByArgument,
  right: Op.RightByArgument,
  color: Op.ColorByArgument,
  width: Op.WidthByArgument,
};

type Instruction = [op: Op, operand: number];

function isSimple([op, operand]: Instruction): boolean {
  if (op === Op.ReplaceColorZero) return operand === 0;
  if (op === Op.ScaleWidth) return Math.abs(operand) <= 1;
  return op <= Op.Scale || op === Op.ShiftColor;
}

/** The commands of every site, laid end to end so that a run of sites is a run of instructions. */
export class TurtleCode {
  readonly sites: Sites;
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
  /** Whether styles hold branch depths. */
  readonly keepsBranches: boolean;

  constructor(sites: Sites, keepsBranches: boolean) {
    const { symbols, turtle } = sites.system;
    const commands = [...new Set(sites.symbol)].flatMap((symbol) => symbols[symbol].commands);
    const angles = commands.flatMap((command) => ('degrees' in command ? (command.degrees ?? []) : []));
    this.sites = sites;
    this.traits = traitsOf(sites.system);
    this.compass = new Compass([
      turtle.leftDegrees,
      turtle.rightDegrees,
      turtle.headingDegrees,
      ...new Set(angles),
    ]);

    const ofSymbol = symbols.map((symbol) =>
      symbol.commands.flatMap((command) => [...this.translate(command), ...this.jitterAfter(command)]),
    );
    const ofSite = sites.modules.map(({ symbol, args }, site): Instruction[] => {
      if (args.length === 0) return ofSymbol[symbol];
      const meaning = symbols[symbol].withArgument;
      if (!meaning) return [[Op.SkipArguments, args.length], ...ofSymbol[symbol]];
      if (ofSymbol[symbol][0]?.[0] === Op.ApproachWidth) return [...ofSymbol[symbol], [Op.SkipArguments, 1]];
      const instruction: Instruction = [ARGUMENT_OPS[meaning] ?? Op.SkipArguments, args.length];
      return sites.jittersAt(site) > 0 ? [instruction, [Op.LeftByArgument, 1]] : [instruction];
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
    this.keepsBranches = keepsBranches;
  }

  /** Whether Fractint's second heading has to be tracked apart from the first. */
  get hasTwoHeadings(): boolean {
    return this.traits.headings.grid && this.traits.headings.free;
  }

  /** How far below its starting level a site takes the bracket nesting: 0 or less. */
  lowestNesting(site: number): number {
    return this.nestingOver(site, site + 1).lowest;
  }

  hasBrackets(site: number): boolean {
    return this.ops
      .subarray(this.siteStart[site], this.siteStart[site + 1])
      .some((op) => op === Op.Push || op === Op.Pop);
  }

  /** Whether a site opens or closes a bracket, and does nothing else. */
  isBareBracket(site: number): boolean {
    return this.siteStart[site + 1] - this.siteStart[site] === 1 && this.hasBrackets(site);
  }

  /** Whether a run of sites closes just the brackets that it opens. */
  isBalanced(firstSite: number, endSite: number): boolean {
    const { lowest, last } = this.nestingOver(firstSite, endSite);
    return lowest === 0 && last === 0;
  }

  nestingOver(firstSite: number, endSite: number): { lowest: number; last: number } {
    let lowest = 0;
    let last = 0;
    for (let at = this.siteStart[firstSite]; at < this.siteStart[endSite]; at++) {
      last += Number(this.ops[at] === Op.Push) - Number(this.ops[at] === Op.Pop);
      lowest = Math.min(lowest, last);
    }
    return { lowest, last };
  }

  /** If a site's own rule pairs its brackets, the first rule that closes more than it opens. */
  ruleThatClosesFor(site: number): Rule | undefined {
    const { ruleStart, system } = this.sites;
    const dips = (rule: number): boolean => this.nestingOver(ruleStart[rule], ruleStart[rule + 1]).lowest < 0;
    return dips(this.sites.ruleOf(site)) ? undefined : system.rules.find((_, rule) => dips(rule));
  }

  siteOf(instruction: number): number {
    return this.siteStart.findLastIndex((start) => start <= instruction);
  }

  /** Jitter is a second turn of the same heading, by one of the module's hidden arguments. */
  private jitterAfter(command: Command): Instruction[] {
    if (!isTurn(command) || this.sites.system.turtle.jitterDegrees === 0) return [];
    const heading = command.op === 'rotate' ? command.heading : 'grid';
    if (!this.traits.headings[heading]) return [[Op.SkipArguments, 1]];
    return [[heading === 'free' && this.hasTwoHeadings ? Op.RotateFreeByArgument : Op.LeftByArgument, 1]];
  }

  /** Turns of a heading that no step follows are dropped, and a lone free heading serves as the main one. */
  private translate(command: Command): Instruction[] {
    const { colorCount } = this.sites.system.turtle;
    const { headings } = this.traits;
    const wrapColor = (index: number): number => ((Math.trunc(index) % colorCount) + colorCount) % colorCount;
    switch (command.op) {
      case 'step':
        if (command.heading === 'free' && headings.grid) {
          return [[command.draws ? Op.DrawFree : Op.MoveFree, command.steps]];
        }
        return [[command.draws ? Op.Draw : Op.Move, command.steps]];
      case 'turn':
        return headings.grid ? [[command.side === 'left' ? Op.Left : Op.Right, 0]] : [];
      case 'rotate': {
        const units = this.compass.exactUnitsOf(command.degrees);
        if (!headings[command.heading]) return [];
        if (command.heading === 'free' && headings.grid) return [[Op.RotateFree, units]];
        const halfTurn = units * 2 === this.compass.unitsPerTurn;
        return [[command.flips || halfTurn ? Op.Rotate : Op.RotateUnflipped, units]];
      }
      case 'push':
        return [[Op.Push, 0]];
      case 'pop':
        return [[Op.Pop, 0]];
      case 'pen':
        return [[Op.Pen, Number(command.down)]];
      case 'scale':
        return [[Op.Scale, command.factor]];
      case 'addAngle':
        return [[Op.AddAngle, this.compass.exactUnitsOf(command.degrees)]];
      case 'flip':
        return [[Op.Flip, 0]];
      case 'setColor':
        return [[Op.SetColor, wrapColor(command.index)]];
      case 'setNamedColor':
        return [[Op.SetColor, colorCount + command.index]];
      case 'shiftColor':
        return [
          [Op.ShiftColor, wrapColor(command.by)],
          [Op.ReplaceColorZero, wrapColor(command.insteadOfZero)],
        ];
      case 'setWidth':
        return [[Op.SetWidth, command.cssPx]];
      case 'scaleWidth':
        return [[Op.ScaleWidth, command.factor]];
      case 'approachWidth':
        return [[Op.ApproachWidth, command.share]];
      case 'turnByAdded':
        return headings.grid ? [[Op.TurnByAdded, command.share]] : [];
      default:
        return [];
    }
  }
}
