import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AT_A, AT_B, AT_X, AT_Y, PLACEMENT_SIZE } from '../flat/summary/summary.ts';
import { finish } from '../task.ts';
import { engineOf, figureOf, linesOf } from '../testing/run.ts';

const TREE = 'A(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]';
const system = (depth, axiom, rules) => `angle: 25\ndepth: ${depth}\naxiom: ${axiom}\n${rules}`;
const preset = (name, depth) =>
  readFileSync(`presets/${name}.lsys`, 'utf8').replace(/depth: \d+/, `depth: ${depth}`);

function summariesOf(text) {
  const found = new Set([figureOf(text).root]);
  for (const { children } of found) for (const child of children) found.add(child);
  return [...found];
}

describe('products of a few ratios', () => {
  test.each([
    ['two ratios', system(45, 'A(1)', TREE), 2n ** 45n - 1n, 50],
    ['three ratios', system(30, 'A(1)', `${TREE}[A(l*0.61)]`), (3n ** 30n - 1n) / 2n, 35],
    ['widths', preset('parametric-tree', 45), 2n ** 45n - 1n, 600],
    ['the row of trees', preset('row-of-trees', 150), 4n ** 150n, 155],
    ['Koch', system(150, 'F(1)', 'F(l) -> F(l/3)+(60)F(l/3)-(120)F(l/3)+(60)F(l/3)'), 4n ** 150n, 155],
    ['a step of fixed length', system(35, 'A(0.9)', `${TREE}F`), 2n ** 36n - 2n, 640],
  ])('have few summaries and an exact count: %s', (_, text, segments, mostSummaries) => {
    expect(figureOf(text).measure.exactSegments).toBe(String(segments));
    expect(summariesOf(text).length).toBeLessThan(mostSummaries);
  });

  test.each([1000, 1_000_000])('may be ended by a condition alone, under a depth of %i', (depth) => {
    const counts = new Map();
    const countFrom = (l) => {
      if (!(l > 1e-4)) return 0n;
      if (!counts.has(l)) counts.set(l, 1n + countFrom(l * 0.77) + countFrom(l * 0.83));
      return counts.get(l);
    };
    const text = system(depth, 'A(1)', TREE.replace('->', ': l > 1e-4 ->'));
    expect(figureOf(text).measure.exactSegments).toBe(String(countFrom(1)));
    expect(summariesOf(text).length).toBeLessThan(1000);
  });

  test('a subtree that a condition ended is not used where the depth ends it sooner', () => {
    const engine = engineOf(system(9, 'A(5)', 'A(n) : n > 0 -> FA(n-1)A(n-1)'));
    expect([9, 3, 5, 4].map((depth) => finish(engine.figure(depth)).measure.segments)).toEqual([
      31, 7, 31, 15,
    ]);
  });

  test('a recipe says by how much each part is scaled', () => {
    const { recipe } = figureOf(system(3, 'A(2)', TREE)).root;
    expect(recipe.factors).toEqual([2]);
    expect([...recipe.parts[0].recipe.args]).toEqual([1, 0.77, 0.83]);
    expect(recipe.parts[0].recipe.factors.flat()).toEqual([0.77, 0.83]);
  });
});

test.each([
  ['a threshold that the ratios land on', 'A(s) : s > 0.1*0.01*0.01*0.01 -> F(s)[+A(s*0.1)][-A(s*0.01)]'],
  ['an equality', 'A(s) -> [+A(s*0.1)][-A(s*0.7)]B(s)\nB(s) : s == 0.1*0.7*0.7*0.1 -> F'],
  [
    'a difference that magnifies rounding',
    'A(s) -> [F(min(9,abs(s-0.1*0.7*0.7*0.1)*1e18))][+A(s*0.1)][-A(s*0.7)]',
  ],
  [
    'a colour on the edge of a whole number',
    "A(s) -> '(s*1e6)F[+A(s*0.1)][-A(s*0.7)]\ncolors: red green blue",
  ],
  ['large whole numbers', 'A(s) -> B(2^50)B(2^50+1)\nB(n) : n % 2 == 0 -> F'],
])('summaries draw what streaming does with %s', (_, rules) => {
  const engine = engineOf(system(9, 'A(1)', rules));
  const [summarised, streamed] = [finish(engine.figure()), finish(engine.streamedFigure(9))];
  const marksOf = (figure) =>
    linesOf(figure.whole('double')).map(({ color, ends: [x0, y0, x1, y1] }) => [
      color,
      Math.round(Math.hypot(x1 - x0, y1 - y0)),
    ]);
  expect(summarised.measure.summarised).toBe(true);
  expect(summarised.measure.segments).toBeGreaterThan(0);
  expect(marksOf(summarised)).toEqual(marksOf(streamed));
});

test('arguments that never repeat are streamed after little work', () => {
  const engine = engineOf(system(25, 'A(1)', 'A(l) -> F(l)[+A(l*0.7+0.1)][-A(l*0.6+0.3)]'));
  const task = engine.summarise(25);
  let [work, step] = [0, task.next()];
  for (; !step.done; step = task.next()) work += step.value.work;
  expect(step.value).toBeNull();
  expect(work).toBeLessThan(1_500_000);
});

describe('a hull that has been thinned', () => {
  const spiral = 'angle: 0.003\ndepth: 300\naxiom: A\nS = SCALE 0.999\nA -> F+SA';
  const enlarged = spiral.replace('axiom: A', 'axiom: [A]|LA\nL = SCALE 50');

  function pointsOf(summary, known) {
    if (summary.children.length === 0) return [0, 0, 1, 0];
    const points = summary.children.flatMap((child, index) => {
      const [x, y, a, b] = [AT_X, AT_Y, AT_A, AT_B].map(
        (at) => summary.placements[index * PLACEMENT_SIZE + at],
      );
      const own = known.get(child) ?? pointsOf(child, known);
      return own.map((value, at) =>
        at % 2 ? y + b * own[at - 1] + a * value : x + a * value - b * own[at + 1],
      );
    });
    known.set(summary, points);
    return points;
  }

  test.each([
    ['a spiral', spiral],
    ['an enlarged copy', enlarged],
  ])('keeps the bounds and circles of %s true', { tags: 'slow' }, (_, source) => {
    const { root, measure } = figureOf(source);
    const known = new Map();
    const points = pointsOf(root, known);
    expect(root.hullSlack).toBeGreaterThan(0);
    const strays = [...known].filter(([{ centerX, centerY, radius }, xy]) =>
      xy.some(
        (x, at) => at % 2 === 0 && Math.hypot(x - centerX, xy[at + 1] - centerY) > radius * (1 + 1e-12),
      ),
    );
    expect(strays.length).toBe(0);
    const [xs, ys] = [0, 1].map((axis) => points.filter((_, at) => at % 2 === axis));
    const exact = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
    const size = Math.max(exact[2] - exact[0], exact[3] - exact[1]);
    const errors = Object.values(measure.bounds).map((value, side) => Math.abs(value - exact[side]));
    expect(Math.max(...errors)).toBeLessThan(size * 1e-6);
  });
});
