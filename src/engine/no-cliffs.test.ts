// One line of a text must not cost it its depth, and where it has to, the refusal says which.
import { describe, expect, test } from 'vitest';
import { finish } from './task.ts';
import {
  engineOf,
  figureOf,
  firstErrorOf,
  fittedViewport,
  linesOf,
  statsOf,
  systemOf,
} from './testing/run.ts';
import { anchorAt } from './view/anchor.ts';

const lines = (text) => text.replaceAll('; ', '\n');
const DRAGON = 'axiom: FX; angle: 90; X -> X+YF+; Y -> -FX-Y';
const BUSH = 'axiom: F; angle: 25; seed: 4; F -> F[+F]F[-F]F : 1; F -> F[+F]F : 1; F -> F[-F]F : 1';
const SOLID_TREE = 'axiom: A; angle: 30; A -> F[&A]/(120)[&A]/(120)[&A]';

function expectSameStats(text, twin) {
  const [found, expected] = [text, twin].map((each) => statsOf(lines(each)));
  const placesOf = ({ bounds, start, end }) => [...Object.values(bounds), ...start, ...end];
  const size = Math.max(...placesOf(expected).map(Math.abs));
  expect([found.segments, found.spots]).toEqual([expected.segments, expected.spots]);
  for (const [at, value] of placesOf(expected).entries())
    expect(Math.abs(placesOf(found)[at] - value)).toBeLessThanOrEqual(size * 1e-9);
  return [found, expected];
}

describe('a system with sections', () => {
  const DOUBLED = 'interpretation:; F -> F(2)';

  test.each([
    ['the dragon', `depth: 40; ${DRAGON}`],
    ['the deepest dragon', `depth: 460; ${DRAGON}`],
    ['a growing dragon', `depth: 40.3; growth: smooth; ${DRAGON}`],
    ['a growing Koch curve', 'depth: 30.6; growth: smooth; axiom: F; angle: 60; F -> F+F--F+F'],
    ['a bush with variants', `depth: 24; variants: 16; ${BUSH}`],
    ['a growing bush with variants', `depth: 20.5; growth: smooth; variants: 8; ${BUSH}`],
    ['a solid tree', `depth: 19; ${SOLID_TREE}`],
    ['a growing solid tree', `depth: 18.5; growth: smooth; ${SOLID_TREE}`],
  ])('keeps the summaries and the word of %s', (_, text) => {
    const [found, expected] = expectSameStats(`${text}; ${DOUBLED}`, `${text}; step: 2`);
    expect(found.symbols).toBe(expected.symbols);
    expect(figureOf(lines(`${text}; ${DOUBLED}`)).measure.summarised).toBe(true);
  });

  test('puts a spot on each of 3^19 tips', () => {
    const { spots, segments } = statsOf(lines(`depth: 19; ${SOLID_TREE}; interpretation:; A -> @O(0.3)`));
    expect([spots, segments]).toEqual([3n ** 19n, (3n ** 19n - 1n) / 2n]);
  });

  test('keeps its summaries with a decomposition', () => {
    const text =
      'depth: 60; axiom: FX; angle: 90; X -> P; Y -> -FX-Y; decomposition:; maximum depth: 9; P -> X+Q; Q -> YF+';
    const [found, expected] = expectSameStats(text, `depth: 60; ${DRAGON}`);
    expect(found.symbols).toBe(expected.symbols);
  });

  test('grows at any depth with leaves that go by chance or by a condition', () => {
    const tree =
      'growth: smooth; variants: 8; axiom: A(1); angle: 25; A(s) -> F(s)[+A(s*0.7)][-A(s*0.8)]; interpretation:';
    for (const leaves of ['A(s) -> F(s) : 1; A(s) -> +F(s*2) : 2', 'A(s) : s > 0.001 -> F(s)']) {
      const { summarised, segments } = figureOf(lines(`depth: 34.5; ${tree}; ${leaves}`)).measure;
      expect([summarised, segments > 2 ** 35 - 2]).toEqual([true, true]);
    }
  });

  test('is exact in a view that doubles cannot place', () => {
    const [figure, twin] = [DOUBLED, 'step: 2'].map((line) =>
      figureOf(lines(`depth: 200; ${DRAGON}; ${line}`)),
    );
    // The dragon ends at a power of two along an axis, far past the digits of a double.
    const [x, y] = finish(twin.stats()).end;
    const viewport = {
      ...fittedViewport(twin),
      centerX: 0,
      centerY: 0,
      pxPerUnit: 10,
      anchor: anchorAt({ x, y }),
    };
    const [found, expected] = [figure, twin].map((each) =>
      linesOf(each.view(viewport), viewport.anchor).map(({ ends }) => ends),
    );
    expect(expected.length).toBeGreaterThan(20);
    expect(found).toEqual(expected);
  });

  test('is streamed without its word being kept, if it has chance', () => {
    const engine = engineOf(lines(`depth: 40; ${BUSH}; ${DOUBLED}`));
    const [first, twin] = [engine, engineOf(lines(`depth: 40; ${BUSH}; step: 2`))].map((each) =>
      finish(each.figure()).segmentAt(9000),
    );
    for (const [at, value] of twin.entries()) expect(first[at]).toBeCloseTo(value, 6);
  });
});

