// A round-ended line, from the pixel's distance to it. As in `src/engine/paint/coverage.ts`.

uniform float u_pxPerTexel;

flat in vec4 v_axis;
flat in vec4 v_shape;
flat in vec4 v_color;

out vec4 fragColor;

void main() {
  vec2 px = gl_FragCoord.xy * u_pxPerTexel;
  vec2 offsetPx = px - v_axis.xy;
  float pastEndPx = max(0.0, abs(dot(offsetPx, v_axis.zw)) - v_shape.x);
  float asidePx = offsetPx.x * v_axis.w - offsetPx.y * v_axis.z;
  float cover = clamp(v_shape.y - length(vec2(pastEndPx, asidePx)), 0.0, v_shape.z);
  float laid = cover * v_shape.w;

  vec4 color = v_color;
#ifndef SPRITES
  // A gradient across the picture has to change along a long line too.
  if (u_paint >= PAINT_LINEAR) color = colorAt(entryOfShade(shadeAtPx(px)));
#endif
  fragColor = color * (laid / (1.0 - cover + laid));
}
