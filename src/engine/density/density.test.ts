import { describe, expect, test } from 'vitest';
import { finish } from '../task.ts';
import { brightnessOf, plainBlocks, sceneOf, summedBlocks, viewOf } from '../testing/plain-density.ts';
import { isSaturated } from './saturation.ts';

const tree = (depth) => `axiom: A(1)\nangle: 30\ndepth: ${depth}\nA(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]`;
const dragon = (depth) => `axiom: FX\nangle: 90\ndepth: ${depth}\nX -> X+YF+\nY -> -FX-Y`;
const pile = (depth, angle = 37) => `axiom: F\nangle: ${angle}\ndepth: ${depth}\nF -> F[+F][-F]`;
const fern = (depth) => `axiom: X\nangle: 22.5\ndepth: ${depth}\nX -> F-[[X]+X]+F[+FX]-X\nF -> FF`;
const BUSH = 'axiom: F\nangle: 24\ndepth: 8\nF -> F[+F]F[-F]F : 1\nF -> F[+F][-F]F : 1\nF -> FF[-F]+F : 1';
const WHITE = 'colors: white\nbackground: black';
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe('the sum equals the plain sum over every segment', () => {
  test.each([
    ['a tree of two ratios', tree(19)],
    ['its crown', tree(20), { zoom: 12, place: [0.4, 0.9] }],
    ['a dense screen', tree(18), { pxPerCssPx: 2 }],
    ['a coarse preview', tree(18), { pxPerCssPx: 0.3 }],
    ['one diagonal', 'axiom: F\nheading: 45\nwidth: 1', { zoom: 0.7 }],
    ['the dragon', dragon(19)],
    ['its single segments', dragon(16), { zoom: 12, place: [0.3, 0.6] }],
    ['a pile', pile(12)],
    ['the middle of a pile', pile(12), { zoom: 6, place: [0.5, 0.3] }],
    ['a pile on a lattice', pile(12, 60), { zoom: 3 }],
    ['lines far longer than the view', pile(13), { zoom: 100, place: [0.5, 0.4] }],
    [
      'thousands of lines across each other',
      'axiom: A\ndepth: 13\nangle: 179.31\nA -> AA\ninterpretation:\nA -> F+\nrules:',
    ],
    ['a fern by branch', `${fern(9)}\npaint: branch\ncolors: red yellow`],
    ['a paint by place', `${fern(9)}\npaint: radial`],
    ['an index paint', `${tree(17).replace('F(l)[', "F(l)'[")}\ncolors: red #00ff0080 blue`],
    [
      'set widths',
      'axiom: A(1,9)\ndepth: 18\nA(s,w) -> !(w)F(s)[-(14)A(s*0.83,w*0.8)][+(36)A(s*0.68,w*0.68)]',
    ],
    ['proportional widths', `${tree(17)}\nwidth: proportional 0.1`],
    ['widths by colour', `${tree(17)}\nwidth: by-color`],
    ['variants', `${BUSH}\nvariants: 8`],
    ['a streamed plant', BUSH],
    ['its twigs', BUSH, { zoom: 9 }],
    [
      'a streamed pile, from its coarse levels',
      `${pile(13).replace('axiom: F', 'axiom: f(100)G(100)F')}\njitter: 5\ndraw: G`,
    ],
    ['a moment of Grow', `${tree(15.5)}\ngrowth: smooth`],
  ])('%s', (_, text, view) => {
    const scene = sceneOf(text, view);
    const errors = summedBlocks(scene, 8).errorsAgainst(plainBlocks(scene, 8));
    expect(errors.ink).toBeLessThan(0.05);
    expect(errors.color).toBeLessThan(0.025);
  });

  test.each([
    ['with summaries', tree(17)],
    ['streamed', BUSH],
  ])('as far as a limit, %s', (_, text) => {
    const scene = sceneOf(text);
    const options = { limit: Math.round(scene.figure.measure.segments * 0.37) };
    expect(summedBlocks(scene, 8, options).errorsAgainst(plainBlocks(scene, 8, options)).ink).toBeLessThan(
      0.05,
    );
  });

  test.each([
    ['with summaries', tree(16), tree(16).replace('F(l)', 'F(l)[{.f+f+f}]')],
    ['streamed', BUSH, `${BUSH}\ntropism: 0 -1 0\nelasticity: 1e-12`],
  ])('of a flat figure that needs the turtle in space, %s', (_, flatText, spaceText) => {
    const flat = sceneOf(`${flatText}\n${WHITE}`);
    const space = { ...sceneOf(`${spaceText}\n${WHITE}`), grid: flat.grid };
    expect(space.system.space).not.toBeNull();
    expect(summedBlocks(space, 8).errorsAgainst(plainBlocks(flat, 8)).ink).toBeLessThan(0.05);
  });
});

test.each([8, 12, 30])(
  'round corners leave the dragon a quarter circle for each step, at %i times',
  (zoom) => {
    const [sharp, round] = ['sharp', 'round'].map(
      (corners) =>
        summedBlocks(sceneOf(`${dragon(16)}\ncorners: ${corners}`, { zoom, place: [0.3, 0.6] }), 8).ink,
    );
    expect(round / sharp).toBeGreaterThan(0.7);
    expect(round / sharp).toBeLessThan(0.87);
  },
);

