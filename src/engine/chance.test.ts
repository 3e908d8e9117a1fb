import { describe, expect, test } from 'vitest';
import { packSystem, unpackSystem } from './protocol/packed-system.ts';
import { finish } from './task.ts';
import {
  BUSH,
  engineOf,
  FERN,
  figureOf,
  firstErrorOf,
  fittedViewport,
  linesOf,
  statsOf,
  systemOf,
  wordOf,
} from './testing/run.ts';

const word = (text) => wordOf(engineOf(text));
const numbersOf = (text) =>
  word(text)
    .match(/(?<=[(,])[^,)]+/g)
    .map(Number);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function headingsOf(text) {
  return linesOf(figureOf(text).whole('double')).map(
    ({ ends: [x0, y0, x1, y1] }) => (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI,
  );
}

// Worked out from docs/formats.md by a separate program. A saved seed must keep its picture.
describe('format 1 fixes', () => {
  test('numbers', () => {
    expect(word('seed: 7\ndepth: 1\naxiom: F(ran(1))A\nA -> BF(random(2, 5), normal(10, ran(3)))')).toBe(
      'F(0.193324176129)BF(4.7014821521,10.6206883644)',
    );
  });

  test('conditions and weights', () => {
    const rules = 'A : ran(1) < 0.3 -> a\nA -> b : ran(1)\nA -> c : ran(1)';
    expect(word(`seed: 7\ndepth: 1\naxiom: ${'A'.repeat(24)}\n${rules}`)).toBe('bbbccbbbabcaaccaaccacaca');
  });

  test('jitter', () => {
    const headings = headingsOf(
      'seed: 7\nheading: 0\nangle: 30\njitter: 10\naxiom: +FR\nR = RT 5 FD 1 LT 5 FD 1',
    );
    expect(headings.map((degrees) => degrees.toFixed(9))).toEqual([
      '39.893104043',
      '40.394002441',
      '35.785779888',
    ]);
  });

  test('variants', () => {
    expect(
      word('seed: 7\ndepth: 5\nvariants: 2\naxiom: A\nA -> aAA : 1\nA -> bAAA : 1').replaceAll('A', ''),
    ).toBe('abaabbabbbabbabbabbbabbabbabbbbabbabbabbaabbabbbabbabbabb');
  });
});

describe('chance in numbers', () => {
  const many = (args) => numbersOf(`axiom: X\ndepth: 13\nX -> XXF(${args})`);

  test('is spread evenly by `random`', () => {
    const values = many('random(2, 6)');
    for (const from of [2, 3, 4, 5])
      expect(mean(values.map((value) => Number(Math.floor(value) === from)))).toBeCloseTo(0.25, 1.5);
  });

  test('follows the bell curve by `normal`', () => {
    const values = many('normal(10, 2)');
    const within = (deviations) => mean(values.map((value) => Number(Math.abs(value - 10) < 2 * deviations)));
    expect(mean(values)).toBeCloseTo(10, 1);
    expect(within(1)).toBeCloseTo(0.683, 1.5);
    expect(within(2)).toBeCloseTo(0.954, 2);
  });

  test('is independent between two calls', () => {
    expect(Math.abs(mean(many('random(-1, 1) * random(-1, 1)')))).toBeLessThan(0.01);
  });

  test('stays as it was when the plant grows', () => {
    const at = (depth) => numbersOf(`axiom: A\ndepth: ${depth}\nA -> F(ran(1))[A]A`);
    const younger = at(4);
    expect(at(5).filter((value) => younger.includes(value))).toEqual(younger);
  });

  test('is the same when generations are rewritten whole', () => {
    const text = 'axiom: A\ndepth: 5\njitter: 9\nA : ran(1) < 0.9 -> F(normal(2, 1))[+A]-A';
    const [streamed, whole] = [text, `${text}\nQ < Q -> Q`].map(headingsOf);
    expect(streamed.length).toBeGreaterThan(10);
    expect(whole).toEqual(streamed);
  });

  test('names the rule whose number is not finite', () => {
    expect(firstErrorOf('axiom: A\ndepth: 1\njitter: 1\nA -> +F(sqrt(random(-2, -1)))').message).toMatch(
      /gives `F` the argument NaN/,
    );
  });
});

describe('jitter', () => {
  const FAN = 'axiom: A\nheading: 0\nangle: 30\njitter: 4\nA -> [+F][-(50)F]A';

  test('stays within its bounds, and reaches them', () => {
    const errors = headingsOf(`${FAN}\ndepth: 300`).map((degrees, i) => degrees - (i % 2 ? -50 : 30));
    expect([Math.min(...errors), Math.max(...errors)]).toEqual([
      expect.closeTo(-3.95, 1),
      expect.closeTo(3.95, 1),
    ]);
  });

  test('stays with its turn at greater depths', () => {
    expect(headingsOf(`${FAN}\ndepth: 9`).slice(0, 6)).toEqual(headingsOf(`${FAN}\ndepth: 3`));
  });

  test('leaves the word as it is', () => {
    const plant = 'axiom: A\ndepth: 4\nA -> F(ran(2))[+A]-(5)A : 1\nA -> |A : 1';
    expect(word(`${plant}\njitter: 20`)).toBe(word(plant));
  });
});

describe('variants', () => {
  /** The numbers that the modules of one generation draw when they are rewritten. */
  function lastDrawn(family, generation, variants) {
    const setting = variants ? `variants: ${variants}` : '';
    return numbersOf(
      `axiom: A\ndepth: ${generation + 1}\n${setting}\nA -> B(ran(1))${'A'.repeat(family)}\nB(x) ->`,
    );
  }

  test('leave the first generations as they are without the setting', () => {
    expect(lastDrawn(3, 4, 64)).toEqual(lastDrawn(3, 4, null));
  });

  test.each([
    [2, 10],
    [3, 7],
    [4, 5],
  ])('are all in use in families of %i, and keep cousins apart', (family, generation) => {
    const values = lastDrawn(family, generation, 64);
    expect(new Set(values).size).toBe(64);
    for (let at = 0; at < values.length; at += family ** 2)
      expect(new Set(values.slice(at, at + family ** 2)).size).toBe(family ** 2);
  });

  test('do not dwindle along chains of only children', () => {
    const text = `axiom: ${'A'.repeat(40)}\ndepth: 200\nvariants: 8\nA -> B(ran(1))A\nB(x) ->`;
    expect(new Set(numbersOf(text)).size).toBe(8);
  });

  test('cross to the worker, with jitter and chance', () => {
    const system = systemOf('axiom: A\ndepth: 6\njitter: 3\nvariants: 2\nA -> F(ran(1))[+A]A');
    expect(unpackSystem(structuredClone(packSystem(system)))).toEqual(system);
  });
});

describe('summaries with variants', () => {
  const TREE = 'axiom: A(1)\nA(s) -> F(s)[+(normal(30, 5))A(s*random(0.5, 0.7))][-(30)A(s*0.6)]\n';

  test.each([
    ['weighted rules', `${BUSH}depth: 6`],
    ['jitter', `${FERN}jitter: 8\ndepth: 5`],
    ['lengths by chance', `${TREE}depth: 10`],
    ['modes', "axiom: A\ncolors: red blue\ndepth: 9\nA -> F[+!A]'A : 1\nA -> F[-A]A : 1"],
    ['conditions', 'axiom: AAA(0)\ndepth: 12\nA -> A(1)\nA(n) : n < 6 + ran(4) -> F[+A(n+1)]-(10)A(n+1)'],
  ])('draw what streaming draws, for %s', (_, text) => {
    const engine = engineOf(`${text}\nvariants: 3`);
    const figure = finish(engine.figure());
    const [summarised, streamed] = [figure, finish(engine.streamedFigure(engine.system.depth))].map((each) =>
      linesOf(each.whole('double')).flatMap(({ ends, color, width }) => [...ends, color, width]),
    );
    expect(figure.measure.summarised).toBe(true);
    expect(summarised.length).toBe(streamed.length);
    expect(summarised.filter((value, at) => !(Math.abs(value - streamed[at]) < 1e-9))).toEqual([]);
  });

  test('keep a coast between its ends, however many turns by chance have to cancel', () => {
    const rules = 'F(s) -> B(s/2, random(-40, 40))\nB(s,a) -> +(a)F(s/cos(a))-(2*a)F(s/cos(a))+(a)';
    const { end } = statsOf(`axiom: F(1)\nheading: 0\ndepth: 110\nvariants: 4\n${rules}`);
    expect(end).toEqual([expect.closeTo(1, 9), expect.closeTo(0, 9)]);
  });

  test('count exactly beyond doubles', () => {
    expect(statsOf('axiom: F\ndepth: 40\nvariants: 4\nF -> F[+F]F : 1\nF -> F[-F]F : 1').segments).toBe(
      3n ** 40n,
    );
  });

  test('open a bush of 10^15 segments for little work, with impostors', () => {
    const task = engineOf(`${BUSH}depth: 27\nvariants: 64`).figure();
    let [work, next] = [0, task.next()];
    for (; !next.done; next = task.next()) work += next.value.work;
    const figure = next.value;
    expect(figure.measure.exactSegments).toMatch(/^\d{16}$/);
    expect(work).toBeLessThan(5_000_000);
    const steps = [...figure.impostors(fittedViewport(figure), { overscan: 1, limit: Infinity })];
    expect(steps.at(-1).impostors).toBeDefined();
  });

  test('are shared by all copies of a symbol that has no chance in it', () => {
    const stems = new Set();
    const met = new Set([figureOf(`${FERN}jitter: 8\ndepth: 8\nvariants: 8`).root]);
    for (const summary of met) {
      if (summary.segments === 4 && summary.hull.length === 4) stems.add(summary);
      for (const child of summary.children) met.add(child);
    }
    expect(stems.size).toBe(1);
  });

  test.each([
    ['weighted rules', `${BUSH}depth: 20`],
    ['jitter', `${FERN}jitter: 8\ndepth: 17`],
    ['lengths by chance', `${TREE}depth: 33`],
  ])('are offered for %s that are too much to stream', { tags: 'slow' }, (_, text) => {
    const { message, fix } = firstErrorOf(text);
    const [, line] = message.match(/would fit, or add the line `(variants: 64)`/);
    expect(fix.label).toMatch(/^Use depth/);
    expect(firstErrorOf(`${text}\n${line}`)).toBeUndefined();
  });

  test.each([
    ['brackets pair across rules', 'axiom: A\ndepth: 40\nA -> OA+FAC : 1\nA -> OA-FAC : 1\nO -> [\nC -> ]'],
    ['arguments never repeat', 'axiom: A(1)\ndepth: 40\nA(a) -> +(a)F[A(a+ran(1))]A(a-ran(1))'],
    ['the counts would be too large', `${BUSH}depth: 300`],
  ])('are not offered where %s', { tags: 'slow' }, (_, text) => {
    expect(firstErrorOf(text).message).toMatch(/symbol by symbol.*would fit$/);
  });
});
