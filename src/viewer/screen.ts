import { type Bounds, union } from '../engine/geometry/bounds.ts';
import type { Rgba } from '../language/system.ts';
import type { Gpu } from './gl/gpu.ts';
import { gridBoxIn, type PixelGrid, sameGrid, wholeOf } from './gl/picture.ts';
import type { Painting } from './scene/painting.ts';

const LINGER_MS = 300;

/** Remembers what the canvas shows, so that a frame repaints only what has changed, or nothing. */
export class Screen {
  private shown: { layers: Painting[]; grid: PixelGrid; background: Rgba } | null = null;

  /** When the canvas last changed. */
  shownAtMs = 0;
  private bareSinceMs: number | null = null;

  constructor(private readonly gpu: Gpu) {}

  /** Whether the canvas shows these layers on this grid, though perhaps not their latest lines. */
  shows(layers: Painting[], grid: PixelGrid): boolean {
    const { shown } = this;
    return (
      shown?.layers.length === layers.length &&
      sameGrid(shown.grid, grid) &&
      shown.layers.every((layer, index) => layer === layers[index])
    );
  }

  /** Call when the canvas has been wiped. */
  forget(): void {
    this.shown = null;
  }

  /** With no layers the last picture is left standing for a moment, so that an edit does not flash. */
  update(layers: Painting[], grid: PixelGrid, background: Rgba): void {
    const { shown } = this;
    this.bareSinceMs = layers.length > 0 ? null : (this.bareSinceMs ?? performance.now());
    if (shown && this.bareSinceMs !== null && performance.now() - this.bareSinceMs < LINGER_MS) return;
    const sameScene = shown?.background === background && this.shows(layers, grid);
    const changedPx = sameScene ? boxOnScreen(layers, grid, (layer) => layer.changedPx) : wholeOf(grid);
    for (const layer of layers) layer.changedPx = null;
    this.shown = { layers, grid, background };
    if (!changedPx) return;
    this.shownAtMs = performance.now();
    const inkedPx = boxOnScreen(layers, grid, (layer) => layer.inkedPx);
    this.gpu.compositor.show(null, layers, grid, background, { changedPx, inkedPx });
  }
}

/** The box, in screen pixels, round one box from each layer. */
function boxOnScreen(
  layers: Painting[],
  screen: PixelGrid,
  boxOf: (layer: Painting) => Bounds | null,
): Bounds | null {
  let all: Bounds | null = null;
  for (const layer of layers) {
    const box = boxOf(layer);
    if (!box) continue;
    const { minX, minY } = gridBoxIn(layer.grid, screen);
    const zoom = screen.pxPerUnit / layer.grid.pxPerUnit;
    const clamp = (px: number, most: number): number => Math.max(0, Math.min(most, px));
    all = union(all, {
      minX: clamp(minX + box.minX * zoom, screen.widthPx),
      minY: clamp(minY + box.minY * zoom, screen.heightPx),
      maxX: clamp(minX + box.maxX * zoom, screen.widthPx),
      maxY: clamp(minY + box.maxY * zoom, screen.heightPx),
    });
  }
  return all;
}
