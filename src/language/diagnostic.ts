/** A part of the source text. Lines and columns count from 1; offsets are UTF-16 units from 0. */
export interface TextRange {
  line: number;
  column: number;
  from: number;
  to: number;
}

/** Replaces the text between two offsets. */
export interface TextEdit {
  from: number;
  to: number;
  insert: string;
}

export function applyEdit(text: string, { from, to, insert }: TextEdit): string {
  return text.slice(0, from) + insert + text.slice(to);
}

export interface Diagnostic {
  /** An error stops the drawing; a note says what was assumed. */
  severity: 'error' | 'note';
  at: TextRange;
  /** The cause and, where one is likely, the fix, in words. */
  message: string;
  fix?: { label: string; edit: TextEdit };
}

/** A fault in the user's system, as opposed to a fault in Charnia. */
export class DiagnosticError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(at: TextRange, message: string, fix?: Diagnostic['fix']) {
    super(message);
    this.name = 'DiagnosticError';
    this.diagnostic = fix ? { severity: 'error', at, message, fix } : { severity: 'error', at, message };
  }
}

export const START_OF_TEXT: TextRange = { line: 1, column: 1, from: 0, to: 0 };

export function describeDiagnostic({ at, message }: Diagnostic): string {
  return `Line ${at.line}, column ${at.column}: ${message}`;
}
