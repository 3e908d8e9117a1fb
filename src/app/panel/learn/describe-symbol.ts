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
  pitchDown: 'pitches down by its value',
  pitchUp: 'pitches up by its value',
  rollLeft: 'rolls left by its value',
  rollRight: 'rolls right by its value',
  sphere: 'draws a sphere as wide as its value',
  disc: 'draws a disc that faces you, as wide as its value',
  plate: 'draws a disc in the turtle’s plane, as wide as its value',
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
    case 'tilt': {
      const degrees =
        command.degrees ?? turtle[/Down|Left/.test(command.way) ? 'leftDegrees' : 'rightDegrees'];
      return ARGUMENT_MEANINGS[command.way].replace('by its value', `${shortNumber(degrees)}°`);
    }
    case 'rotateInWorld':
      return `turns ${shortNumber(command.degrees)}° about the ${command.axis} axis`;
    case 'level':
      return 'rolls until its left is level';
    case 'openPolygon':
      return 'starts a polygon';
    case 'closePolygon':
      return 'closes the polygon and fills it';
    case 'corner':
      return 'marks a corner of the polygon';
    case 'spot':
      return ARGUMENT_MEANINGS[command.name].replace(
        'as wide as its value',
        `${shortNumber(command.diameter)} across`,
      );
    case 'approachWidth':
    case 'turnByAdded':
      // No text can write these.
      return '';
  }
}

/** What the turtle does at each symbol that a word can hold. */
export function describeSymbols({ symbols, axiom, rules, turtle }: System): GlossaryLine[] {
  const modules = [axiom, ...rules.map(({ successor }) => successor)].flat();
  const withValue = new Set(modules.filter(({ args }) => args.length > 0).map(({ symbol }) => symbol));
  const plain = new Set(modules.filter(({ args }) => args.length === 0).map(({ symbol }) => symbol));
  const rewritten = new Set(rules.flatMap(({ predecessor }) => predecessor.map(({ symbol }) => symbol)));
  const interpreted = new Set(
    rules.flatMap(({ section, predecessor }) => (section === 'interpretation' ? predecessor[0].symbol : [])),
  );
  return symbols.flatMap(({ text, commands, withArgument, cuts }, index): GlossaryLine[] => {
    const idle = rewritten.has(index) ? 'draws nothing; only its rule matters' : 'does nothing';
    if (cuts) return [[text, 'cuts off the rest of its branch at the next depth']];
    const action = commands.map((command) => describeCommand(command, turtle)).join(', then ') || idle;
    const lines: GlossaryLine[] = plain.has(index) ? [[text, action]] : [];
    if (withValue.has(index))
      lines.push([`${text}(…)`, withArgument ? ARGUMENT_MEANINGS[withArgument] : action]);
    return interpreted.has(index)
      ? lines.map(([term]) => [term, 'is drawn as its interpretation rule says'])
      : lines;
  });
}
