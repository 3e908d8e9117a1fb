// One of four: a small tube as a point sprite (SPRITE), a tube (TUBE) or a spot (SPOT) as four corners, or a
// corner of a polygon's triangle (TRIANGLE). All fetch their mark by gl_VertexID, as lines do.

uniform highp sampler2D u_points;
uniform highp sampler2D u_widths;
uniform highp usampler2D u_marks;
uniform highp usampler2D u_corners;
uniform highp usampler2D u_styles;
uniform highp sampler2D u_pathFractions;
uniform bool u_hasWidths;
uniform bool u_hasMarks;
uniform bool u_hasStyles;
uniform bool u_hasPathFractions;
uniform float u_commonWidth;
uniform uint u_commonStyle;
uniform vec2 u_markToPath;
uniform mat4 u_chunkToSamples;
uniform vec2 u_sizeSamples;
uniform float u_samplesPerUnit;
uniform float u_samplesPerWidth;
// A plain tube's diameter is x + y * shade + z * length.
uniform vec3 u_plainDiameter;
uniform float u_shadePerBranch;
uniform uint u_paletteSize;
// 0 in a solid figure. In a flat one each mark is this much nearer than the last.
uniform float u_depthPerMark;

// For tubes, the two ends with their radii. For a spot, its centre and radius, then its normal and shape.
flat out vec4 v_from;
flat out vec4 v_to;
flat out vec4 v_color;
// The light on a sheet, and the stored depth of a flat figure's mark or else 0.
flat out vec2 v_flat;
#ifndef SPRITE
out vec2 v_chunkXy;
#endif
#ifdef TRIANGLE
out float v_z;
#endif

ivec2 texelOf(int index) {
  return ivec2(index & 1023, index >> 10);
}

vec3 placed(vec3 point) {
  return (u_chunkToSamples * vec4(point, 1.0)).xyz;
}

vec3 pointAt(int index) {
  return texelFetch(u_points, texelOf(index), 0).xyz;
}

// Sets the colour and the flat depth, and returns the shade.
float paint(int item, vec2 chunkXy) {
  int mark = item;
  if (u_hasMarks) mark = int(texelFetch(u_marks, texelOf(item), 0).x);
  uint style = u_commonStyle;
  if (u_hasStyles) style = texelFetch(u_styles, texelOf(mark), 0).x;
  float shade;
  if (u_paint == PAINT_PATH) {
    float place = float(mark) + 0.5;
    if (u_hasPathFractions) place = texelFetch(u_pathFractions, texelOf(mark), 0).x;
    shade = clamp(u_markToPath.x + u_markToPath.y * place, 0.0, 1.0);
  } else if (u_paint == PAINT_BRANCH) {
    shade = min(1.0, float((style & BRANCH_MASK) >> BRANCH_SHIFT) * u_shadePerBranch);
  } else if (u_paint == PAINT_INDEX) {
    shade = float((style & COLOR_MASK) % u_paletteSize) / max(1.0, float(u_paletteSize) - 1.0);
  } else {
    shade = shadeAtPx(chunkXy);
  }
  v_color = colorAt(u_paint == PAINT_INDEX ? int(style & COLOR_MASK) : entryOfShade(shade));
  v_flat = vec2(1.0, u_depthPerMark > 0.0 ? 0.9 - float(mark) * u_depthPerMark : 0.0);
  return shade;
}

vec4 clipOf(vec2 place, float storedDepth) {
  return vec4(place / u_sizeSamples * 2.0 - 1.0, storedDepth * 2.0 - 1.0, 1.0);
}

// A quad round a mark with a greater radius would be clipped badly, so it is made just as large as the target.
const float LARGEST_RADIUS_SAMPLES = 1e7;

#if defined(SPRITE) || defined(TUBE)
void readTube(int tube, vec3 start, vec3 end) {
  float shade = paint(tube, (start.xy + end.xy) * 0.5);
  vec2 widths = vec2(u_commonWidth);
  if (u_hasWidths) widths = texelFetch(u_widths, texelOf(tube), 0).xy;
  float plain = dot(u_plainDiameter, vec3(1.0, shade, distance(start, end) * u_samplesPerUnit));
  vec2 diameters = max(widths * u_samplesPerWidth, -widths * plain);
  vec2 radii = max(diameters, LEAST_DIAMETER_SAMPLES) * 0.5;
  v_from = vec4(placed(start), radii.x);
  v_to = vec4(placed(end), radii.y);
}
#endif

