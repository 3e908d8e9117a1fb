import { expect, test } from 'vitest';
import { parse } from '../../src/language/parse.ts';
import { LongReading } from './long-reading.ts';
import { Assembly } from './parcels.ts';

test.each([
  [
    'long words',
    `axiom: ${'F+'.repeat(5000)}\nangle: 9\nA(x) : x > 1 -> ${'F(x)-'.repeat(3000)}\nB ->\nF -> A(2)B`,
  ],
  ['errors', 'F+F?\n'.repeat(300)],
])('a reading with %s arrives whole', (_, text) => {
  const reading = new LongReading();
  const assembly = new Assembly(structuredClone(reading.read(text, 0)));
  while (assembly.add(reading.nextParcel()));
  expect(assembly.result).toEqual(parse(text));
});
