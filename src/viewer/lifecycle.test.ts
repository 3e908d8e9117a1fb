import { describe, expect, test } from 'vitest';
import { systemFor } from './testing/figures.ts';
import { GESTURES, Simulation } from './testing/simulation.ts';

const isDrawing = ({ segmentsDrawn }) => segmentsDrawn > 0;
const colorOnCanvas = (sim) => sim.gpu.canvas.picture.look.painter.style.colors[0];
const opened = (sim) => sim.worker.started.filter(({ kind }) => kind === 'open').length;
const BLUE = [0, 0, 1, 1];
const CLOSE = { view: { x: 3e5, y: 2e5, scale: 1 } };

describe('a frame of a playback', () => {
  test.each(['million', 'deep', 'overdrawn', 'bush', 'slowToOpen'])(
    'that is %s replaces the picture before it only when it is whole',
    (name) => {
      const sim = new Simulation({ gpuSpeed: 0.1, workerSpeed: 0.3 }).show('tiny').settle();
      sim.show(name, { live: true, isFrame: true }).until(({ onScreen, showsNewest }) => {
        expect(sim.gpu.canvas.picture).toBeTruthy();
        expect(onScreen).not.toBe('part');
        return showsNewest;
      });
      expect(sim.settle().status.state).toBe('done');
    },
  );
});

describe('a figure', () => {
  test.each([
    ['tiny', 'done', 'whole'],
    ['million', 'done', 'whole'],
    ['deep', 'done', 'view'],
    ['overdrawn', 'done', 'view'],
    ['bush', 'done', 'view'],
    ['slowToOpen', 'done', 'whole'],
    ['faultsLate', 'error', 'view'],
    ['overBudget', 'cancelled', 'view'],
  ])('that is %s ends %s, from %s geometry', (name, state, geometry) => {
    expect(new Simulation().show(name).settle().status).toMatchObject({ state, geometry });
  });

  test('of a million segments grows on screen in path order', () => {
    const sim = new Simulation().show('million').until(({ segmentsDrawn }) => segmentsDrawn > 300_000);
    expect(sim.status).toMatchObject({ state: 'drawing', activity: 'drawing', onScreen: 'part' });
  });

  test('that is too large for that comes as impostors, at full resolution, and then as lines', () => {
    const sim = new Simulation().show('deep', CLOSE).until(({ onScreen }) => onScreen === 'all');
    expect(sim.look()).toEqual({ cover: 1, resolution: 1, isLines: false });
    expect(sim.settle().look()).toEqual({ cover: 1, resolution: 1, isLines: true });
  });

  test.each([1, 1000])(
    'whose segments are far under a pixel ends in impostors, at GPU speed %d',
    (gpuSpeed) => {
      const sim = new Simulation({ gpuSpeed }).show('deep').until(({ state }) => state === 'done');
      expect(sim.look()).toEqual({ cover: 1, resolution: 1, isLines: false });
      expect(sim.worker.started.slice(0, 2).map(({ kind }) => kind)).toEqual(['open', 'impostors']);
      expect(sim.settle().scene.queues.view).toBeNull();
    },
  );

  test('comes to rest on impostors that were laid out for that very view', () => {
    const sim = new Simulation({ gpuSpeed: 1000 }).openAt('deep', 0.001);
    for (const gesture of [GESTURES.drag, GESTURES.notchesIn]) {
      gesture(sim);
      const { screen } = sim.settle().gpu.canvas;
      expect(sim.gpu.canvas.picture).toMatchObject({
        grid: screen,
        tilePxPerUnit: expect.closeTo(screen.pxPerUnit, 9),
      });
    }
  });

  test.each([
    ['has no impostors', 'overdrawn', {}],
    ['is translucent', 'deep', { color: '#ff000080' }],
  ])('that %s ends in lines however fine it is', (_, name, text) => {
    expect(new Simulation().show(name, text).settle().look()).toEqual({
      cover: 1,
      resolution: 1,
      isLines: true,
    });
  });

  test('stays on screen, by its status too, while a better picture waits for its frame', () => {
    const sim = new Simulation().show('deep', CLOSE).until(({ onScreen }) => onScreen === 'all');
    sim.until(() => sim.scene.slots.sharp.shown !== null);
    expect(sim.status).toMatchObject({ state: 'drawing', onScreen: 'all', resolution: 1 });
  });

  test('takes new colours, or a comment, without the worker', () => {
    const sim = new Simulation().show('million').settle();
    const jobs = sim.worker.started.length;
    sim.show('million', { color: 'blue' }).settle();
    sim.show('million', { color: 'blue', before: '# note\n' });
    expect(sim.status.state).toBe('done');
    expect(colorOnCanvas(sim)).toEqual(BLUE);
    expect(sim.worker.started.length).toBe(jobs);
  });

  test('whose control is dragged shows many of its values, and ends on the last', () => {
    const sim = new Simulation().show('million').settle();
    for (let depth = 2; depth <= 60; depth++) sim.show('million', { depth, live: true }).wait(16);
    expect(sim.status.picturesShown).toBeGreaterThan(10);
    expect(sim.settle().status).toMatchObject({ state: 'done', measure: { depth: 60 } });
  });

  test('keeps a view that is set straight after its source', () => {
    const view = { x: 300, y: 200, scale: 7 };
    const sim = new Simulation().openAt('million', 2).show('million', { depth: 2 });
    expect(sim.send('view', { view }).settle().camera.view).toEqual(view);
  });
});

