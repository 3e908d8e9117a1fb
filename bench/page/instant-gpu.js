// Simulates a GPU that takes no time: draws, clears and uploads do nothing, and fences pass at once.

const gl = WebGL2RenderingContext.prototype;
for (const name of ['drawArrays', 'drawElements', 'clear', 'texSubImage2D', 'copyTexSubImage2D'])
  gl[name] = () => {};
gl.getSyncParameter = () => gl.SIGNALED;
