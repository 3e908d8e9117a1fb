import { bytesOf, type Chunk } from '../../engine/geometry/chunk.ts';
import { meanWidthsOf, type Widths, widestOf } from '../../engine/geometry/widths.ts';

/** The shaders split an index into row and column at this width. */
const ROW_TEXELS = 1024;

/** A chunk whose vertices live on the GPU alone, in textures so that a shader can fetch both ends of a line. */
export interface GpuChunk extends Omit<Chunk, 'points' | 'styles'> {
  points: WebGLTexture;
  styles: WebGLTexture | number;
  pathFractionTexture: WebGLTexture | null;
  widest: Widths;
  meanWidths: Widths;
  bytes: number;
}

export function uploadChunk(gl: WebGL2RenderingContext, chunk: Chunk): GpuChunk {
  const { points, styles, pathFractions } = chunk;
  return {
    ...chunk,
    points: upload(gl, points, 2, gl.RG32F, gl.RG, gl.FLOAT),
    styles:
      typeof styles === 'number' ? styles : upload(gl, styles, 1, gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT),
    pathFractionTexture: pathFractions && upload(gl, pathFractions, 1, gl.R32F, gl.RED, gl.FLOAT),
    widest: widestOf(styles),
    meanWidths: meanWidthsOf(styles),
    bytes: bytesOf(chunk),
  };
}

export function deleteChunk(
  gl: WebGL2RenderingContext,
  { points, styles, pathFractionTexture }: GpuChunk,
): void {
  gl.deleteTexture(points);
  if (typeof styles !== 'number') gl.deleteTexture(styles);
  gl.deleteTexture(pathFractionTexture);
}

/** Storage that is read texel by texel. */
export function createStorage(
  gl: WebGL2RenderingContext,
  format: GLenum,
  width: number,
  height: number,
): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

function upload(
  gl: WebGL2RenderingContext,
  data: Float32Array | Float64Array | Uint32Array,
  channels: number,
  storageFormat: GLenum,
  format: GLenum,
  type: GLenum,
): WebGLTexture {
  const texels = data.length / channels;
  const fullRows = Math.floor(texels / ROW_TEXELS);
  const rest = texels % ROW_TEXELS;
  const texture = createStorage(
    gl,
    storageFormat,
    Math.min(texels, ROW_TEXELS),
    Math.ceil(texels / ROW_TEXELS),
  );
  if (fullRows > 0) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, ROW_TEXELS, fullRows, format, type, data, 0);
  if (rest > 0) {
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      fullRows,
      rest,
      1,
      format,
      type,
      data,
      fullRows * ROW_TEXELS * channels,
    );
  }
  return texture;
}
