// How a figure in space looks. The shaders are given these numbers and follow these functions.
// Directions are in the view: x to the right, y up and z towards the viewer.
//
// Marks are drawn opaque with a depth test, at several samples a pixel. Their colour is that of their paint, times
// `tubeLight` or `sheetLight`. Then the samples are averaged, each pixel is darkened by `occlusionOf` its neighbours,
// and faded by `hazeAt` its depth. A flat figure has none of that light: its depth is its place on the path.

export const SHADING = {
  LIGHT_X: -0.46,
  LIGHT_Y: 0.62,
  LIGHT_Z: 0.636,
  TUBE_AMBIENT: 0.5,
  TUBE_DIRECT: 0.68,
  /** The rim of a tube or a sphere has this share of its light, which draws its outline. */
  TUBE_RIM: 0.7,
  SHEET_AMBIENT: 0.62,
  SHEET_DIRECT: 0.48,
  /** Ambient occlusion: a pixel that all its neighbours rise above loses this share of its light. */
  OCCLUSION: 0.62,
  /** A neighbour occludes half as much as it can when it is nearer by this many times its distance. */
  HALF_OCCLUSION_SLOPE: 1.5,
  /** The far side of the figure is this much of the way to the background. */
  HAZE: 0.3,
};

/** The neighbours that may occlude a pixel, as x and y in CSS pixels. Each is taken with its opposite. */
export const OCCLUSION_TAPS_CSS_PX = [1.5, 0.5, -1.2, 3.3, 5.7, 5.7, -15, 6];

/** No tube or spot is thinner than this many samples, or it would fall between them. */
export const LEAST_DIAMETER_SAMPLES = 1;

/** Samples along the side of a pixel. Small pixels are smooth enough as they are. */
export function samplesPerPxFor(pxPerCssPx: number): number {
  return pxPerCssPx < 1.75 ? 2 : 1;
}

/** For a tube or a sphere, from its unit normal. */
export function tubeLight(x: number, y: number, z: number): number {
  const { LIGHT_X, LIGHT_Y, LIGHT_Z, TUBE_AMBIENT, TUBE_DIRECT, TUBE_RIM } = SHADING;
  const direct = Math.max(0, x * LIGHT_X + y * LIGHT_Y + z * LIGHT_Z);
  return (TUBE_AMBIENT + TUBE_DIRECT * direct) * (TUBE_RIM + (1 - TUBE_RIM) * z);
}

/** For a triangle, a disc or a plate, which is lit alike from both sides. */
export function sheetLight(x: number, y: number, z: number): number {
  const { LIGHT_X, LIGHT_Y, LIGHT_Z, SHEET_AMBIENT, SHEET_DIRECT } = SHADING;
  return SHEET_AMBIENT + SHEET_DIRECT * Math.abs(x * LIGHT_X + y * LIGHT_Y + z * LIGHT_Z);
}

/** From 0 to 1, for a neighbour that is nearer by `rise`. The mean over all taps, times `OCCLUSION`, is what is lost. */
export function occlusionOf(rise: number, distance: number): number {
  return rise > 0 ? rise / (rise + SHADING.HALF_OCCLUSION_SLOPE * distance) : 0;
}

/** The share of opacity that is lost at a depth, between those of the figure's furthest and nearest extremes. */
export function hazeAt(depth: number, furthest: number, nearest: number): number {
  return SHADING.HAZE * Math.max(0, Math.min(1, (nearest - depth) / (nearest - furthest) || 0));
}

/** A width of `Tubes.widths` in CSS pixels, or with `widthUnit` in that unit. */
export function diameterOf(width: number, plainWidth: number): number {
  return width < 0 ? -width * plainWidth : width;
}
