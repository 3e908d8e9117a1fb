// The plainest turtle in space, written from the formulas in docs/language.md. It shares no code with the engine's.

const sum = (a, p, b, q) => p.map((_, i) => a * p[i] + b * q[i]);
const dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const cross = (p, q) => [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
const radians = (degrees) => (degrees * Math.PI) / 180;

function turn(t, from, towards, angle) {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  [t[from], t[towards]] = [sum(c, t[from], s, t[towards]), sum(c, t[towards], -s, t[from])];
}

/** The marks of a word in the standard symbols, as `{ kind, points, color, branch }`. Null for a stray `]` or `}`. */
export function referenceMarks(system, word) {
  const { leftDegrees, rightDegrees, headingDegrees, step, colorCount } = system.turtle;
  const { tropism, elasticity } = system.space;
  let t = { at: [0, 0, 0], H: [1, 0, 0], L: [0, 1, 0], U: [0, 0, 1], color: 0 };
  turn(t, 'H', 'L', radians(headingDegrees));
  const [stack, polygons, marks] = [[], [], []];
  const look = () => ({ color: t.color, branch: stack.length });
  const corner = () => polygons.at(-1)?.push({ at: t.at, ...look() });
  for (const { symbol, args } of word) {
    const { text } = system.symbols[symbol];
    const [left, right] = [radians(args[0] ?? leftDegrees), -radians(args[0] ?? rightDegrees)];
    if ('FfGg'.includes(text)) {
      const from = t.at;
      t.at = sum(1, from, (args[0] ?? 1) * step, t.H);
      if ('FG'.includes(text)) marks.push({ kind: 'segment', points: [...from, ...t.at], ...look() });
      if ('Ff'.includes(text)) corner();
      const [a, b] = [t.U, t.L].map((axis) => Math.asin(elasticity * dot(tropism, axis)));
      turn(t, 'H', 'U', a);
      turn(t, 'H', 'L', b);
    } else if ('+-'.includes(text)) turn(t, 'H', 'L', text === '+' ? left : right);
    else if ('&^'.includes(text)) turn(t, 'U', 'H', text === '&' ? left : right);
    else if ('\\/'.includes(text)) turn(t, 'L', 'U', text === '\\' ? left : right);
    else if (text === '|') turn(t, 'H', 'L', Math.PI);
    else if (text === '$') {
      const level = cross([0, 1, 0], t.H);
      const length = Math.hypot(...level);
      if (length < 1e-9) continue;
      t.L = level.map((value) => value / length);
      t.U = cross(t.H, t.L);
    } else if (text === '[') stack.push({ ...t });
    else if (text === ']') t = stack.pop();
    else if (text === "'") t.color = (t.color + 1) % colorCount;
    else if (text === '{') polygons.push([]);
    else if (text === '.') corner();
    else if (text === '}') {
      const corners = polygons.pop();
      if (!corners) return null;
      const points = corners.flatMap(({ at }) => at);
      if (corners[0])
        marks.push({ kind: 'polygon', points, color: corners[0].color, branch: corners[0].branch });
    } else if (text.startsWith('@'))
      marks.push({ kind: 'spot', points: [...t.at, (args[0] ?? 1) * step], ...look() });
    if (!t) return null;
  }
  return marks;
}
