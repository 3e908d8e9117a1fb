// The usual way in three dimensions: `lindenmayer` builds the word, and a plain turtle walks it.
import LSystem from 'lindenmayer';

const [H, L, U] = [3, 6, 9];

function turn(state, from, to, cosine, sine) {
  for (let i = 0; i < 3; i++) {
    const before = state[from + i];
    state[from + i] = cosine * before + sine * state[to + i];
    state[to + i] = cosine * state[to + i] - sine * before;
  }
}

function walk(word, degrees, elasticity) {
  const [c, s] = [Math.cos, Math.sin].map((each) => each((degrees * Math.PI) / 180));
  const stack = [];
  let state = [0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0, 1];
  let points = new Float32Array(1536);
  let length = 0;
  for (let i = 0; i < word.length; i++) {
    const symbol = word[i];
    if (symbol === 'F') {
      if (length === points.length) {
        const longer = new Float32Array(length * 2);
        longer.set(points);
        points = longer;
      }
      for (let axis = 0; axis < 3; axis++) {
        points[length + axis] = state[axis];
        state[axis] += state[H + axis];
        points[length + 3 + axis] = state[axis];
      }
      length += 6;
      if (elasticity === 0) continue;
      const up = -elasticity * state[U + 1];
      const left = -elasticity * state[L + 1];
      turn(state, H, U, Math.sqrt(1 - up * up), up);
      turn(state, H, L, Math.sqrt(1 - left * left), left);
    } else if (symbol === '+' || symbol === '-') turn(state, H, L, c, symbol === '+' ? s : -s);
    else if (symbol === '&' || symbol === '^') turn(state, U, H, c, symbol === '&' ? s : -s);
    else if (symbol === '/') turn(state, L, U, c, -s);
    else if (symbol === '|') turn(state, H, L, -1, 0);
    else if (symbol === '[') stack.push(state.slice());
    else if (symbol === ']') state = stack.pop();
  }
  return points.subarray(0, length);
}

/** The points of a source text that has only plain rules, and a tropism straight down. */
export function draw(text) {
  const setting = (key) => new RegExp(`^${key}: (.*)`, 'm').exec(text)?.[1];
  const productions = Object.fromEntries(
    [...text.matchAll(/^(.) -> (.*)/gm)].map(([, left, right]) => [left, right]),
  );
  const word = new LSystem({ axiom: setting('axiom'), productions }).iterate(Number(setting('depth')));
  return walk(word, Number(setting('angle')), Number(setting('elasticity') ?? 0));
}
