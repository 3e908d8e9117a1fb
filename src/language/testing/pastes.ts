export const DRAGON = 'axiom: FX\nangle: 22.5\ndepth: 4\nX -> X+YF+\nY -> -FX-Y\n';

/** The system above, as other sources would write it. */
export const DRAGON_PASTES: Record<string, string> = {
  encyclopedia:
    'variables : X Y\nconstants : F + −\nstart  : FX\nrules  : (X → X+YF+), (Y → −FX−Y).\nangle  : 22.5°\nn = 4',
  'encyclopedia on one line':
    'variables : X Y constants : F + − start : FX rules : (X → X+YF+), (Y → −FX−Y) angle : 22.5° n = 4',
  'remarks in braces and parentheses':
    'start : FX {starting character string}\nrules : (X → X+YF+) and (Y → -FX-Y) (the right half)\nangle: 22.5 (a gentle turn)\nn=4',
  book: 'n=4, δ=22.5°\nω : FX\np1 : X : * → X+YF+\np2 : * < Y > * → −FX−Y',
  'caption of a figure': 'e n=4, δ=22.5°\nFX\nX→X+YF+\nY→-FX-Y',
  'formal grammar':
    'V = {X, Y, F}\nω = FX\nP = {X → X+YF+, Y → -FX-Y}\nδ = 22.5 degrees.\nNumber of iterations: 4',
  'dictionary items': 'axiom = "FX"\nrules["X"] = "X+YF+"\nrules[\'Y\'] = \'-FX-Y\'\nangle = 22.5\nn = 4',
  'book copied from a PDF': 'n=4,δ=22.5◦\nω : F X\np₁ : X −→ X + Y F +\np : Y : ∗ → −F X − Y',
  'book with C comments':
    '#define a 22.5 /* the\n angle */\nw: FX\nδ = a\nderivation length: 4\nX --> X+YF+\nY --> -FX-Y',
  'spaces between settings': 'n=4 δ=22.5° axiom=FX\nX=X+YF+ Y=-FX-Y',
  'spaces between rules': 'axiom FX\nangle 22.5 degrees\norder 4\nX -> X+YF+   Y -> -FX-Y',
  semicolons: 'Axiom=FX; Angle=22,5; Iterations=4;\nRules: X=X+YF+; Y=-FX-Y;',
  'decimal comma in a list': 'angle: 22,5, n=4, seed: FX\nX:X+YF+, Y:-FX-Y',
  'numbered rules': 'Initiator: FX\nRule 1: X => X+YF+\n2. Y ⟶ -FX-Y\nθ = 22.5\nN = 4',
  bullets:
    'Dragon\n\n• Premise: FX\n* Turning angle: 22.5 deg\n+ Generations: 4\n- X -> X+YF+\n  – Y -> -FX-Y',
  markdown:
    '## Dragon\n```text\n**Axiom:** `FX`\n**Angle (δ)**: 22.5\n> depth: 4\n- `X -> X+YF+`\n- `Y` → `-FX-Y`\n```\n---',
  yaml: '---\naxiom: \'FX\'\nangle: "22.5"\niterations: 4\nrules:\n  - X: X+YF+\n  - "Y": "-FX-Y"',
  json: '{\n  "axiom": "FX",\n  "rules": {\n    "X": "X+YF+",\n    "Y": "-FX-Y"\n  },\n  "angle": 22.5,\n  "depth": 4\n}',
  'json on one line': '{"axiom":"FX","rules":{"X":"X+YF+","Y":"-FX-Y"},"angle":22.5,"depth":4}',
  'json with a list of rules': '{ "axiom": "FX", "rules": ["X -> X+YF+", "Y=-FX-Y"], "angle": 22.5, "n": 4 }',
  javascript:
    "const axiom = 'FX'; // the start\nlet angle = 22.5;\nvar depth = 4;\nconst rules = {X: 'X+YF+', Y: '-FX-Y'};",
  python: 'axiom = "FX"\nrules = {"X":"X+YF+", "Y":"-FX-Y"}\niterations = 4 # or more\nangle = 22.5',
  pairs: 'axiom = "FX"\nangle = 22.5\nn = 4\nrules = [("X", "X+YF+"), (Y, -FX-Y)]',
  'a set of rules': 'ω: FX\nδ: 22.5\nn: 4\nproductions: {X → X+YF+, Y → -FX-Y}',
  'smart quotes': 'axiom: “FX”\nangle: 22.5\ndepth: 4\nX -> ‘X+YF+’\nY -> „–FX–Y“',
  'invisible characters':
    '\ufeffaxi\u200bom:\u00a0FX\ran\u00adgle:\t22.\u200d5\r\ndepth：４\rX\u2009->\u202fX+YF+\rY -> -FX-Y\x1a',
  'HTML and TeX arrows': 'axiom -> FX\nangle: 22.5\ndepth: 4\nX -&gt; X+YF+\nY \\rightarrow -FX-Y',
  'a value on the next line':
    'Example 5: dragon curve\nAxiom:\n  FX\nAngle:\n  22.5\nDepth: 4\nRules\nX ::= X+YF+\nY := -FX-Y',
};
