import { expect, test } from 'vitest';
import { errorsOf } from '../../language/testing/inspect.ts';
import { completionsAfter } from './completions.ts';

const labelsAfter = (line, isAsked = false) =>
  completionsAfter(line, isAsked)?.options.map(({ label }) => label) ?? [];

test.each([
  ['an', ['angle']],
  ['width u', ['width unit']],
  ['colors: red su', ['sunset']],
  ['width: ', ['proportional', 'by-color']],
  ['A = FD 1 PU', []],
  ['A = FD 1 SC', ['SCALE']],
  ['a', []],
  ['A = F', []],
  ['F -> an', []],
  ['paint: path', []],
  ['colors: red ', []],
])('after %j come %j', (line, labels) => expect(labelsAfter(line)).toEqual(labels));

test.each(['colors', 'paint', 'width', 'heading', 'commands', 'rewrite'])(
  'every value offered for %s is valid',
  (key) => {
    const values = labelsAfter(`${key}: `);
    expect(values.length).toBeGreaterThan(1);
    for (const value of values) expect(errorsOf(`axiom: F\n${key}: ${value}`)).toEqual([]);
  },
);

test('every key and action offered is known', () => {
  for (const { apply } of completionsAfter('', true).options.filter((each) => each.apply?.endsWith(': ')))
    expect(errorsOf(`F -> F\n${apply}1`).join()).not.toMatch(/not a setting/);
  for (const action of labelsAfter('A = ', true))
    expect(['', ' 1'].map((value) => errorsOf(`axiom: F\nactions:\nA = ${action}${value}`).length)).toContain(
      0,
    );
});
