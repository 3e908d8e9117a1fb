import type { Diagnostic } from '../language/diagnostic.ts';
import { convertEntry, listEntries } from '../language/import/fractint/index.ts';

export interface FractintEntry {
  name: string;
  /** The line of its name in the file, from 1. */
  line: number;
  /** The entry as text for `parse`, or null if any diagnostic is an error. */
  text: string | null;
  /** With positions in the `.l` file. */
  diagnostics: Diagnostic[];
}

/** Every entry of a Fractint `.l` file, in order. A broken entry does not affect the others. */
export function convertFractint(fileText: string): FractintEntry[] {
  return listEntries(fileText).map((entry) => {
    const { text, diagnostics } = convertEntry(entry);
    return { name: entry.name, line: entry.line, text, diagnostics };
  });
}
