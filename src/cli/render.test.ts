/** @module-tag slow */

import { once } from 'node:events';
import { lstatSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { pixelAt, readPng, readSvgPaths } from '../export/testing/files.ts';
import { Sandbox } from './testing/sandbox.ts';

const sandbox = new Sandbox();
const LINE = 'axiom: F\nheading: 0\nwidth: 2\ncolors: red';
const CSV = 'x0,y0,x1,y1,color,width,branch\n0,0,1,0,#ff0000,2,0\n';
const isWindows = process.platform === 'win32';

test('the extension picks the format, and nothing else is printed or left', () => {
  for (const name of ['a.csv', 'a.SVG']) {
    expect(sandbox.run(`render - -o ${name}`, LINE)).toEqual({ status: 0, stdout: '', stderr: '' });
  }
  expect(sandbox.read('a.csv').toString()).toBe(CSV);
  expect(readSvgPaths(sandbox.read('a.SVG'))).toMatchObject([{ stroke: '#ff0000', d: 'M300 300h10000' }]);
  expect(sandbox.files().sort()).toEqual(['a.SVG', 'a.csv']);
});

test('a blank picture is written, with a note', async () => {
  const extinct = 'axiom: F\ndepth: 30\nseed: 5\nF -> : 9\nF -> FF : 1';
  expect(await sandbox.call('render - -o a.svg', extinct)).toEqual({
    status: 0,
    stdout: '',
    stderr: '-:2:8: note: nothing is drawn at this depth with this seed\n',
  });
  expect(readSvgPaths(sandbox.read('a.svg'))).toEqual([]);
});

test('a transparent PNG of a view', () => {
  sandbox.run('render - -o a.png --view -1,0,10 --width 60 --height 20 --transparent', LINE);
  const image = readPng(sandbox.read('a.png'));
  expect([image.width, image.height]).toEqual([60, 20]);
  expect([35, 45].map((x) => pixelAt(image, x, 10))).toEqual([
    [0, 0, 0, 0],
    [255, 0, 0, 255],
  ]);
});

test('a PNG on paper is a sound file, with its print size before its data', async () => {
  expect(await sandbox.call('render - -o a.png --paper a4 --dpi 50', LINE)).toMatchObject({ status: 0 });
  const file = sandbox.read('a.png');
  const image = readPng(file);
  expect([image.width, image.height].sort()).toEqual([414, 585]);
  expect(pixelAt(image, image.width >> 1, image.height >> 1)[0]).toBeGreaterThan(100);
  expect(file.readUInt32BE(file.indexOf('pHYs') + 4)).toBe(1969);
});

test('--view takes more digits than a double holds', async () => {
  const far = 'axiom: f(2^100)X\nX -> F\ndepth: 1\nheading: 0\nwidth: 2\ncolors: red';
  const { stdout } = await sandbox.call(`render - -o - --format csv --view ${2n ** 100n}.5,0,100`, far);
  expect(stdout).toBe(CSV.replace('0,0,1,0', `${2n ** 100n},0,${2n ** 100n + 1n},0`));
});

test('--pens writes a plot, and tells what it costs', async () => {
  const { stdout, stderr } = await sandbox.call(
    'render - -o - --format svg --paper 100x50 --margin 5 --pens 1',
    LINE,
  );
  expect(stdout).toContain('width="100mm" height="50mm"');
  expect(readSvgPaths(Buffer.from(stdout))).toMatchObject([{ d: 'M5 25h90' }]);
  expect(stderr).toBe('1 pen lift, 90 mm of ink\n');
});

test.each([
  ['--aspect 16:9 --width 160 --margin 5%', 160, 90],
  ['--paper A4-portrait --dpi 20', 165, 234],
  ['--view 0,0,10 --aspect 1:2 --height 100', 50, 100],
])('a PNG with %s is %i by %i', async (flags, width, height) => {
  await sandbox.call(`render - -o a.png ${flags}`, LINE);
  expect(readPng(sandbox.read('a.png'))).toMatchObject({ width, height });
});

test('-o - writes to standard output', () => {
  expect(sandbox.run('render - -o - --format csv', LINE)).toEqual({ status: 0, stdout: CSV, stderr: '' });
});

test.each([
  ['', 'required option'],
  [' -o a.gif', 'must end in .svg, .png, .csv, .glb, .obj or .stl'],
  [' -o a.stl --width 100', '--width is for pictures'],
  [' -o a.png --pitch 91', 'from -90 to 90'],
  [' -o -', 'needs --format'],
  [' -o a.png --format svg', 'does not agree'],
  [' -o a.png --width 32769', 'from 1 to 32768'],
  [' -o a.png --view 1,,2', 'three numbers'],
  [' -o a.png --detail 100', 'SVG only'],
  [' -o a.png --stretch', 'needs --view'],
  [' -o a.csv --transparent', 'not for CSV'],
  [' -o a.csv --fine-lines', '--fine-lines is for pictures'],
  [' -o a.png --pens 1', 'SVG only'],
  [' -o a.svg --pens 1 --detail 100', 'does not go with --pens'],
  [' -o a.svg --paper b9', 'one of a6'],
  [' -o a.png --paper a4 --width 100', 'does not go with a paper size'],
  [' -o a.png --margin 10', 'needs --paper'],
  [' -o a.png --aspect 16', 'such as 16:9'],
  [' -o a.png --dpi 100', 'with --paper'],
])('render dragon%s is wrong usage', async (flags, message) => {
  expect(await sandbox.call(`render dragon${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a missing folder is reported by the name that was given', async () => {
  const stderr = 'charnia: cannot write no/a.svg: there is no such file or folder\n';
  expect(await sandbox.call('render dragon -o no/a.svg')).toEqual({ status: 1, stdout: '', stderr });
});

test('a failure leaves the old file as it was', async () => {
  sandbox.write('a.csv', 'old');
  expect((await sandbox.call('render dragon --depth 50 --view 0,0,0.01 -o a.csv')).status).toBe(1);
  expect([sandbox.files(), sandbox.read('a.csv').toString()]).toEqual([['a.csv'], 'old']);
});

test.skipIf(isWindows).each(['SIGINT', 'SIGTERM'] as const)(
  '%s leaves the old file as it was',
  async (signal) => {
    sandbox.write('a.png', 'old');
    const child = sandbox.start('render dragon --depth 50 --width 30000 -o a.png');
    await vi.waitUntil(() => sandbox.files().length === 2, { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect([sandbox.files(), sandbox.read('a.png').toString()]).toEqual([['a.png'], 'old']);
  },
);

test.skipIf(isWindows)('a link is written through', async () => {
  sandbox.write('real.csv', 'old');
  symlinkSync('real.csv', sandbox.path('link.csv'));
  await sandbox.call('render - -o link.csv', LINE);
  expect([lstatSync(sandbox.path('link.csv')).isSymbolicLink(), sandbox.read('real.csv').toString()]).toEqual(
    [true, CSV],
  );
});
