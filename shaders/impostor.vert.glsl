// A corner of an impostor, as `impostor-geometry.ts` writes it.

layout(location = 0) in vec4 a_targetAndAtlasPx;
// The shade at the start of the tile, and how much it grows across it.
layout(location = 1) in vec2 a_shades;

uniform vec2 u_sizePx;
uniform vec2 u_atlasSizePx;

out vec2 v_atlasXy;
flat out vec2 v_shades;

void main() {
  v_atlasXy = a_targetAndAtlasPx.zw / u_atlasSizePx;
  v_shades = a_shades;
  gl_Position = vec4(a_targetAndAtlasPx.xy / u_sizePx * 2.0 - 1.0, 0.0, 1.0);
}
