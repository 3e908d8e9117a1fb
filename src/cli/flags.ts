import { InvalidArgumentError } from 'commander';
import { centeredOn } from '../engine/view/anchor.ts';
import { readPoint } from '../engine/view/decimal.ts';
import { isPaperName, type Orientation, PAPERS_MM, type Paper, paperNamed } from '../export/paper.ts';
import type { Crop, Margin, Overrides } from '../export/request.ts';
import { LIMITS } from '../limits.ts';

export interface SourceFlags extends Overrides {
  entry?: string;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^[-+]?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** Whether the text allows a fraction is not known yet. */
export function depthFlag(text: string): number {
  if (/^\+?(?:\d*\.)?\d+$/.test(text) && Number(text) <= LIMITS.depth) return Number(text);
  throw new InvalidArgumentError(
    `It must be a whole number from 0 to ${LIMITS.depth}, or under \`growth: smooth\` any number between them.`,
  );
}

export function degrees(most: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Math.abs(Number(text)) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a number of degrees from -${most} to ${most}.`);
  };
}

export type ViewFlag = Pick<Crop, 'centerX' | 'centerY' | 'anchor' | 'cssPxPerUnit'>;

export function viewFlag(text: string): ViewFlag {
  const parts = text.split(',');
  const cssPxPerUnit = Number(parts[2]);
  const isNumber = (part: string): boolean => part.trim() !== '' && Number.isFinite(Number(part));
  if (parts.length === 3 && parts.every(isNumber) && cssPxPerUnit > 0)
    return { ...centeredOn(readPoint(parts[0], parts[1], cssPxPerUnit)), cssPxPerUnit };
  throw new InvalidArgumentError('It must be three numbers, such as 10,-4.5,200, with a scale above 0.');
}

const LEAST_PAPER_SIDE_MM = 10;
const MOST_ASPECT = 100;

/** Not numbers, unless the text is two of them. */
function pairOf(text: string, separator: RegExp): number[] {
  const parts = text.split(separator);
  return parts.length === 2 ? parts.map(Number) : [Number.NaN, Number.NaN];
}

export function paperFlag(text: string): Paper {
  const [, name, orientation] = /^(.*?)(?:-(portrait|landscape))?$/s.exec(text.toLowerCase()) ?? [];
  if (isPaperName(name)) return paperNamed(name, orientation as Orientation | undefined);
  const [widthMm, heightMm] = pairOf(text.replace(/mm$/i, ''), /x/i);
  if ([widthMm, heightMm].every((mm) => mm >= LEAST_PAPER_SIDE_MM && mm <= LIMITS.paperSideMm))
    return { widthMm, heightMm };
  throw new InvalidArgumentError(
    `It must be one of ${Object.keys(PAPERS_MM).join(', ')}, perhaps with -portrait or -landscape, ` +
      `or a size such as 300x200, in millimetres from ${LEAST_PAPER_SIDE_MM} to ${LIMITS.paperSideMm}.`,
  );
}

export function aspectFlag(text: string): number {
  const [width, height] = pairOf(text, /:/);
  if (width > 0 && width / height >= 1 / MOST_ASPECT && width / height <= MOST_ASPECT) return width / height;
  throw new InvalidArgumentError(
    `It must be a ratio such as 16:9, from 1:${MOST_ASPECT} to ${MOST_ASPECT}:1.`,
  );
}

export function marginFlag(text: string): Margin {
  const [, digits, unit] = /^(\d*\.?\d+)(mm|%)?$/.exec(text) ?? [];
  if (digits) return unit === '%' ? { share: Number(digits) / 100 } : { mm: Number(digits) };
  throw new InvalidArgumentError(
    'It must be millimetres, such as 10, or a share of the longer side, such as 5%.',
  );
}
