export interface SizeMm {
  widthMm: number;
  heightMm: number;
}

export interface Paper extends SizeMm {
  /** Turned on its side for a figure or view that is wider than tall. */
  turnsToFit?: boolean;
}

/** Upright, as width and height. */
export const PAPERS_MM = {
  a6: [105, 148],
  a5: [148, 210],
  a4: [210, 297],
  a3: [297, 420],
  a2: [420, 594],
  a1: [594, 841],
  a0: [841, 1189],
  letter: [215.9, 279.4],
  legal: [215.9, 355.6],
  tabloid: [279.4, 431.8],
} as const;

export type PaperName = keyof typeof PAPERS_MM;
export type Orientation = 'auto' | 'portrait' | 'landscape';

export const MM_PER_INCH = 25.4;
export const USUAL_DPI = 300;
export const USUAL_MARGIN_MM = 10;
export const USUAL_PAPER = paperNamed('a4');

export function isPaperName(name: string): name is PaperName {
  return Object.hasOwn(PAPERS_MM, name);
}

export function paperNamed(name: PaperName, orientation: Orientation = 'auto'): Paper {
  const [shortMm, longMm] = PAPERS_MM[name];
  return orientation === 'landscape'
    ? { widthMm: longMm, heightMm: shortMm }
    : { widthMm: shortMm, heightMm: longMm, turnsToFit: orientation === 'auto' };
}
