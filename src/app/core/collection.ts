import {
  convertEntry,
  type FractintEntry,
  isFractintCollection,
  listEntries,
} from '../../language/fractint/index.ts';

/** A Fractint `.l` file. */
export interface Collection {
  name: string;
  entries: FractintEntry[];
}

export function readCollection(name: string, text: string): Collection | null {
  const entries = isFractintCollection(text) || /\.l$/i.test(name) ? listEntries(text) : [];
  return entries.length > 0 ? { name, entries } : null;
}

/** An entry as Charnia text, or as it was written if it has faults, so that it can be mended in the editor. */
export function entryText(entry: FractintEntry): { text: string; remarks: string[] } {
  const { text, diagnostics } = convertEntry(entry);
  const remarks = diagnostics.map(({ at, message }) => `${at.line}:${at.column}: ${message}`);
  return { text: text ?? (entry.ending === 'missing' ? entry.text : `${entry.text}}\n`), remarks };
}
