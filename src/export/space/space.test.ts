import { validateBytes } from 'gltf-validator';
import { describe, expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { loadSystem } from '../load.ts';
import { openMeasured } from '../measured/measured-figure.ts';
import { planFilm } from '../raster/film.ts';
import { writePng } from '../raster/png.ts';
import { thumbnailOf } from '../raster/thumbnail.ts';
import { collect, exported, pixelAt, readPng } from '../testing/files.ts';

const BUSH = `axiom: A
depth: 3
angle: 22.5
width unit: 0.1
A -> [&FLA@O]/////[&FLA@c]///////[&FLA@o]
F -> S/////F
S -> FL
L -> [^^{-f+f+f-|-f+f+f}]`;

/** A red ball, and a blue one that is drawn later and lies straight behind it. */
const BALLS = "axiom: @O&f(3)'@O\nangle: 90\ndepth: 0\npaint: index\ncolors: #f00 #00f\nbackground: #000";

function middleOf(source, options = {}) {
  const image = readPng(exported(source, { format: 'png', widthPx: 40, heightPx: 40, ...options }));
  return pixelAt(image, 20, 20);
}

function framesOf(source, motion) {
  const film = finish(
    planFilm({ source, format: 'video', widthPx: 64, heightPx: 64, framesPerSecond: 4, motion }),
  );
  return [...film.frames].flatMap(({ pixels }) => (pixels ? [{ width: 64, data: pixels }] : []));
}

test('the nearer mark hides the further one, from either side', () => {
  expect(middleOf(BALLS)).toEqual([expect.toSatisfy((red) => red > 200), 0, 0, 255]);
  expect(middleOf(BALLS, { orbit: { yaw: 180 } })).toEqual([
    0,
    0,
    expect.toSatisfy((blue) => blue > 200),
    255,
  ]);
  expect(middleOf(`${BALLS}\nview: 180 0`)[0]).toBe(0);
});

test('a straight stem that leans towards the viewer shows no joints', () => {
  const [one, four] = ['F(4)', 'FFFF'].map((stem) => {
    const source = `axiom: ^(55)${stem}\ndepth: 0\nwidth: 1\nwidth unit: 1\ncolors: #ccc`;
    return readPng(exported(source, { format: 'png', widthPx: 60, heightPx: 120 })).data;
  });
  expect(one.filter((byte, at) => Math.abs(byte - four[at]) > 2).length).toBe(0);
});

describe('the shading of a PNG', () => {
  /** The red of points of the world, in a grey figure on black that is seen at 10 pixels to a step. */
  function redsAt(axiom, ...points) {
    const source = `axiom: ${axiom}\nangle: 90\nheading: 0\ndepth: 0\nwidth unit: 1\ncolors: #ccc\nbackground: #000`;
    const view = { centerX: 0, centerY: 0, cssPxPerUnit: 10, widthCssPx: 200, heightCssPx: 200 };
    const image = readPng(exported(source, { format: 'png', widthPx: 200, heightPx: 200, view }));
    return points.map(([x, y]) => pixelAt(image, 100 + 10 * x, 100 - 10 * y)[0]);
  }

  test.each(['/(0)@O(8)', '/(0)!(8)+(45)f(-3)F(6)'])('lights %s from the upper left', (axiom) => {
    const [lit, unlit] = redsAt(axiom, [-2, 2], [2, -2]);
    expect(lit).toBeGreaterThan(unlit * 1.5);
  });

  test.each(['@c(8)', '[f(-3)-f(3)+{.f(6)+f(6)+f(6)}]'])('lights %s by its slant', (sheet) => {
    const [one, other] = [40, -40].map((roll) => redsAt(`/(${roll})${sheet}`, [0, 0])[0]);
    expect(Math.abs(one - other)).toBeGreaterThan(40);
  });

  test('darkens a sheet by ambient occlusion beside what stands in front of it', () => {
    const [beside, away] = redsAt('@c(19)^f(5)&@c(2)', [1.1, 0], [6, 0]);
    expect(beside).toBeLessThan(away * 0.95);
  });

  test('fades what is far away', () => {
    const [far, near] = redsAt('[f(-5)@c(4)]f(5)^f(20)&@c(4)', [-5, 0], [5, 0]);
    expect(far / near).toBeCloseTo(0.7, 1);
  });
});

test('a flat figure is unlit, with later marks on top', () => {
  expect(middleOf(BALLS.replace('&f(3)', ''))).toEqual([0, 0, 255, 255]);
});

test('a transparent background is clear between the marks', () => {
  expect(middleOf(BALLS, { orbit: { yaw: 90 }, transparent: true })).toEqual([0, 0, 0, 0]);
});

test('strips leave no seams', () => {
  const measured = finish(openMeasured(loadSystem(BUSH)));
  const [whole, strips] = [1e6, 1100].map(
    (pixels) =>
      readPng(collect(writePng(measured, { format: 'png', widthPx: 120, heightPx: 120 }, pixels))).data,
  );
  expect(new Set(whole).size).toBeGreaterThan(100);
  expect(whole.filter((byte, at) => Math.abs(byte - strips[at]) > 1).length).toBe(0);
});

test('a picture of the whole figure cuts off nothing that lies between the measured directions', () => {
  // From this side the middle spoke is the highest, though in each of those directions another reaches further.
  const source = 'axiom: [F(10)][&(45)F(10)][&(22.5)F(10.7)][-F(3)]\ndepth: 0\nangle: 90\nbackground: #000';
  const options = { format: 'png', widthPx: 100, orbit: { yaw: 0, pitch: 22.5 } };
  const { data } = readPng(exported(source, options));
  expect(data.subarray(0, 400).filter((byte, at) => at % 4 < 3 && byte > 0).length).toBe(0);
});

test('a thumbnail shows marks', () => {
  expect(pixelAt({ width: 20, data: thumbnailOf(loadSystem(BALLS), 20, 20) }, 10, 10)[0]).toBeGreaterThan(
    150,
  );
});

test('an SVG has far before near', () => {
  const fillsAt = (yaw) =>
    [
      ...exported(BALLS, { format: 'svg', orbit: { yaw } })
        .toString()
        .matchAll(/<circle.*fill="#(..)/g),
    ].map(([, red]) => (red === '00' ? 'blue' : 'red'));
  expect(fillsAt(0)).toEqual(['blue', 'red']);
  expect(fillsAt(180)).toEqual(['red', 'blue']);
});

test.each([
  ['+F', 'top'],
  ['-F', 'top'],
  ['F', 'left'],
  ['|F', 'left'],
])('an SVG lights the thick tube %s from the %s', (stem, side) => {
  const source = `axiom: /(0)${stem}\nangle: 90\ndepth: 0\nwidth unit: 0.3\ncolors: #ccc`;
  const svg = exported(source, { format: 'svg' }).toString();
  const bands = [...svg.matchAll(/<path fill="#(..).*?d="M(\d+) (\d+)A\d+ \d+ 0 0 1 (\d+) (\d+)/g)];
  const reds = bands.map(([, red]) => Number.parseInt(red, 16));
  expect(reds[2]).toBeGreaterThan(reds[1]);
  expect(reds[1]).toBeGreaterThan(reds[0]);
  const [x, y, edgeX, edgeY] = bands[0].slice(2).map(Number);
  expect([Math.sign(edgeX - x), Math.sign(edgeY - y)]).toEqual(side === 'top' ? [0, -1] : [-1, 0]);
});

test('the CSV of a solid figure ends with z', () => {
  const rows = exported('axiom: F&F@O\nangle: 90\ndepth: 0', { format: 'csv' }).toString().trim().split('\n');
  expect(rows).toEqual([
    'x0,y0,x1,y1,color,width,branch,z0,z1',
    expect.stringMatching(/^0,0,0,1,#.*,0,0$/),
    expect.stringMatching(/^0,1,0,1,#.*,0,-1$/),
  ]);
});

test('a turntable goes once round, and does not repeat its first frame', () => {
  const middles = framesOf(BALLS, { kind: 'turntable', seconds: 1 }).map((image) => pixelAt(image, 32, 32));
  expect(middles.map(([red, , blue]) => Math.sign(red - blue))).toEqual([1, 0, -1, 0]);
});

test('a replay shows a mark that a later one hides', () => {
  const frames = framesOf(`${BALLS}\nview: 180 0`, { kind: 'replay', seconds: 0.5 });
  expect(frames.map((image) => pixelAt(image, 32, 32)[0] > 0)).toEqual([true, false]);
});

test('motions that do not suit a figure are refused', () => {
  expect(() => framesOf(BALLS, { kind: 'dive', seconds: 1 })).toThrow('only for flat figures');
  expect(() => framesOf('axiom: F', { kind: 'turntable', seconds: 1 })).toThrow('needs a solid figure');
});

test('a GLB with every kind of mark passes the validator', async () => {
  const { issues } = await validateBytes(new Uint8Array(exported(BUSH, { format: 'glb' })));
  expect(issues.messages).toEqual([]);
});
