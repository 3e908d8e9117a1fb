import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { engineOf, statsOf, wordOf } from './testing/run.ts';

const reference = readFileSync(new URL('../../docs/language.md', import.meta.url), 'utf8');
const examples = [
  ...reference.matchAll(/^```lsys( error)?\n(.*?)^```\n+((?:(?:Word|Segments): [^\n]*\n+)*)/gms),
].map(([, error, text, claims]) => ({
  text,
  fails: Boolean(error),
  word: claims.match(/^Word: `(.*)`$/m)?.[1],
  segments: claims.match(/^Segments: (\d+)$/m)?.[1],
}));

test('every example and every claim in the language reference is found', () => {
  expect(examples.length).toBe(reference.match(/^```lsys/gm).length);
  const claims = examples
    .flatMap(({ word, segments }) => [word, segments])
    .filter((claim) => claim !== undefined);
  expect(claims.length).toBe(reference.match(/^(Word|Segments): /gm).length);
});

test.each(examples)('the example $text does what the reference says', ({ text, fails, word, segments }) => {
  if (fails) return expect(() => statsOf(text)).toThrow();
  const stats = statsOf(text);
  if (word !== undefined) expect(wordOf(engineOf(text))).toBe(word);
  if (segments !== undefined) expect(String(stats.segments)).toBe(segments);
  if (word === undefined && segments === undefined) expect(stats.symbols).toBeGreaterThan(0n);
});
