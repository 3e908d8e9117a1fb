import { type ProgramInfo, setUniforms } from 'twgl.js';
import fragmentShader from '../../../shaders/picture.frag.glsl?raw';
import vertexShader from '../../../shaders/picture.vert.glsl?raw';
import { type Bounds, widened } from '../../engine/view/bounds.ts';
import type { Rgba } from '../../language/system.ts';
import { around, intersection, roundedOut } from '../geometry/boxes.ts';
import { COVER_SLACK_PX, pxBoxIn, wholeOf } from '../geometry/grid.ts';
import type { Layer, Presentation } from '../schedule/messages.ts';
import { compileProgram } from './program.ts';
import { type RenderTarget, setFilter, within } from './render-target.ts';

/** The top picture fades into the one under it over this distance, so that its edge cannot be seen. */
const FADE_CSS_PX = 64;

/** Puts pictures on the canvas, moved to where the camera now is. */
export class Compositor {
  static async open(gl: WebGL2RenderingContext): Promise<Compositor> {
    const compile = (variant: string): Promise<ProgramInfo> =>
      compileProgram(gl, vertexShader, variant + fragmentShader);
    const programs = [compile(''), compile('#define FADING\n'), compile('#define WEIGHTED\n')] as const;
    return new Compositor(gl, ...(await Promise.all(programs)));
  }

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly plainProgram: ProgramInfo,
    private readonly fadingProgram: ProgramInfo,
    private readonly weightedProgram: ProgramInfo,
  ) {}

  /** Pixels without ink are only cleared, and only those of the fade are shaded twice. */
  present(
    framebuffer: WebGLFramebuffer | null,
    { base, top, inkShare, screen, background, changedPx, inkedPx }: Presentation,
    targetOf: (layer: Layer) => RenderTarget,
  ): void {
    const { gl } = this;
    const [red, green, blue, alpha] = background;
    const premultiplied: Rgba = [red * alpha, green * alpha, blue * alpha, alpha];
    const changed = intersection(roundedOut(changedPx), wholeOf(screen));
    if (!changed) return;
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.viewport(0, 0, screen.widthPx, screen.heightPx);
    gl.disable(gl.BLEND);
    gl.clearColor(...premultiplied);
    within(gl, changed, () => gl.clear(gl.COLOR_BUFFER_BIT));
    const wanted = inkedPx && intersection(changed, roundedOut(inkedPx));
    if (!wanted || !base) return;

    const fadePx = FADE_CSS_PX * screen.pxPerCssPx;
    const boxOf = ({ grid }: Layer): Bounds => pxBoxIn(wholeOf(grid), grid, screen);
    const draw = (program: ProgramInfo, layer: Layer, boxes: Bounds[]): void => {
      const [target, layerBox] = [targetOf(layer), boxOf(layer)];
      // A picture that has only been moved is left on whole pixels, which keeps it crisp.
      setFilter(gl, target, layer.grid.pxPerUnit === screen.pxPerUnit ? gl.NEAREST : gl.LINEAR);
      gl.useProgram(program.program);
      const u_fadeRate = [target.widthPx / fadePx, target.heightPx / fadePx];
      setUniforms(program, {
        u_picture: target.texture,
        u_background: premultiplied,
        u_fadeRate,
        u_inkShare: inkShare,
      });
      for (const box of boxes) {
        const part = intersection(box, widened(layerBox, COVER_SLACK_PX));
        if (!part) continue;
        setUniforms(program, {
          u_clipBox: fractionsOf(part, wholeOf(screen)).map((fraction) => fraction * 2 - 1),
          u_textureBox: fractionsOf(part, layerBox),
        });
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      }
    };
    const inside = top && intersection(wanted, roundedOut(widened(boxOf(top), -fadePx)));
    const outside = inside ? around(wanted, inside) : [wanted];
    draw(inkShare === 1 ? this.plainProgram : this.weightedProgram, base, outside);
    if (!top) return;
    draw(this.plainProgram, top, inside ? [inside] : []);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    draw(this.fadingProgram, top, outside);
  }

  dispose(): void {
    for (const { program } of [this.plainProgram, this.fadingProgram, this.weightedProgram])
      this.gl.deleteProgram(program);
  }
}

/** The sides of a box as fractions of another: left, bottom, right, top. */
function fractionsOf(box: Bounds, { minX, minY, maxX, maxY }: Bounds): number[] {
  const [width, height] = [maxX - minX, maxY - minY];
  return [
    (box.minX - minX) / width,
    (box.minY - minY) / height,
    (box.maxX - minX) / width,
    (box.maxY - minY) / height,
  ];
}
