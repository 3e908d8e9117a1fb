import type { Diagnostic } from './diagnostic.ts';
import { convertEntry, isFractintCollection, listEntries } from './import/fractint/index.ts';
import { type ParseResult, parse } from './parse.ts';

/** Parses the editor's text. A Fractint entry left there to be mended gets Fractint's diagnostics. */
export function analyse(text: string, frame: number): ParseResult {
  const parsed = parse(text, { frame });
  if (parsed.system || !isFractintCollection(text)) return parsed;
  const [entry, ...others] = listEntries(text);
  if (others.length > 0) return parsed;
  const conversion = convertEntry(entry);
  if (conversion.text === null) return { ...parsed, diagnostics: conversion.diagnostics };
  const offer: Diagnostic = {
    ...parsed.diagnostics[0],
    message: 'This is a Fractint entry. Convert it to draw it.',
    fix: { label: 'Convert', edit: { from: 0, to: text.length, insert: conversion.text } },
  };
  return { ...parsed, diagnostics: [offer] };
}
