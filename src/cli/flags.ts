import { InvalidArgumentError } from 'commander';
import { centeredOn } from '../engine/flat/exact/anchor.ts';
import { readPoint } from '../engine/flat/exact/decimal.ts';
import type { Crop, Overrides } from '../export/request.ts';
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
