import { expect, test } from 'vitest';
import { FRAME_MS, Simulation } from '../testing/simulation.ts';

test('no frame of an orbit mixes pictures from two sides', () => {
  const sim = new Simulation().show('tree').settle();
  sim.gesture(60, FRAME_MS, () => sim.camera.orbitBy(0.3, 0));
  const turned = sim.frames.filter(({ screen }) => screen.orbit.yaw > 0);
  expect(turned.length).toBeGreaterThan(0);
  expect(turned.filter(({ base, top }) => top && top.grid.orbit.yaw !== base.grid.orbit.yaw).length).toBe(0);
});

test('a figure that is too slow for previews is watched as it is drawn from a new side', () => {
  const sim = new Simulation().show('bentTree').settle();
  sim.camera.orbitBy(10, 0);
  sim.until(() => sim.gpu.canvas.screen.orbit.yaw === 10);
  expect(sim.status).toMatchObject({ state: 'drawing', onScreen: 'part' });
  expect(sim.settle().status.state).toBe('done');
});

test.each([
  [1, 'view'],
  [300, 'whole'],
])('at a GPU speed of %d, a million marks are drawn from %s geometry', (gpuSpeed, geometry) => {
  const sim = new Simulation({ gpuSpeed }).show('tree').settle();
  sim.camera.orbitBy(5, 0);
  expect(sim.settle().status).toMatchObject({ state: 'done', geometry });
});
