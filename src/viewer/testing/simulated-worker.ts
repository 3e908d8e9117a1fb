import { TILE_AREA, TILE_RADIUS, TILE_SIZE } from '../../engine/flat/impostors/impostors.ts';
import { unpackSystem } from '../../engine/protocol/packed-system.ts';
import { PLAIN_STYLE } from '../../engine/view/line-style.ts';
import { cornersOf } from '../../engine/view/vector.ts';
import { PLAIN_WIDTHS } from '../../engine/view/widths.ts';
import { FIGURES, SOLID_FIGURES, sideOf } from './figures.ts';

const CHUNK_LINES = 32_768;
const FRACTIONS = Float32Array.from({ length: CHUNK_LINES }, (_, line) => (line + 0.5) / CHUNK_LINES);
/** At speed 1, which is about that of the real worker. */
const MS = { slice: 6, wholeChunk: 0.3, viewLine: 3e-4, densityPx: 6e-5, impostors: 4, message: 0.3 };
const IMPOSTORS_ACROSS = 5;
const SMALL_TILES = Object.assign(new Float32Array(TILE_SIZE), { [TILE_RADIUS]: 10, [TILE_AREA]: 150 });
const PART = [0, 20, 20, 1, 0, 0, 0, 0];

/** Answers as the real worker does, one call at a time, with chunks that have a size but no vertices. */
export class SimulatedWorker {
  jobs = new Map();
  started = [];
  figures = new Map();
  busyUntilMs = 0;
  life = 0;

  constructor(clock, speed) {
    Object.assign(this, { clock, speed });
  }

  start(id, job) {
    this.started.push(job);
    this.jobs.set(id, { steps: this[job.kind](job, id), figureId: job.figureId ?? id });
  }

  drop(id) {
    this.jobs.delete(id);
    this.figures.delete(id);
  }

  die() {
    this.life++;
    this.jobs.clear();
    this.figures.clear();
  }

  next(id) {
    const { clock, life } = this;
    const job = this.jobs.get(id);
    const { ms = 0, ...reply } = job?.steps.next().value ?? { state: 'done', progress: 1 };
    const workerMs = ms / this.speed;
    const figure = this.figures.get(job?.figureId);
    const answer = {
      state: 'working',
      progress: 0,
      workerMs,
      measure: figure && measureOf(figure),
      ...reply,
    };
    this.busyUntilMs = Math.max(this.busyUntilMs, clock.nowMs + MS.message) + workerMs;
    const atMs = this.busyUntilMs + MS.message;
    // biome-ignore lint/suspicious/noThenProperty: a promise would answer outside the simulated time
    return { then: (hear) => clock.at(atMs, () => hear(life === this.life ? answer : null)) };
  }

  *open(job, id) {
    const system = unpackSystem(job.system);
    const traits = FIGURES[system.name] ?? SOLID_FIGURES[system.name];
    const figure = { linesPerPx: 0.6, overdraw: 3, openMs: 3, ...traits, system, read: 0 };
    figure.segments *= system.depth;
    for (let ms = 0; ms < figure.openMs; ms += MS.slice) yield { ms: MS.slice, progress: ms / figure.openMs };
    if (figure.isOpeningOverBudget) yield { state: 'overBudget' };
    if (figure.faultAt === 'open') return yield faultOf(figure);
    if (figure.summarised) figure.read = 1;
    this.figures.set(id, figure);
    yield { state: 'done', progress: 1 };
  }

  *whole({ figureId }) {
    const figure = this.figureOf(figureId);
    const side = sideOf(figure);
    const bounds = { minX: 0, minY: 0, maxX: side, maxY: side };
    yield* this.chunks(figure, figure.segments, false, MS.wholeChunk / CHUNK_LINES, (from, count) => ({
      ...chunkOf(count, 8, bounds, 1),
      stride: 2,
      pathStart: from * figure.segments,
      pathLength: count,
      pathFractions: null,
    }));
  }

  *view({ figureId, viewport, knownPartOnly, stretched, density }) {
    const figure = this.figureOf(figureId);
    if (density) return yield* this.images(figure, knownPartOnly, density);
    const { centerX, centerY, pxPerUnit, widthPx, heightPx } = viewport;
    for (let ms = 0; ms < figure.viewMs; ms += 100) yield { ms: 100 };
    const side = sideOf(figure);
    const clamp = (value) => Math.max(0, Math.min(side, value));
    const [minX, maxX] = [-0.5, 0.5].map((half) => clamp(centerX + (half * widthPx) / pxPerUnit));
    const [minY, maxY] = [-0.5, 0.5].map((half) => clamp(centerY + (half * heightPx) / pxPerUnit));
    const lines = Math.ceil((maxX - minX) * (maxY - minY) * Math.min(1, figure.linesPerPx * pxPerUnit ** 2));
    const pathLength = stretched ? 1 : figure.segments;
    yield* this.chunks(figure, lines, knownPartOnly, MS.viewLine, (from, count) => ({
      ...chunkOf(count, 20, { minX, minY, maxX, maxY }, Math.max(1, 1 / pxPerUnit)),
      stride: 4,
      pathStart: from * pathLength,
      pathLength: (CHUNK_LINES / lines) * pathLength,
      pathFractions: FRACTIONS,
    }));
  }

