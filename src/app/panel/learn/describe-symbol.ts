import type { Command, Op, System } from '../../../language/system.ts';
import type { GlossaryLine } from '../../controls/glossary.tsx';
import { shortNumber } from '../../studio/format.ts';

function describeCommand({ op, amount, byArgument, added, isFree }: Command): string {
  const isBack = (added ?? amount) < 0;
  // The system's angle is told as it was written, even if it is negative.
  const size = shortNumber(added ? amount * added : Math.abs(amount));
  const angle = byArgument ? 'by its value' : `${size}°`;
  const value = byArgument ? 'its value' : shortNumber(amount);
  const across = byArgument ? 'as wide as its value' : `${value} across`;
  const distance = `${size === '1' ? 'one step' : `${size} steps`} ${isBack ? 'back' : 'forward'}`;
  const descriptions: Record<Op, string> = {
    draw: byArgument ? 'draws a line as long as its value' : `draws ${distance}`,
    move: byArgument ? 'moves as far as its value' : `moves ${distance}`,
    turn: `turns ${isFree ? 'the free heading ' : ''}${isBack ? 'right' : 'left'} ${angle}`,
    pitch: `pitches ${isBack ? 'up' : 'down'} ${angle}`,
    roll: `rolls ${isBack ? 'right' : 'left'} ${angle}`,
    rotateX: `turns ${value}° about the x axis`,
    rotateY: `turns ${value}° about the y axis`,
    addAngle: `adds ${value}° to the angle`,
    scale: `multiplies the step by ${value}`,
    scaleWidth: `multiplies the width by ${value}`,
    setWidth: `sets the width to ${value}`,
    setColor: byArgument ? 'takes the colour of its value' : `takes colour ${value}`,
    shiftColor: `goes ${size} ${isBack ? 'back' : 'on'} in the palette`,
    setNamedColor: 'takes its own colour',
    pen: amount ? 'puts the pen down' : 'lifts the pen',
    sphere: `draws a sphere ${across}`,
    disc: `draws a disc that faces you, ${across}`,
    plate: `draws a disc in the turtle’s plane, ${across}`,
    push: 'starts a branch',
    pop: 'goes back to where the branch started',
    flip: 'swaps left and right',
    level: 'rolls until its left is level',
    openPolygon: 'starts a polygon',
    corner: 'marks a corner of the polygon',
    closePolygon: 'closes the polygon and fills it',
  };
  return descriptions[op];
}

/** What the turtle does at each symbol that a word can hold. */
export function describeSymbols({ symbols, axiom, rules }: System): GlossaryLine[] {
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
    const action = commands.map(describeCommand).join(', then ') || idle;
    const lines: GlossaryLine[] = plain.has(index) ? [[text, action]] : [];
    if (withValue.has(index))
      lines.push([`${text}(…)`, withArgument ? describeCommand(withArgument) : action]);
    return interpreted.has(index)
      ? lines.map(([term]) => [term, 'is drawn as its interpretation rule says'])
      : lines;
  });
}
