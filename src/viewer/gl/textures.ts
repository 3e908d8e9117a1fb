import type { Chunk } from '../../engine/view/chunk.ts';

/** The shaders split an index into row and column at this width. */
const ROW_TEXELS = 1024;

/** A chunk's vertices, in textures so that a shader can fetch both ends of a line. */
export interface ChunkTextures {
  points: WebGLTexture;
  styles: WebGLTexture | null;
  pathFractions: WebGLTexture | null;
}

export function uploadChunk(
  gl: WebGL2RenderingContext,
  { points, styles, pathFractions }: Chunk,
): ChunkTextures {
  return {
    points: uploadTexels(gl, points, 2),
    styles: typeof styles === 'number' ? null : uploadTexels(gl, styles, 1),
    pathFractions: pathFractions && uploadTexels(gl, pathFractions, 1),
  };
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

/** Floats in up to four channels, or whole numbers in one. */
export function uploadTexels(
  gl: WebGL2RenderingContext,
  data: Float32Array | Float64Array | Uint32Array,
  channels: 1 | 2 | 3 | 4,
): WebGLTexture {
  const floats = [
    [gl.R32F, gl.RED],
    [gl.RG32F, gl.RG],
    [gl.RGB32F, gl.RGB],
    [gl.RGBA32F, gl.RGBA],
  ];
  const [storageFormat, format, type] =
    data instanceof Uint32Array
      ? [gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT]
      : [...floats[channels - 1], gl.FLOAT];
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
