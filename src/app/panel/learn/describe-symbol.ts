import type { Command, SymbolDefinition, System, TurtleSettings } from '../../../language/system.ts';
import type { GlossaryLine } from '../../controls/glossary.tsx';
import { shortNumber } from '../../studio/format.ts';

const ARGUMENT_MEANINGS: Record<NonNullable<SymbolDefinition['withArgument']>, string> = {
  draw: 'draws a line as long as its value',
  move: 'moves as far as its value',
  left: 'turns left by its value',
  right: 'turns right by its value',
  width: 'sets the width to its value',
  color: 'takes the colour of its value',
};

function describeCommand(command: Command, turtle: TurtleSettings): string {
  switch (command.op) {
    case 'step': {
      const steps = Math.abs(command.steps);
      const distance = steps === 1 ? 'one step' : `${shortNumber(steps)} steps`;
      return `${command.draws ? 'draws' : 'moves'} ${distance} ${command.steps < 0 ? 'back' : 'forward'}`;
    }
    case 'turn':
      return `turns ${command.side} ${shortNumber(turtle[`${command.side}Degrees`])}°`;
    case 'rotate': {
      const subject = command.heading === 'free' ? 'the free heading ' : '';
      return `turns ${subject}${command.degrees < 0 ? 'right' : 'left'} ${shortNumber(Math.abs(command.degrees))}°`;
    }
    case 'push':
      return 'starts a branch';
    case 'pop':
      return 'goes back to where the branch started';
    case 'pen':
      return command.down ? 'puts the pen down' : 'lifts the pen';
    case 'scale':
      return `multiplies the step by ${shortNumber(command.factor)}`;
    case 'addAngle':
      return `adds ${shortNumber(command.degrees)}° to the angle`;
    case 'flip':
      return 'swaps left and right';
    case 'setColor':
      return `takes colour ${command.index}`;
    case 'setNamedColor':
      return 'takes its own colour';
    case 'shiftColor':
      return `goes ${Math.abs(command.by)} ${command.by < 0 ? 'back' : 'on'} in the palette`;
    case 'setWidth':
      return `sets the width to ${shortNumber(command.cssPx)}`;
    case 'scaleWidth':
      return `multiplies the width by ${shortNumber(command.factor)}`;
  }
}

/** What the turtle does at each symbol that a word can hold. */
export function describeSymbols({ symbols, axiom, rules, turtle }: System): GlossaryLine[] {
  const modules = [axiom, ...rules.map(({ successor }) => successor)].flat();
  const withValue = new Set(modules.filter(({ args }) => args.length > 0).map(({ symbol }) => symbol));
  const plain = new Set(modules.filter(({ args }) => args.length === 0).map(({ symbol }) => symbol));
  const rewritten = new Set(rules.flatMap(({ predecessor }) => predecessor.map(({ symbol }) => symbol)));
  return symbols.flatMap(({ text, commands, withArgument }, index) => {
    const idle = rewritten.has(index) ? 'draws nothing; only its rule matters' : 'does nothing';
    const action = commands.map((command) => describeCommand(command, turtle)).join(', then ') || idle;
    const lines: GlossaryLine[] = plain.has(index) ? [[text, action]] : [];
    if (withValue.has(index))
      lines.push([`${text}(…)`, withArgument ? ARGUMENT_MEANINGS[withArgument] : action]);
    return lines;
  });
}
