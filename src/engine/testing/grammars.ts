// Random source texts for property tests.
import fc from 'fast-check';

const oneOf = (text) => fc.constantFrom(...text.split(' '));

function word(tokens, { unbalanced = false, maxLength = 6 } = {}) {
  const run = (most) => fc.array(oneOf(tokens), { maxLength: most }).map((parts) => parts.join(''));
  const branch = run(3).map((inner) => `[${inner}]`);
  const parts = [
    { arbitrary: oneOf(tokens), weight: 12 },
    { arbitrary: branch, weight: 3 },
  ];
  if (unbalanced) parts.push({ arbitrary: oneOf('[ [ ]'), weight: 2 });
  return fc.noBias(fc.array(fc.oneof(...parts), { maxLength, size: 'max' })).map((all) => all.join(''));
}

const angle = oneOf('90 60 22.5 25.7 360/7 137.50776405 sqrt(2)*30 0 -45');

/** Mostly the deeper ones, since few random rules draw much before then. */
const depths = fc.noBias(fc.constantFrom(0, 1, 2, 3, 3, 4, 4, 4));

function grammar(header, axiom, rules) {
  return fc
    .tuple(angle, angle, oneOf('0 90 13.3'), depths, fc.integer(), header, axiom, rules)
    .map(([left, right, heading, depth, seed, extra, start, lines]) =>
      [`left: ${left}`, `right: ${right}`, `heading: ${heading}`, `depth: ${depth}`, `seed: ${seed}`]
        .concat('paint: branch', extra, `axiom: ${start}`, lines)
        .join('\n'),
    );
}

const rulesFor = (predecessors, successor) =>
  fc.tuple(...predecessors.split(' ').map((left) => successor.map((right) => `${left} -> ${right}`)));
const weighted = (rule) => fc.tuple(rule, oneOf('1 2 0.3')).map(([text, weight]) => `${text} : ${weight}`);
const anyRule = (left, right) => fc.tuple(left, right).map(([l, r]) => `${l} -> ${r}`);
const plain = fc.constant([]);
const startingWith = (start, rest) => rest.map((text) => start + text);

// No word starts with `'`, since one that also ends with it is a quoted word.
const STANDARD = "A B A B F F G f + - + - | +' !";
const ACTIONS = [
  'S = SCALE 0.7',
  'K = FLIP',
  'N = ANGLE 7',
  'U = PU',
  'V = PD',
  'W = WIDTH 3',
  'R = RT 31 BK 2 COLOR red',
];
const PARAMETRIC = "A(x/2) A(x+1) B(x,2) B(1,x*x) F(x) F f(x-1) +(x*10) -(15) + '(x) !(2) A";
const CONTEXTS = ['A', 'B', 'AB', 'A < B', 'B > A', 'F < A > B', 'AB < F', 'A > [B]F', 'B > FA'];

const STOCHASTIC =
  'A(random(0,3)) A(x*ran(2)) A(floor(ran(3))) B(nran(x,1),ran(ran(2))) B(1,2) F(normal(1,0.3)) F +(random(-x,40)) - R(x) C';

