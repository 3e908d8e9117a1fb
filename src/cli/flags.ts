import { InvalidArgumentError } from 'commander';
import type { Overrides } from '../export/request.ts';

export interface SourceFlags extends Overrides {
  entry?: string;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^[-+]?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export type ViewFlag = [centerX: number, centerY: number, pxPerUnit: number];

export function viewFlag(text: string): ViewFlag {
  const parts = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (parts.length === 3 && parts.every(Number.isFinite) && parts[2] > 0)
    return [parts[0], parts[1], parts[2]];
  throw new InvalidArgumentError('It must be three numbers, such as 10,-4.5,200, with a scale above 0.');
}
