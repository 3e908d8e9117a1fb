import type { Diagnostic } from '../../language/diagnostic.ts';

/** A line that is still being typed is not yet wrong. */
export function apartFromLine(diagnostics: Diagnostic[], text: string, caret: number): Diagnostic[] {
  const from = caret > 0 ? text.lastIndexOf('\n', caret - 1) + 1 : 0;
  const to = `${text}\n`.indexOf('\n', caret);
  return diagnostics.filter(({ at }) => at.to < from || at.from > to);
}
