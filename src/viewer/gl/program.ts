import { createProgramInfo, type ProgramInfo } from 'twgl.js';

const PREAMBLE = '#version 300 es\nprecision highp float;\nprecision highp int;\n';

/** Null while the context is lost. Any other failure is a fault in the shaders, and throws. */
export function compileProgram(
  gl: WebGL2RenderingContext,
  vertex: string,
  fragment: string,
): ProgramInfo | null {
  let log = '';
  const program: ProgramInfo | null = createProgramInfo(
    gl,
    [PREAMBLE + vertex, PREAMBLE + fragment],
    (message: string) => {
      log += message;
    },
  );
  if (!program && !gl.isContextLost()) throw new Error(`A shader did not compile: ${log}`);
  return program;
}
