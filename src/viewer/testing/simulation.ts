// The real driver, scheduler and camera on a simulated clock, GPU and worker.

import { Driver } from '../driver.ts';
import { canvasSizeOf } from '../gl/canvas-size.ts';
import { FIGURES, sideOf, systemFor } from './figures.ts';
import { SimulatedGpu } from './simulated-gpu.ts';
import { SimulatedWorker } from './simulated-worker.ts';

export const FRAME_MS = 1000 / 60;
export const NOTCH = Math.exp(0.3);

/** CSS width and height, and density. */
export const SCREENS = {
  phone: [412, 915, 2.625],
  laptop: [1280, 800, 1],
  '4K': [1920, 1080, 2],
  '5K': [2560, 1440, 2],
};

class Clock {
  nowMs = 0;
  tasks = [];

  at(atMs, run) {
    this.tasks.splice(this.tasks.findLastIndex((task) => task.atMs <= atMs) + 1, 0, { atMs, run });
  }

  runUntil(endMs, isOver = () => false) {
    for (let count = 0; this.tasks[0]?.atMs <= endMs && !isOver(); count++) {
      if (count > 2e6) throw new Error('Tasks follow each other without end');
      const { atMs, run } = this.tasks.shift();
      this.nowMs = Math.max(this.nowMs, atMs);
      run();
    }
  }
}

export class Simulation {
  clock = new Clock();
  gpu = null;
  /** Every GPU that there has been. */
  gpus = [];
  /** What each frame left on the canvas. */
  frames = [];

  constructor({
    gpuSpeed = 1,
    workerSpeed = 1,
    fenceMs = 2,
    screen = 'laptop',
    mostSidePx = 8192,
    geometry = 'auto',
  } = {}) {
    const { clock } = this;
    this.gpuTraits = { speed: gpuSpeed, fenceMs, mostSidePx };
    this.worker = new SimulatedWorker(clock, workerSpeed);
    this.size = this.sizeOf(screen);
    const host = {
      nowMs: () => clock.nowMs,
      prefersReducedMotion: () => false,
      requestFrame: (callback) => this.requestFrame(callback),
      setTimer: (callback, afterMs) => clock.at(clock.nowMs + Math.max(1, afterMs), callback),
      size: () => this.size,
      gpu: () => this.gpu,
      worker: this.worker,
      findNearest: () => Promise.resolve(null),
      onChange: () => {},
    };
    this.driver = new Driver(host, geometry);
    this.camera = this.driver.camera;
    this.restoreContext();
  }

  get status() {
    return this.driver.report;
  }

  get scene() {
    return this.driver.state.scene;
  }

  send(is, details = {}) {
    this.driver.send({ is, ...details });
    return this;
  }

  show(name, { view, live, isFrame, ...text } = {}) {
    this.lastSystem = systemFor(name, text);
    return this.send('show', { system: this.lastSystem, view, live, isFrame });
  }

  /** Opens a figure at its middle, at so many CSS pixels a step, and waits for all of it. */
  openAt(name, scale) {
    const middle = sideOf(FIGURES[name]) / 2;
    return this.show(name, { view: { x: middle, y: middle, scale } }).settle();
  }

  wait(ms) {
    const endMs = this.clock.nowMs + ms;
    this.clock.runUntil(endMs);
    this.clock.nowMs = endMs;
    return this;
  }

  until(passes) {
    this.clock.runUntil(this.clock.nowMs + 3_600_000, () => passes(this.status));
    if (!passes(this.status)) throw new Error(`It never came to pass: ${passes}`);
    return this;
  }

  /** Runs until nothing is left to happen, frames included. */
  settle() {
    this.clock.runUntil(this.clock.nowMs + 3_600_000);
    if (this.clock.tasks.length > 0) throw new Error(`Frames never stop, in the state ${this.status.state}`);
    return this;
  }

  /** Acts every so often, and returns the mean of what the screen showed meanwhile, sampled at each refresh. */
  gesture(count, everyMs, act) {
    const samples = [];
    const startMs = this.clock.nowMs;
    this.frames = [];
    for (let done = 0; this.clock.nowMs < startMs + count * everyMs; ) {
      // Browsers hand over input just before a frame.
      this.wait(FRAME_MS - ((this.clock.nowMs + 0.01) % FRAME_MS) + 1e-6);
      for (; done * everyMs < this.clock.nowMs - startMs && done < count; done++) act(done);
      this.wait(0.02);
      samples.push(this.look());
    }
    const mean = (value) => samples.reduce((sum, sample) => sum + value(sample), 0) / samples.length;
    return {
      cover: mean(({ cover }) => cover),
      // A frame that lags behind the camera shows nothing of its view, however sharp it is.
      detail: mean(({ cover, resolution }) => (cover === 1 ? resolution : 0)),
      fullShare: mean(({ cover, resolution }) => Number(cover === 1 && resolution === 1)),
      linesShare: mean(({ isLines }) => Number(isLines)),
    };
  }

