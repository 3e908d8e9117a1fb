import { describe, expect, test } from 'vitest';
import { costOfBatches, sliceOf } from './schedule/batch.ts';
import { GEOMETRY_BUDGET_BYTES } from './schedule/budgets.ts';
import { orderPreview } from './schedule/preview-order.ts';
import { noSlots } from './schedule/scene.ts';
import { FRAME_MS, GESTURES, SCREENS, Simulation } from './testing/simulation.ts';

const INSTANT = { gpuSpeed: 1000 };

describe('on a fast GPU', () => {
  for (const [name, gesture] of Object.entries(GESTURES)) {
    test.each([
      ['phone', 1, 2],
      ['laptop', 0.25, 2],
      ['5K', 1, 18],
    ])(
      `${name} on a %s is whole and at full resolution in every frame (worker %d, fence %d ms)`,
      (screen, workerSpeed, fenceMs) => {
        const sim = new Simulation({ ...INSTANT, screen, workerSpeed, fenceMs }).openAt('fern', 0.1);
        expect(gesture(sim).fullShare).toBe(1);
      },
    );
  }

  test.each(['notchesIn', 'notchesOut', 'pinchIn', 'pinchOut'])(
    '%s stays at full resolution where the colours start or cease to be stretched',
    (name) => {
      const isOut = name.endsWith('Out');
      const sim = new Simulation(INSTANT).openAt('fern', 0.004);
      sim.camera.setStretch(isOut ? 0.5 : 0, true);
      expect(GESTURES[name](sim.settle()).fullShare).toBe(1);
      expect(sim.settle().gpu.canvas.picture.look.stretched).toBe(!isOut);
    },
  );

  test('a preview of lines is sized by the worker too', () => {
    const zoomOut = (workerSpeed) =>
      GESTURES.notchesOut(new Simulation({ ...INSTANT, workerSpeed }).openAt('overdrawn', 1));
    const [slow, quick] = [0.5, 4].map(zoomOut);
    expect(Math.min(slow.cover, quick.cover)).toBeGreaterThan(0.95);
    expect(quick.detail).toBeGreaterThan(slow.detail * 1.3);
  });

  test.each([2, 9, 17])('a million segments are dragged as true lines, with fences %d ms late', (fenceMs) => {
    const sim = new Simulation({ gpuSpeed: 300, fenceMs }).show('million').settle();
    expect(GESTURES.drag(sim)).toMatchObject({ cover: 1, linesShare: 1 });
  });

  test.each(['4K', '5K'])('a view of more lines than a queue may hold is finished at %s', (screen) => {
    const sim = new Simulation({ ...INSTANT, screen }).openAt('fern', 0.375);
    GESTURES.notchesIn(sim);
    GESTURES.notchesOut(sim);
    expect(sim.settle().status.state).toBe('done');
    expect(sim.status.linesDrawn * 20).toBeGreaterThan(GEOMETRY_BUDGET_BYTES / 2);
    expect(sim.gpu.peakBytes.geometry).toBeLessThan(GEOMETRY_BUDGET_BYTES / 2);
  });
});

