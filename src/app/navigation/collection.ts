import {
  type FractintEntry,
  isFractintCollection,
  listEntries,
} from '../../language/import/fractint/entries.ts';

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
