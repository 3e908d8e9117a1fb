import { TEXELS_PER_PX } from '../../engine/flat/impostors/impostors.ts';
import { bytesOf } from '../../engine/view/chunk.ts';
import { Spares } from '../geometry/spares.ts';
import { uploadIdsOf } from '../schedule/batch.ts';
import { pictureBudgetBytes } from '../schedule/budgets.ts';

/** What software rendering manages, which is speed 1. */
const COST_PER_MS = 800;
const SHOWN_PX_PER_COST = 110;

/** Takes time over its work, keeps count of its memory, and throws at any misuse. */
export class SimulatedGpu {
  batches = new Map();
  pictures = new Map();
  spares = new Spares(() => {});
  budgetBytes = 0;
  targetsMade = 0;
  atlases = null;
  atlasBytes = 0;
  atlasesDrawn = 0;
  peakBytes = { geometry: 0, pictures: 0 };
  busyUntilMs = 0;
  shownAtMs = 0;
  longestQueueMs = 0;
  /** The last presentation, with the picture that it was made from. */
  canvas = null;
  isLost = false;

  constructor(clock, { speed, fenceMs, mostSidePx }, onIdle) {
    Object.assign(this, { clock, speed, fenceMs, mostSidePx, onIdle });
  }

  get bytes() {
    const sum = (map) => [...map.values()].reduce((total, { bytes }) => total + bytes, 0);
    return {
      geometry: sum(this.batches),
      pictures: sum(this.pictures) + this.spares.bytes + this.atlasBytes,
    };
  }

  pollFence() {}

  apply(effect) {
    this[effect.do](effect);
    if (!['upload', 'uploadImage', 'createPicture', 'draw'].includes(effect.do)) return;
    this.spares.trim(this.budgetBytes - (this.bytes.pictures - this.spares.bytes));
    for (const [kind, bytes] of Object.entries(this.bytes))
      this.peakBytes[kind] = Math.max(this.peakBytes[kind], bytes);
  }

  upload({ batchId, chunk }) {
    this.batches.set(batchId, { bytes: bytesOf(chunk) });
  }

  uploadImage({ batchId, image }) {
    this.batches.set(batchId, { bytes: image.pixels.byteLength });
  }

  freeBatch({ batchId }) {
    held(this.batches, batchId);
    this.batches.delete(batchId);
  }

  createPicture({ pictureId, grid }) {
    if (!(Math.max(grid.widthPx, grid.heightPx) <= this.mostSidePx))
      throw new Error('A texture is too large');
    const bytes = grid.widthPx * grid.heightPx * 4;
    if (!this.spares.take(grid)) this.targetsMade++;
    this.pictures.set(pictureId, { bytes, grid, kinds: new Set() });
  }

  freePicture({ pictureId }) {
    this.spares.add(held(this.pictures, pictureId).grid);
    this.pictures.delete(pictureId);
  }

  copy({ fromId, pictureId }) {
    held(this.pictures, pictureId).kinds = new Set(held(this.pictures, fromId).kinds);
  }

  draw({ pictureId, grid, look, calls, cost }) {
    const picture = held(this.pictures, pictureId);
    picture.look = look;
    for (const call of calls) {
      const { batch } = call;
      picture.kinds.add(batch.kind);
      for (const id of uploadIdsOf(batch)) held(this.batches, id);
      if (batch.kind === 'impostors') picture.tilePxPerUnit = 1 / batch.unit;
      if (batch.kind === 'impostors') this.useAtlases(call, grid, look);
    }
    this.work(cost);
    this.longestQueueMs = Math.max(
      this.longestQueueMs,
      this.busyUntilMs - Math.max(this.clock.nowMs, this.shownAtMs),
    );
  }

  useAtlases({ batch, first, end }, { pxPerUnit }, look) {
    if (first === 0) {
      this.atlasesDrawn++;
      this.atlases = { batch, look, pxPerUnit, end: 0 };
      this.atlasBytes = 2 * batch.largeAtlas.widthPx * batch.largeAtlas.heightPx * TEXELS_PER_PX ** 2 * 4;
    }
    const { atlases } = this;
    if (atlases?.batch !== batch) throw new Error('An atlas was lost between two slices');
    if (atlases.look !== look || atlases.pxPerUnit !== pxPerUnit)
      throw new Error('An atlas was drawn for other colours or widths');
    if (Math.min(first, batch.firstImpostor) !== atlases.end)
      throw new Error('A part of an atlas was left out or drawn twice');
    atlases.end = Math.min(end, batch.firstImpostor);
  }

  present(presentation) {
    const { base, top, screen } = presentation;
    this.budgetBytes = pictureBudgetBytes(screen);
    if (top) held(this.pictures, top.pictureId);
    this.canvas = { ...presentation, picture: base && held(this.pictures, base.pictureId) };
    this.work((screen.widthPx * screen.heightPx) / SHOWN_PX_PER_COST);
    this.shownAtMs = this.busyUntilMs;
  }

  fence() {
    const atMs = Math.max(this.clock.nowMs, this.busyUntilMs) + this.fenceMs;
    this.clock.at(atMs, () => this.isLost || this.onIdle());
  }

  rest() {
    this.spares.trim(0);
    this.atlasBytes = 0;
    this.atlases = null;
  }

  work(cost) {
    this.busyUntilMs = Math.max(this.busyUntilMs, this.clock.nowMs) + cost / (COST_PER_MS * this.speed);
  }
}

function held(things, id) {
  if (!things.has(id)) throw new Error(`${id} was used after it was freed`);
  return things.get(id);
}
