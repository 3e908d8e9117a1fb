import type { Command, Module, SymbolDefinition, System } from '../../language/system.ts';
import { isTurn } from '../../language/system-facts.ts';
import type { Act } from './acts.ts';

/** A system's symbols, and those that are added to spell its blended words. */
export class Alphabet {
  readonly symbols: SymbolDefinition[];
  private readonly added = new Map<string, number>();

  constructor(private readonly system: System) {
    this.symbols = [...system.symbols];
  }

  /** The same symbol for the same key. */
  symbolFor(key: string, definition: SymbolDefinition): number {
    const symbol = this.added.get(key) ?? this.symbols.push(definition) - 1;
    this.added.set(key, symbol);
    return symbol;
  }

  spell(acts: Act[]): Module[] {
    return acts.map(({ command: bare, amount, jitter, at }) => {
      const value = amount.kind === 'number' && bare.op !== 'approachWidth' ? amount.value : null;
      const command = value === null ? bare : withAmount(bare, value);
      const withArgument = value === null ? meaningOf(command) : null;
      const definition = { text: TEXTS[command.op] ?? '', commands: [command], withArgument, ignored: false };
      const symbol = this.symbolFor(JSON.stringify(definition), definition);
      const jitters = isTurn(command) && this.system.turtle.jitterDegrees > 0 ? [jitter] : [];
      return { symbol, args: value === null ? [amount] : [], jitters, at };
    });
  }
}

/** Of the commands that a message may name. */
const TEXTS: Partial<Record<Command['op'], string>> = {
  push: '[',
  pop: ']',
  openPolygon: '{',
  closePolygon: '}',
  corner: '.',
};

/** The field in which a command holds its amount. */
const AMOUNT_FIELDS: Partial<Record<Command['op'], string>> = {
  step: 'steps',
  rotate: 'degrees',
  tilt: 'degrees',
  rotateInWorld: 'degrees',
  addAngle: 'degrees',
  turnByAdded: 'share',
  scale: 'factor',
  scaleWidth: 'factor',
  setWidth: 'cssPx',
  setColor: 'index',
  spot: 'diameter',
};

function withAmount(command: Command, amount: number): Command {
  const field = AMOUNT_FIELDS[command.op];
  return field ? { ...command, [field]: amount } : command;
}

function meaningOf(command: Command): SymbolDefinition['withArgument'] {
  switch (command.op) {
    case 'step':
      return command.draws ? 'draw' : 'move';
    case 'rotate':
      return 'left';
    case 'tilt':
      return command.way;
    case 'spot':
      return command.name;
    case 'setColor':
      return 'color';
    default:
      return 'width';
  }
}
