import type { Diagnostic as LanguageDiagnostic } from '../language/diagnostic.ts';

export interface Diagnostic {
  /** An error leaves nothing to draw; a note says what was assumed. */
  severity: 'error' | 'note';
  /** Both count from 1. */
  line: number;
  column: number;
  message: string;
}

/** A fault that shows only when a system runs, such as a `]` with nothing to restore or a passed limit. */
export class LSystemError extends Error {
  readonly line: number;
  readonly column: number;

  constructor({ line, column, message }: Diagnostic) {
    super(message);
    this.name = 'LSystemError';
    this.line = line;
    this.column = column;
  }
}

/** @internal */
export function publicDiagnostic({ severity, at, message }: LanguageDiagnostic): Diagnostic {
  return { severity, line: at.line, column: at.column, message };
}
