import { expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { WEB_PASTES } from '../testing/web-pastes.ts';
import { setPen } from './set-pen.ts';

const pensOf = (text) => Object.fromEntries(parse(text).outline.letters.map(({ text, pen }) => [text, pen]));

it.each([
  ['axiom: FX\n', 'X', 'draw', 'axiom: FX\ndraw: X\n'],
  ['axiom: FX\ndraw: X\n', 'X', 'nothing', 'axiom: FX\n'],
  ['axiom: FG\n', 'G', 'nothing', 'axiom: FG\nG = NOP\n'],
  ['axiom: FG\nG = NOP\n', 'G', 'move', 'axiom: FG\nmove: G\n'],
  ['axiom: A\nA -> AB\nB -> A\n', 'B', 'move', 'axiom: A\nmove: B\nA -> AB\nB -> A\n'],
])('in %j, %s is set to %s', (text, letter, pen, result) => expect(setPen(text, letter, pen)).toBe(result));

it('offers no letter that has another job', () => {
  expect(pensOf('axiom: FLX+\nL = LT 5')).toEqual({ F: 'draw', X: 'nothing' });
});

it.each(Object.entries(WEB_PASTES))(
  'changes one letter and no other in %s',
  { tags: 'slow' },
  (_, [text]) => {
    const before = pensOf(text);
    const letter = Object.keys(before).at(-1);
    for (const pen of ['draw', 'move', 'nothing'])
      expect(pensOf(setPen(text, letter, pen))).toEqual({ ...before, [letter]: pen });
  },
);