void main() {
#if defined(SPRITE)
  readTube(gl_VertexID, pointAt(gl_VertexID * 2), pointAt(gl_VertexID * 2 + 1));
  vec3 middle = (v_from.xyz + v_to.xyz) * 0.5;
  vec2 span = abs(v_to.xy - v_from.xy);
  float radius = max(v_from.w, v_to.w);
  gl_PointSize = max(span.x, span.y) + 2.0 * radius;
  // Most GPUs drop a sprite whose centre is outside, so one that reaches in is moved to the edge.
  vec2 place = clamp(middle.xy, vec2(0.01), u_sizeSamples - 0.01);
  if (any(greaterThan(abs(place - middle.xy), vec2(gl_PointSize * 0.5)))) place = -u_sizeSamples;
  gl_Position = clipOf(place, u_depthPerMark > 0.0 ? v_flat.y : storedDepthOf(middle.z + radius * 0.8));

#elif defined(TUBE)
  int tube = gl_VertexID >> 2;
  vec3 start = pointAt(tube * 2);
  vec3 end = pointAt(tube * 2 + 1);
  readTube(tube, start, end);
  vec2 span = v_to.xy - v_from.xy;
  vec2 along = dot(span, span) > 1e-12 ? normalize(span) : vec2(1.0, 0.0);
  vec2 side = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
  float radius = max(v_from.w, v_to.w);
  vec2 place = (side.x < 0.0 ? v_from.xy : v_to.xy) + (along * side.x + vec2(-along.y, along.x) * side.y) * radius;
  v_chunkXy = side.x < 0.0 ? start.xy : end.xy;
  gl_Position = clipOf(place, 0.5);
  if (radius > LARGEST_RADIUS_SAMPLES) {
    v_chunkXy = (start.xy + end.xy) * 0.5;
    gl_Position.xy = side;
  }

#elif defined(SPOT)
  int spot = gl_VertexID >> 2;
  vec4 centerAndDiameter = texelFetch(u_points, texelOf(spot * 2), 0);
  vec4 normalAndShape = texelFetch(u_points, texelOf(spot * 2 + 1), 0);
  paint(spot, centerAndDiameter.xy);
  float radius = max(abs(centerAndDiameter.w) * u_samplesPerUnit, LEAST_DIAMETER_SAMPLES) * 0.5;
  vec3 normal = vec3(0.0, 0.0, 1.0);
  if (normalAndShape.w == SHAPE_PLATE) normal = normalize(mat3(u_chunkToSamples) * normalAndShape.xyz / u_samplesPerUnit);
  v_from = vec4(placed(centerAndDiameter.xyz), radius);
  v_to = vec4(normal, normalAndShape.w);
  v_flat.x = sheetLight(normal);
  v_chunkXy = centerAndDiameter.xy;
  vec2 side = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
  gl_Position = clipOf(v_from.xy + side * radius, 0.5);
  if (radius > LARGEST_RADIUS_SAMPLES) gl_Position.xy = side;

#else
  int triangle = gl_VertexID / 3;
  ivec3 corners = ivec3(
    texelFetch(u_corners, texelOf(triangle * 3), 0).x,
    texelFetch(u_corners, texelOf(triangle * 3 + 1), 0).x,
    texelFetch(u_corners, texelOf(triangle * 3 + 2), 0).x);
  mat3 points = mat3(pointAt(corners.x), pointAt(corners.y), pointAt(corners.z));
  vec3 point = points[gl_VertexID - triangle * 3];
  paint(triangle, point.xy);
  mat3 toView = mat3(u_chunkToSamples);
  vec3 across = cross(toView * (points[1] - points[0]), toView * (points[2] - points[0]));
  across /= max(1e-30, max(abs(across.x), max(abs(across.y), abs(across.z))));
  v_flat.x = sheetLight(across / max(1e-6, length(across)));
  vec3 place = placed(point);
  v_chunkXy = point.xy;
  v_z = place.z;
  gl_Position = clipOf(place.xy, 0.5);
#endif
}