const PLAIN_GRAMMARS = {
  deterministic: grammar(plain, startingWith('FA', word(STANDARD)), rulesFor('A B F', word(STANDARD))),
  'with brackets across rules': grammar(
    plain,
    fc.constant('[[FAB'),
    rulesFor('A B', word(STANDARD, { unbalanced: true })),
  ),
  'with actions': grammar(
    fc.constant(ACTIONS),
    fc.constant('FAB'),
    rulesFor('A B K', word('A B A F F + - S K N U V V W R')),
  ),
  applet: grammar(
    fc.constant(['commands: applet']),
    fc.constant('Fxy+FyFx'),
    rulesFor('x y', word('x y x F F E + - > < { } C D')),
  ),
  fractint: fc
    .tuple(
      oneOf('4 5 7 12'),
      depths,
      rulesFor('X Y D', word('X Y X F D G M + - | ! \\30 /17.5 @.8 @IQ2 <3 >20 C7')),
    )
    .map(([n, depth, rules]) =>
      [
        'commands: fractint',
        'paint: branch',
        `angle: 360/${n}`,
        `depth: ${depth}`,
        'axiom: FXDY+FX-DY',
        ...rules,
      ].join('\n'),
    ),
  stochastic: grammar(
    plain,
    fc.constant('FAB'),
    fc.array(weighted(anyRule(oneOf('A B F'), word(STANDARD))), { minLength: 2, maxLength: 6 }),
  ),
  'stochastic, with nothing but moves and turns': grammar(
    plain,
    fc.constant('FAB'),
    fc.array(weighted(anyRule(oneOf('A B F'), word('A B F F G f + - |'))), { minLength: 2, maxLength: 6 }),
  ),
  'stochastic, with nested brackets and actions': grammar(
    fc.constant(['step: 0.3', 'R = RT 31 BK 2', 'T = PUSH LT 50 FD 2 POP']),
    startingWith('[+A]F', word('A B F -')),
    fc.array(weighted(anyRule(oneOf('A B R'), word('A B F f R T + - [[A]+B] [-[F]B[]-] [+[-A]]'))), {
      minLength: 2,
      maxLength: 6,
    }),
  ),
  'stochastic, with colours, widths and scales': grammar(
    fc.constant(['colors: red green blue', 'S = SCALE 0.7', 'N = SCALE -1.5', 'C = COLOR +2']),
    fc.constant('FAB'),
    fc.array(weighted(anyRule(oneOf('A B F'), word(`${STANDARD} S N C [S!A]`))), {
      minLength: 2,
      maxLength: 6,
    }),
  ),
  'stochastic, in the fractint table': grammar(
    fc.constant(['commands: fractint']),
    fc.constant('FXY'),
    fc.array(weighted(anyRule(oneOf('X Y F'), word('X Y X F F G + - @.8'))), { minLength: 2, maxLength: 4 }),
  ),
  parametric: grammar(
    plain,
    fc.constant('FA(1)B(2,3)F(2)+A(0.5)[-F(1)B(3,1)]F'),
    fc.array(
      anyRule(
        fc.constantFrom('A(x)', 'A(x) : x < 2', 'B(x,y) : y > x', 'B(y,x)', 'F(x) : x >= 1'),
        word(PARAMETRIC),
      ),
      {
        minLength: 1,
        maxLength: 4,
      },
    ),
  ),
  'context-sensitive': grammar(
    fc.subarray(['ignore: +-', 'rewrite: ordered']),
    startingWith('FAB', word('A B F + -')),
    fc.array(anyRule(fc.constantFrom(...CONTEXTS), word('A B F + -')), {
      minLength: 1,
      maxLength: 5,
    }),
  ),
  'of every kind at once': grammar(
    fc.subarray(['ignore: +-', 'rewrite: ordered']),
    fc.constant('A(1)B(2,3)[+A(2)F(1)]A(3)F(2)'),
    fc.array(
      weighted(
        anyRule(
          fc.constantFrom('A(x)', 'A(z) < B(x,y) : z < 3', 'A(x) > F(z)', 'A(z)B(x,y)', 'B(y,z) < A(x)'),
          word(PARAMETRIC),
        ),
      ),
      { minLength: 1, maxLength: 4 },
    ),
  ),
};

const withChanceInNumbers = (header, predecessors) =>
  grammar(
    header.map((lines) => [...lines, 'R = RT 31 FD 1 LT 5', 'C -> C+F(ran(1))C']),
    fc.constant('F(ran(2))A(1)B(2,random(1,4))A(normal(2,1))C'),
    fc.array(
      fc
        .tuple(
          anyRule(fc.constantFrom(...predecessors), word(STOCHASTIC)),
          oneOf('1 2 ran(1) 1+abs(nran(x,1))'),
        )
        .map(([rule, weight]) => `${rule} : ${weight}`),
      { minLength: 1, maxLength: 4 },
    ),
  );
const STOCHASTIC_SIDES = ['A(x)', 'A(x) : ran(3) > x', 'B(x,y) : normal(x,1) < y + ran(1)', 'B(y,x)', 'R(x)'];
const chanceInNumbers = withChanceInNumbers(plain, STOCHASTIC_SIDES);

const withLine = (line, ...grammars) =>
  fc.tuple(fc.oneof(...grammars), line).map((parts) => parts.join('\n'));
