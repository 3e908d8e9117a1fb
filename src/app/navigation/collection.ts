import {
  convertEntry,
  type FractintEntry,
  isFractintCollection,
  listEntries,
} from '../../language/import/fractint/index.ts';

/** A Fractint `.l` file. */
export interface Collection {
  name: string;
  entries: FractintEntry[];
  /** It has just been opened, and the user has yet to say which entry they came for. */
  awaitsChoice: boolean;
}

/** None if the text is not a Fractint collection. */
export function entriesOf(name: string, text: string): FractintEntry[] {
  return isFractintCollection(text) || /\.l$/i.test(name) ? listEntries(text) : [];
}

/** An entry as Charnia text, or as it was written if it has faults, so that it can be mended in the editor. */
export function entryText(entry: FractintEntry): { text: string; remarks: string[] } {
  const { text, diagnostics } = convertEntry(entry);
  const remarks = diagnostics.map(({ at, message }) => `${at.line}:${at.column}: ${message}`);
  return { text: text ?? (entry.ending === 'missing' ? entry.text : `${entry.text}}\n`), remarks };
}
