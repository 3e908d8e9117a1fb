// Made-up pastes in the manner of encyclopedias, tutorials, programs and chat answers, each with the plain text that it means.

const FENCE = '```';
const KOCH = 'axiom: F\nangle: 60\nF -> F+F--F+F';
const KOCH_4 = `${KOCH}\ndepth: 4`;
const PLANT = 'axiom: X\nangle: 25\nX -> F[+X][-X]FX\nF -> FF';
const PLANT_5 = `${PLANT}\ndepth: 5`;
const ARROWHEAD = 'axiom: A\nangle: 60\ndraw: A B\nA -> B-A-B\nB -> A+B+A';
const DUST = 'axiom: A\ndraw: A\nmove: B\nA -> ABA\nB -> BBB';
const DRAGON = 'axiom: FX\nangle: 90\nX -> X+YF+\nY -> -FX-Y';
const BINARY_TREE = 'axiom: 0\ndraw: 0 1\n1 -> 11\n0 -> 1[0]0\n[ = PUSH LT 45\n] = POP RT 45';

export const WEB_PASTES: Record<string, [paste: string, meaning: string]> = {
  'encyclopedia: a tree of digits': [
    `Example 2: fractal (binary) tree
variables : 0, 1
constants: "[", "]"
axiom  : 0
rules  : (1 → 11), (0 → 1[0]0)
Each pass feeds the string through both rules, so that it lengthens quickly.
axiom:\t0
1st recursion:\t1[0]0
2nd recursion:\t11[1[0]0]1[0]0
The turtle takes the symbols like this:
0: draw a line segment with a leaf at its tip
1: draw a line segment
[: push position and angle, turn left 45 degrees
]: pop position and angle, turn right 45 degrees`,
    BINARY_TREE,
  ],
  'encyclopedia: dust': [
    'variables : A B\nconstants : none\nstart  : A {first string}\nrules  : (A → ABA), (B → BBB)\nLet A mean "draw forward" and B mean "move forward".',
    DUST,
  ],
  'encyclopedia: the angle in the legend': [
    'variables : F\nconstants : + −\nstart  : F\nrules  : (F → F+F−−F+F)\nHere, F means "draw forward", + means "turn left 60°", and − means "turn right 60°" (as a turtle would).\nn = 0:\nF\nn = 1:\nF+F−−F+F',
    KOCH,
  ],
  'encyclopedia: two pens': [
    'variables : A B\nconstants : + −\nstart  : A\nrules  : (A → B−A−B), (B → A+B+A)\nangle  : 60°\nHere, A and B both mean "draw forward", + means "turn left by angle", and − means "turn right by angle".',
    ARROWHEAD,
  ],
  'encyclopedia: a helper symbol': [
    'variables : X F\nconstants : + − [ ]\nstart  : X\nrules  : (X → F[+X][-X]FX), (F → FF)\nangle  : 25°\nHere, F means "draw forward". X does not correspond to any drawing action and only steers the growth. The square bracket "[" saves the position and angle, and "]" brings them back.',
    PLANT,
  ],
  'encyclopedia: a derivation with remarks': [
    'variables : A B\naxiom : A\nrules : (A → AB), (B → A)\nwhich produces:\nn = 0 : A\nn = 1 : AB\nn = 2 : ABA\nn = 3 : ABAAB',
    'axiom: A\nA -> AB\nB -> A',
  ],
  'encyclopedia: alphabet and production rules': [
    'Alphabet: A, B\nConstants: F + −\nAxiom: A\nProduction rules:\nA → +BF−AFA−FB+\nB → −AF+BFB+FA−\nHere, "F" means "draw forward", "+" means "turn left 90°", "-" means "turn right 90°", and "A" and "B" are ignored during drawing.',
    'axiom: A\nangle: 90\nA -> +BF-AFA-FB+\nB -> -AF+BFB+FA-',
  ],
  'encyclopedia: Spanish': [
    'variables : A B\nconstantes : + −\ninicio : A\nreglas : (A → B−A−B), (B → A+B+A)\nángulo : 60°\nAquí, A y B significan "dibujar hacia adelante".',
    ARROWHEAD,
  ],
  'encyclopedia: French': [
    'Alphabet : V = {F}\nConstantes : S = {+, −}\nAxiome de départ : F\nRègles : (F → F+F−−F+F)\nAngle : 60 degrés\nItérations : 4',
    KOCH_4,
  ],
  'encyclopedia: German': [
    'Variablen: X F\nStartwort: X\nErsetzungsregeln:\nX → F[+X][-X]FX\nF → FF\nWinkel: 25 Grad\nRekursionstiefe: 5\nDabei bedeutet jedes Zeichen einen Befehl für die Schildkröte.',
    PLANT_5,
  ],
  'encyclopedia: Portuguese': [
    'Axioma: FX\nRegras: X → X+YF+, Y → −FX−Y\nÂngulo: 90 graus\nIterações: 10',
    `${DRAGON}\ndepth: 10`,
  ],
  'encyclopedia: a sentence': [
    'The curve starts with the axiom F and has the one rule F → F+F--F+F, where every turn has an angle of 60°.',
    KOCH,
  ],
  'book: a caption with settings': ['Koch curve, n=4, δ=60°\nF\nF → F+F--F+F', KOCH_4],
  'tutorial: keys of two words after bullets': [
    '* Initial string: F\n* Turning angle: 30*2\n- F -> F+F--F+F',
    KOCH,
  ],
  'tutorial: an axiom after a space': [
    'axiom A\nA -> F leaf\nmodules: leaf',
    'axiom: A\nmodules: leaf\nA -> F leaf',
  ],
  'tutorial: replace each': [
    'Start with F. Then replace each F with F+F--F+F, again and again, and turn by 60 degrees at every sign.',
    KOCH,
  ],
  'tutorial: a legend with equals signs': [
    'Axiom = F\nRule: F = F+F--F+F\nAngle = 60\n\nF = draw forward\n+ = turn left\n- = turn right',
    KOCH,
  ],
  'tutorial: a legend of single words': [`${PLANT}\nF: forward\n[: push\n]: restore\nX: nothing`, PLANT],
  'tutorial: a legend in columns': [
    'axiom = A\nA -> ABA\nB -> BBB\n\nCharacter        Meaning\n   A\t         Move forward by one length drawing a line\n   B\t         Move forward by one length without drawing a line',
    DUST,
  ],
  'tutorial: a legend with dashes': [
    'Axiom: A\nRules: A -> B-A-B; B -> A+B+A\nA - draw a line\nB - draw a line\n+ - turn left 60 degrees\n- - turn right 60 degrees',
    ARROWHEAD,
  ],
  'tutorial: a legend with arrows': [`${KOCH}\nF → move forward one unit\n+ → rotate anticlockwise`, KOCH],
  'tutorial: a legend first': [
    'We use these symbols:\nG: go forward without drawing\nF: draw forward\n\naxiom: F\nF -> FGF\nG -> GGG',
    'axiom: F\nmove: G\nF -> FGF\nG -> GGG',
  ],
  'tutorial: symbols explained in their list': [
    'Variables: A (draws a line), B (moves without drawing)\nAxiom: A\nRules: A → ABA, B → BBB',
    DUST,
  ],
  'tutorial: a G that only grows': ['axiom: G\nG -> FG\nG: does nothing', 'axiom: G\nG -> FG\nG = NOP'],
  'tutorial: two turns': [
    'axiom: F\nF -> F+F-F\n+: turn left by 30°\n-: turn right by 75°',
    'axiom: F\nleft: 30\nright: 75\nF -> F+F-F',
  ],
  'tutorial: generations': [
    `${KOCH}\nGeneration 0: F\nGeneration 1: F+F--F+F\nGeneration 2: F+F--F+F+F+F--F+F--...`,
    KOCH,
  ],
  'tutorial: after so many steps': [`${KOCH}\nAfter one iteration we get:\nF+F--F+F\nAnd so on.`, KOCH],
  'tutorial: a credit and an address': [`${KOCH}\nAuthor: Unknown\nSource: https://example.org/curves`, KOCH],
  'tutorial: what the keys mean': [
    `Axiom: the string that we begin with\nAngle: how far the turtle turns\n\n${KOCH}`,
    KOCH,
  ],
  'tutorial: labels without colons': ['axiom X\nangle 25\np1 X -> F[+X][-X]FX\np2 F -> FF', PLANT],
  'tutorial: long arrows': ['Start: X\nX ----> F[+X][-X]FX\nF ===> FF\nAngle: 25', PLANT],
  'tutorial: greater than': ['Axiom: X\nRule 1: X > F[+X][-X]FX\nRule 2: F > FF\nAngle: 25', PLANT],
  'tutorial: arrows to the left': ['Axiom: X\nX <- F[+X][-X]FX\nF ← FF\nAngle: 25', PLANT],
  'tutorial: weights first': [
    'axiom: F\nangle: 20\n0.25: F → F[+F]\n75%: F → F[-F]',
    'axiom: F\nangle: 20\nF -> F[+F] : 0.25\nF -> F[-F] : 0.75',
  ],
  'tutorial: small letters': [
    'axiom: x\nangle: 25\nx -> f[+x][-x]fx\nf -> ff',
    'axiom: x\nangle: 25\ndraw: f\nx -> f[+x][-x]fx\nf -> ff',
  ],
  'tutorial: a table': [
    '| Parameter | Value |\n|---|---|\n| Axiom | `F` |\n| Rule | `F → F+F--F+F` |\n| Angle | 60° |\n| Iterations | 4 |',
    KOCH_4,
  ],
  'tutorial: a legend in a table': [
    'axiom: A\nA → ABA\nB → BBB\n\n| Symbol | Action |\n| :--- | :--- |\n| `A` | Draw forward |\n| `B` | Move without drawing |',
    DUST,
  ],
  'tutorial: HTML': [
    '<li><strong>Axiom:</strong> F</li><li>F &rarr; F+F&minus;&minus;F+F</li><li>Angle: 60&deg;</li>',
    KOCH,
  ],
  'chat: a fence and advice': [
    `Sure! Here's a simple plant:\n\n${FENCE}\nAxiom: X\nRules:\n  X → F[+X][-X]FX\n  F → FF\nAngle: 25°\n${FENCE}\n\n**How it works:**\n- \`F\` = draw forward\n- \`+\` / \`-\` = turn left / right\n- \`[\` and \`]\` = save and restore the turtle\n\nTry F → FFF for a taller one. Would you like code for it?`,
    PLANT,
  ],
  'chat: settings after the fence': [
    `${FENCE}text\naxiom: F\nF -> F+F--F+F\n${FENCE}\nUse an angle of 60 degrees.\n- **Iterations:** 4`,
    KOCH_4,
  ],
  'chat: a variation in a second fence': [
    `## Koch\n${FENCE}\n${KOCH}\n${FENCE}\nFor a square one, use:\n${FENCE}\naxiom: F\nangle: 90\nF -> F+F-F-F+F\n${FENCE}`,
    KOCH,
  ],
  'chat: a variation outside the fence': [
    `${FENCE}\n${KOCH}\n${FENCE}\nOr, for another look:\nF -> F-F++F-F\nangle: 85`,
    KOCH,
  ],
  'chat: a fence for each part': [
    `### Axiom\n${FENCE}\nX\n${FENCE}\n### Rules\n${FENCE}\nX → F[+X][-X]FX\nF → FF\n${FENCE}\n### Angle\n25°\n### Iterations\n5`,
    PLANT_5,
  ],
  'chat: ranges and hedges': [
    '- **Axiom:** X (the seed)\n- **Rules:**\n  - X → F[+X][-X]FX (branching)\n  - F → FF — doubles each stem\n- **Angle:** about 20° to 30° looks natural\n- **Recommended iterations:** 4–6',
    PLANT_5,
  ],
  'chat: a remark with numbers': [
    'Axiom: F\nRule: F → F+F--F+F\nAngle: 60° (π/3 rad)\nIterations: 4 (or 5, if you are patient)',
    KOCH_4,
  ],
  'chat: inline LaTeX': [
    '1. **Axiom** ($\\omega$): $F$\n2. **Rule**: $F \\rightarrow F+F--F+F$\n3. **Angle**: $\\delta = 60^\\circ$',
    KOCH,
  ],
  'chat: LaTeX in parentheses': [
    'Axiom: \\( X \\)\n\\( X \\to F[+X][-X]FX \\)\n\\( F \\to FF \\)\nAngle: \\( 25^{\\circ} \\)',
    PLANT,
  ],
  'chat: an aligned display': [
    '$$\n\\begin{aligned}\n\\omega &: X \\\\\np_1 &: X \\to F[+X][-X]FX \\\\\np_{2} &: F \\to FF \\\\\n\\delta &= 25^\\circ\n\\end{aligned}\n$$',
    PLANT,
  ],
  'chat: dollars alone': ['axiom: $F$\nrule: $F -> F+F--F+F$\nangle: $60$', KOCH],
  'chat: grammar, then code': [
    `Axiom: F\nRule: F → F+F--F+F\nAngle: 60°\n\nIn Python:\n${FENCE}python\nimport turtle\naxiom = "F"\nrules = {"F": "F+F--F+F"}\ndef grow(s):\n    return "".join(rules.get(c, c) for c in s)\n${FENCE}`,
    KOCH,
  ],
  'chat: only code': [
    `This draws the arrowhead:\n${FENCE}python\nimport turtle\n\nAXIOM = "A"\nRULES = {\n    "A": "B-A-B",  # left\n    "B": "A+B+A",\n}\nANGLE = 60\n\ndef draw(word):\n    for c in word:\n        if c in "AB":\n            turtle.forward(5)\n        elif c == "+":\n            turtle.left(ANGLE)\n${FENCE}\nRun it and watch.`,
    ARROWHEAD,
  ],
  'p5: rule objects': [
    'var angle;\nvar axiom = "X";\nvar sentence = axiom;\nvar len = 100;\nvar rules = [];\nrules[0] = {\n  a: "X",\n  b: "F[+X][-X]FX"\n};\nrules[1] = { a: "F", b: "FF" };\nfunction setup() {\n  createCanvas(400, 400);\n  angle = radians(25);\n}',
    PLANT,
  ],
  'p5: a list of objects': [
    "const axiom = 'FX';\nconst rules = [\n  { predecessor: 'X', successor: 'X+YF+' },\n  { predecessor: 'Y', successor: '-FX-Y' },\n];\nconst angle = Math.PI / 2;",
    DRAGON,
  ],
  'Processing: fields': [
    'class Dragon extends LSystem {\n  Dragon() {\n    axiom = "FX";\n    ruleX = "X+YF+";\n    ruleY = "-FX-Y";\n    theta = radians(90.0);\n    generations = 0;\n  }\n}',
    DRAGON,
  ],
  'Java: calls': [
    'String axiom = "X";\nruleset[0] = new Rule(\'X\', "F[+X][-X]FX");\nruleset[1] = new Rule(\'F\', "FF");\nfloat angle = 25f;\nint iterations = 5;',
    PLANT_5,
  ],
  'Python: a chain of tests': [
    "def apply(ch):\n    if ch == 'A':\n        return 'ABA'\n    elif ch == 'B':\n        return 'BBB'\n    return ch\n\ndef draw(t, word):\n    for ch in word:\n        if ch == 'A':\n            t.forward(5)\n        elif ch == 'B':\n            t.penup()\n            t.forward(5)\n            t.pendown()\n\naxiom = 'A'",
    DUST,
  ],
  'Python: keyword arguments': [
    'from plants import grow\ngrow(axiom="F", rules=dict(F="F+F--F+F"), angle=60, iterations=4)',
    KOCH_4,
  ],
  'Python: pairs': [
    'import turtle\nstart = "FX"\nrules = [("X", "X+YF+"), ("Y", "-FX-Y")]\nangle = 90',
    DRAGON,
  ],
  'JSON: commas first': [
    '{ "rules": {"F": "F+F--F+F"\n}, "angle": 60\n, "axiom": "F"\n, "depth": 4 }',
    KOCH_4,
  ],
  'JSON: a list of rule objects': [
    '{"axiom": "X", "angle": 25, "rules": [{"from": "X", "to": "F[+X][-X]FX"}, {"from": "F", "to": "FF"}]}',
    PLANT,
  ],
  'a p5 object whose symbols are a and b': [
    'axiom = "a"\nrules = {a: "b", b: "ab"}',
    'axiom: a\na -> b\nb -> ab',
  ],
  'Python: aligned values, and other tables, defaults and comments that look like the system’s': [
    'def show(word, angle=90, n=2):\n    pass\ninks  = {"X": "green", "F": "#804000"}\n#rules = {"F": "F+F"}\naxiom  =  "X"\nrules  = {"X"  :  "F[+X][-X]FX", "F"  :  "FF"}\nangle  =  25\nn      =  5',
    PLANT_5,
  ],
  'Python: the first of two systems': [
    'import turtle\nrules = {"F": "F+F--F+F"}\naxiom = "F"\nangle = 60\nrules = {"F": "F-G", "G": "GG"}\naxiom = "F+F"\nangle = 90',
    KOCH,
  ],
  'Python: lists of words, with and without weights': [
    'axiom = "X"\nrules = {"X": [(0.7, "F[+X]"), (0.3, "F[-X]")], "F": ["FF", "F"]}',
    'axiom: X\nX -> F[+X] : 0.7\nX -> F[-X] : 0.3\nF -> FF\nF -> F',
  ],
  'JavaScript: templates, a map and radians': [
    'const axiom = `F`;\nconst rules = new Map([["F", `F+F--F+F`]]);\nconst theta = 0.5;',
    'axiom: F\nangle: 0.5 rad\nF -> F+F--F+F',
  ],
  'JavaScript: records with odds': [
    'let axiom = "F";\nlet rules = [{a: "F", b: "F+F", p: 0.9}, {a: "F", b: "F-F", p: 0.1}];',
    'axiom: F\nF -> F+F : 0.9\nF -> F-F : 0.1',
  ],
  'Python: a table, and a replacement that only cleans up': [
    'import turtle\naxiom = "X"\nangle = 25\nrules = {"X": "F[+X][-X]FX", "F": "FF"}\nword = word.replace("X", "")',
    PLANT,
  ],
  'an answer that quotes code in passing': [
    'Axiom: `F`\nRule: `F → F+F--F+F`\nAngle: 60°\nIn Python you can call `s.replace("F", "FF")` instead.',
    KOCH,
  ],
  'Markdown whose brackets are escaped': ['axiom: X\nangle: 25\nX -> F\\[+X\\]\\[-X\\]FX\nF -> FF', PLANT],
  'HTML in bold': ['<b>Axiom:</b> F<br><b>Rule:</b> F &rarr; F+F--F+F<br><b>Angle:</b> 60&deg;', KOCH],
  'LaTeX: cases, and a part of π': [
    '$G = (V, \\omega, P)$\n$\\omega = A$\n$$P = \\begin{cases} A \\to B-A-B \\\\ B \\to A+B+A \\end{cases}$$\n$\\delta = \\frac{\\pi}{3}$',
    ARROWHEAD.replace('60', 'pi/3 rad'),
  ],
  'rules by letter and by name': [
    'Axiom: X\na) X -> F[+X][-X]FX\nRule for F: FF\nTurn by 25 degrees, for 5 iterations.\nAuthor: Jo Bloggs',
    PLANT_5,
  ],
  'rules by number': ['Premise X\nAngle 25\nRule #1 X=F[+X][-X]FX\nR2 F -> FF', PLANT],
  'a rule with a label and a remark, and a chain of words': [
    'Axiom: X\nAngle: 25\nTwig rule: X -> F[+X][-X]FX (makes twigs)\nStem rule: F → F F\nF → FF → FFFF',
    PLANT,
  ],
  'odds in words': [
    'axiom: F\nF -> F+F with probability 0.25\nF -> F-F (75% chance)',
    'axiom: F\nF -> F+F : 0.25\nF -> F-F : 0.75',
  ],
  'Italian keys': ['assioma : F\nregole : F → F+F--F+F\nangolo : 60°\niterazioni : 4', KOCH_4],
  'Houdini: fields with tabs': [
    'Generations\t3\nStep Size\t0.1\nRandom Scale\t0\nAngle\t25\nVariable b\t2\nContext Ignore\tF+-\nPremise\tA(1)\nRule 1\tA(s):s<b=F(s)[+A(s+1)]:0.5\nRule 2\tA(s):s<b=F(s)[-A(s+1)]:0.5\nRule 3',
    'depth: 3\nstep: 0.1\nangle: 25\nignore: F+-\naxiom: A(1)\nA(s) : s < 2 -> F(s)[+A(s+1)] : 0.5\nA(s) : s < 2 -> F(s)[-A(s+1)] : 0.5',
  ],
  'Inkscape: all its fields': [
    'Axiom: F\nRules: F=F+F--F+F\nOrder: 4\nStep length (px): 1\nRandomize step (%): 0\nLeft angle: 60\nRight angle: 60\nRandomize angle (%): 5',
    KOCH_4,
  ],
};
