// Where a line stands among the colours. Exports get theirs from `src/engine/paint/painter.ts`.

const int PAINT_PATH = 0;
const int PAINT_BRANCH = 1;
const int PAINT_INDEX = 2;
const int PAINT_LINEAR = 3;
const int PAINT_RADIAL = 4;

uniform int u_paint;
uniform sampler2D u_colors;
// Scale in xy and offset in zw.
uniform vec4 u_pxToShade;

float shadeAtPx(vec2 px) {
  vec2 place = px * u_pxToShade.xy + u_pxToShade.zw;
  return clamp(u_paint == PAINT_RADIAL ? length(place) : place.x + place.y, 0.0, 1.0);
}

int entryOfShade(float shade) {
  return int(shade * 511.0 + 0.5);
}

vec4 colorAt(int entry) {
  vec4 color = texelFetch(u_colors, ivec2(entry, 0), 0);
  return vec4(color.rgb * color.a, color.a);
}

// For tiles, whose coverage already holds the colours' opacity.
vec4 opaqueColorOf(float shade) {
  return vec4(texelFetch(u_colors, ivec2(entryOfShade(min(shade, 1.0)), 0), 0).rgb, 1.0);
}
