import { LIMITS } from '../limits.ts';
import { readLines } from './core/read-lines.ts';
import { applyEdit, type Diagnostic } from './diagnostic.ts';
import { isFractintCollection } from './import/fractint/index.ts';
import { importText } from './import/import-text.ts';
import { type ParseResult, type Reading, readPlain, resultOf } from './parse-plain.ts';
import { emptyAt } from './text/piece.ts';
import { Report } from './text/report.ts';
import { Source } from './text/source.ts';

export type { ParseResult };

/** How many fixes are tried, and so can be offered: fewer for a long text, since each trial reads all of it. */
const FIX_TRIALS = { most: 12, chars: 40_000 };

/** Reads a system, in any notation, as it is in one frame of its animation. Faults come back as diagnostics. */
export function parse(text: string, { frame = 0 }: { frame?: number } = {}): ParseResult {
  const result = parseUntried(text, frame);
  let trials = Math.min(FIX_TRIALS.most, Math.ceil(FIX_TRIALS.chars / (text.length + 1)));
  const errorsFirst = result.diagnostics.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  for (const diagnostic of errorsFirst) {
    if (!diagnostic.fix) continue;
    const after = trials-- > 0 && parseUntried(applyEdit(text, diagnostic.fix.edit), frame).diagnostics;
    if (!after || !isMended(diagnostic, result.diagnostics, after)) delete diagnostic.fix;
  }
  return result;
}

/** The statements of a text in any notation. `report.source` has the plain form, if the text needed one. */
export function read(text: string): Reading {
  const plain = readPlain(text);
  if (plain) return plain;
  const { report, form } = importText(new Report(Source.of(text)));
  return { statements: readLines(report), report, form };
}

/** `parse` for a caller that offers no fixes, since each trial of one reads the text again. */
export function parseUntried(text: string, frame = 0): ParseResult {
  return resultOf(readOrRefuse(text), frame);
}

/** Like `read`, but a text that is too long or a Fractint collection has an error and no statements. */
export function readOrRefuse(text: string): Reading {
  const refusal = reasonToRefuse(text);
  if (!refusal) return read(text);
  const report = new Report(Source.of(''));
  report.error(emptyAt(0), refusal);
  return { statements: [], report, form: null };
}

function reasonToRefuse(text: string): string | null {
  if (text.length > LIMITS.sourceChars) {
    return `The text has ${text.length} characters, and a system can have at most ${LIMITS.sourceChars}.`;
  }
  return isFractintCollection(text)
    ? 'This is in Fractint’s format. Open it as a `.l` file and choose an entry.'
    : null;
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** A fix is written in the core's terms, which the notation round it may not bear. */
function isMended(fault: Diagnostic, before: Diagnostic[], after: Diagnostic[]): boolean {
  const change = (test: (each: Diagnostic) => boolean): number =>
    after.filter(test).length - before.filter(test).length;
  if (isError(fault)) return change(isError) < 0;
  return change(isError) <= 0 && change(({ message }) => message === fault.message) < 0;
}
