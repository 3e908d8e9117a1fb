import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GEOMETRY_BUDGET_BYTES, pictureBudgetBytes } from './schedule/budgets.ts';
import { FIGURES, sideOf } from './testing/figures.ts';
import { FRAME_MS, GESTURES, NOTCH, SCREENS, Simulation } from './testing/simulation.ts';

// A run here takes a thousand times as long as one of the language's.
const FUZZING = {
  numRuns: Math.ceil(Number(process.env.FUZZ_RUNS ?? 12_000) / 200),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const oneOf = (values) => fc.constantFrom(...values);
const between = (least, most) =>
  fc.integer({ min: 0, max: 100 }).map((step) => least * (most / least) ** (step / 100));
const screens = oneOf(Object.keys(SCREENS));
const machines = fc.record({
  gpuSpeed: between(1, 1000),
  workerSpeed: between(0.2, 5),
  fenceMs: between(1, 17),
  screen: screens,
  mostSidePx: oneOf([4096, 8192]),
});
const act = (is, fields = {}, weight = 1) => ({
  weight,
  arbitrary: fc.record({ is: fc.constant(is), ...fields }),
});
const acts = fc.oneof(
  act(
    'show',
    {
      name: oneOf(Object.keys(FIGURES).filter((name) => name !== 'tangle')),
      live: fc.boolean(),
      depth: oneOf([1, 2]),
    },
    4,
  ),
  act('recolor', { color: oneOf(['red', 'blue', 'lime']), live: fc.boolean() }, 2),
  act('recolor', { blend: oneOf(['density', 'normal']), live: fc.boolean() }, 2),
  act('jump', { x: between(1, 1000), y: between(1, 1000), scale: between(0.01, 50) }, 2),
  act('zoom', { factor: between(0.2, 5), smoothly: fc.boolean() }, 4),
  act('pan', { cssPx: between(1, 2000), frames: oneOf([1, 5]) }, 3),
  act('replay', { share: oneOf([0, 0.3, 0.8, 1, Infinity]) }),
  act('stretch', { share: oneOf([0, 0.5, 1]), byZoom: fc.boolean() }),
  act('resize', { screen: screens }),
  ...['fit', 'cancel', 'cancel', 'resume', 'killWorker', 'loseContext', 'restoreContext'].map((is) =>
    act(is),
  ),
);
const scripts = fc.array(fc.tuple(acts, oneOf([0, 0, 3, 17, 50, 200, 1500])), { maxLength: 25, size: 'max' });

/** Plays a script, and returns what it last asked for. */
function play(sim, script) {
  const last = { source: { name: 'deep', depth: 1, color: 'red' }, view: null };
  let mostPictureBytes = pictureBudgetBytes(sim.size);
  sim.show('deep');
  for (const [{ is, ...act }, waitMs] of script) {
    if (['show', 'zoom', 'pan', 'fit'].includes(is)) last.view = null;
    if (is === 'show' || is === 'recolor') {
      last.source = { ...last.source, ...act };
      sim.show(last.source.name, last.source);
    } else if (is === 'jump') {
      last.view = { ...act };
      sim.send('view', { view: last.view });
    } else if (is === 'zoom') sim.camera.zoomBy(act.factor, [100, 100], act.smoothly);
    else if (is === 'pan')
      for (let frame = 0; frame < act.frames; frame++) sim.wait(16).camera.panBy(act.cssPx, 3);
    else if (is === 'fit') sim.send('view', { view: 'fit' });
    else if (is === 'replay')
      sim.send(is, { limit: Math.floor(act.share * (sim.status.measure?.segments || 1)) });
    else if (is === 'stretch') sim.camera.setStretch(act.share, act.byZoom);
    else if (is === 'resize') sim.resize(act.screen);
    else if (is in sim) sim[is]();
    else sim.send(is, act);
    mostPictureBytes = Math.max(mostPictureBytes, pictureBudgetBytes(sim.size));
    sim.wait(waitMs);
  }
  return { ...last, mostPictureBytes };
}

// The simulated GPU and worker throw if anything is used after it was freed, and `settle` if frames never stop.
test('after any events the viewer comes to rest on the last source and view, within its memory', {
  tags: 'slow',
  timeout: 0,
}, () => {
  const property = fc.property(machines, scripts, (machine, script) => {
    const sim = new Simulation(machine);
    const { source, view, mostPictureBytes } = play(sim, script);
    expect(['done', 'cancelled', 'error']).toContain(sim.settle().status.state);

    sim.restoreContext().send('replay', { limit: Infinity }).settle().send('resume').settle();
    const { state, error } = sim.status;
    if (FIGURES[source.name].faultAt || error) {
      expect(state).toBe('error');
      expect(error.message).toMatch(new RegExp(`^${source.name}$|worker keeps failing`));
    } else {
      expect(state).toBe('done');
      const { name, depth, style } = sim.scene.system;
      expect({ name, depth }).toEqual({ name: source.name, depth: source.depth });
      expect(sim.gpu.canvas.picture.look?.painter.style ?? style).toEqual(sim.lastSystem.style);
      if (view) expect(sim.camera.view).toEqual(view);
      const { isLines, ...look } = sim.look();
      const { widthPx, heightPx, pxPerCssPx } = sim.size;
      const isSummedCoarsely =
        style.density && sim.scene.measure.summarised && sim.gpu.canvas.screen.pxPerUnit < 0.3;
      const resolution = isSummedCoarsely
        ? Math.min(1, Math.max(1.25 / pxPerCssPx, Math.sqrt(2e6 / widthPx / heightPx)))
        : 1;
      expect(look).toEqual({ cover: 1, resolution: expect.closeTo(resolution, 9) });
      // Every segment is one unit long.
      if (!isLines) expect(sim.gpu.canvas.screen.pxPerUnit).toBeLessThan(0.3);
    }

    for (const { peakBytes } of sim.gpus) {
      expect(peakBytes.geometry).toBeLessThanOrEqual(GEOMETRY_BUDGET_BYTES);
      expect(peakBytes.pictures).toBeLessThanOrEqual(mostPictureBytes);
    }
    sim.send('dispose').settle();
    expect(sim.gpu.bytes).toEqual({ geometry: 0, pictures: 0 });
    expect(sim.worker.jobs.size + sim.worker.figures.size).toBe(0);
  });
  fc.assert(property, FUZZING);
});

test('a faster GPU never gives an emptier or a blurrier screen, and no frame has a hole', {
  tags: 'slow',
  timeout: 0,
}, () => {
  const figures = oneOf(['deep', 'fern', 'overdrawn', 'million', 'bush']);
  // A flick is over in a few pictures, too soon for a mean to say anything.
  const gestures = oneOf(Object.keys(GESTURES).filter((name) => name !== 'flickOut'));
  const property = fc.property(
    machines,
    between(2, 1000),
    figures,
    between(100, 1e4),
    gestures,
    (machine, times, name, zoom, gesture) => {
      const [slow, fast] = [1, times].map((factor) => {
        const sim = new Simulation({ ...machine, gpuSpeed: machine.gpuSpeed * factor });
        const seen = GESTURES[gesture](sim.openAt(name, (zoom * 100) / sideOf(FIGURES[name])));
        expect(sim.frames.filter(({ screen, base }) => sim.coverOf(screen, [base.grid]) < 1)).toEqual([]);
        return seen;
      });
      // A picture that lands just after a refresh and not just before it moves a mean by up to this much.
      const oneFrame = FRAME_MS / 120;
      expect(fast.cover).toBeGreaterThanOrEqual(slow.cover - oneFrame * (1 - 1 / NOTCH ** 2));
      expect(fast.detail).toBeGreaterThanOrEqual(slow.detail - oneFrame * slow.detail - 0.01);
    },
  );
  fc.assert(property, FUZZING);
});
