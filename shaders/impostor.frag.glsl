// A tile's texel holds its coverage in alpha, and in red that times its shade within the tile.
// Only under index paint, where all copies are alike, does it hold a colour. `batch.ts` names the variants.

uniform sampler2D u_atlas;

in vec2 v_atlasXy;
#ifdef BLEND
flat in vec4 v_firstColor;
flat in vec4 v_colorChange;
#else
flat in vec2 v_shades;
#endif

out vec4 fragColor;

void main() {
  vec4 texel = texture(u_atlas, v_atlasXy);
#if defined(BLEND)
  fragColor = v_firstColor * texel.a + v_colorChange * texel.r;
#elif defined(KEEP)
  fragColor = vec4(v_shades.x * texel.a + v_shades.y * texel.r, texel.gba);
#else
  float tileShade = v_shades.x + v_shades.y * texel.r / max(texel.a, 1e-4);
  fragColor = opaqueColorOf(u_paint >= PAINT_LINEAR ? shadeAtPx(gl_FragCoord.xy) : tileShade) * texel.a;
#endif
}
