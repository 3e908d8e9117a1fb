// The plainest turtle in space, written from the formulas in docs/language.md. It goes by the text of each symbol,
// and shares only the hash of a place with the engine.

import { chanceAt, childHash } from '../rewrite/node-hash.ts';

const sum = (a, p, b, q) => p.map((_, i) => a * p[i] + b * q[i]);
const dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const cross = (p, q) => [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
const radians = (degrees) => (degrees * Math.PI) / 180;

/** What a module's place is mixed with for its jitter, by docs/formats.md. */
const JITTER_TOPIC = -3;

/** The standard symbols, and the letters to which `grammars.ts` gives actions. `x` is the first argument. */
const MEANINGS = {
  F: (t, x) => t.step(x ?? 1, true).corner(),
  f: (t, x) => t.step(x ?? 1, false).corner(),
  G: (t, x) => t.step(x ?? 1, true),
  g: (t, x) => t.step(x ?? 1, false),
  '+': (t, x) => t.left(x ?? t.leftAngle),
  '-': (t, x) => t.left(-(x ?? t.rightAngle)),
  '&': (t, x) => t.pitch(x ?? t.leftAngle),
  '^': (t, x) => t.pitch(-(x ?? t.rightAngle)),
  '\\': (t, x) => t.roll(x ?? t.leftAngle),
  '/': (t, x) => t.roll(-(x ?? t.rightAngle)),
  '|': (t) => t.left(180),
  $: (t) => t.level(),
  '[': (t) => t.push(),
  ']': (t) => t.pop(),
  "'": (t, x) => t.paint(x ?? t.now.color + 1),
  '!': (t, x) => t.set(x === undefined ? { width: t.now.width * 0.7 } : { width: x, isWidthSet: true }),
  '{': (t) => t.polygons.push([]),
  '.': (t) => t.corner(),
  '}': (t) => t.closePolygon(),
  '@O': (t, x) => t.spot(x ?? 1),
  '@o': (t, x) => t.spot(x ?? 1),
  '@c': (t, x) => t.spot(x ?? 1),

  S: (t) => t.set({ step: t.now.step * 0.7 }),
  M: (t) => t.set({ step: t.now.step * -1.5 }),
  K: (t) => t.set({ hand: -t.now.hand }),
  N: (t) => t.set({ added: t.now.added + 7 }),
  U: (t) => t.set({ pen: false }),
  V: (t) => t.set({ pen: true }),
  W: (t) => t.set({ width: 3, isWidthSet: true }),
  R: (t) => t.left(-31).step(-2, true).corner().set({ color: t.system.turtle.colorCount }),
  I: (t) => t.paint(t.now.color + 2),
  J: (t) => t.paint(1),
  P: (t) => t.pitch(25).step(0.5, false).corner(),
  Q: (t) => t.roll(40).step(1, true).corner().left(15),
  H: (t) => t.spot(0.4).spot(2),
  T: (t) => t.push().pitch(50).step(2, true).corner().pop(),
  X: (t) => t.eachAxis(([x, y, z], c, s) => [x, c * y - s * z, s * y + c * z], 35),
  Y: (t) => t.eachAxis(([x, y, z], c, s) => [c * x - s * z, y, s * x + c * z], 20),
  L: (t) => t.level(),
};

class Turtle {
  stack = [];
  polygons = [];
  marks = [];
  hasFailed = false;

  constructor(system) {
    this.system = system;
    this.now = { at: [0, 0, 0], H: [1, 0, 0], L: [0, 1, 0], U: [0, 0, 1], step: system.turtle.step };
    this.set({ color: 0, width: 1, isWidthSet: false, lastTube: null, pen: true, hand: 1, added: 0 });
    this.turn('H', 'L', radians(system.turtle.headingDegrees));
  }

  get leftAngle() {
    return this.system.turtle.leftDegrees + this.now.added;
  }

  get rightAngle() {
    return this.system.turtle.rightDegrees + this.now.added;
  }

  get look() {
    return { color: this.now.color, branch: this.stack.length };
  }

  obey({ symbol, args, ownHash }) {
    let turns = 0;
    const chance = () => chanceAt(childHash(childHash(ownHash, JITTER_TOPIC), turns++));
    this.jittered = (degrees) => radians(degrees + this.system.turtle.jitterDegrees * (2 * chance() - 1));
    MEANINGS[this.system.symbols[symbol].text]?.(this, args[0]);
  }

  set(changes) {
    this.now = { ...this.now, ...changes };
    return this;
  }

  turn(from, towards, angle) {
    const [c, s, a, b] = [Math.cos(angle), Math.sin(angle), this.now[from], this.now[towards]];
    return this.set({ [from]: sum(c, a, s, b), [towards]: sum(c, b, -s, a) });
  }

  left(degrees) {
    return this.turn('H', 'L', this.now.hand * this.jittered(degrees));
  }

  pitch(degrees) {
    return this.turn('U', 'H', this.jittered(degrees));
  }

  roll(degrees) {
    return this.turn('L', 'U', this.jittered(degrees));
  }

  eachAxis(turned, degrees) {
    const [c, s] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
    const [H, L, U] = [this.now.H, this.now.L, this.now.U].map((axis) => turned(axis, c, s));
    return this.set({ H, L, U });
  }

  level() {
    const level = cross([0, 1, 0], this.now.H);
    const length = Math.hypot(...level);
    if (length < 1e-9) return this;
    const L = level.map((value) => value / length);
    return this.set({ L, U: cross(this.now.H, L) });
  }

  step(steps, draws) {
    const { tropism, elasticity, isSolid } = this.system.space;
    const { at, H, L, U, step, pen, width, isWidthSet, lastTube } = this.now;
    this.set({ at: sum(1, at, steps * step, H) });
    if (draws && pen) {
      const before = isSolid && lastTube?.isWidthSet === isWidthSet ? lastTube.width : width;
      const widths = [Math.min(1.5 * width, Math.max(width, before)), width];
      this.marks.push({ kind: 'segment', points: [...at, ...this.now.at], ...this.look, widths });
      this.set({ lastTube: { width, isWidthSet } });
    }
    const [up, left] = [U, L].map((axis) => Math.asin(elasticity * dot(tropism, axis)));
    return this.turn('H', 'U', up).turn('H', 'L', left);
  }

  push() {
    this.stack.push(this.now);
    return this;
  }

  pop() {
    this.hasFailed ||= this.stack.length === 0;
    return this.set(this.stack.pop());
  }

  paint(index) {
    const { colorCount } = this.system.turtle;
    return this.set({ color: ((Math.trunc(index) % colorCount) + colorCount) % colorCount });
  }

  spot(steps) {
    const points = [...this.now.at, Math.abs(steps * this.now.step)];
    this.marks.push({ kind: 'spot', points, ...this.look });
    return this;
  }

  corner() {
    this.polygons.at(-1)?.push({ at: this.now.at, look: this.look });
    return this;
  }

  closePolygon() {
    const corners = this.polygons.pop();
    this.hasFailed ||= !corners;
    if (corners?.length)
      this.marks.push({ kind: 'polygon', points: corners.flatMap(({ at }) => at), ...corners[0].look });
  }
}

/** The marks of a word, as `{ kind, points, color, branch }`, and `widths` for a segment. Null for a stray `]` or `}`. */
export function referenceMarks(system, word) {
  const turtle = new Turtle(system);
  for (const module of word) turtle.obey(module);
  return turtle.hasFailed ? null : turtle.marks;
}
