// A corner of an impostor, as `impostor-geometry.ts` writes it.

layout(location = 0) in vec4 a_targetAndAtlasPx;
// The shade at the start of the tile, and how much it grows across it.
layout(location = 1) in vec2 a_shades;

uniform vec2 u_sizePx;
uniform vec2 u_atlasSizePx;

out vec2 v_atlasXy;
#ifdef BLEND
flat out vec4 v_firstColor;
flat out vec4 v_colorChange;
#else
flat out vec2 v_shades;
#endif

void main() {
  v_atlasXy = a_targetAndAtlasPx.zw / u_atlasSizePx;
#ifdef BLEND
  v_firstColor = opaqueColorOf(a_shades.x);
  v_colorChange = opaqueColorOf(a_shades.x + a_shades.y) - v_firstColor;
#else
  v_shades = a_shades;
#endif
  gl_Position = vec4(a_targetAndAtlasPx.xy / u_sizePx * 2.0 - 1.0, 0.0, 1.0);
}
