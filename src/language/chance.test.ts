import { describe, expect, test } from 'vitest';
import { setSetting } from './editing/edit.ts';
import { parse } from './parse.ts';
import { isStochastic } from './system-facts.ts';
import { printWord, rulesOf, systemOf } from './testing/inspect.ts';

const PLANT = 'axiom: F\nangle: 20\nF -> F[+F]F\n';
const messagesOf = (text) =>
  parse(text).diagnostics.map(({ severity, message }) => `${severity}: ${message}`);

test('reads chance under both sets of names, and folds nothing into it', () => {
  expect(rulesOf('axiom: A(1)\nA(x) : ran(2) < 1 -> F(random(1+1, x), 2*Normal(0, 1), nran(x, 3))')).toEqual([
    'A/1 : <(uniform(0 2) 1) -> F(uniform(2 $0),*(2 normal(0 1)),normal($0 3))',
  ]);
});

test.each([
  ['F -> F(random(1))', '`random` takes two numbers: `random(least, most)`'],
  ['F -> F(random())', '`random` takes two numbers'],
  ['F -> F(ran(1, 2))', '`ran` takes one number'],
  ['F -> F(normal)', '`normal` needs parentheses, as in `normal(mean, deviation)`'],
  ['F -> F(normal(1, -2))', 'deviation of `normal` must be 0 or more, not -2'],
  ['F -> F(random(0, 1/0))', 'is not finite'],
  ['F -> F(randon(0, 1))', 'Did you mean `random`'],
  ['define a = random(0, 1)', 'only in a rule or the axiom'],
  ['step: ran(2)', 'only in a rule or the axiom'],
  ['F = FD nran(1, 2)', 'only in a rule or the axiom'],
  ['jitter: -1', '`jitter` must be from 0 to 180 degrees, not -1'],
  ['jitter: 181', 'from 0 to 180'],
  ['jitter: lots', 'Unknown name `lots`'],
  ['jitter:', '`jitter` has no value'],
  ['jiter: 4', 'Did you mean `jitter`'],
  ['variants: 0', '`variants` must be a whole number from 1 to 256'],
  ['variants: 2.5', 'a whole number'],
  ['variants: 257', 'from 1 to 256'],
])('refuses %s', (line, cause) => {
  expect(messagesOf(`axiom: F\n${line}`)).toEqual([expect.stringContaining(cause)]);
});

test.each([
  ['axiom: F(ran(1))', true],
  ['axiom: F\nF -> F(1 + ran(1))', true],
  ['axiom: F\nF : ran(1) < 0.5 -> FF', true],
  ['axiom: F+(3)F\njitter: 1', true],
  ['axiom: FRF\nR = RT 5\njitter: 1', true],
  ['axiom: FF\njitter: 1', false],
  ['axiom: F+F\njitter: 0', false],
])('whether the seed matters to %j is %s', (text, matters) => {
  expect(isStochastic(systemOf(text))).toBe(matters);
});

test.each([
  'jitter: 5°',
  'Jitter = 5',
  '**Jitter:** 5',
  'jitter 5',
  'depth: 2 jitter: 5',
  'jitter:\n5',
  'jitter: pi/36 rad',
])('reads %j as a setting', (line) => expect(systemOf(PLANT + line).turtle.jitterDegrees).toBeCloseTo(5, 12));

test.each([
  ['variants: 8', /no effect without chance/],
  ['variants: 8\njitter: 2\nF < F -> F', /no effect because of the context on line \d/],
])('notes that %j gains nothing', (lines, note) => {
  expect(messagesOf(PLANT + lines)).toEqual([expect.stringMatching(note)]);
  expect(systemOf(PLANT + lines).variants).toBeNull();
});

describe.each(['random', 'normal', 'ran', 'nran', 'jitter', 'variants'])(
  'a text that has its own use for `%s`',
  (name) => {
    test.each([
      ['define @ = 3\naxiom: +(@)', '+(3)'],
      ['@ = 3\naxiom: +(@)', '+(3)'],
      ['axiom: +(2 * @)\n@: 3', '+(6)'],
      ['axiom: A(3)\nA(@) : @ > 1 -> +(@)', 'A(3) A/1 : >($0 1) -> +($0)'],
      ['@: 3\naxiom: A(@)\nA(@) -> +(@)', 'A(3) A/1 -> +($0)'],
      ['axiom: @\n@ -> +F', '@ @ -> +F'],
      ['axiom: @\n@ = +F', '@ @ -> +F'],
      ['axiom: @F\n@ > F -> +', '@F @ > F -> +'],
      ['@\naxiom: +F', '+F'],
      ['@ 2\naxiom: +F', '+F'],
      ['@: a study in green\naxiom: +F', '+F'],
    ])('keeps its meaning in %j', (template, meaning) => {
      const text = template.replaceAll('@', name);
      const system = systemOf(text);
      expect([printWord(system, system.axiom), ...rulesOf(text)].join(' ')).toBe(
        meaning.replaceAll('@', name),
      );
      expect(parse(text).outline.settings[name]).toBeUndefined();
    });
  },
);

test.each([
  'define jitter = 3\naxiom: +(jitter)',
  'jitter = 3\naxiom: +(jitter)',
  'axiom: A(3)\nA(jitter) -> +(jitter)',
])('the setting can stand beside the name in %j', (text) => {
  const system = systemOf(setSetting(text, 'jitter', '7'));
  expect([system.turtle.jitterDegrees, system.axiom[0].args[0].value]).toEqual([7, 3]);
});