const jitter = oneOf('0.5 12 180').map((degrees) => `jitter: ${degrees}`);
const jittered = withLine(jitter, chanceInNumbers, ...Object.values(PLAIN_GRAMMARS));
const variants = oneOf('1 1 2 3 6').map((count) => `variants: ${count}`);

const section = (name, rules) =>
  fc
    .tuple(oneOf('1 2 3 0'), rules)
    .map(([depth, lines]) => [`${name}:`, `maximum depth: ${depth}`, ...lines, 'rules:']);

/**
 * Ordinary rules with one section or both. `rulesOf` makes the rules of each from the same left sides, so that
 * all three can meet in one symbol. A section's words are short, since it is applied several times over.
 */
function withSections(header, axiom, rulesOf, tokens, options) {
  const short = rulesOf(word(tokens, { ...options, maxLength: 3 }));
  const [parts, looks] = ['decomposition', 'interpretation'].map((name) => section(name, short));
  const sections = fc.oneof(fc.tuple(parts, looks), fc.tuple(looks), fc.tuple(parts));
  const rules = fc.tuple(rulesOf(word(tokens, options)), sections).map((all) => all.flat(2));
  return grammar(header, fc.constant(axiom), rules);
}

/** At most one rule for each left side, so that none goes by chance. */
const someOf = (sides) => (successor) =>
  fc
    .shuffledSubarray(sides, { minLength: 2 })
    .chain((chosen) => fc.tuple(...chosen.map((left) => anyRule(fc.constant(left), successor))));
const weightedFor = (sides, weights) => (successor) =>
  fc.array(
    fc.tuple(anyRule(fc.constantFrom(...sides), successor), oneOf(weights)).map((parts) => parts.join(' : ')),
    { minLength: 2, maxLength: 5 },
  );

const CONDITIONS = ['A(x) : x < 2', 'A(x) : x >= 1', 'B(x,y) : y > x', 'B(y,x)', 'F(x) : x >= 1', 'C(x)'];
const LOOKS = ['colors: red green blue', 'S = SCALE 0.7', 'W = WIDTH 3', 'I = COLOR +2', 'K = FLIP'];

/** The kinds of system with sections. `extra` has further tokens, and `start` leads each axiom. */
function sectionKinds(start, extra) {
  const letters = `A B C A B C F F G f + - | ${extra}`;
  const modules = `${PARAMETRIC} A(x-1) C(x) C(x*0.7) F(x) !(abs(x)) ${extra}`;
  const [bare, withArguments] = [`${start}FA[+B]C`, `${start}FA(1)[+B(2,3)]C(2)A(3)`];
  const once = someOf(['A', 'B', 'C', 'F']);
  const deterministic = withSections(plain, bare, once, letters);
  const parametric = withSections(plain, withArguments, someOf(CONDITIONS), modules);
  const stochastic = withSections(plain, bare, weightedFor(['A', 'B', 'C', 'F'], '1 2 0.3'), letters);
  const stochasticWithArguments = withSections(
    plain,
    withArguments,
    weightedFor([...CONDITIONS, 'A(x) : ran(3) > x'], '1 2 1+abs(x) 0.1+ran(1)'),
    `${modules} A(ran(3)) F(normal(1,0.3))`,
  );
  const styled = withSections(
    fc.constant(LOOKS),
    bare,
    someOf(['A', 'B', 'C', 'F', 'S', '+']),
    `${letters} +' ! !(2) +'(2) S W I K`,
  );
  const allStochastic = [stochastic, stochasticWithArguments];
  const shaken = withLine(jitter, deterministic, parametric, styled, ...allStochastic);
  return {
    'with sections, deterministic': deterministic,
    'with sections, parametric': parametric,
    'with sections, stochastic': stochastic,
    'with sections, stochastic with arguments': stochasticWithArguments,
    'with sections, colours, widths and actions': styled,
    'with sections, jittered': shaken,
    'with sections and variants': withLine(variants, shaken, ...allStochastic),
    'with sections and brackets across rules': withSections(plain, `[[${bare}`, once, letters, {
      unbalanced: true,
    }),
    'with sections, contexts and cuts across rules': withSections(
      fc.subarray(['ignore: +-']),
      bare,
      someOf(['A', 'B', 'C', 'A < B', 'F > A', 'BC']),
      `${letters} %`,
    ),
  };
}

