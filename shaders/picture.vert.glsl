// A rectangle of the screen, as a strip of four corners. Both boxes hold left, bottom, right and top.

uniform vec4 u_clipBox;
uniform vec4 u_textureBox;

out vec2 v_textureXy;

void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  v_textureXy = mix(u_textureBox.xy, u_textureBox.zw, corner);
  gl_Position = vec4(mix(u_clipBox.xy, u_clipBox.zw, corner), 0.0, 1.0);
}
