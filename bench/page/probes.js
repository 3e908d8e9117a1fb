// Runs inside the page, and times it from there.

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
const viewer = () => window.charniaViewer;
const canvas = () => document.querySelector('canvas#view');

const longTasksMs = [];
new PerformanceObserver((list) =>
  longTasksMs.push(...list.getEntries().map(({ duration }) => duration)),
).observe({
  entryTypes: ['longtask'],
});

/** Calls `act` in each frame until it returns false, and gives the time that each frame took. */
async function timeFrames(act) {
  const framesMs = [];
  for (let last = await nextFrame(); act(framesMs.length) !== false; ) {
    const now = await nextFrame();
    framesMs.push(now - last);
    last = now;
  }
  return framesMs;
}

async function settle() {
  await timeFrames(() => document.body.dataset.state === 'drawing');
  if (document.body.dataset.state !== 'done')
    throw new Error(`The page ended in the state ${document.body.dataset.state}`);
  await timeFrames((frame) => frame < 10 || !viewer().overview());
}

/** The moment at which a frame has been put on screen, if the status first passed the test in that frame. */
function whenShown(passes) {
  return new Promise((resolve) => {
    const stop = viewer().subscribe((status) => {
      if (!passes(status)) return;
      stop();
      // A message is taken only after the frame's own task, which here includes waiting for the GPU.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      port2.postMessage(null);
    });
  });
}

function edit(text, viewKeys = '') {
  location.replace(`#text=${encodeURIComponent(text)}${viewKeys}`);
}

function pointer(type, clientX, clientY) {
  const buttons = type === 'pointerup' ? 0 : 1;
  canvas().dispatchEvent(new PointerEvent(type, { clientX, clientY, buttons, pointerId: 1, bubbles: true }));
}

function wheel([clientX, clientY], deltaY) {
  canvas().dispatchEvent(new WheelEvent('wheel', { clientX, clientY, deltaY, cancelable: true }));
}

async function pointOnCurve(fraction) {
  const [x, y] = await viewer().segmentAt(Math.floor(viewer().status.measure.segments * fraction));
  return { x, y };
}

/** Zooms in on the curve, drags in a circle, zooms out, and drags again: one step a frame. */
async function gesture(fraction, zoomPerFrame, framesPerPart) {
  const { x, y } = await pointOnCurve(fraction);
  const target = viewer().worldToCssPx([x, y]);
  return timeFrames((frame) => {
    const [part, step] = [Math.floor(frame / framesPerPart), frame % framesPerPart];
    if (part === 4) return false;
    if (part % 2 === 0) return wheel(target, part === 0 ? -zoomPerFrame : zoomPerFrame);
    const turn = (2 * Math.PI * step) / (framesPerPart - 1);
    pointer(
      step === 0 ? 'pointerdown' : 'pointermove',
      700 + 150 * Math.cos(turn),
      400 + 150 * Math.sin(turn),
    );
    if (step === framesPerPart - 1) pointer('pointerup', 0, 0);
  });
}

/** Times a change to its first geometry, its first whole picture and its full quality. */
async function timeChange(change, isNew) {
  longTasksMs.length = 0;
  const startMs = performance.now();
  const since = async (passes) => (await whenShown((status) => isNew(status) && passes(status))) - startMs;
  const first = since(({ onScreen }) => onScreen !== 'nothing');
  const coarse = since(({ onScreen }) => onScreen === 'all');
  const full = since(({ onScreen, resolution }) => onScreen === 'all' && resolution === 1);
  const done = since(({ state }) => state === 'done');
  let finished = false;
  void done.then(() => {
    finished = true;
  });
  change();
  const framesMs = await timeFrames(() => !finished);
  const lines = viewer().status.linesDrawn;
  await settle();
  return {
    firstMs: await first,
    coarseMs: await coarse,
    fullMs: await full,
    doneMs: await done,
    framesMs,
    lines,
    longTasksMs: [...longTasksMs],
  };
}

window.probes = {
  settle,
  gesture,
  wheel,
  pointOnCurve,
  longTasksMs,
  idleFrames: () => timeFrames((frame) => frame < 120),

  /** Drags a solid figure round, a step in each frame. */
  async orbit(frames) {
    pointer('pointerdown', 500, 400);
    const framesMs = await timeFrames((frame) => {
      pointer('pointermove', 500 + frame * 3, 400 + 40 * Math.sin(frame / 20));
      return frame < frames;
    });
    pointer('pointerup', 0, 0);
    await settle();
    return framesMs;
  },

  async timeEdit(text, viewKeys) {
    const [startMs, before] = [performance.now(), viewer().status.measure];
    let measuredMs;
    const stop = viewer().subscribe(({ measure }) => {
      if (measure !== before && measure?.exactSegments) measuredMs ??= performance.now() - startMs;
    });
    const timings = await timeChange(
      () => edit(text, viewKeys),
      ({ measure }) => measure !== before,
    );
    stop();
    return { ...timings, measuredMs };
  },

  async timeJump(fraction, scale) {
    return window.probes.timeView({ ...(await pointOnCurve(fraction)), scale });
  },

  timeView(view) {
    return timeChange(
      () => viewer().setView(view),
      () => true,
    );
  },

  /** From the key to the worker's answer to another question, which waits behind the job. */
  async timeEscape(text, afterMs) {
    const startMs = performance.now();
    edit(text);
    await timeFrames(() => performance.now() - startMs < afterMs);
    const pressedMs = performance.now();
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
    await viewer().segmentAt(0);
    if (document.body.dataset.state !== 'cancelled') throw new Error('There was nothing left to cancel');
    return performance.now() - pressedMs;
  },

  async editRapidly(texts, count) {
    for (let i = 0; i < count; i++) {
      edit(texts[i % texts.length]);
      await timeFrames((frame) => frame < 2 + (i % 5));
    }
    await settle();
  },

  async dragSlider(slider, seconds) {
    const [startMs, before] = [performance.now(), viewer().status.picturesShown];
    await timeFrames((frame) => {
      slider.value = 80 + (frame % 20);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      return performance.now() - startMs < seconds * 1000;
    });
    const rate = ((viewer().status.picturesShown - before) * 1000) / (performance.now() - startMs);
    slider.dispatchEvent(new Event('change', { bubbles: true }));
    await settle();
    return rate;
  },

  /** Pictures a second in each generation of a growth that has been started, from the second to the last. */
  async growthRates(depth) {
    const starts = [];
    await timeFrames(() => {
      const { measure, picturesShown } = viewer().status;
      if (Math.floor(measure.depth) === starts.length + 1) starts.push([performance.now(), picturesShown]);
      return measure.depth < depth || starts.length === 0;
    });
    return starts.slice(1).map(([atMs, shown], i) => ((shown - starts[i][1]) * 1000) / (atMs - starts[i][0]));
  },

  /** Plays the replay, or scrubs it back and forth. */
  async replay(scrubbing) {
    const { segments } = viewer().status.measure;
    const framesMs = await timeFrames((frame) => {
      viewer().setReplay(segments * (scrubbing ? 0.5 + 0.45 * Math.cos(frame / 15) : frame / 240));
      return frame < 240;
    });
    viewer().setReplay(null);
    await settle();
    return framesMs;
  },

  checksum() {
    const { width, height } = canvas();
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(canvas(), 0, 0);
    const pixels = new Int32Array(context.getImageData(0, 0, width, height).data.buffer);
    return (pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0) >>> 0).toString(16);
  },
};
