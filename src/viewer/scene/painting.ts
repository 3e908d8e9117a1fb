import { type Bounds, union } from '../../engine/geometry/bounds.ts';
import { positionAt } from '../../engine/geometry/chunk.ts';
import type { Layer } from '../gl/compositor.ts';
import type { Gpu } from '../gl/gpu.ts';
import type { GpuChunk } from '../gl/gpu-chunk.ts';
import { planChunk } from '../gl/line-cost.ts';
import type { LineRange, Look } from '../gl/line-renderer.ts';
import type { Picture, PixelGrid } from '../gl/picture.ts';
import type { Feed } from './feed.ts';

/** One picture in the making: a feed drawn on a pixel grid in path order, a slice at a time. */
export class Painting implements Layer {
  private static count = 0;
  /** Later paintings have higher numbers. */
  readonly serial = ++Painting.count;
  readonly picture: Picture;
  linesDrawn = 0;
  costSoFar = 0;
  /** The path position of the last line that has been dealt with. */
  reached = -Infinity;
  /** The pixels that hold lines, and those touched since the screen last showed them. */
  inkedPx: Bounds | null = null;
  changedPx: Bounds | null = null;
  private chunkIndex = 0;
  private lineIndex = 0;

  constructor(
    private readonly gpu: Gpu,
    readonly feed: Feed,
    readonly grid: PixelGrid,
    readonly look: Look,
  ) {
    feed.retain();
    this.picture = gpu.pictures.take(grid);
  }

  /** Whether every line that has arrived has been drawn. */
  get caughtUp(): boolean {
    return this.chunkIndex === this.feed.chunks.length;
  }

  /** How much of the feed has been drawn, from 0 to 1. */
  get progress(): number {
    const { chunks, puller } = this.feed;
    const chunksDrawn = this.chunkIndex + this.lineIndex / (chunks[this.chunkIndex]?.count ?? 1);
    return puller.progress * (this.caughtUp ? 1 : chunksDrawn / chunks.length);
  }

  /** Whether the picture holds all that lies on the path before `limit`. */
  isFinished(limit: number): boolean {
    const next = this.feed.chunks[this.chunkIndex];
    return next ? positionAt(next, this.lineIndex) >= limit : this.caughtUp && this.feed.puller.done;
  }

  /** Draws on towards `limit`, and returns how much of the budget that took. */
  advance(budget: number, limit: number): number {
    const ranges: LineRange[] = [];
    let spent = 0;
    for (let chunk = this.feed.chunks[this.chunkIndex]; chunk && spent < budget; ) {
      const first = this.lineIndex;
      const plan = planChunk(chunk, this.grid, this.look.painter);
      // Whole pairs, so that the picture does not depend on where the slices fall.
      const affordable = plan
        ? plan.joined * Math.ceil((budget - spent) / plan.costPerLine / plan.joined)
        : Infinity;
      const count = Math.min(linesBefore(chunk, limit) - first, affordable);
      if (count <= 0) break;
      if (plan) {
        ranges.push({ chunk, first, count, sprites: plan.sprites, joined: plan.joined });
        spent += count * plan.costPerLine;
        this.linesDrawn += count;
        this.inkedPx = union(this.inkedPx, plan.boxPx);
        this.changedPx = union(this.changedPx, plan.boxPx);
      }
      this.lineIndex += count;
      this.reached = positionAt(chunk, this.lineIndex - 1);
      if (this.lineIndex < chunk.count) break;
      this.lineIndex = 0;
      chunk = this.feed.chunks[++this.chunkIndex];
    }
    if (ranges.length > 0) this.gpu.lines.draw(this, this.look, ranges);
    this.feed.drawnUpTo(this.chunkIndex);
    this.costSoFar += spent;
    return spent;
  }

  dispose(): void {
    this.feed.release();
    this.gpu.pictures.giveBack(this.picture);
  }
}

/** What drawing a feed up to `limit` would cost. Infinity if not all of it is at hand. */
export function costOfFeed(feed: Feed, grid: PixelGrid, look: Look, limit: number): number {
  if (!feed.puller.done || !feed.intact) return Infinity;
  return feed.chunks.reduce(
    (sum, chunk) =>
      sum +
      (chunk ? linesBefore(chunk, limit) * (planChunk(chunk, grid, look.painter)?.costPerLine ?? 0) : 0),
    0,
  );
}

function linesBefore(chunk: GpuChunk, limit: number): number {
  let [low, high] = [0, chunk.count];
  if (limit === Infinity) return high;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positionAt(chunk, middle) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
