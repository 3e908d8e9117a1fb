// A picture over the background. Both have premultiplied alpha.

uniform sampler2D u_picture;
uniform vec4 u_background;
#ifdef FADING
// How quickly it fades in from its edges, in the picture's own sides.
uniform vec2 u_fadeRate;
#endif
#ifdef WEIGHTED
uniform float u_inkShare;
#endif

in vec2 v_textureXy;

out vec4 fragColor;

void main() {
  vec4 ink = texture(u_picture, v_textureXy);
#ifdef WEIGHTED
  ink *= u_inkShare / (1.0 - ink.a + ink.a * u_inkShare);
#endif
  fragColor = ink + u_background * (1.0 - ink.a);
#ifdef FADING
  vec2 inside = min(v_textureXy, 1.0 - v_textureXy) * u_fadeRate;
  fragColor *= clamp(min(inside.x, inside.y), 0.0, 1.0);
#endif
}