  /** How much of the camera's view the picture on the canvas holds, and how finely. It trusts nothing that the scheduler says. */
  look() {
    const { picture, screen } = this.gpu?.canvas ?? {};
    if (!picture) return { cover: 0, resolution: 0, isLines: false };
    const { x, y, scale } = this.camera.view;
    const view = { ...this.size, centerX: x, centerY: y, pxPerUnit: scale * this.size.pxPerCssPx };
    return {
      cover: this.coverOf(view, [picture.grid, screen]),
      resolution: Math.min(
        1,
        Math.min(picture.grid.pxPerUnit, (picture.tilePxPerUnit ?? Infinity) * 1.000001) / view.pxPerUnit,
      ),
      isLines: !picture.kinds.has('impostors'),
    };
  }

  /** The share of the figure in a view that lies within all the grids. */
  coverOf(view, grids) {
    const side = this.scene.measure.bounds.maxX;
    const shareAlong = (center, size) => {
      const rangeOf = (grid) =>
        [-0.5, 0.5].map((half) => grid[center] + (half * grid[size]) / grid.pxPerUnit);
      const overlapPx = (ranges) =>
        Math.max(0, Math.min(...ranges.map(([, to]) => to)) - Math.max(...ranges.map(([from]) => from))) *
        view.pxPerUnit;
      const wanted = [rangeOf(view), [0, side]];
      const [wantedPx, heldPx] = [wanted, [...wanted, ...grids.map(rangeOf)]].map(overlapPx);
      return wantedPx - heldPx < 1.5 ? 1 : heldPx / wantedPx;
    };
    return shareAlong('centerX', 'widthPx') * shareAlong('centerY', 'heightPx');
  }

  resize(screen) {
    this.size = this.sizeOf(screen);
    if (this.gpu) this.gpu.canvas = null;
    this.camera.resize(this.size);
    return this.send('canvasWiped');
  }

  killWorker() {
    this.worker.die();
    return this.send('workerDied', { cause: 'killed' });
  }

  loseContext() {
    if (!this.gpu) return this;
    this.gpu.isLost = true;
    this.gpu = null;
    return this.send('deviceLost');
  }

  restoreContext() {
    if (this.gpu) return this;
    this.gpu = new SimulatedGpu(this.clock, this.gpuTraits, () => this.send('gpuIdle'));
    this.gpus.push(this.gpu);
    return this.send('deviceReady', this.gpuTraits);
  }

  sizeOf(screen) {
    const [widthCssPx, heightCssPx, density] = SCREENS[screen];
    const devicePx = [widthCssPx, heightCssPx].map((cssPx) => Math.round(cssPx * density));
    return canvasSizeOf({ widthCssPx, heightCssPx, density, devicePx }, this.gpuTraits.mostSidePx);
  }

  /** A frame comes at the first refresh after the last one has reached the screen. */
  requestFrame(callback) {
    const { clock } = this;
    const freeMs = Math.max(clock.nowMs, this.gpu?.shownAtMs ?? 0);
    clock.at((Math.floor(freeMs / FRAME_MS + 1e-6) + 1) * FRAME_MS, () => {
      const before = this.gpu?.canvas;
      callback();
      if (this.gpu && this.gpu.canvas !== before) this.frames.push(this.gpu.canvas);
    });
  }
}

export const GESTURES = {
  notchesIn: (sim) => sim.gesture(12, 120, () => sim.camera.zoomBy(NOTCH, [300, 300])),
  notchesOut: (sim) => sim.gesture(12, 120, () => sim.camera.zoomBy(1 / NOTCH, [300, 300])),
  pinchIn: (sim) => sim.gesture(60, FRAME_MS, () => sim.camera.zoomBy(1.04, [300, 300])),
  pinchOut: (sim) => sim.gesture(60, FRAME_MS, () => sim.camera.zoomBy(1 / 1.04, [300, 300])),
  flickOut: (sim) => sim.gesture(20, FRAME_MS, () => sim.camera.zoomBy(1 / 1.2, [300, 300])),
  inAndOut: (sim) =>
    sim.gesture(12, 120, (step) => sim.camera.zoomBy(step % 4 < 2 ? NOTCH : 1 / NOTCH, [300, 300])),
  drag: (sim) => sim.gesture(60, FRAME_MS, (step) => sim.camera.panBy(step < 30 ? 14 : -14, 5)),
};
