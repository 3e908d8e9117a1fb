import { areSurelyPlain } from './core/plainness.ts';
import { readLines } from './core/read-lines.ts';
import { readSystem } from './core/read-system.ts';
import type { Statement } from './core/statement.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Outline } from './outline.ts';
import type { System } from './system.ts';
import { Report } from './text/report.ts';
import { Source } from './text/source.ts';

export interface ParseResult {
  /** Null if any diagnostic is an error. */
  system: System | null;
  /** In order of position. */
  diagnostics: Diagnostic[];
  outline: Outline;
  /** What the text was read as, such as "a cpfg model". Null for plain Charnia text. */
  form: string | null;
}

/** A text's statements in the core's terms, and the report that their pieces belong to. */
export interface Reading {
  statements: Statement[];
  report: Report;
  form: string | null;
}

/** Null for a text that may be in another notation. */
export function readPlain(text: string): Reading | null {
  const report = new Report(Source.of(text));
  const statements = readLines(report);
  return !report.hasErrors && areSurelyPlain(statements) ? { statements, report, form: null } : null;
}

export function resultOf({ statements, report, form }: Reading, frame: number): ParseResult {
  return { system: readSystem(statements, frame, report), ...report.finish(), form };
}

/** `parse` without the importer, for a first picture. Null for a text that needs it, if only to check a fix. */
export function parsePlain(text: string, frame: number): ParseResult | null {
  const reading = readPlain(text);
  const result = reading && resultOf(reading, frame);
  return result?.diagnostics.some(({ fix }) => fix) ? null : result;
}