describe('in software', () => {
  test('a zoom out does not flash back to the picture that the zoom in started from', () => {
    const sim = new Simulation({ gpuSpeed: 4, workerSpeed: 2 }).openAt('smallBush', 1.3);
    const { pictureId } = sim.gpu.canvas.base;
    for (let doubling = 0; doubling < 4; doubling++) sim.wait(140).camera.zoomBy(2, null);
    sim.wait(140).gesture(2, 140, () => sim.camera.zoomBy(1 / 4, null));
    expect(sim.frames.length).toBeGreaterThan(0);
    const magnified = sim.frames.filter(({ base, screen }) => screen.pxPerUnit > 3 * base.grid.pxPerUnit);
    expect(magnified.filter(({ base }) => base.pictureId === pictureId)).toEqual([]);
  });

  test('a zoom keeps up where impostors would cost more than the lines', () => {
    expect(GESTURES.notchesIn(new Simulation().openAt('tiling', 4)).detail).toBeGreaterThan(0.6);
  });

  test('a canvas that grows is filled at once', () => {
    const sim = new Simulation().openAt('deep', 1).resize('5K');
    expect(sim.coverOf(sim.gpu.canvas.screen, [sim.gpu.canvas.base.grid])).toBe(1);
  });

  test('a dragged control never blanks the canvas, however slow the worker', () => {
    const sim = new Simulation({ workerSpeed: 0.01 }).show('deep').settle();
    sim.gesture(200, FRAME_MS, (step) => sim.show('deep', { depth: 2 + step, live: true }));
    expect(sim.frames.filter(({ base }) => !base)).toEqual([]);
  });

  test('a pan stays at full resolution', () => {
    expect(GESTURES.drag(new Simulation().openAt('deep', 1)).fullShare).toBe(1);
  });

  test('so does one that goes on past its impostors, and it asks for few new ones', () => {
    const sim = new Simulation().openAt('deep', 1);
    const jobs = sim.worker.started.length;
    expect(sim.gesture(240, FRAME_MS, () => sim.camera.panBy(14, 5)).fullShare).toBeGreaterThan(0.95);
    expect(sim.worker.started.length - jobs).toBeLessThan(10);
    expect(sim.gpu.longestQueueMs).toBeLessThan(50);
  });

  test('a gesture that is made again finds its render targets waiting', () => {
    const sim = new Simulation().openAt('fern', 1);
    const rounds = [1, 2, 3].map(() => {
      const before = sim.gpu.targetsMade;
      for (const gesture of [GESTURES.pinchIn, GESTURES.drag, GESTURES.pinchOut]) gesture(sim);
      return sim.gpu.targetsMade - before;
    });
    expect(rounds[0]).toBeGreaterThan(2);
    expect(rounds[2]).toBe(0);
  });

  test('a pan draws no atlas twice', () => {
    const sim = new Simulation().openAt('forest', 1);
    const [atlases, jobs] = [sim.gpu.atlasesDrawn, sim.worker.started.length];
    expect(GESTURES.drag(sim).fullShare).toBeGreaterThan(0.9);
    expect(sim.gpu.atlasesDrawn - atlases).toBeLessThanOrEqual(sim.worker.started.length - jobs + 1);
  });

  test('large atlases are spread over slices like any other work', () => {
    const sim = new Simulation().openAt('forest', 4);
    const { batches, order } = sim.scene.queues.preview;
    const [batch, budget, costs] = [batches.at(-1), 4000, []];
    for (let item = 0; item < batch.count; ) {
      const { end, cost } = sliceOf(batch, item, Infinity, budget, order.screen, order.look);
      costs.push(cost);
      item = end;
    }
    const whole = costOfBatches([batch], Infinity, order.screen, order.look);
    expect(whole).toBeGreaterThan(10 * budget);
    expect(Math.max(...costs)).toBeLessThan(1.25 * budget);
    expect(costs.reduce((sum, cost) => sum + cost)).toBeCloseTo(whole, 6);
  });

  test.each(['deep', 'million', 'bush'])(
    'no gesture on %s gives the GPU more than a frame can bear',
    (name) => {
      const sim = new Simulation().openAt(name, 4);
      for (const gesture of Object.values(GESTURES)) gesture(sim);
      expect(sim.settle().gpu.longestQueueMs).toBeLessThan(50);
    },
  );

  test.each(['deep', 'overdrawn', 'bush'])('no frame of %s has a hole, or pictures of two scales', (name) => {
    const sim = new Simulation().openAt(name, 100);
    for (const gesture of Object.values(GESTURES)) {
      gesture(sim);
      expect(sim.frames.length).toBeGreaterThan(3);
      for (const frame of sim.frames) {
        expect(sim.coverOf(frame.screen, [frame.base.grid])).toBe(1);
        if (frame.top) expect(frame.top.grid.pxPerUnit / frame.screen.pxPerUnit).toBeCloseTo(1, 6);
      }
    }
  });
});

