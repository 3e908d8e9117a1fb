import type { Rgba } from '../language/system.ts';
import type { Gpu } from './gl/gpu.ts';
import { SLICE_MS } from './gl/pacer.ts';
import type { Demand } from './scene/pictures.ts';
import type { Scene } from './scene/scene.ts';
import { Screen } from './screen.ts';

/** Showing a picture takes time from drawing it, so one that is only growing is shown no oftener than this. */
const GROWTH_INTERVAL_MS = 70;

interface Work {
  scene: Scene;
  demand: Demand;
}

/** What is to be drawn at this moment, if anything. */
export type CurrentWork = () => Work | null;

/** Shares the GPU's time between drawing lines and showing them. */
export class Easel {
  readonly screen: Screen;

  constructor(readonly gpu: Gpu) {
    this.screen = new Screen(gpu);
  }

  /** One frame's drawing. `show` puts the result on the screen, and is left out when that can wait. */
  frame(current: CurrentWork, show: () => void): void {
    const work = current();
    if (work && this.isGrowing(work)) {
      if (this.isDueToShow(work) && !this.gpu.pacer.busy) show();
      // After the frame, so that showing the picture does not wait for the next slice.
      setTimeout(() => this.drawBetweenFrames(current));
    } else if (!this.gpu.pacer.busy || work?.demand.moving) {
      // Showing waits for the slice in hand, which only something in motion is worth.
      if (work) this.drawSlice(work, current, work.scene.frameSliceMs(work.demand));
      show();
    }
  }

  show(scene: Scene | null, demand: Demand, background: Rgba): void {
    this.screen.update(scene?.pictures.layers(demand) ?? [], demand.screen, background);
  }

  /** Whether the screen has its pictures, nothing moves, and all that is left is to add lines. */
  private isGrowing({ scene, demand }: Work): boolean {
    const layers = scene.pictures.layers(demand);
    const onScreen = layers.length > 0 && this.screen.shows(layers, demand.screen);
    return onScreen && !demand.moving && demand.limit === Infinity && !scene.pictures.isSharp(demand);
  }

  private isDueToShow({ scene, demand }: Work): boolean {
    const hasNews = scene.pictures.layers(demand).some((layer) => layer.changedPx);
    return hasNews && performance.now() - this.screen.shownAtMs > GROWTH_INTERVAL_MS;
  }

  /** Slices follow each other without waiting for frames, and pause only to let one show the result. */
  private drawBetweenFrames(current: CurrentWork): void {
    const work = current();
    if (work && this.isGrowing(work) && !this.isDueToShow(work)) {
      this.drawSlice(work, current, SLICE_MS.long);
    }
  }

  private drawSlice({ scene, demand }: Work, current: CurrentWork, sliceMs: number): void {
    const { pacer } = this.gpu;
    if (pacer.busy) return;
    const spent = scene.draw(demand, pacer.costOf(sliceMs));
    pacer.submitted(spent, sliceMs, () => this.drawBetweenFrames(current));
  }
}
