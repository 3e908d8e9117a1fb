import type { PixelGrid } from '../../engine/geometry/viewport.ts';
import { Fence } from '../gl/fence.ts';
import { type RenderTarget, TargetPool } from '../gl/render-target.ts';
import type { GpuEffect, Layer } from '../schedule/messages.ts';
import type { Overview } from '../status.ts';
import type { DrawCall, ImpostorCall, LineCall, Look } from './batch.ts';
import { Compositor } from './compositor.ts';
import { ImpostorRenderer } from './impostor-renderer.ts';
import { LineRenderer } from './line-renderer.ts';
import { readOverview } from './overview-reader.ts';
import { PaintUniforms } from './paint-uniforms.ts';
import { warmUpEffects } from './warm-up.ts';

/** Everything that lives in one GL context, and is lost with it. It does as the scheduler says. */
export class Renderer {
  private readonly pictures = new Map<number, RenderTarget>();
  private readonly targets: TargetPool;
  private readonly paint: PaintUniforms;
  private readonly impostors: ImpostorRenderer;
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

  apply(effect: GpuEffect, canvas: WebGLFramebuffer | null = null): void {
    switch (effect.do) {
      case 'upload':
        this.lines.upload(effect.batchId, effect.chunk);
        break;
      case 'freeBatch':
        this.lines.free(effect.batchId);
        break;
      case 'createPicture':
        this.pictures.set(effect.pictureId, this.targets.take(effect.grid));
        break;
      case 'freePicture':
        this.targets.giveBack(this.targetOf(effect));
        this.pictures.delete(effect.pictureId);
        break;
      case 'draw':
        this.draw(this.targetOf(effect), effect.grid, effect.look, effect.calls);
        break;
      case 'present':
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
        this.targets.dropSpare();
        break;
    }
  }

  /** Frames can crowd out the timer that does the same. */
  pollFence(): void {
    this.fence?.poll();
  }

  read(layer: Layer): Overview {
    return readOverview(this.gl, this.targetOf(layer), layer.grid);
  }

  dispose(): void {
    this.fence?.dispose();
    for (const target of this.pictures.values()) this.targets.destroy(target);
    this.pictures.clear();
    for (const part of [this.lines, this.impostors, this.compositor, this.paint]) part.dispose();
    this.targets.dropSpare();
  }

  private targetOf({ pictureId }: Pick<Layer, 'pictureId'>): RenderTarget {
    const target = this.pictures.get(pictureId);
    if (!target) throw new Error(`Picture ${pictureId} was freed before it was used`);
    return target;
  }

  /** A feed has its impostors last, so lines first is path order too. */
  private draw(target: RenderTarget, grid: PixelGrid, look: Look, calls: DrawCall[]): void {
    const lineCalls = calls.filter((call): call is LineCall => call.batch.kind === 'lines');
    const pass = { target, grid, texelsPerPx: 1, look, paint: this.paint.forPicture(look.painter, grid) };
    if (lineCalls.length > 0) this.lines.draw(pass, lineCalls);
    for (const call of calls.filter((call): call is ImpostorCall => call.batch.kind === 'impostors'))
      this.impostors.draw(target, grid, look, call);
  }

  private warmUp(): void {
    const { size, effects } = warmUpEffects();
    const canvas = this.targets.create(size);
    for (const effect of effects) this.apply(effect, canvas.framebuffer);
    this.targets.destroy(canvas);
  }
}
