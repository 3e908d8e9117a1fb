// The usual way: the npm package `lindenmayer` builds the word, and a plain turtle walks it.
import LSystem from 'lindenmayer';

function walk(word, degrees) {
  const turn = (degrees * Math.PI) / 180;
  const stack = [];
  let points = new Float32Array(1024);
  let [length, x, y, heading] = [0, 0, 0, Math.PI / 2];
  for (let i = 0; i < word.length; i++) {
    const module = word[i];
    const symbol = typeof module === 'string' ? module : module.symbol;
    if (symbol === 'F') {
      if (length === points.length) {
        const longer = new Float32Array(length * 2);
        longer.set(points);
        points = longer;
      }
      const step = typeof module === 'string' ? 1 : module.params[0];
      points[length++] = x;
      points[length++] = y;
      x += step * Math.cos(heading);
      y += step * Math.sin(heading);
      points[length++] = x;
      points[length++] = y;
    } else if (symbol === '+') heading += turn;
    else if (symbol === '-') heading -= turn;
    else if (symbol === '[') stack.push(x, y, heading);
    else if (symbol === ']') {
      heading = stack.pop();
      y = stack.pop();
      x = stack.pop();
    }
  }
  return points.subarray(0, length);
}

/** The peer chooses rules by `Math.random`, so each run is given the same numbers. */
export function withFixedChoices(run) {
  const { random } = Math;
  let state = 7;
  Math.random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 0) / 2 ** 32;
  };
  const result = run();
  Math.random = random;
  return result;
}

const peer = (degrees, options) => (depth) => walk(new LSystem(options()).iterate(depth), degrees);
const [LEFT, RIGHT, OPEN, CLOSE] = [...'+-[]'].map((symbol) => ({ symbol }));
const F = (length) => ({ symbol: 'F', params: [length] });
const A = (size, number) => ({ symbol: 'A', params: [size, number] });

export const dragon = peer(90, () => ({ axiom: 'FX', productions: { X: 'X+YF+', Y: '-FX-Y' } }));
export const hilbert = peer(90, () => ({ axiom: 'X', productions: { X: '+YF-XFX-FY+', Y: '-XF+YFY+FX-' } }));
export const fern = peer(22.5, () => ({ axiom: 'X', productions: { X: 'F-[[X]+X]+F[+FX]-X', F: 'FF' } }));

export const plant = peer(20, () => ({ axiom: 'X', productions: { X: 'F[+X]F[-X]+X', F: 'FF' } }));

const anyOf = (...successors) => ({ successors: successors.map((successor) => ({ weight: 1, successor })) });

export const stochasticPlant = peer(25.7, () => ({
  axiom: 'F',
  productions: { F: anyOf('F[+F]F[-F]F', 'F[+F]F', 'F[-F]F') },
}));

export const stochasticFern = peer(22, () => ({
  axiom: 'X',
  productions: { X: anyOf('F[+X]F[-X]+X', 'F-[[X]+X]+F[+FX]-X', 'F[+X][-X]FX'), F: 'FF' },
}));

/** The turtle here passes over the colour and width commands. */
export const colouredPlant = peer(25.7, () => ({
  axiom: 'F',
  productions: { F: anyOf("F[+'F]F[-F]F", 'F[+F]F', "F[-'!F]F") },
}));

export const longRuledBush = peer(22.5, () => ({
  axiom: 'F',
  productions: { F: anyOf('FF-[-F+F+F]+[+F-F-F]', 'FF+[+F-F]-[-F+F]', 'F[+F][-F]F', 'F[+F]F[-F]F') },
}));

export const rowOfTrees = peer(86, () => ({
  axiom: [F(1)],
  productions: {
    F: ({ params: [x] }) => [F(x * 0.3), LEFT, F(x * 0.458), RIGHT, RIGHT, F(x * 0.458), LEFT, F(x * 0.7)],
  },
}));

export const numberedTree = peer(30, () => ({
  axiom: [A(1, 1)],
  productions: {
    A: ({ params: [s, n] }) => [
      F(s),
      OPEN,
      LEFT,
      A(s * 0.7, n * 2),
      CLOSE,
      OPEN,
      RIGHT,
      A(s * (0.7 - 1 / (n + 5)), n * 2 + 1),
      CLOSE,
    ],
  },
}));

export const signalPlant = peer(22.5, () => ({
  axiom: 'FAFBFA',
  ignoredSymbols: '+-F',
  branchSymbols: '[]',
  productions: {
    A: {
      successors: [
        { leftCtx: 'B', successor: 'A[-FB]FB' },
        { leftCtx: 'A', successor: 'B' },
      ],
    },
    B: {
      successors: [
        { leftCtx: 'A', successor: 'B[+FA]FA' },
        { leftCtx: 'B', successor: 'A' },
      ],
    },
  },
}));