test.each([
  'Z -> %',
  'Z -> F : 1; Z -> f : 2',
  'Z < X -> F',
  'ZX -> F',
  'Z -> &$@O{.F}',
  "Z -> ]'!(random(1,2))",
  'X(a) -> %',
  'Z -> Q; Q = ANGLE 1 COLOR red',
  'interpretation:; Z -> %',
  'decomposition:; maximum depth: 0; X -> %',
  'interpretation:; X -> Z; rules:; Z > Z -> %',
])('the dragon is as it was with the unused %j', (rules) => {
  const [text, plain] = [`depth: 30; ${DRAGON}; ${rules}`, `depth: 30; ${DRAGON}`].map(lines);
  expect(statsOf(text)).toEqual(statsOf(plain));
  expect(systemOf(text)).toMatchObject({ space: null, style: systemOf(plain).style });
});

test('an unused rule that draws does not keep the letters from drawing', () => {
  expect(statsOf(lines('axiom: A; depth: 2; A -> B-A-B; B -> A+B+A; Z -> F')).segments).toBe(9n);
});

test.each([
  ['X < F -> F', 'the context on line 6'],
  ['F- -> F-', 'the rule for a run of symbols on line 6'],
  ['rewrite: ordered', '`rewrite: ordered` on line 6'],
  ['F -> F[%]', 'the cut `%` on line 6'],
  ['F -> F : 1; F -> G : 1', 'the chance in the rule on line 6'],
  ['F -> F+(ran(3))', 'the number by chance on line 6'],
  ['jitter: 2', '`jitter` on line 6'],
  ['elasticity: 0.1', '`elasticity` on line 6'],
  ['F -> F$', "the turn by the world's axes, `$`, on line 6"],
  ['F -> AFB; A -> [; B -> ]', 'the bracket that pairs across rules on line 7'],
  ['interpretation:; F > F -> F', 'the context on line 7'],
])('a dragon with %j is refused because of %s', { tags: 'slow' }, (rules, feature) => {
  expect(firstErrorOf(lines(`depth: 60; ${DRAGON}; ${rules}`)).message).toContain(`because of ${feature},`);
});

test.each([
  [
    'axiom: A(1,1); A(s,n) -> F(s)[+A(s*0.7,n*2)][-A(s*(0.7-1/(n+5)),n*2+1)]',
    'the arguments that seldom repeat on line 3',
  ],
  ['axiom: {.F}; F -> F+F--F+F', 'the large polygon on line 3'],
  ['axiom: A; A -> {.F+A', 'the open polygon on line 3'],
])('the measure of %j names %s', (text, feature) => {
  expect(figureOf(lines(`depth: 30; ${text}`)).measure.obstacle).toBe(feature);
});

describe('a turn by a simple fraction is exact', () => {
  const twin = (turn) => `depth: 30; axiom: F; angle: 360/7; F -> F${turn}F${turn}F`;

  test.each([
    ['as a constant argument', 'axiom: F; F -> F+(360/7)F+(360/7)F', '+'],
    ['to the right', 'axiom: F; F -> F-(360/7)F-(360/7)F', '-'],
    ['as a parameter', 'axiom: F(1,360/7); F(s,a) -> F(s,a)+(a)F(s,a)+(a)F(s,a)', '+'],
    ['when it is computed', 'axiom: F(1,7); F(s,n) -> F(s,n)+(360/n)F(s,n)+(360/n)F(s,n)', '+'],
    ['in an interpretation', 'axiom: F; F -> FTFTF; interpretation:; T -> +(360/7)', '+'],
    ['in space', 'axiom: F; width unit: 1; F -> F+(360/7)F+(360/7)F', '+'],
  ])('%s', (_, text, turn) => {
    expectSameStats(`depth: 30; ${text}`, twin(turn));
  });

  test('in a pitch', () => {
    expectSameStats('depth: 30; axiom: F; F -> F&(360/7)F&(360/7)F', twin('&'));
  });
});

test.each([34, 250])('an outline that goes round without growing keeps a small hull at depth %i', (depth) => {
  const engine = engineOf(lines(`angle: 51.4285; depth: ${depth}; axiom: F; F -> F+F+F`));
  const { summary } = finish(engine.summarise(depth));
  expect(summary.exactSegments).toBe(3n ** BigInt(depth));
  expect(summary.hull.length / 2).toBeLessThanOrEqual(4096);
});

describe('a width', () => {
  const widthsOf = (text) => {
    const engine = engineOf(lines(text));
    return [engine.figure(), engine.streamedFigure(engine.system.depth)].map((task) => {
      const whole = finish(task).whole('double');
      if (!engine.system.space) return linesOf(whole).at(-1).width;
      const { widths } = [...whole].findLast(({ marks }) => marks).marks.tubes;
      return Math.abs(widths.length ? widths.at(-1) : widths);
    });
  };

  test.each([
    ['', '!', '#', 1],
    ['', '#', '!', 1],
    ['!(3)', '!', '#', 3],
    ['&', '!', '#', 1],
    ['&!(3)', '#', '!', 3],
  ])('comes back after %j, many `%s` and as many `%s`', (start, away, back, width) => {
    for (const count of [20, 150]) {
      const text = `commands: cpfg; depth: 1; axiom: ${start}FAFBF; A -> ${away.repeat(count)}; B -> ${back.repeat(count)}`;
      for (const found of widthsOf(text)) expect(found / width).toBeCloseTo(1, 2);
    }
  });

  test.each(['', 'elasticity: 0.1'])('that Float32 cannot hold is refused %s', (line) => {
    const text = `axiom: &A(1); depth: 130; width unit: 0.01; A(w) -> !(w)FA(w*2); ${line}`;
    expect(firstErrorOf(lines(text)).message).toMatch(/width passes 1e\+30/);
  });
});
