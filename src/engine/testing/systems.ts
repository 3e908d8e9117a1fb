// Well-known systems without a depth, for unit and browser tests alike.

export const DRAGON = 'axiom: FX\nangle: 90\nX -> X+YF+\nY -> -FX-Y\n';
export const HILBERT = 'axiom: X\nangle: 90\nX -> +YF-XFX-FY+\nY -> -XF+YFY+FX-\n';
export const FERN = 'axiom: X\nangle: 22.5\nX -> F-[[X]+X]+F[+FX]-X\nF -> FF\n';
export const BUSH = 'axiom: F\nangle: 25.7\nF -> F[+F]F[-F]F : 1\nF -> F[+F]F : 1\nF -> F[-F]F : 1\n';
