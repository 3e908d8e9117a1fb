import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { engineOf, firstErrorOf, statsOf, wordOf } from './testing/run.ts';

const reference = ['language', 'importing']
  .map((page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8'))
  .join('\n');
const examples = [
  ...reference.matchAll(/^```lsys( error)?\n(.*?)^```\n+((?:(?:Word|Segments|Error): [^\n]*\n+)*)/gms),
].map(([, error, text, claims]) => ({
  text,
  fails: Boolean(error),
  error: claims.match(/^Error: line (\d+), “(.*)”$/m)?.slice(1),
  word: claims.match(/^Word: `(.*)`$/m)?.[1],
  segments: claims.match(/^Segments: (\d+)$/m)?.[1],
}));

test('every example and every claim in the language reference is found', () => {
  expect(examples.length).toBe(reference.match(/^```lsys/gm).length);
  const claims = examples
    .flatMap(({ word, segments, error }) => [word, segments, error])
    .filter((claim) => claim !== undefined);
  expect(claims.length).toBe(reference.match(/^(Word|Segments|Error): /gm).length);
});

test.each(examples)(
  'the example $text does what the reference says',
  ({ text, fails, error, word, segments }) => {
    expect(error !== undefined).toBe(fails);
    if (fails) {
      const [line, words] = error;
      return expect(firstErrorOf(text)).toMatchObject({
        at: { line: Number(line) },
        message: expect.stringContaining(words),
      });
    }
    const stats = statsOf(text);
    if (word !== undefined) expect(wordOf(engineOf(text))).toBe(word);
    if (segments !== undefined) expect(String(stats.segments)).toBe(segments);
    if (word === undefined && segments === undefined) expect(stats.symbols).toBeGreaterThan(0n);
  },
);
