import { expect, test } from 'vitest';
import { engineOf, systemOf, wordOf } from '../../../engine/testing/run.ts';
import { grammarOf } from './use-generations.ts';

const BUSH = 'axiom: F\ndepth: 4\nF -> F[+F]F : 1\nF -> F[-F] : 1';
const SPLIT = 'axiom: A\ndepth: 1\nA -> B\ndecomposition:\nB -> FB';

test.each([
  ['a colour', BUSH, 'colors: red', true],
  ['a seed', BUSH, 'seed: 5', false],
  ['variants', BUSH, 'variants: 2', false],
  ['the depth of a section', SPLIT, 'maximum depth: 3', false],
])('after an edit of %s, the words are kept only if they are the same', (_, text, edit, isSame) => {
  const [before, after] = [text, `${text}\n${edit}`];
  expect(wordOf(engineOf(before)) === wordOf(engineOf(after))).toBe(isSame);
  expect(grammarOf(systemOf(before)) === grammarOf(systemOf(after))).toBe(isSame);
});
