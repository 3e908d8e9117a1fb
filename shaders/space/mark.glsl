// What the vertex and fragment shaders of marks share. The numbers are those of `src/engine/space/shading.ts`.
// Places are in samples: x and y from the target's bottom left, and z towards the viewer from the picture's focus.

// Depths are stored by their logarithm, which keeps near surfaces apart however far off the rest of the figure is.
const float DEPTH_UNIT = 256.0;
const float DEPTH_DOUBLINGS = 96.0;

float storedDepthOf(float z) {
  return 0.5 - sign(z) * log2(1.0 + abs(z) / DEPTH_UNIT) / DEPTH_DOUBLINGS;
}

float depthOfStored(float stored) {
  return sign(0.5 - stored) * (exp2(abs(0.5 - stored) * DEPTH_DOUBLINGS) - 1.0) * DEPTH_UNIT;
}

const vec3 LIGHT = vec3(LIGHT_X, LIGHT_Y, LIGHT_Z);

float tubeLight(vec3 normal) {
  return (TUBE_AMBIENT + TUBE_DIRECT * max(0.0, dot(normal, LIGHT))) * mix(TUBE_RIM, 1.0, normal.z);
}

float sheetLight(vec3 normal) {
  return SHEET_AMBIENT + SHEET_DIRECT * abs(dot(normal, LIGHT));
}
