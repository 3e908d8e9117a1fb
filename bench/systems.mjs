const withDepth = (rules) => (depth) => `depth: ${depth}\n${rules}`;

export const dragon = withDepth('axiom: FX\nangle: 90\nX -> X+YF+\nY -> -FX-Y');
export const hilbert = withDepth('axiom: X\nangle: 90\nX -> +YF-XFX-FY+\nY -> -XF+YFY+FX-');
export const fern = withDepth('axiom: X\nangle: 22.5\nX -> F-[[X]+X]+F[+FX]-X\nF -> FF');
export const decomposedFern = withDepth(
  'axiom: X\nangle: 22.5\nX -> F-[[X]+X]+FB\nF -> FF\ndecomposition:\nB -> [+FX]-X',
);
export const koch = withDepth('axiom: F\nangle: 60\nheading: 0\nF -> F+F--F+F');
export const plant = withDepth('axiom: X\nangle: 20\nX -> F[+X]F[-X]+X\nF -> FF');
export const levy = withDepth('axiom: F\nangle: 45\nheading: 0\nF -> +F--F+');
export const slowLine = withDepth('axiom: X\nX -> FX');
export const stochasticPlant = withDepth(
  'axiom: F\nangle: 25.7\nseed: 9\nF -> F[+F]F[-F]F : 1\nF -> F[+F]F : 1\nF -> F[-F]F : 1',
);
export const stochasticFern = withDepth(
  'axiom: X\nangle: 22\nseed: 2\nX -> F[+X]F[-X]+X : 1\nX -> F-[[X]+X]+F[+FX]-X : 1\nX -> F[+X][-X]FX : 1\nF -> FF',
);
export const colouredPlant = withDepth(
  "axiom: F\nangle: 25.7\nseed: 9\nF -> F[+'F]F[-F]F : 1\nF -> F[+F]F : 1\nF -> F[-'!F]F : 1",
);
/** Its rules are so long that only one depth can be drawn ahead. */
export const longRuledBush = withDepth(
  'axiom: F\nangle: 22.5\nseed: 9\nF -> FF-[-F+F+F]+[+F-F-F] : 1\nF -> FF+[+F-F]-[-F+F] : 1\nF -> F[+F][-F]F : 1\nF -> F[+F]F[-F]F : 1',
);
export const rowOfTrees = withDepth(
  'axiom: F(1)\nangle: 86\nF(x) -> F(x*0.3)+F(x*0.458)--F(x*0.458)+F(x*0.7)',
);
export const twoRatioTree = withDepth('axiom: A(1)\nangle: 25\nA(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]');
export const treeWithWidths = withDepth(
  'axiom: A(1,12)\nA(s,w) -> !(w)F(s)[-(14)A(s*0.83,w*0.8)][+(36)A(s*0.68,w*0.68)]',
);
export const byDensity = (text) => `blend: density\n${text}`;
export const bushOfVariants = (depth) => `variants: 64\n${stochasticPlant(depth)}`;
/** Every branch has its own number, so no two subtrees are alike and summaries are no use. */
export const numberedTree = withDepth(
  'axiom: A(1,1)\nangle: 30\nA(s,n) -> F(s)[+A(s*0.7,n*2)][-A(s*(0.7-1/(n+5)),n*2+1)]',
);
export const signalPlant = withDepth(
  'axiom: FAFBFA\nangle: 22.5\nignore: +-F\nA < B -> B[+FA]FA\nB < A -> A[-FB]FB\nA < A -> B\nB < B -> A',
);

export const hilbertCube = (depth) =>
  `depth: ${depth}\naxiom: A\nangle: 90\nA -> B-F+CFC+F-D&F^D-F+&&CFC+F+B//\nB -> A&F^CFB^F^D^^-F-D^|F^B|FC^F^A//\nC -> |D^|F^B-F+C^F^A&&FA&F^C+F+B^F^D//\nD -> |CFB-F+B|FA&F^A&&FB-F+B|FC//`;
export const ternaryTree = withDepth('axiom: A\nangle: 25\nA -> F[&A]/(120)[&A]/(120)[&A]');
export const droopingTree = (depth) =>
  `depth: ${depth}\naxiom: A\nangle: 25\nelasticity: 0.1\nA -> F[&A]///[&A]`;
