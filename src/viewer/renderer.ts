import type { DensityImage } from '../engine/view/density-image.ts';
import type { ImpostorCall, LineCall } from './flat/batch.ts';
import { ImpostorRenderer } from './flat/gl/impostor-renderer.ts';
import { LineRenderer } from './flat/gl/line-renderer.ts';
import { warmUpEffects } from './flat/gl/warm-up.ts';
import { around } from './geometry/boxes.ts';
import { wholeOf } from './geometry/grid.ts';
import { Compositor } from './gl/compositor.ts';
import { Fence } from './gl/fence.ts';
import { readOverview } from './gl/overview-reader.ts';
import { PaintUniforms } from './gl/paint-uniforms.ts';
import { copy, paste, type RenderTarget, TargetPool, within } from './gl/render-target.ts';
import { pictureBudgetBytes } from './schedule/budgets.ts';
import type { GpuEffect, Layer } from './schedule/messages.ts';
import type { SpaceRenderer } from './space/gl/space-renderer.ts';
import type { MarkCall } from './space/mark-batch.ts';
import type { Overview } from './status.ts';

/** Everything that lives in one GL context, and is lost with it. It does as the scheduler says. */
export class Renderer {
  private readonly pictures = new Map<number, RenderTarget>();
  private readonly images = new Map<number, DensityImage>();
  private readonly targets: TargetPool;
  private readonly paint: PaintUniforms;
  private readonly impostors: ImpostorRenderer;
  private space: SpaceRenderer | null = null;
  private openingSpace: Promise<void> | null = null;
  private isDisposed = false;
  private fence: Fence | null = null;

  /** `onIdle` answers each `fence` effect. */
  static async open(gl: WebGL2RenderingContext, onIdle: () => void): Promise<Renderer> {
    const parts = await Promise.all([
      LineRenderer.open(gl),
      Compositor.open(gl),
      ImpostorRenderer.compile(gl),
    ]);
    const renderer = new Renderer(gl, onIdle, ...parts);
    renderer.warmUp();
    return renderer;
  }

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly onIdle: () => void,
    private readonly lines: LineRenderer,
    private readonly compositor: Compositor,
    impostorPrograms: Awaited<ReturnType<typeof ImpostorRenderer.compile>>,
  ) {
    this.targets = new TargetPool(gl);
    this.paint = new PaintUniforms(gl);
    this.impostors = new ImpostorRenderer(gl, impostorPrograms, lines, this.paint, this.targets);
  }

  get pictureBytes(): number {
    return this.targets.bytes;
  }

  /** Must have settled before any marks come. */
  loadSpace(): Promise<void> {
    this.openingSpace ??= import('./space/gl/space-renderer.ts')
      .then((module) => module.SpaceRenderer.open(this.gl, this.paint, this.targets))
      .then((space) => {
        this.space = space;
        if (this.isDisposed) space.dispose();
      })
      .catch((error: unknown) => {
        this.openingSpace = null;
        if (!this.isDisposed && !this.gl.isContextLost()) throw error;
      });
    return this.openingSpace;
  }

  apply(effect: GpuEffect, canvas: WebGLFramebuffer | null = null): void {
    switch (effect.do) {
      case 'upload':
        this.lines.upload(effect.batchId, effect.chunk);
        break;
      case 'uploadMarks':
        this.space?.upload(effect.batchId, effect.marks);
        break;
      case 'uploadImage':
        this.images.set(effect.batchId, effect.image);
        break;
      case 'shade':
        this.space?.shade(effect, this.targetOf(effect));
        if (effect.isLast) this.space?.freeSamples(effect.pictureId);
        break;
      case 'freeBatch':
        this.space?.freeBatch(effect.batchId);
        this.lines.free(effect.batchId);
        this.images.delete(effect.batchId);
        break;
      case 'createPicture':
        this.pictures.set(effect.pictureId, this.targets.take(effect.grid));
        break;
      case 'copy':
        copy(this.gl, this.targetOf({ pictureId: effect.fromId }), this.targetOf(effect), effect.boxPx);
        break;
      case 'freePicture':
        this.space?.freeSamples(effect.pictureId);
        this.targets.giveBack(this.targetOf(effect));
        this.pictures.delete(effect.pictureId);
        break;
      case 'draw':
        this.draw(effect);
        break;
      case 'present':
        this.targets.budgetBytes = pictureBudgetBytes(effect.screen);
        this.compositor.present(canvas, effect, (layer) => this.targetOf(layer));
        break;
      case 'fence':
        this.fence = new Fence(this.gl, () => {
          this.fence = null;
          this.onIdle();
        });
        break;
      case 'rest':
        this.impostors.dropAtlases();
        this.targets.dropSpares();
        break;
    }
    this.unbind();
  }

  /** Frames can crowd out the timer that does the same. */
  pollFence(): void {
    this.fence?.poll();
  }

  read(layer: Layer): Overview {
    const overview = readOverview(this.gl, this.targetOf(layer), layer.grid);
    this.unbind();
    return overview;
  }

  dispose(): void {
    this.isDisposed = true;
    this.space?.dispose();
    this.fence?.dispose();
    for (const target of this.pictures.values()) this.targets.destroy(target);
    this.pictures.clear();
    for (const part of [this.lines, this.impostors, this.compositor, this.paint]) part.dispose();
    this.targets.dropSpares();
  }

  /** WebKit spoils a picture that is still bound when the canvas goes to the screen. */
  private unbind(): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, null);
  }

  private targetOf({ pictureId }: Pick<Layer, 'pictureId'>): RenderTarget {
    const target = this.pictures.get(pictureId);
    if (!target) throw new Error(`Picture ${pictureId} was freed before it was used`);
    return target;
  }

  /** A queue has its impostors last, so lines first is path order too. */
  private draw({
    pictureId,
    grid,
    look,
    calls,
    copiedPx,
    isFinal,
  }: Extract<GpuEffect, { do: 'draw' }>): void {
    const markCalls = calls.filter((call): call is MarkCall => call.batch.kind === 'marks');
    if (markCalls.length > 0) {
      this.space?.draw(pictureId, grid, look, markCalls);
      return;
    }
    const target = this.targetOf({ pictureId });
    const { batch: last } = calls[calls.length - 1];
    const image = last.kind === 'image' && this.images.get(last.id);
    if (image) {
      paste(this.gl, image, target);
      return;
    }
    const lineCalls = calls.filter((call): call is LineCall => call.batch.kind === 'lines');
    const impostorCalls = calls.filter((call): call is ImpostorCall => call.batch.kind === 'impostors');
    for (const call of impostorCalls) this.impostors.drawAtlases(call, grid, look);
    const pass = { target, grid, texelsPerPx: 1, look, paint: this.paint.forPicture(look.painter, grid) };
    for (const boxPx of copiedPx ? around(wholeOf(grid), copiedPx) : [wholeOf(grid)]) {
      within(this.gl, boxPx, () => {
        this.lines.draw(pass, lineCalls);
        for (const call of impostorCalls) this.impostors.draw(target, grid, look, call, copiedPx, isFinal);
      });
    }
  }

  private warmUp(): void {
    const { size, effects } = warmUpEffects();
    const canvas = this.targets.create(size);
    for (const effect of effects) this.apply(effect, canvas.framebuffer);
    this.targets.destroy(canvas);
  }
}
