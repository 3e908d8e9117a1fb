// A cached picture over the background. Both have premultiplied alpha.

uniform sampler2D u_picture;
uniform vec4 u_background;

in vec2 v_textureXy;

out vec4 fragColor;

void main() {
  vec4 ink = texture(u_picture, v_textureXy);
  fragColor = ink + u_background * (1.0 - ink.a);
}
