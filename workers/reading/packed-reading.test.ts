import { expect, test } from 'vitest';
import { finish } from '../../src/engine/task.ts';
import { parse } from '../../src/language/parse.ts';
import { packReading, unpackingReading } from './packed-reading.ts';

const unpacking = (text) => unpackingReading(structuredClone(packReading(parse(text))));

test.each([
  [
    'long words',
    `axiom: ${'F+'.repeat(5000)}\nangle: 9\nA(x) : x > 1 -> ${'F(x)-'.repeat(3000)}\nB ->\nF -> A(2)B`,
  ],
  ['many rules', Array.from({ length: 2500 }, (_, n) => `F -> F(${n})+F : ${n + 1}`).join('\n')],
  ['errors', 'F+F?\n'.repeat(300)],
])('a reading with %s arrives whole', (_, text) => {
  expect(finish(unpacking(text))).toEqual(parse(text));
});

test.each([
  ['one word', `axiom: ${'F'.repeat(20_000)}`],
  ['arguments', `axiom: ${'F(1)'.repeat(20_000)}`],
  ['empty rules', `axiom: F\n${'F -> : 1\n'.repeat(20_000)}`],
])('20,000 items of %s are unpacked a thousand or two at a time', (_, text) => {
  expect([...unpacking(text)].length).toBeGreaterThan(10);
});