describe('a jump', () => {
  /** Each resolution that the new view is shown at before its true lines, and the jobs that were started. */
  function jump(machine, name, view = { x: 3e5, y: 2e5, scale: 1 }) {
    const sim = new Simulation(machine).openAt(name, 1);
    const [startMs, jobsBefore] = [sim.clock.nowMs, sim.worker.started.length];
    const shown = new Map();
    sim.send('view', { view }).until(({ state }) => {
      const { cover, resolution, isLines } = sim.look();
      if (cover === 1 && !isLines && !shown.has(resolution)) shown.set(resolution, sim.clock.nowMs - startMs);
      return state === 'done';
    });
    const jobs = sim.settle().worker.started.slice(jobsBefore);
    return { shown, overscans: jobs.flatMap(({ overscan }) => overscan ?? []) };
  }

  test('whose impostors take long shows coarse ones first, for little delay', () => {
    const { shown } = jump({ gpuSpeed: 0.4 }, 'fern');
    expect([...shown.keys()]).toEqual([0.25, 1]);
    expect(shown.get(0.25)).toBeLessThan(shown.get(1) / 5);
  });

  test.each([
    ['a figure that overlaps little', { gpuSpeed: 0.4 }, 'deep'],
    ['a faster GPU', { gpuSpeed: 2 }, 'fern'],
  ])('goes straight to full resolution with %s', (_, machine, name) => {
    expect([...jump(machine, name).shown.keys()]).toEqual([1]);
  });

  test('to a few long segments goes straight to them, and has impostors made only for the next gesture', () => {
    const { shown, overscans } = jump({}, 'fern', { x: 3e5, y: 2e5, scale: 40 });
    expect([[...shown.keys()], overscans]).toEqual([[], [3]]);
  });

  test('to long segments that take the worker long shows impostors after all', () => {
    const { shown } = jump({}, 'knot', { x: 3e5, y: 2e5, scale: 40 });
    expect(shown.get(1)).toBeLessThan(400);
  });

  test('draws nothing more of the surroundings of the view that it has left', () => {
    const sim = new Simulation().openAt('fern', 1);
    sim.send('view', { view: { x: 3e5, y: 2e5, scale: 1 } });
    sim.until(
      () => sim.scene.queues.preview?.order.occasion === 'idle' && sim.scene.slots.preview.draft?.item > 0,
    );
    const { lastId } = sim.driver.state;
    const drawnAt = new Set();
    const { draw } = sim.gpu;
    sim.gpu.draw = (effect) => {
      if (effect.pictureId > lastId) drawnAt.add(effect.grid.centerX);
      draw.call(sim.gpu, effect);
    };
    // The worker is slower than the slice in hand, so the GPU falls idle before the new impostors come.
    sim.worker.speed = 0.05;
    sim.send('view', { view: { x: 9e5, y: 2e5, scale: 1 } }).settle();
    expect([...drawnAt]).toEqual([9e5]);
  });

  test('that the last picture covers needs no coarse one', () => {
    const { overscans } = jump({ gpuSpeed: 0.4 }, 'fern', { x: 2 ** 21, y: 2 ** 21, scale: 3 });
    expect(overscans).toEqual([1, 3]);
  });

  test.each(Object.keys(SCREENS))('on a %s waits for the impostors of its view alone', (screen) => {
    expect(jump({ gpuSpeed: 4, screen }, 'deep').overscans).toEqual([1, 3]);
  });
});

test.each(['fern', 'bush'])('at any one moment, a faster GPU is given no coarser a preview of %s', (name) => {
  const gains = [];
  for (const screen of Object.keys(SCREENS)) {
    const sim = new Simulation({ gpuSpeed: 50, screen }).openAt(name, 4);
    for (const factor of [2, 1 / 8]) {
      sim.camera.zoomBy(factor, null);
      const { state } = sim.wait(FRAME_MS).driver;
      const demand = {
        screen: state.motion.screen,
        moving: 'camera',
        limit: Infinity,
        look: sim.scene.looks.plain,
      };
      const bare = { ...sim.scene, slots: noSlots() };
      const resolutions = Array.from({ length: 60 }, (_, step) => {
        const pace = { fenceMs: 0, costPerMs: 100 * 1.2 ** step };
        return orderPreview({ ...state, pace }, bare, demand).resolution;
      });
      expect(resolutions).toEqual(resolutions.toSorted((a, b) => a - b));
      gains.push(resolutions.at(-1) / resolutions[0]);
    }
  }
  expect(Math.max(...gains)).toBeGreaterThan(2);
});

test.each(Object.keys(SCREENS))('no picture on a %s is larger than a texture can be', (screen) => {
  const sim = new Simulation({ gpuSpeed: 20, screen, mostSidePx: 2048 }).openAt('deep', 1);
  GESTURES.notchesOut(sim);
  expect(sim.settle().status.state).toBe('done');
});
