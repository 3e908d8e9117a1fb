import { createProgramInfoAsync, type ProgramInfo } from 'twgl.js';

const PREAMBLE = '#version 300 es\nprecision highp float;\nprecision highp int;\n';

/** Compiles without holding up the page. Rejects with the compiler's log, which is empty if the context was lost. */
export function compileProgram(
  gl: WebGL2RenderingContext,
  vertex: string,
  fragment: string,
): Promise<ProgramInfo> {
  return createProgramInfoAsync(gl, [PREAMBLE + vertex, PREAMBLE + fragment], {
    errorCallback: () => undefined,
  });
}
