import { convertEntry, type FractintEntry } from '../../language/import/fractint/index.ts';

/** An entry as Charnia text, or as it was written if it has faults, so that it can be mended in the editor. */
export function entryText(entry: FractintEntry): { text: string; remarks: string[] } {
  const { text, diagnostics } = convertEntry(entry);
  const remarks = diagnostics.map(({ at, message }) => `${at.line}:${at.column}: ${message}`);
  return { text: text ?? (entry.ending === 'missing' ? entry.text : `${entry.text}}\n`), remarks };
}
