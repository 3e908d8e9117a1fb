// A tile's texel holds its coverage in alpha, and in red that times its shade within the tile.
// Only under index paint, where all copies are alike, does it hold a colour.

uniform sampler2D u_atlas;

in vec2 v_atlasXy;
flat in vec2 v_shades;

out vec4 fragColor;

void main() {
  vec4 texel = texture(u_atlas, v_atlasXy);
  float coveredShade = v_shades.x * texel.a + v_shades.y * texel.r;
#ifdef SHADES
  fragColor = vec4(coveredShade, texel.gba);
#else
  float shade = u_paint >= PAINT_LINEAR ? shadeAtPx(gl_FragCoord.xy) : coveredShade / max(texel.a, 1e-4);
  fragColor = vec4(texelFetch(u_colors, ivec2(entryOfShade(min(shade, 1.0)), 0), 0).rgb, 1.0) * texel.a;
#endif
}
