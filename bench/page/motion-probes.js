// Runs inside the page, and looks at every frame of a zoom.

const NOTCH = { deltaY: 120, everyMs: 120 };
const CROP_PX = 320;

const view = () => document.querySelector('canvas#view');

/** Resolves in the first task after a frame. */
const afterFrame = () =>
  new Promise((resolve) =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    }),
  );

/** Turns the wheel over a point of the curve, inwards for a positive count, and calls `look` after each frame. */
async function turnWheel(fraction, notches, look) {
  const { x, y } = await window.probes.pointOnCurve(fraction);
  const place = window.charniaViewer.worldToCssPx([x, y]);
  await afterFrame();
  const startMs = performance.now();
  for (let turned = 0; ; ) {
    const due = Math.floor((performance.now() - startMs) / NOTCH.everyMs) + 1;
    if (due > Math.abs(notches) && turned === Math.abs(notches)) return;
    for (; turned < Math.min(due, Math.abs(notches)); turned++)
      window.probes.wheel(place, -Math.sign(notches) * NOTCH.deltaY);
    await afterFrame();
    look(place, turned);
  }
}

/** The pixels round a place, magnified. */
function crop([x, y], zoom = 1) {
  const side = CROP_PX / zoom;
  const [left, top] = [
    [x, view().width],
    [y, view().height],
  ].map(([middle, most]) => Math.round(Math.max(0, Math.min(most - side, middle - side / 2))));
  const context = new OffscreenCanvas(CROP_PX, CROP_PX).getContext('2d', { willReadFrequently: true });
  context.drawImage(view(), left, top, side, side, 0, 0, CROP_PX, CROP_PX);
  return context;
}

/**
 * How abruptly brightness changes: its second differences over its first. Magnifying a picture lowers
 * this whatever the picture shows. Null if there is next to nothing to see.
 */
function sharpnessOf(context) {
  const { data } = context.getImageData(0, 0, CROP_PX, CROP_PX);
  const at = (pixel) => data[pixel * 4] + data[pixel * 4 + 1] + data[pixel * 4 + 2];
  let [first, second] = [0, 0];
  for (let y = 1; y < CROP_PX - 1; y++) {
    for (let pixel = y * CROP_PX + 1; pixel < (y + 1) * CROP_PX - 1; pixel++) {
      for (const stride of [1, CROP_PX]) {
        first += (at(pixel + stride) - at(pixel)) ** 2;
        second += (at(pixel + stride) - 2 * at(pixel) + at(pixel - stride)) ** 2;
      }
    }
  }
  return first / CROP_PX ** 2 > 100 ? Math.sqrt(second / first) : null;
}

/** The mean luma of the canvas, from 0 to 1. */
function brightnessOf(canvas) {
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {
    willReadFrequently: true,
  });
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
  let sum = 0;
  for (let at = 0; at < data.length; at += 4)
    sum += 0.21 * data[at] + 0.72 * data[at + 1] + 0.07 * data[at + 2];
  return sum / 255 / (data.length / 4);
}

Object.assign(window.probes, {
  followZoom(follows) {
    const isIt = (button) => (button.ariaLabel ?? button.textContent) === 'Detail follows zoom';
    const button = [...document.querySelectorAll('button')].find(isIt);
    // In a preset it is on by itself, which is not the same as being asked for.
    if (button.ariaPressed === 'true') button.click();
    if (follows) requestAnimationFrame(() => button.click());
  },

  /** The brightness of each frame after the last notch of a zoom, and of the picture that it comes to rest on. */
  async brightnessOfZoom(fraction, notches) {
    const seen = [];
    await turnWheel(fraction, notches, (_, turned) => turned === notches && seen.push(brightnessOf(view())));
    await window.probes.settle();
    const rest = brightnessOf(view());
    return seen.map((each) => ({ seen: each, rest }));
  },

  async goToCurve(fraction, scale) {
    window.charniaViewer.setView({ ...(await window.probes.pointOnCurve(fraction)), scale });
    await window.probes.settle();
  },

  /** Each frame's blur, on a scale where the settled picture of its view is 1 and that magnified twofold is 2. */
  async blurOfZoom(fraction, notches) {
    const frames = [];
    await turnWheel(fraction, notches, (place) => {
      const { exactView, stretch } = window.charniaViewer.status;
      frames.push({ place, view: exactView, stretch, pixels: crop(place) });
    });
    const blurs = [];
    for (const [index, { place, view, stretch, pixels }] of frames.entries()) {
      if (view !== frames[index - 1]?.view) {
        window.charniaViewer.setStretch(stretch, true);
        window.charniaViewer.setView(view);
        await window.probes.settle();
      }
      const [sharp, twofold, seen] = [crop(place), crop(place, 2), pixels].map(sharpnessOf);
      if (sharp && twofold)
        blurs.push(seen ? 2 ** (Math.log(sharp / seen) / Math.log(sharp / twofold)) : Infinity);
    }
    return blurs;
  },

  /** Times every frame, and counts the inked pixels of one in ten. */
  async watchDive(seconds) {
    const frames = [];
    const context = new OffscreenCanvas(160, 100).getContext('2d', { willReadFrequently: true });
    context.imageSmoothingQuality = 'medium';
    for (const endMs = performance.now() + seconds * 1000; performance.now() < endMs; ) {
      const startMs = performance.now();
      await afterFrame();
      const frame = { frameMs: performance.now() - startMs, inked: null };
      if (frames.push(frame) % 10 > 0) continue;
      context.drawImage(view(), 0, 0, 160, 100);
      const { data } = context.getImageData(0, 0, 160, 100);
      frame.inked = data.filter((value, at) => at % 4 < 3 && value > 40).length;
    }
    return frames;
  },

  async coverOfZoom(fraction, notches) {
    const frames = [];
    await turnWheel(fraction, notches, () => {
      const { onScreen, resolution } = window.charniaViewer.status;
      frames.push({ isCovered: onScreen === 'all', isFull: onScreen === 'all' && resolution === 1 });
    });
    await window.probes.settle();
    return frames;
  },
});
