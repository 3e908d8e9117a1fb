import { describe, expect, it } from 'vitest';
import { systemOf } from '../testing/inspect.ts';
import { DRAGON_PASTES } from '../testing/pastes.ts';
import { removeSetting, setConstant, setSetting } from './edit.ts';

describe('setSetting', () => {
  it.each([
    ['n=5, δ=25.7°\r\nω: F', 'n=5, δ=30°\r\nω: F'],
    ['\ufeffAngle :  22,5 degrees  # wide', '\ufeffAngle :  30 degrees  # wide'],
    ['{"angle": "60", "axiom": "F"}', '{"angle": "30", "axiom": "F"}'],
    ['angle: 60 + i/2', 'angle: 30'],
    ['angle: 1 rad', 'angle: 30'],
    ['angle: 1\nangle: 2', 'angle: 1\nangle: 30'],
    ['angle:\nF -> F', 'angle: 30\nF -> F'],
    ['Fern\r\naxiom: F # start\r\n\r\nF -> FF', 'Fern\r\naxiom: F # start\r\nangle: 30\r\n\r\nF -> FF'],
    ['F -> FF', 'F -> FF\nangle: 30\n'],
    ['axiom: F /* a\nb */', 'axiom: F /* a\nb */\nangle: 30\n'],
    ['', 'angle: 30\n'],
  ])('sets the angle in %j', (text, result) => {
    expect(setSetting(text, 'angle', '30')).toBe(result);
  });

  it('spells the key out when the short form cannot hold the value', () => {
    expect(setSetting('n=5, δ=60', 'depth', 'k')).toBe('depth: k, δ=60');
  });

  it('does not mistake an axiom called seed for the seed', () => {
    expect(setSetting('seed: F', 'seed', '7')).toBe('seed: F\nseed: 7');
  });

  it.each(Object.entries(DRAGON_PASTES))('changes, adds and removes settings in %s', (_, text) => {
    const edited = removeSetting(setSetting(setSetting(text, 'angle', '7'), 'heading', '8'), 'depth');
    const system = systemOf(edited);
    expect(system).toMatchObject({ turtle: { leftDegrees: 7, headingDegrees: 8 }, depth: null });
    expect(system.rules.map(({ text }) => text)).toEqual(systemOf(text).rules.map(({ text }) => text));
  });
});

describe('removeSetting', () => {
  it.each([
    ['axiom: F\r\ndepth: 4\r\nF -> F', 'axiom: F\r\nF -> F'],
    ['n=5, δ=25.7°', 'δ=25.7°'],
    ['δ=25.7°, n=5\nω: F', 'δ=25.7°\nω: F'],
    ['axiom: F\n - Order: 4\ndepth: 5\n', 'axiom: F\n'],
    ['{"axiom": "F", "depth": 4}', '{"axiom": "F"}'],
    ['| Axiom | F |\n| Iterations | 4 |\n| Angle | 60 |', '| Axiom | F |\n| Angle | 60 |'],
    ['depth: 4  # enough', '# enough'],
    ['axiom: F', 'axiom: F'],
  ])('removes the depth from %j', (text, result) => {
    expect(removeSetting(text, 'depth')).toBe(result);
  });

  it('keeps a line readable whose other parts leant on the setting', () => {
    const figure = removeSetting('e n=4, δ=22.5°\nFX\nX→X+YF+\nY→-FX-Y', 'angle');
    expect(systemOf(figure).depth).toBe(4);
    expect(removeSetting('ω: F\nδ=3,=G level: 4', 'depth')).toBe('axiom: F\nangle: 3\n, -> G\n');
  });
});

describe('setConstant', () => {
  it.each([
    ['#define R 1.456 /* ratio */', '#define R 2 /* ratio */'],
    ['R = 1.5\naxiom: F(R)', 'R = 2\naxiom: F(R)'],
    ['define r = 1\naxiom: F', 'define r = 1\ndefine R = 2\naxiom: F'],
  ])('sets R in %j', (text, result) => {
    expect(setConstant(text, 'R', '2')).toBe(result);
  });
});
