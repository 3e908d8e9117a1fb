// A tube is a row of spheres along its axis, and writes the depth of the one nearest to the viewer.

flat in vec4 v_from;
flat in vec4 v_to;
flat in vec4 v_color;
flat in vec2 v_flat;
#ifndef SPRITE
in vec2 v_chunkXy;
#endif
#ifdef TRIANGLE
in float v_z;
#endif

out vec4 fragColor;

#if defined(TUBE)
// As in `src/export/space/capsule.ts`.
float shareOfNearestSphere(vec2 point) {
  const float LEAST_OPENING = 1e-3;
  // Sizes come to their fourth power, which in a close view would overflow.
  float radius = min(v_from.w, 256.0);
  vec4 span = (v_to - v_from) * (radius / v_from.w);
  point *= radius / v_from.w;
  float extent = length(span.xy);
  if (extent > 0.0) point = vec2(dot(point, span.xy), point.y * span.x - point.x * span.y) / extent;
  float opening = extent * extent - span.w * span.w;
  if (abs(opening) < LEAST_OPENING) {
    opening = LEAST_OPENING;
    extent = sqrt(span.w * span.w + LEAST_OPENING);
  }
  float slant = opening + span.z * span.z;
  if (opening < 0.0 && (span.z * span.w >= 0.0 || slant <= 0.0)) return step(0.0, span.w);
  float reach = radius * extent + point.x * span.w;
  float room = max(0.0, reach * reach - opening * point.y * point.y);
  return (point.x * extent + radius * span.w + span.z * sqrt(room / slant)) / opening;
}
#elif defined(SPRITE)
// A sprite is too small to show its tilt, and takes the sphere that is nearest in the picture.
float shareOfNearestSphere(vec2 point) {
  vec2 span = v_to.xy - v_from.xy;
  float squared = dot(span, span);
  return squared > 1e-6 ? dot(point, span) / squared : step(v_from.z, v_to.z);
}
#endif

void main() {
  float light = v_flat.x;
  float z;
#ifdef TRIANGLE
  z = v_z;
#else
  vec4 sphere = v_from;
#ifndef SPOT
  sphere = mix(v_from, v_to, clamp(shareOfNearestSphere(gl_FragCoord.xy - v_from.xy), 0.0, 1.0));
#endif
  vec2 offset = (gl_FragCoord.xy - sphere.xy) / sphere.w;
  float height = sqrt(max(0.0, 1.0 - dot(offset, offset)));
  bool isRound = true;
#ifdef SPOT
  isRound = v_to.w == SHAPE_SPHERE;
  if (!isRound) height = -dot(offset, v_to.xy) / (abs(v_to.z) < 1e-3 ? 1e-3 : v_to.z);
#endif
  if (dot(offset, offset) + (isRound ? 0.0 : height * height) > 1.0) discard;
  if (isRound) light = tubeLight(vec3(offset, height));
  z = sphere.z + height * sphere.w;
#endif

  vec4 color = v_color;
#ifndef SPRITE
  if (u_paint >= PAINT_LINEAR) color = colorAt(entryOfShade(shadeAtPx(v_chunkXy)));
  // A sprite is too small for its depth to vary, and keeps the early depth test.
  gl_FragDepth = v_flat.y > 0.0 ? v_flat.y : storedDepthOf(z);
#endif
  if (v_flat.y > 0.0) light = 1.0;
  fragColor = vec4(min(color.rgb * light, color.a), color.a);
}
