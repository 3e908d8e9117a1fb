import { DiagnosticError, START_OF_TEXT } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import { usedRulesOf } from '../language/system-facts.ts';
import { LIMITS } from '../limits.ts';
import type { Widths } from './view/widths.ts';

/** A refusal that a smaller depth would avoid. */
export function tooDeep(system: System, cause: string, depthThatFits: number | null): DiagnosticError {
  const at = system.depthAt ?? START_OF_TEXT;
  const repeated = usedRulesOf(system).find(
    ({ section }) => section && (system.sectionDepths?.[section] ?? 0) > 1,
  );
  if (repeated && !depthThatFits) {
    const advice = `the ${repeated.section} rules repeat, so lower their \`maximum depth\` or the depth`;
    return new DiagnosticError(repeated.at, `${cause}; ${advice}`);
  }
  if (depthThatFits === null) return new DiagnosticError(at, `${cause}; try a smaller depth`);
  const edit = { from: at.from, to: at.to, insert: String(depthThatFits) };
  const fix = system.depthAt ? { label: `Use depth ${depthThatFits}`, edit } : undefined;
  return new DiagnosticError(at, `${cause}; depth ${depthThatFits} would fit`, fix);
}

/** Counts and coordinates stay below this, so that their squares and sums are still finite. */
const LARGEST_NUMBER = 1e140;
/** Widths are kept in Float32, and the GPU multiplies them. */
const LARGEST_WIDTH = 1e30;

/** Throws unless some counts and lengths, and the widest line among them, are within bounds. NaN is not. */
export function checkSizes(
  system: System,
  sizes: number[],
  { factor, cssPx }: Widths,
  depthThatFits: number | null,
): void {
  const width = Math.max(factor, cssPx);
  if (!(width < LARGEST_WIDTH)) throw tooDeep(system, `a line's width passes ${LARGEST_WIDTH}`, null);
  if (!sizes.every((size) => Math.abs(size) < LARGEST_NUMBER))
    throw tooDeep(
      system,
      `the drawing's size or its count of symbols passes ${LARGEST_NUMBER}`,
      depthThatFits,
    );
}

/** Reading a symbol of the finished word takes about two units of work, with the rewriting behind it. */
export const MOST_STREAMED_WORK = LIMITS.streamedSymbols * 2;

/** A refusal that the setting `variants` would avoid too. */
export class NeedsVariants extends DiagnosticError {
  constructor(
    { diagnostic }: DiagnosticError,
    readonly variants: number,
  ) {
    const advice = `, or add the line \`variants: ${variants}\` to keep this depth`;
    super(diagnostic.at, diagnostic.message + advice, diagnostic.fix);
  }
}

/** Names the feature that has cost a system its summaries. One that merely grows slowly has none. */
export function readInFull(obstacle: string | null): string {
  return `${obstacle ? `because of ${obstacle}, ` : ''}this system has to be read symbol by symbol`;
}

export function tooSlow(
  system: System,
  obstacle: string | null,
  depth: number,
  depthThatFits: number | null,
): DiagnosticError {
  const most = LIMITS.streamedSymbols.toLocaleString('en');
  const cause = `${readInFull(obstacle)}, and at depth ${depth} that is set to pass ${most} of them`;
  return tooDeep(system, cause, depthThatFits);
}