describe('a cancel', () => {
  test.each(['million', 'bush'])('of %s halts the worker and the GPU, until the view moves', (name) => {
    const sim = new Simulation().show(name).until(isDrawing).send('cancel').settle();
    const { segmentsDrawn } = sim.status;
    expect(sim.status).toMatchObject({ state: 'cancelled', overBudget: false });
    expect(segmentsDrawn).toBeLessThan(sim.status.measure.segments / 2);

    sim.camera.zoomBy(2, null);
    expect(sim.settle().status).toMatchObject({ state: 'cancelled', segmentsDrawn, onScreen: 'all' });
    expect(sim.look()).toEqual({ cover: 1, resolution: 1, isLines: true });
    expect(sim.send('resume').settle().status.state).toBe('done');
  });

  test('of a sharpening ends with the view that it was for', () => {
    const sim = new Simulation().show('deep').until(({ onScreen }) => onScreen === 'all');
    expect(sim.send('cancel').settle().status.state).toBe('cancelled');
    sim.camera.zoomBy(2, null);
    expect(sim.settle().status.state).toBe('done');
  });

  test('of a rewrite keeps the figure before, which can be explored', () => {
    const sim = new Simulation().show('deep').settle().show('slowToOpen').wait(100).send('cancel');
    sim.camera.zoomBy(2, null);
    expect(sim.settle().status).toMatchObject({ state: 'cancelled', activity: 'rewriting', resolution: 1 });
    expect(sim.send('resume').settle().status.measure.segments).toBe(4096);
  });

  test('by the work budget says so, and can be overruled', () => {
    const sim = new Simulation().show('overBudget').settle();
    expect(sim.status.overBudget).toBe(true);
    expect(sim.send('resume').settle().status).toMatchObject({ state: 'done', overBudget: false });
  });
});

describe('a fault', () => {
  test('in opening keeps the last good picture, and goes when the edit is undone', () => {
    const sim = new Simulation().show('tiny').settle().show('refused').settle();
    expect(sim.status).toMatchObject({ state: 'error', measure: { segments: 1024 }, onScreen: 'all' });
    expect(sim.show('tiny').status.state).toBe('done');
  });

  test('that came during a cancel is found again after an edit to a comment', () => {
    const sim = new Simulation().show('refused').send('cancel').wait(50);
    expect(sim.show('refused', { before: '# note\n' }).settle().status.state).toBe('error');
  });

  test('of the figure before does not block the next, whenever it comes', () => {
    let lateFaults = 0;
    for (let afterMs = 0; afterMs < 400; afterMs += 5) {
      const sim = new Simulation({ gpuSpeed: 100 }).show('faultsLate').wait(afterMs);
      const { scene } = sim;
      sim.show('slowToOpen').wait(100);
      if (scene?.is === 'open' && sim.scene.is === 'faulted') lateFaults++;
      expect(sim.settle().status).toMatchObject({ state: 'done', error: null, measure: { segments: 4096 } });
    }
    expect(lateFaults).toBeGreaterThan(0);
  });

  test.each(['refused', 'faultsLate'])('of %s marks the line where its rule now stands', (name) => {
    const before = '# one\n# two\n';
    const sim = new Simulation().show(name);
    if (name === 'faultsLate') sim.until(isDrawing);
    expect(sim.show(name, { before }).settle().status.error.at).toEqual(
      systemFor(name, { before }).rules[0].at,
    );
    expect(opened(sim)).toBe(1);
  });
});