describe('figures that no plain sum could reach', () => {
  test.each([tree(45), tree(150), pile(40), pile(60, 90), dragon(400), fern(22)])(
    'keep all their ink: %s',
    (text) => {
      const scene = sceneOf(`${text}\nwidth: 1`, { zoom: 0.8 });
      const { figure, grid } = scene;
      expect(summedBlocks(scene, 8).ink / (figure.measure.length * grid.pxPerUnit)).toBeCloseTo(1, 1);
    },
  );

  test('take about the same work at any depth', () => {
    const [shallow, deep] = [25, 100].map((depth) =>
      [...viewOf(sceneOf(tree(depth))).images()].reduce((sum, { work }) => sum + work, 0),
    );
    expect(deep / shallow).toBeLessThan(1.5);
  });

  test('show a close view of a pile in bounded work, and the same way each time', () => {
    const scene = sceneOf(pile(40), { zoom: 30, place: [0.5, 0.3] });
    const steps = [...viewOf(scene).images()];
    expect(steps.reduce((sum, { work }) => sum + work, 0) / (320 * 240)).toBeLessThan(1500);
    expect(brightnessOf(scene)).toEqual(brightnessOf(scene));
  });
});

describe('tones', () => {
  test.each([20, 200])('a lone line stays visible beside a pile of 2^%i', (doublings) => {
    const text = `axiom: F(1)+f(1)+A\nangle: 90\ndepth: ${doublings}\nA -> [A][A]\ninterpretation:\nA -> F\n${WHITE}`;
    const brightness = brightnessOf(sceneOf(text));
    const row = [...brightness.subarray(120 * 320, 121 * 320)];
    const [piled, lone] = [row.slice(0, 160), row.slice(160)];
    expect(Math.max(...piled)).toBeGreaterThan(0.9);
    expect(Math.max(...lone)).toBeGreaterThan(0.18);
    expect(Math.max(...lone)).toBeLessThan(0.5);
    for (const half of [piled, lone])
      expect(half.filter((value) => value > 0.05).length).toBeLessThanOrEqual(4);
  });

  test('a single segment is as wide and as bright as ever', () => {
    const row = brightnessOf(sceneOf(`axiom: F\nwidth: 3\n${WHITE}`)).subarray(120 * 320, 121 * 320);
    expect(mean(row) * 320).toBeCloseTo(3, 1);
  });

  test.each([20, 50, 400])('the even fill of dragon %i stays bright and even', (depth) => {
    const inside = [...brightnessOf(sceneOf(`${dragon(depth)}\n${WHITE}`))]
      .filter((value) => value > 0.2)
      .sort();
    expect(inside[Math.floor(inside.length / 2)]).toBeGreaterThan(0.9);
  });

  test.each([
    'axiom: F\ndepth: 30\nF -> FfF\nf -> fff',
    'axiom: [+G(1e14)]F\ndepth: 30\nF -> FfF\nf -> fff',
    'axiom: A\ndepth: 6\nA -> F(0)f+AfA',
    'axiom: [+G(3)]A\ndepth: 6\nA -> F(0.001)f+AfA',
    'axiom: [+G(3)]A\ndepth: 6\njitter: 9\nA -> F(0.001)f+AfA',
  ])('dust shows, beside a line too: %s', (text) => {
    const scene = sceneOf(`${text}\nangle: 90\n${WHITE}`);
    const lineRow = 120 - scene.grid.centerY * scene.grid.pxPerUnit;
    const dots = brightnessOf(scene).filter((value, at) => value > 0.15 && Math.abs(at / 320 - lineRow) > 4);
    expect(dots.length).toBeGreaterThan(10);
  });

  test.each(['path', 'vertical'])('translucent layers add up under the paint %s', (paint) => {
    const brightness = brightnessOf(sceneOf(`${tree(24)}\ncolors: #ff000010 #ff001010\npaint: ${paint}`));
    expect(brightness.reduce((most, value) => Math.max(most, value))).toBeGreaterThan(0.9);
  });

  test('each stop of exposure is lighter than the last', () => {
    const means = [-2, -1, 0, 1, 2].map((stops) =>
      mean(brightnessOf(sceneOf(`${tree(30)}\nexposure: ${stops}`))),
    );
    for (let i = 1; i < means.length; i++) expect(means[i] / means[i - 1]).toBeGreaterThan(1.03);
  });

  test.each([
    [tree(45), {}],
    [tree(45), { zoom: 20, place: [0.4, 0.9] }],
    [dragon(50), { zoom: 11, place: [0.3, 0.6] }],
  ])('a coarse picture is as bright as a fine one: %s', (text, view) => {
    const [fine, coarse] = [1, 0.5].map((pxPerCssPx) =>
      mean(
        brightnessOf(
          sceneOf(text, { ...view, widthPx: 800 * pxPerCssPx, heightPx: 600 * pxPerCssPx, pxPerCssPx }),
        ),
      ),
    );
    expect(Math.abs(coarse / fine - 1)).toBeLessThan(0.1);
  });

  test('the exposure follows a zoom with no jump', () => {
    const [first, ...later] = [1, 1.02, 1.04, 1.06, 1.08].map((zoom) => {
      const { toneOf } = finish(viewOf(sceneOf(tree(45), { zoom })).exposure());
      return [1, 1e2, 1e4, 1e5, 1e6, 1e7].map(toneOf);
    });
    later.reduce((before, tones) => {
      expect(Math.max(...tones.map((tone, i) => Math.abs(tone - before[i])))).toBeLessThan(0.04);
      return tones;
    }, first);
  });
});

test.each([
  [true, tree(45)],
  [true, pile(30)],
  [false, tree(8)],
  [false, dragon(20)],
  [false, dragon(50)],
  [false, 'axiom: F\nangle: 60\ndepth: 20\nF -> F+F--F+F'],
])('a view is saturated (%s) only if density would show something: %s', (expected, text) => {
  const { system, figure, grid } = sceneOf(text, { widthPx: 1200, heightPx: 800 });
  expect(finish(isSaturated(system, figure, grid))).toBe(expected);
});
