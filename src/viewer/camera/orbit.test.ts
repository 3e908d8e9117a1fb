import { expect, test } from 'vitest';
import { axesOf, projectedBounds } from '../../engine/view/orbit.ts';
import { dot } from '../../engine/view/vector.ts';
import { steerByKey } from '../input/gestures.ts';
import { Aim } from './aim.ts';
import { Camera } from './camera.ts';
import { worldToCssPx } from './view.ts';

const SIZE = { widthCssPx: 1000, heightCssPx: 800, widthPx: 1000, heightPx: 800, pxPerCssPx: 1 };
const POINTS = [0, 0, 0, 9, 20, 1, -3, 14, 8, 2, 11, -12, 1, 25, 0];

function cameraOn(points = POINTS) {
  const clock = { now: 0, nowMs: () => clock.now, prefersReducedMotion: () => false };
  const camera = new Camera(SIZE, clock, new Aim(() => Promise.resolve(null)), () => {});
  camera.enclose({ bounds: projectedBounds(POINTS), points }, 1e12, 'fit');
  const placeOf = (point) => {
    const { right, up } = axesOf(camera.orbit);
    return worldToCssPx(camera.view, SIZE, { x: dot(right, point), y: dot(up, point) });
  };
  const wait = (ms) => {
    for (const end = clock.now + ms; clock.now < end; camera.advance(clock.now)) clock.now += 20;
  };
  return { camera, placeOf, wait };
}

test('the axes of a view are right-handed, and exact at quarter turns', () => {
  const { right, up, towards } = axesOf({ yaw: 30, pitch: 20 });
  const cross = [0, 1, 2].map(
    (i) => towards[(i + 1) % 3] * right[(i + 2) % 3] - towards[(i + 2) % 3] * right[(i + 1) % 3],
  );
  expect(Math.hypot(...up.map((part, i) => part - cross[i]))).toBeLessThan(1e-15);
  expect(axesOf({ yaw: 90, pitch: 0 }).towards).toEqual([1, 0, 0]);
  expect(axesOf({ yaw: 0, pitch: 90 }).towards).toEqual([0, 1, 0]);
});

test('a fitted figure stays on screen from every side, and does not swell as it turns', () => {
  const { camera, placeOf } = cameraOn();
  for (const pitch of [0, 35, 55, -180]) {
    camera.orbitBy(0, pitch);
    const { scale } = camera.view;
    for (let step = 0; step < 24; step++) {
      camera.orbitBy(15, 0);
      expect([camera.following, camera.view.scale / scale]).toEqual([true, expect.closeTo(1, 9)]);
      for (let at = 0; at < POINTS.length; at += 3) {
        const [x, y] = placeOf(POINTS.slice(at));
        expect(Math.min(x, y, 1000 - x, 800 - y)).toBeGreaterThan(30);
      }
    }
  }
  expect(camera.orbit).toEqual({ yaw: 0, pitch: -90 });
});

test('a close view turns about the surface that was zoomed at', () => {
  const { camera, placeOf } = cameraOn();
  const pivot = [9, 20, 1];
  camera.jumpTo({ x: 9.01, y: 20.02, scale: 5000 });
  camera.orbiter.pivot = pivot;
  const before = placeOf(pivot);
  camera.orbitBy(70, 25);
  expect(placeOf(pivot)).toEqual(before.map((cssPx) => expect.closeTo(cssPx, 6)));
});

test('a glide goes the short way round, and a turntable runs until the hand takes over', () => {
  const { camera, wait } = cameraOn();
  camera.orbitTo({ yaw: 170, pitch: 0 });
  camera.orbitTo({ yaw: -170, pitch: 10 }, true);
  wait(60);
  expect(Math.abs(camera.orbit.yaw)).toBeGreaterThan(170);
  wait(400);
  expect([camera.orbit, camera.gliding]).toEqual([{ yaw: -170, pitch: 10 }, false]);

  camera.setSpinning(true);
  wait(5000);
  expect(camera.orbit.yaw).toBeCloseTo(-80);
  camera.orbitBy(1, 0);
  expect(camera.gliding).toBe(false);
});

test('Escape is taken by a turntable, and else left to stop the drawing', () => {
  const { camera } = cameraOn();
  camera.setSpinning(true);
  expect([steerByKey({ key: 'Escape' }, camera), camera.gliding]).toEqual([true, false]);
  expect(steerByKey({ key: 'Escape' }, camera)).toBe(false);
});

test('a flat figure has no orbit, and cannot spin', () => {
  const { camera } = cameraOn(null);
  camera.setSpinning(true);
  expect([camera.orbit, camera.gliding]).toEqual([undefined, false]);
});