describe('a lost context', () => {
  test('comes back with the same figure, which the worker still has', () => {
    const sim = new Simulation().show('million').until(isDrawing).loseContext().wait(500);
    expect(sim.status).toMatchObject({ state: 'drawing', activity: 'recovering' });
    expect(sim.restoreContext().settle().status.state).toBe('done');
    expect(opened(sim)).toBe(1);
  });

  test('that is not restored becomes an error, which an edit leaves and a late restore mends', () => {
    const sim = new Simulation().show('tiny').settle().loseContext().settle();
    expect(sim.status.error.message).toMatch(/graphics context.*reload/);
    expect(sim.show('million').settle().status.state).toBe('error');
    expect(sim.restoreContext().settle().status).toMatchObject({
      state: 'done',
      measure: { segments: 2 ** 20 },
    });
  });

  test('is no worse than a shader failure, which an edit leaves too', () => {
    const sim = new Simulation().loseContext().send('deviceFailed', { cause: 'no memory' });
    expect(sim.show('tiny').settle().status.error.message).toMatch(/shaders.*no memory/);
  });
});

test.each([
  ['a lost context', (sim) => sim.loseContext().wait(100).restoreContext()],
  ['a dead worker', (sim) => sim.killWorker()],
])('after an error and %s, the last good figure comes back in its last colours', (_, mishap) => {
  const sim = new Simulation().show('tiny').settle().show('tiny', { color: 'blue' }).settle();
  mishap(sim.show('refused').settle()).settle();
  expect(sim.status).toMatchObject({ state: 'error', error: { message: 'refused' }, onScreen: 'all' });
  expect(colorOnCanvas(sim)).toEqual(BLUE);
});

test('a worker that keeps dying is reported, and an edit tries again', () => {
  const sim = new Simulation().show('slowToOpen');
  for (let death = 0; death < 3; death++) sim.wait(50).killWorker();
  expect(sim.settle().status.error.message).toMatch(/keeps failing \(killed\)/);
  expect(sim.show('slowToOpen').settle().status.state).toBe('done');
});

test.each([
  ['a figure opens', (sim) => sim.show('slowToOpen')],
  ['a figure is recovered', (sim) => sim.killWorker()],
  ['a figure is refused', (sim) => sim.show('refused')],
])('a view that is set while %s gives way to a later zoom', (_, start) => {
  const sim = start(new Simulation().show('tiny').settle());
  sim.send('view', { view: { x: 9, y: 9, scale: 20 } }).camera.zoomBy(8, null);
  expect(sim.settle().show('tiny', { color: 'blue' }).settle().camera.view.scale).toBe(160);
});

test('the figure before follows the camera while the next one opens', () => {
  const sim = new Simulation({ workerSpeed: 0.5 }).openAt('deep', 1).show('slowToOpen');
  sim.send('view', { view: { x: 5000, y: 5000, scale: 1 } }).wait(600);
  expect(sim.status).toMatchObject({ activity: 'rewriting', onScreen: 'all' });
});

test('a preview that is too much work at any resolution gives way to the true lines', () => {
  const sim = new Simulation().show('tangle').wait(10_000);
  expect(sim.scene.queues.view.pull.workerMs).toBeGreaterThan(5000);
  expect(sim.settle().status.state).toBe('done');
});

describe('a recovery', () => {
  test('that dies at the same job each time is given up, though its previews work', () => {
    const sim = new Simulation().show('deep');
    for (let death = 0; death < 3; death++)
      sim.until(({ onScreen, activity }) => onScreen === 'all' && activity !== 'recovering').killWorker();
    expect(sim.settle().status.error.message).toMatch(/keeps failing/);
  });

  test('does not ask again for work that the user has allowed', () => {
    const sim = new Simulation().show('hardToOpen').settle().send('resume').settle();
    expect(sim.killWorker().settle().status.state).toBe('done');
  });

  test.each([
    ['a worker', (sim) => sim.killWorker().send('cancel')],
    ['a context', (sim) => sim.loseContext().send('cancel').restoreContext()],
  ])('of %s brings the picture back even if Stop is pressed meanwhile', (_, mishap) => {
    expect(mishap(new Simulation().show('million').settle()).settle().look().cover).toBe(1);
  });

  test('follows a refusal, if the worker died while the refused figure was opening', () => {
    const sim = new Simulation().openAt('deep', 1).show('refused').killWorker().settle();
    sim.camera.zoomBy(50, null);
    expect(sim.settle().status).toMatchObject({ state: 'error', resolution: 1 });
  });
});
