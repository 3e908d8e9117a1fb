import { expect, test } from 'vitest';
import { nearest } from '../../engine/guidance/nearest.ts';
import { finish } from '../../engine/task.ts';
import { figureOf, HILBERT } from '../../engine/testing/run.ts';
import { offsetFrom } from '../../engine/view/anchor.ts';
import { centerOf, extentOf } from '../../engine/view/bounds.ts';
import { Aim } from './aim.ts';
import { Camera } from './camera.ts';
import { cssPxToWorld, worldToCssPx } from './view.ts';

const SIZE = { widthCssPx: 1000, heightCssPx: 800, widthPx: 1000, heightPx: 800, pxPerCssPx: 1 };
const NOTCH = Math.exp(0.3);
const SNOWFLAKE = 'axiom: F++F++F\nangle: 60\nF -> F-F++F-F\ndepth: 60';
const LINE = 'axiom: F\nheading: 0\ndepth: 0';

/** A camera on a figure, whose worker answers when it is told to. */
function rig(text) {
  const figure = figureOf(text);
  const answers = [];
  const aim = new Aim(
    (search) => new Promise((resolve) => answers.push(() => resolve(finish(nearest(figure, search))))),
  );
  const camera = new Camera(SIZE, { nowMs: () => 0, prefersReducedMotion: () => true }, aim, () => {});
  camera.enclose(figure.measure, 1e30, 'fit');
  const under = (cssPx) => cssPxToWorld(camera.view, SIZE, cssPx);
  return {
    figure,
    camera,
    under,
    placeOf: (x, y) => worldToCssPx(camera.view, SIZE, { x, y }),
    gapCssPx(cssPx) {
      const [from, { scale }] = [under(cssPx), camera.view];
      const { point } = finish(nearest(figure, { from, within: Infinity, tolerance: 0.05 / scale }));
      return Math.hypot(...offsetFrom(from, point)) * scale;
    },
    async zoom(factor, cssPx, count = 1, stepsPerAnswer = 1) {
      for (let step = 0; step < count; step++) {
        camera.zoomBy(factor, cssPx);
        if (step % stepsPerAnswer === 0) answers.shift()?.();
        await Promise.resolve();
      }
    },
  };
}

test.each([
  ['a wheel', NOTCH, 160, 1],
  ['a wheel with a slow worker', NOTCH, 160, 6],
  ['a wheel with a very slow worker', NOTCH, 160, 8],
  ['a pinch', 1.04, 300, 3],
])('%s that starts beside the snowflake ends on it', async (_, factor, count, stepsPerAnswer) => {
  const { figure, placeOf, zoom, gapCssPx } = rig(SNOWFLAKE);
  const [x, y] = placeOf(...figure.segmentAt(figure.measure.segments * 0.37));
  await zoom(factor, [x + 25, y - 20], count, stepsPerAnswer);
  expect(gapCssPx([x + 25, y - 20])).toBeLessThan(1.5);
});

test('keys find the snowflake from its empty middle', async () => {
  const { zoom, gapCssPx } = rig(SNOWFLAKE);
  await zoom(1.5, null, 30);
  expect(gapCssPx([500, 400])).toBeLessThan(2);
});

test('a line comes nearer by less than a plain zoom would take it away', async () => {
  const { zoom, gapCssPx } = rig(LINE);
  await zoom(NOTCH, [300, 360]);
  const before = gapCssPx([300, 360]);
  await zoom(NOTCH, [300, 360]);
  expect(before / gapCssPx([300, 360])).toBeCloseTo(Math.sqrt(NOTCH), 2);
});

test.each([
  ['on solid ink', `${HILBERT}depth: 25`, [431, 377], NOTCH],
  ['far from any line', LINE, [300, 100], NOTCH],
  ['in a zoom out', LINE, [300, 380], 1 / 1.1],
])('%s the point under the hand stays there', async (_, text, hand, factor) => {
  const { camera, zoom, under } = rig(text);
  const before = under(hand);
  await zoom(factor, hand, 20);
  expect(Math.hypot(...offsetFrom(before, under(hand))) * camera.view.scale).toBeLessThan(1e-6);
});

test('a hand that moves on lets go of the line', async () => {
  const { camera, zoom, under } = rig(LINE);
  await zoom(NOTCH, [300, 380], 3);
  const before = under([600, 350]);
  await zoom(NOTCH, [600, 350]);
  expect(Math.hypot(...offsetFrom(before, under([600, 350]))) * camera.view.scale).toBeLessThan(1e-6);
});

test('two fingers that wobble as they pan are not drawn aside', async () => {
  const { zoom, gapCssPx } = rig(LINE);
  for (let wobble = 0; wobble < 40; wobble++)
    for (const factor of [1.03, 1 / 1.03]) await zoom(factor, [300, 360]);
  expect(gapCssPx([300, 360])).toBeCloseTo(40, 1);
});

test('colours spread with the hand, by a little at each notch, and not with a jump', async () => {
  const { figure, camera, zoom } = rig(`${HILBERT}depth: 25`);
  const [x, y] = centerOf(figure.measure.bounds);
  camera.setStretch(0, true);
  camera.jumpTo({ x, y, scale: 1e6 / extentOf(figure.measure.bounds) });
  const shares = [camera.stretch];
  for (const factor of [...Array(10).fill(NOTCH), ...Array(34).fill(1 / NOTCH)]) {
    await zoom(factor, [500, 400]);
    shares.push(camera.stretch);
  }
  expect([shares[0], shares[10], shares[15], shares.at(-1)]).toEqual([0, 0.99, 0.99, 0]);
  expect(Math.max(...shares.slice(1).map((share, i) => Math.abs(share - shares[i])))).toBeLessThan(0.15);
});
