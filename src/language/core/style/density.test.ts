import { expect, test } from 'vitest';
import { parse } from '../../parse.ts';

const read = (text) => {
  const { system, diagnostics } = parse(`angle: 60\n${text}`);
  return { density: system?.style.density, messages: diagnostics.map(({ message }) => message).join(' ') };
};

test.each([
  ['axiom: F', undefined, /^$/],
  ['axiom: F\nblend: normal\nexposure: 2', undefined, /^$/],
  ['axiom: F\nblend: density', { stops: 0, isOnLight: false }, /^$/],
  ['axiom: F\nblend: Density\nexposure: -1.5\nbackground: ivory', { stops: -1.5, isOnLight: true }, /^$/],
  ['axiom: F\nexposure: 1', undefined, /only with `blend: density`/],
  ['axiom: F\nblend: densty', undefined, /Choose from normal, density/],
  ['axiom: F\nblend: density\nexposure: 99', undefined, /from -20 to 20 stops/],
  ['axiom: F&F\nblend: density', undefined, /solid one is drawn as usual/],
  ['axiom: F{.F+F+F}\nblend: density', { stops: 0, isOnLight: false }, /polygons and spots are left out/],
])('%j', (text, density, message) => {
  expect(read(text)).toEqual({ density, messages: expect.stringMatching(message) });
});

test.each(['blend', 'exposure'])('an older text may have a constant called %s', (name) => {
  for (const line of [`${name} = 3`, `define ${name} = 3`]) {
    const { system, diagnostics } = parse(`${line}\naxiom: F(${name})`);
    expect(diagnostics).toEqual([]);
    expect(system.axiom[0].args).toEqual([{ kind: 'number', value: 3 }]);
  }
});
