import { type ProgramInfo, setUniforms } from 'twgl.js';
import fragmentShader from '../../../shaders/picture.frag.glsl?raw';
import vertexShader from '../../../shaders/picture.vert.glsl?raw';
import type { Bounds } from '../../engine/geometry/bounds.ts';
import type { Rgba } from '../../language/system.ts';
import { around, intersection, roundedOut } from './boxes.ts';
import { gridBoxIn, type Picture, type PixelGrid, sameGrid, wholeOf } from './picture.ts';
import { compileProgram } from './program.ts';

export interface Layer {
  picture: Picture;
  grid: PixelGrid;
}

/** Puts cached pictures on the canvas, moved to where the camera now is. */
export class Compositor {
  static async open(gl: WebGL2RenderingContext): Promise<Compositor> {
    return new Compositor(gl, await compileProgram(gl, vertexShader, fragmentShader));
  }

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly program: ProgramInfo,
  ) {}

  /**
   * Repaints `changedPx`. Each pixel comes from the first layer that reaches it, so none is shaded
   * twice, and those outside `inkedPx` are only cleared.
   */
  show(
    target: WebGLFramebuffer | null,
    layers: Layer[],
    screen: PixelGrid,
    background: Rgba,
    { changedPx, inkedPx }: { changedPx: Bounds; inkedPx: Bounds | null },
  ): void {
    const { gl, program } = this;
    const [red, green, blue, alpha] = background;
    const premultiplied: Rgba = [red * alpha, green * alpha, blue * alpha, alpha];
    const changed = roundedOut(changedPx);
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    gl.viewport(0, 0, screen.widthPx, screen.heightPx);
    gl.disable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(changed.minX, changed.minY, changed.maxX - changed.minX, changed.maxY - changed.minY);
    gl.clearColor(...premultiplied);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.disable(gl.SCISSOR_TEST);
    gl.useProgram(program.program);

    const wanted = inkedPx && intersection(changed, roundedOut(inkedPx));
    let bare = wanted ? [wanted] : [];
    for (const { picture, grid } of layers) {
      const layerBox = gridBoxIn(grid, screen);
      setUniforms(program, { u_picture: picture.texture, u_background: premultiplied });
      const filter = sameGrid(grid, screen) ? gl.NEAREST : gl.LINEAR;
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
      bare = bare.flatMap((box) => {
        const part = intersection(box, layerBox);
        if (!part) return [box];
        setUniforms(program, {
          u_clipBox: fractionsOf(part, wholeOf(screen)).map((fraction) => fraction * 2 - 1),
          u_textureBox: fractionsOf(part, layerBox),
        });
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
        return around(box, part);
      });
    }
  }

  dispose(): void {
    this.gl.deleteProgram(this.program.program);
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
