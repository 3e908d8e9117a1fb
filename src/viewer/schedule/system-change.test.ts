import { describe, expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { DRAGON, figureOf, fittedViewport, systemOf } from '../../engine/testing/run.ts';
import { changeBetween } from './system-change.ts';

const BEFORE = `${DRAGON}depth: 5\ncolors: red`;

test.each([
  ['a comment', `# Moves every line down\n${BEFORE}`, 'none'],
  ['a colour', BEFORE.replace('red', 'red blue'), 'style'],
  ['a width', `${BEFORE}\nwidth: 3`, 'style'],
  ['a paint', `${BEFORE}\npaint: radial`, 'style'],
  ['the paint that needs branch depths', `${BEFORE}\npaint: branch`, 'geometry'],
  ['a depth', BEFORE.replace('5', '6'), 'depth'],
  ['an angle', BEFORE.replace('90', '89'), 'geometry'],
  ['a rule', BEFORE.replace('X+YF+', 'X+YF-'), 'geometry'],
])('%s is a change of the kind that costs least', (_, after, change) => {
  expect(changeBetween(systemOf(BEFORE), systemOf(after))).toBe(change);
});

test('a width in world units is measured again', () => {
  const before = `${BEFORE}\nwidth unit: 0.1`;
  expect(changeBetween(systemOf(before), systemOf(`${before}\nwidth: 3`))).toBe('geometry');
});

describe('an edit that keeps the figure would have built the same one', () => {
  const FLAT = 'axiom: A\nangle: 25\nA -> F[+A]F[-A]\nF -> FF';
  const SOLID = 'axiom: A\nangle: 25\nA -> F[&A]/(120)[&!A]@O(0.2)';
  const GRAMMARS = {
    flat: FLAT,
    'flat, with widths': 'axiom: A(3)\nangle: 25\nA(w) -> F!(w)[+A(w*0.7)]F[-A(w*0.6)]',
    'flat, with colours': FLAT.replace('+A', "+'A"),
    'flat and streamed': `${FLAT} : 1\nF -> F : 1`,
    'flat, with contexts': `${FLAT}\nF < A -> F[+A]`,
    solid: SOLID,
    'solid and streamed': `${SOLID} : 1\nA -> F[^A] : 1`,
  };
  const EDITS = [
    '',
    'name: Another',
    'view: 30 20',
    'background: white',
    'colors: red blue',
    'colors: lime black',
    'width: 5',
    'width: proportional 0.2',
    'width: proportional 0.6',
    'width: by-color',
    ...['path', 'vertical', 'horizontal', 'radial', 'branch', 'index'].map((paint) => `paint: ${paint}`),
  ];
  const SETTINGS = ['depth: 3', 'growth: smooth\ndepth: 2.5'].flatMap((depth) => [
    depth,
    `${depth}\nwidth unit: 0.1`,
  ]);

  function builtFrom(text) {
    const figure = figureOf(text);
    const geometryOf = (task) => [...task].flatMap(({ chunk, marks }) => chunk ?? marks ?? []);
    const whole = geometryOf(figure.whole('single'));
    const view = geometryOf(figure.view(fittedViewport(figure)));
    return { whole, view, measure: figure.measure, stats: finish(figure.stats()) };
  }

  test.each(Object.keys(GRAMMARS).flatMap((name) => SETTINGS.map((settings) => [name, settings])))(
    '%s, %j',
    (name, settings) => {
      const versions = EDITS.map((edit) => {
        const text = `${settings}\n${edit}\n${GRAMMARS[name]}`;
        return { edit, system: systemOf(text), built: builtFrom(text) };
      });
      const kept = versions
        .flatMap((before) => versions.map((after) => [before, after]))
        .filter(([a, b]) => a !== b && ['style', 'none'].includes(changeBetween(a.system, b.system)));
      expect(kept.length).toBeGreaterThan(EDITS.length);
      expect(versions[0].built.whole).not.toEqual([]);
      for (const [before, after] of kept)
        expect(after.built, `from '${before.edit}' to '${after.edit}'`).toEqual(before.built);
    },
  );
});
