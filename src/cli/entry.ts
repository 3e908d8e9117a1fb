import {
  type FractintEntry,
  findEntry,
  isFractintCollection,
  listEntries,
} from '../language/import/fractint/index.ts';
import { nearest } from '../language/text/spelling.ts';
import { Failure } from './failure.ts';
import type { Input } from './input.ts';
import { printError } from './terminal.ts';

/** Null if the input is not a Fractint collection. */
export function entriesOf({ text }: Input): FractintEntry[] | null {
  return isFractintCollection(text) ? listEntries(text) : null;
}

/** The entry that `--entry` names, as NAME or NAME:LINE, or the only one. Null for a plain system. */
export function chooseEntry(input: Input, wanted: string | undefined): FractintEntry | null {
  const { source } = input;
  const entries = entriesOf(input);
  if (!entries) {
    if (wanted !== undefined)
      throw new Failure(`${source}:1:1: --entry is for Fractint .l files, and there are no entries here.`);
    return null;
  }
  const listing = `'charnia list ${source}' shows them`;
  if (wanted === undefined) {
    if (entries.length === 1) return entries[0];
    throw new Failure(
      `${source}:1:1: There are ${entries.length} entries. Choose one with --entry NAME; ${listing}.`,
    );
  }

  const named = findEntry(entries, wanted);
  const entry = named ?? entries.find((each) => addressOf(each).toLowerCase() === wanted.toLowerCase());
  if (!entry) {
    const meant = nearest(
      wanted,
      entries.map(({ name }) => name),
    );
    throw new Failure(
      `${source}:1:1: No entry is named '${wanted}'; ${meant ? `did you mean '${meant}'?` : `${listing}.`}`,
    );
  }
  const twin = named && findEntry(entries.slice(entries.indexOf(named) + 1), wanted);
  if (twin) {
    printError(
      `${source}:${entry.line}:1: note: Another entry has this name; --entry ${addressOf(twin)} picks it.`,
    );
  }
  return entry;
}

function addressOf({ name, line }: FractintEntry): string {
  return `${name}:${line}`;
}
