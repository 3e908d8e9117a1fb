import { describe, expect, it } from 'vitest';
import { parse } from '../../language/parse.ts';
import { EMPTY_ADDRESS, readAddress, writeAddress } from './address.ts';
import { overridesBetween, withOverrides } from './overrides.ts';

const textOf = (hash: string): string | undefined => readAddress(hash).address.origin?.value;

describe('readAddress', () => {
  it.each([
    ['F+F', 'F+F'],
    ['i%2+1%', 'i%2+1%'],
    ['i%90%0AF', 'i%90\nF'],
    ['%E2%86%92%20%2525', '→ %25'],
    ['x>1&&y<2&depth=3', 'x>1&&y<2'],
    ['X=F&tracker=1&', 'X=F'],
  ])('reads the text %s as %j', (written, meant) => {
    expect(textOf(`#text=${written}`)).toBe(meant);
  });

  it('reads every key, in any order', () => {
    expect(readAddress('#ui=0&scale=1e+21&y=-2&seed=-5&preset=dragon&depth=0&frame=3&stretch=1')).toEqual({
      address: {
        origin: { kind: 'preset', value: 'dragon' },
        depth: 0,
        seed: -5,
        frame: 3,
        view: { y: '-2', scale: 1e21 },
        stretch: 1,
        ui: false,
      },
      faults: [],
    });
  });

  it.each(['depth=-1', 'seed=1.5', 'depth=', 'seed=x', 'x=NaN', 'y=1e999', 'scale=0'])(
    'names and drops %s',
    (field) => {
      const { address, faults } = readAddress(`#${field}`);
      expect(address).toEqual(EMPTY_ADDRESS);
      expect(faults).toEqual([expect.stringContaining(field.split('=')[0])]);
    },
  );
});

describe('writeAddress', () => {
  it('keeps every digit of the view', () => {
    const view = { x: String(0.1 + 0.2), y: `-${'3'.repeat(60)}.999999996`, scale: Math.PI * 1e25 };
    expect(readAddress(writeAddress({ ...EMPTY_ADDRESS, view })).address.view).toEqual(view);
  });

  it('survives half a surrogate pair, and any run of escapes', () => {
    const write = (value: string): string =>
      writeAddress({ ...EMPTY_ADDRESS, origin: { kind: 'text', value } });
    expect(textOf(write('F\ud800'))).toBe('F\ufffd');
    expect(textOf(write('→🌿'.repeat(5000)))).toBe('→🌿'.repeat(5000));
  });
});

describe('overridesBetween', () => {
  const base = 'axiom: F\ndepth: 2\nF -> FF\n';
  const between = (text: string): unknown => overridesBetween(base, text, parse(text).outline);

  it.each([{}, { depth: 5 }, { seed: 9 }, { depth: 0, seed: 1 }])('finds %j again', (overrides) => {
    expect(between(withOverrides(base, overrides))).toEqual(overrides);
  });

  it('finds none for any other edit', () => {
    expect(between(`${base}# a note`)).toBeNull();
  });
});
