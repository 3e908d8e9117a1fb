import { withOverrides } from '../export/load.ts';
import { Refusal } from '../export/refusal.ts';
import { type Diagnostic, DiagnosticError, START_OF_TEXT } from '../language/diagnostic.ts';
import { convertEntry } from '../language/import/fractint/index.ts';
import { parse } from '../language/parse.ts';
import type { System } from '../language/system.ts';
import { chooseEntry } from './entry.ts';
import { Failure } from './failure.ts';
import type { SourceFlags } from './flags.ts';
import { readInput } from './input.ts';
import { printError } from './terminal.ts';

export interface Opened {
  system: System;
  /** For a Fractint entry, its conversion. */
  text: string;
  /** What the text was read as, or null if it is plain. */
  form: string | null;
  /** Prints a note about the system as a whole. */
  note(message: string): void;
}

/** Reads SOURCE and runs a command on it. Notes and faults are reported as SOURCE:LINE:COLUMN: message. */
export async function withSystem(
  source: string,
  flags: SourceFlags,
  command: (opened: Opened) => Promise<void>,
): Promise<void> {
  const input = await readInput(source);
  const entry = chooseEntry(input, flags.entry);
  const describe = ({ severity, at, message }: Diagnostic): string =>
    `${source}:${at.line}:${at.column}: ${severity === 'note' ? 'note: ' : ''}${message}`;
  // The user has never seen an entry's conversion, so a place in it is reported as the entry's name.
  const describeInText = (diagnostic: Diagnostic): string =>
    describe(entry ? { ...diagnostic, at: { ...START_OF_TEXT, line: entry.line } } : diagnostic);

  const { text, diagnostics } = entry ? convertEntry(entry) : { text: input.text, diagnostics: [] };
  const parsed = text === null ? null : parse(text, { frame: flags.frame });
  const lines = [...diagnostics.map(describe), ...(parsed?.diagnostics.map(describeInText) ?? [])];
  if (text === null || !parsed?.system) throw new Failure(lines);
  for (const line of lines) printError(line);

  const at = (flags.depth === undefined && parsed.system.depthAt) || START_OF_TEXT;
  const note = (message: string): void => printError(describeInText({ severity: 'note', at, message }));
  try {
    await command({ system: withOverrides(parsed.system, flags), text, form: parsed.form, note });
  } catch (error) {
    if (error instanceof DiagnosticError) throw new Failure(describeInText(error.diagnostic));
    if (!(error instanceof Refusal)) throw error;
    const offer =
      error.detailPx === null
        ? ''
        : `; try a smaller --depth, a PNG, or an SVG with --detail ${error.detailPx}`;
    throw new Failure(describeInText({ severity: 'error', at, message: error.message + offer }));
  }
}
