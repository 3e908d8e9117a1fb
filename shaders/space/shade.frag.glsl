// A pixel from its samples, with the ambient occlusion by nearer marks, and the haze of distance.

uniform sampler2D u_samples;
uniform highp sampler2D u_depths;
uniform int u_samplesPerPx;
uniform bool u_isSolid;
uniform bool u_hasOcclusion;
// Offsets and their lengths, in samples.
uniform vec3 u_taps[TAPS];
// The depth of the figure's nearest point, and one over that of the whole figure.
uniform vec2 u_haze;

in vec2 v_textureXy;

out vec4 fragColor;

float storedAt(ivec2 at) {
  return texelFetch(u_depths, clamp(at, ivec2(0), textureSize(u_depths, 0) - 1), 0).x;
}

void main() {
  // Taken between the samples, the filter averages them.
  fragColor = texture(u_samples, v_textureXy);
  if (!u_isSolid || fragColor.a == 0.0) return;
  ivec2 at = ivec2(gl_FragCoord.xy) * u_samplesPerPx;
  int last = u_samplesPerPx - 1;
  float stored = min(storedAt(at), storedAt(at + last));
  if (stored == 1.0) stored = min(storedAt(at + ivec2(last, 0)), storedAt(at + ivec2(0, last)));
  float z = depthOfStored(stored);

  if (u_hasOcclusion) {
    float occlusion = 0.0;
    for (int tap = 0; tap < TAPS; tap++) {
      ivec2 offset = ivec2(round(u_taps[tap].xy));
      vec2 rises = max(vec2(depthOfStored(storedAt(at + offset)), depthOfStored(storedAt(at - offset))) - z, 0.0);
      occlusion += dot(vec2(1.0), rises / (rises + HALF_OCCLUSION_SLOPE * u_taps[tap].z));
    }
    fragColor.rgb *= 1.0 - OCCLUSION * occlusion / float(2 * TAPS);
  }
  fragColor *= 1.0 - HAZE * clamp((u_haze.x - z) * u_haze.y, 0.0, 1.0);
}
