import type { ProgramInfo } from 'twgl.js';
import paintShader from '../../../../shaders/paint.glsl?raw';
import pictureVertexShader from '../../../../shaders/picture.vert.glsl?raw';
import fragmentShader from '../../../../shaders/space/mark.frag.glsl?raw';
import sharedShader from '../../../../shaders/space/mark.glsl?raw';
import vertexShader from '../../../../shaders/space/mark.vert.glsl?raw';
import shadeShader from '../../../../shaders/space/shade.frag.glsl?raw';
import { LEAST_DIAMETER_SAMPLES, OCCLUSION_TAPS_CSS_PX, SHADING } from '../../../engine/space/shading.ts';
import { SpotShape } from '../../../engine/view/marks.ts';
import { STYLE_DEFINES } from '../../gl/paint-uniforms.ts';
import { compileProgram } from '../../gl/program.ts';

export type Programs = Record<'sprite' | 'tube' | 'spot' | 'triangle' | 'shade', ProgramInfo>;

const NUMBERS = {
  ...SHADING,
  LEAST_DIAMETER_SAMPLES,
  SHAPE_SPHERE: SpotShape.Sphere,
  SHAPE_PLATE: SpotShape.Plate,
};
const PRELUDE = [
  ...Object.entries(NUMBERS).map(([name, value]) => `#define ${name} (${value.toFixed(4)})`),
  `#define TAPS ${OCCLUSION_TAPS_CSS_PX.length / 2}`,
  sharedShader,
].join('\n');

export async function compilePrograms(gl: WebGL2RenderingContext): Promise<Programs> {
  const marks = ['SPRITE', 'TUBE', 'SPOT', 'TRIANGLE'].map((variant) => {
    const head = `#define ${variant}\n${PRELUDE}${paintShader}`;
    return compileProgram(gl, STYLE_DEFINES + head + vertexShader, head + fragmentShader);
  });
  const [sprite, tube, spot, triangle, shade] = await Promise.all([
    ...marks,
    compileProgram(gl, pictureVertexShader, PRELUDE + shadeShader),
  ]);
  return { sprite, tube, spot, triangle, shade };
}