export const GRAMMARS = {
  ...PLAIN_GRAMMARS,
  'with chance in numbers': fc.oneof(
    chanceInNumbers,
    withChanceInNumbers(fc.subarray(['ignore: +-', 'rewrite: ordered']), [
      ...STOCHASTIC_SIDES,
      'A(x) > B(y,z) : ran(y) < z',
    ]),
  ),
  jittered,
  'with variants': withLine(
    variants,
    jittered,
    chanceInNumbers,
    PLAIN_GRAMMARS.stochastic,
    PLAIN_GRAMMARS['stochastic, with colours, widths and scales'],
  ),
  ...sectionKinds('', 'F(0.5)'),
};

const SOLID = "A B A F F G f + - & ^ \\ / | +' &(31) /(137.5) F(0.5) @O @c(0.3) {.f+f.&F}";
const inSpace = (header, rules) => grammar(header, fc.constant('F&A[B]'), rules);

/** `reference-space.ts` knows these by their letters. */
const SPACE_ACTIONS = [
  ...ACTIONS,
  'colors: red green blue',
  'I = COLOR +2',
  'J = COLOR 1',
  'P = PITCH 25 MOVE 0.5',
  'Q = ROLL 40 FD 1 LT 15',
  'M = SCALE -1.5',
  'H = SPHERE 0.4 DISC 2',
  'T = PUSH PITCH 50 FD 2 POP',
];
const WORLD_ACTIONS = ['X = ROTATEX 35', 'Y = ROTATEY 20', 'L = LEVEL'];
const widthUnit = fc.subarray(['width unit: 0.1']);
const withActions = (actions, tokens) =>
  inSpace(
    widthUnit.map((lines) => [...lines, ...actions]),
    rulesFor('A B', word(`A B A B F F + - & / ${tokens}`)).map((rules) => rules.map((rule) => `${rule}FA`)),
  );

const PLAIN_SPACE_GRAMMARS = {
  solid: inSpace(plain, rulesFor('A B F', word(SOLID))),
  'with actions that set modes': withActions(SPACE_ACTIONS, 'S M K N U V'),
  'with actions of every kind': withActions(SPACE_ACTIONS, "S K N U V W R I J P Q H T ! +' | ^ {.P+Q&R}"),
  'with actions about the axes of the world': withActions(WORLD_ACTIONS, 'X Y X Y L'),
  parametric: grammar(
    widthUnit,
    fc.constant('F&A(1)[B(2,3)]C(2)'),
    someOf(CONDITIONS)(
      word(`${PARAMETRIC} C(x*0.7) &(x*20) ^(x) /(x*50) \\(70) !(abs(x)) ! @O(x) {.f(x)+f&F(x)}`),
    ),
  ),
  stochastic: inSpace(
    fc.subarray(['variants: 3']),
    fc.array(weighted(anyRule(oneOf('A B F'), word(SOLID))), { minLength: 2, maxLength: 5 }),
  ),
};

export const SPACE_GRAMMARS = {
  ...PLAIN_SPACE_GRAMMARS,
  jittered: withLine(
    fc.tuple(jitter, fc.subarray(['variants: 2'])).map((lines) => lines.flat().join('\n')),
    ...Object.values(PLAIN_SPACE_GRAMMARS),
  ),
  'with polygons across rules': grammar(
    plain,
    fc.constant('{{.F&A}B'),
    rulesFor('A B', word('A B F G f + & . . { { }')),
  ),
  'with tropism and levelling': inSpace(
    fc.subarray(['tropism: 0.3 -1 0.2', 'elasticity: 0.3']),
    rulesFor('A B', word(`${SOLID} $`)),
  ),
  'with cuts and contexts': inSpace(
    fc.subarray(['consider: AB']),
    fc
      .array(anyRule(fc.constantFrom('A', 'B', 'A < B', 'A > B', 'F < A'), word('A B A B F & + %')), {
        minLength: 2,
        maxLength: 4,
      })
      .map((rules) => [...rules, 'F -> FAF']),
  ),
  'with cuts and ordered rules': inSpace(
    fc.constant(['rewrite: ordered']),
    rulesFor('A B F', word('A B A B F F & + %')),
  ),
  ...sectionKinds('&', '& / ^(31) @O {.f+f.&G.}'),
};
