// One point sprite (SPRITES) or two triangles for each line. Both fetch the line by gl_VertexID,
// because instancing is twenty times slower where WebGL runs in software.

uniform highp sampler2D u_points;
uniform highp usampler2D u_styles;
uniform highp sampler2D u_pathFractions;
uniform int u_pointsPerLine;
// Sprites only: the first line to draw, the one after the last, and how many joined lines make one sprite.
uniform ivec3 u_range;
uniform bool u_hasStyles;
uniform uint u_commonStyle;
uniform bool u_hasPathFractions;
// A line's place on the path, from 0 to 1, is x + y * (its fraction, or its index).
uniform vec2 u_lineToPath;
// Scale in x and offset in yz.
uniform vec3 u_chunkToPx;
uniform float u_meanLengthPx;
uniform vec2 u_sizePx;
uniform float u_pxPerTexel;
uniform float u_pxPerCssPx;
uniform float u_shadePerBranch;
uniform uint u_paletteSize;
// The width is x + y * shade + z * length.
uniform vec3 u_widthPx;
uniform vec2 u_widthRangePx;

// Middle in xy and unit direction in zw.
flat out vec4 v_axis;
// Half length, half width plus half a pixel, most cover, share.
flat out vec4 v_shape;
flat out vec4 v_color;

ivec2 texelOf(int index) {
  return ivec2(index & 1023, index >> 10);
}

void main() {
#ifdef SPRITES
  int line = u_range.x + gl_VertexID * u_range.z;
  int joined = min(u_range.z, u_range.y - line);
#else
  int line = gl_VertexID / 6;
  int joined = 1;
#endif
  int first = line * u_pointsPerLine;
  vec2 from = texelFetch(u_points, texelOf(first), 0).xy;
  vec2 to = texelFetch(u_points, texelOf(first + joined), 0).xy;
  vec2 middlePx = (from + to) * 0.5 * u_chunkToPx.x + u_chunkToPx.yz;
  vec2 spanPx = (to - from) * u_chunkToPx.x;
  float lengthPx = length(spanPx);
  vec2 along = lengthPx > 1e-6 ? spanPx / lengthPx : vec2(1.0, 0.0);

  // The masks and shifts are those of `line-style.ts`, and are defined when the shader is compiled.
  uint style = u_commonStyle;
  if (u_hasStyles) style = texelFetch(u_styles, texelOf(line), 0).x;

  float shade;
  if (u_paint == PAINT_PATH) {
    float place = float(line) + 0.5;
    if (u_hasPathFractions) place = texelFetch(u_pathFractions, texelOf(line), 0).x;
    shade = clamp(u_lineToPath.x + u_lineToPath.y * place, 0.0, 1.0);
  } else if (u_paint == PAINT_BRANCH) {
    shade = min(1.0, float((style & BRANCH_MASK) >> BRANCH_SHIFT) * u_shadePerBranch);
  } else if (u_paint == PAINT_INDEX) {
    shade = float((style & COLOR_MASK) % u_paletteSize) / max(1.0, float(u_paletteSize) - 1.0);
  } else {
    shade = shadeAtPx(middlePx);
  }
  v_color = colorAt(u_paint == PAINT_INDEX ? int(style & COLOR_MASK) : entryOfShade(shade));

  float baseWidthPx = (style & WIDTH_IN_CSS_PX) != 0u ? u_pxPerCssPx * float(CSS_PX_PER_WIDTH) : dot(u_widthPx, vec3(1.0, shade, lengthPx));
  float widthFactor = exp2((float((style >> WIDTH_SHIFT) & WIDEST) - float(WIDTH_OF_ONE)) / float(WIDTH_STEPS_PER_OCTAVE));
  float widthPx = clamp(baseWidthPx * widthFactor, u_widthRangePx.x, u_widthRangePx.y);

  // As in `src/engine/paint/coverage.ts`.
  uint inkCode = style >> INK_SHIFT;
  float ownInkPx = joined > 1 ? float(joined) * u_meanLengthPx : lengthPx;
  float inkPx = inkCode == 0u ? ownInkPx : exp2(float(inkCode) / 3.0 - 4.0) * u_chunkToPx.x;
  float layers = inkPx / max(lengthPx, 0.5 * lengthPx + 0.9 * sqrt(widthPx + 1.0));
  float paintPx = layers * widthPx;
  widthPx = clamp(0.3 * paintPx, widthPx, max(1.7, widthPx + 0.6) + min(0.6, 0.015 * paintPx));
  float share = clamp(paintPx / widthPx, 1.0 / 16.0, 6.0);
  float reachPx = widthPx * 0.5 + 0.5;

  v_axis = vec4(middlePx, along);
  v_shape = vec4(lengthPx * 0.5, reachPx, min(widthPx, 1.0), share);

#ifdef SPRITES
  float sidePx = max(abs(spanPx.x), abs(spanPx.y)) + 2.0 * reachPx;
  gl_PointSize = sidePx / u_pxPerTexel;
  // Most GPUs drop a sprite whose centre is outside, so one that reaches in is moved to the edge.
  vec2 px = clamp(middlePx, vec2(0.01), u_sizePx - 0.01);
  if (any(greaterThan(abs(px - middlePx), vec2(sidePx * 0.5)))) px = -u_sizePx;
#else
  int corner = gl_VertexID - line * 6;
  // Each mask has a bit for each of the six corners.
  vec2 side = vec2((ivec2(44, 26) >> corner) & 1) * 2.0 - 1.0;
  vec2 px = middlePx + along * (side.x * (lengthPx * 0.5 + reachPx)) + vec2(-along.y, along.x) * (side.y * reachPx);
#endif
  gl_Position = vec4(px / u_sizePx * 2.0 - 1.0, 0.0, 1.0);
}
