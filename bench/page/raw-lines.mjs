/** Runs in a blank page: the times of one `gl.LINES` call that draws a whole fitted dragon, and the renderer's name. */
export function timeRawLines(depth) {
  const count = 2 ** depth;
  const points = new Float32Array(count * 4);
  let [x, y, dx, dy, minX, minY, maxX, maxY] = [0, 0, 0, 1, 0, 0, 0, 0];
  for (let i = 1; i <= count; i++) {
    points.set([x, y, x + dx, y + dy], (i - 1) * 4);
    [x, y] = [x + dx, y + dy];
    [minX, minY, maxX, maxY] = [Math.min(minX, x), Math.min(minY, y), Math.max(maxX, x), Math.max(maxY, y)];
    [dx, dy] = ((i & -i) << 1) & i ? [dy, -dx] : [-dy, dx];
  }
  const scale = 0.9 * Math.min(1280 / (maxX - minX), 800 / (maxY - minY));
  for (let at = 0; at < points.length; at += 2) {
    points[at] = ((points[at] - (minX + maxX) / 2) * scale) / 640;
    points[at + 1] = ((points[at + 1] - (minY + maxY) / 2) * scale) / 400;
  }

  const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 800 });
  const gl = canvas.getContext('webgl2', { antialias: false, depth: false });
  const program = gl.createProgram();
  for (const [type, body] of [
    [gl.VERTEX_SHADER, 'attribute vec2 point; void main() { gl_Position = vec4(point, 0, 1); }'],
    [gl.FRAGMENT_SHADER, 'void main() { gl_FragColor = vec4(1); }'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, body);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, points, gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  const timesMs = [0, 1, 2, 3].map(() => {
    const startMs = performance.now();
    gl.drawArrays(gl.LINES, 0, count * 2);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    return performance.now() - startMs;
  });
  const renderer = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  return { timesMs: timesMs.slice(1), renderer };
}
