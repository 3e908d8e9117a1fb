import { expect, test } from 'vitest';
import { parse } from '../../language/parse.ts';
import { apartFromLine } from './typing.ts';

test.each([
  ['axiom: F(\ndepth: x', 9, [2]],
  ['axiom: F(\ndepth: x', 18, [1]],
  ['axiom: F(\ndepth: x\n', 19, [1, 2]],
])('typing in %j at %d leaves the errors of lines %j', (text, caret, lines) => {
  expect(apartFromLine(parse(text).diagnostics, text, caret).map(({ at }) => at.line)).toEqual(lines);
});
