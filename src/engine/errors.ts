import { DiagnosticError, START_OF_TEXT } from '../language/diagnostic.ts';
import type { System } from '../language/system.ts';
import { LIMITS } from '../limits.ts';

/** A refusal that a smaller depth would avoid. */
export function tooDeep(system: System, cause: string, depthThatFits: number | null): DiagnosticError {
  const at = system.depthAt ?? START_OF_TEXT;
  if (depthThatFits === null) return new DiagnosticError(at, `${cause}; try a smaller depth`);
  const edit = { from: at.from, to: at.to, insert: String(depthThatFits) };
  const fix = system.depthAt ? { label: `Use depth ${depthThatFits}`, edit } : undefined;
  return new DiagnosticError(at, `${cause}; depth ${depthThatFits} would fit`, fix);
}

/** Counts and coordinates stay below this, so that their squares and sums are still finite. */
export const LARGEST_NUMBER = 1e140;

export function tooLarge(system: System, depthThatFits: number | null): DiagnosticError {
  return tooDeep(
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

export function tooSlow(system: System, depth: number, depthThatFits: number | null): DiagnosticError {
  const most = LIMITS.streamedSymbols.toLocaleString('en');
  const cause = `this system has to be read symbol by symbol, and at depth ${depth} that is set to pass ${most} of them`;
  return tooDeep(system, cause, depthThatFits);
}
