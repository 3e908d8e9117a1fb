// Reads the frames of an animation without trying its fixes, each of which costs a reading of the whole text.

import { analyse } from '../../language/analyse.ts';
import { parseUntried } from '../../language/parse.ts';
import type { ParseResult } from '../../language/parse-plain.ts';
import type { System } from '../../language/system.ts';

export function systemInFrame(text: string, frame: number): System | null {
  return parseUntried(text, frame).system;
}

/** Keeps the diagnostics of another frame of the same text, whose fixes have been tried, if they say the same. */
export function analyseFrame(
  text: string,
  frame: number,
  other: ParseResult & { isPending: boolean },
): ParseResult {
  const untried = other.system && !other.isPending && parseUntried(text, frame);
  return untried && gistOf(untried) === gistOf(other)
    ? { ...untried, diagnostics: other.diagnostics }
    : analyse(text, frame);
}

function gistOf({ diagnostics }: ParseResult): string {
  return diagnostics.map(({ at, message }) => `${at.from} ${message}`).join('\n');
}
