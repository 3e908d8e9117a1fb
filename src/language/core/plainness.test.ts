import { expect, test } from 'vitest';
import { readPlain } from '../parse-plain.ts';

const withCondition = (condition: string): string => `axiom: A(1)\nA(s) : ${condition} -> F(s*2)`;

test.each(['s > 1, k', 's 20-30, k', 's => 1', 's ==> 1', 's = 1'])(
  'a condition that the importer may cut in two is left to it: %s',
  (condition) => {
    expect(readPlain(withCondition(condition))).toBeNull();
  },
);

test.each(['s >= 1 && s != 3', 's == 1 || s <= 0', 'min(s, 2) > 1'])('%s needs no importer', (condition) => {
  expect(readPlain(withCondition(condition))).not.toBeNull();
});

test.each([
  'axiom: A(1)\nA(s) : s > 1 -->F',
  'axiom: A\nA : some words -> F',
  'axiom: F\ncolors: red define k',
])('what the importer may take for an arrow, a legend or a definition is left to it: %j', (text) => {
  expect(readPlain(text)).toBeNull();
});