  *images(figure, knownPartOnly, { grid: { widthPx, heightPx }, isWatched }) {
    const boxPx = { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx };
    const image = { boxPx, pixels: { byteLength: widthPx * heightPx * 4 } };
    for (let ms = 0; ms < widthPx * heightPx * MS.densityPx; ms += MS.slice) yield { ms: MS.slice };
    let steps = 0;
    for (const step of this.chunks(figure, 0, knownPartOnly, 0)) {
      yield step.state === 'done' && !step.error ? { ...step, image } : step;
      if (step.error) return;
      if (isWatched && !step.state && step.progress < 1 && steps++ % 8 === 0)
        yield { progress: step.progress, image };
    }
  }

  *impostors({ figureId, viewport: { centerX, centerY, pxPerUnit, widthPx, heightPx }, overscan }) {
    const figure = this.figureOf(figureId);
    if (figure.hasImpostors === false) return yield { ms: MS.impostors, state: 'done', progress: 1 };
    const across = IMPOSTORS_ACROSS * overscan;
    const impostors = [];
    for (let i = 0; i < across ** 2; i++) {
      const [x, y] = [i % across, Math.floor(i / across)].map(
        (at) => (at + 0.5 - across / 2) / IMPOSTORS_ACROSS,
      );
      impostors.push(0, x * widthPx, y * heightPx, 1, 0, 0, 0, 0);
    }
    const tiles = new Float32Array(TILE_SIZE);
    tiles[TILE_RADIUS] = Math.min(widthPx, heightPx) / IMPOSTORS_ACROSS / 2;
    tiles[TILE_AREA] = (figure.overdraw * widthPx * heightPx) / IMPOSTORS_ACROSS ** 2;
    const atlas = { widthPx: 256, heightPx: 128, tiles };
    const partCount = Math.round(((figure.atlasParts ?? 0) * widthPx) / 1280);
    const set = {
      smallLines: { ...chunkOf(200, 20, { minX: 0, minY: 0, maxX: 99, maxY: 99 }, 1), pathFractions: null },
      smallAtlas: { ...atlas, tiles: SMALL_TILES },
      parts: Float32Array.from({ length: partCount * PART.length }, (_, at) => PART[at % PART.length]),
      largeAtlas: atlas,
      impostors: Float32Array.from(impostors),
      originX: centerX,
      originY: centerY,
      unit: 1 / pxPerUnit,
      linePx: 1,
    };
    yield { ms: MS.impostors, state: 'done', progress: 1, impostors: set };
  }

  /** Going past the part that has been read takes time, and may meet a fault or the work budget. */
  *chunks(figure, lines, knownPartOnly, msPerLine, chunkAt) {
    const steps = Math.max(figure.summarised ? 1 : 40, Math.ceil(lines / CHUNK_LINES));
    const perStep = figure.summarised ? CHUNK_LINES : Math.min(CHUNK_LINES, Math.ceil(lines / steps));
    for (let step = 0; step < steps; step++) {
      const progress = (step + 1) / steps;
      const isNew = progress > figure.read;
      if (isNew && knownPartOnly) break;
      if (isNew && progress > figure.faultAt) return yield faultOf(figure);
      if (isNew && progress > figure.budgetAt) {
        figure.budgetAt = undefined;
        yield { state: 'overBudget', progress: figure.read };
      }
      figure.read = Math.max(figure.read, progress);
      const count = Math.min(perStep, lines - step * perStep);
      const chunk = count > 0 ? chunkAt((step * perStep) / lines, count) : undefined;
      yield { ms: Math.max(0, count) * msPerLine + (isNew ? MS.slice : 0), progress, chunk };
    }
    yield { state: 'done', progress: 1 };
  }

  figureOf(id) {
    if (!this.figures.has(id)) throw new Error(`Figure ${id} was used after it was dropped`);
    return this.figures.get(id);
  }
}

function faultOf({ system }) {
  return {
    state: 'done',
    progress: 1,
    error: { severity: 'error', at: system.rules[0].at, message: system.name },
  };
}

function measureOf(figure) {
  const side = sideOf(figure);
  const segments = figure.read === 1 ? figure.segments : Math.round(figure.segments * 1.1);
  const box = { minX: 0, minY: 0, minZ: 0, maxX: side, maxY: side, maxZ: 1 };
  return {
    ...(figure.isSolid && { space: { isSolid: true, box, extremes: cornersOf(box) } }),
    depth: figure.system.depth,
    segments,
    exactSegments: figure.read === 1 ? String(segments) : null,
    bounds: { minX: 0, minY: 0, maxX: side, maxY: side },
    length: segments,
    deepestBranch: 0,
    widest: PLAIN_WIDTHS,
    summarised: figure.summarised,
    landmarks: null,
  };
}

function chunkOf(count, bytesPerLine, bounds, lineLength) {
  const points = { buffer: { byteLength: count * bytesPerLine } };
  const lengths = { longestLine: lineLength, totalLength: count * lineLength };
  return { count, points, styles: PLAIN_STYLE, originX: 0, originY: 0, unit: 1, bounds, ...lengths };
}
