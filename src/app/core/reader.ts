import { type ParseResult, parsePlain } from '../../language/parse-plain.ts';

export type Importer = typeof import('./importer.ts');

export const READER_DID_NOT_LOAD =
  'The text could not be read, because a script did not load. Check the connection, and reload the page.';

/** A text of this length can take a frame's time to read. */
const LONG_TEXT_CHARS = 30_000;

/** What is known of a text that has yet to be read, given the reading of the one that it was edited from. */
export function unread(last?: ParseResult): ParseResult {
  const outline = { settings: {}, constants: [], colors: [], letters: [], ...last?.outline, tokens: [] };
  return { system: last?.system ?? null, diagnostics: [], outline, form: last?.form ?? null };
}

/** Reads the page's text: at once if it can, and otherwise when the importer has come, or in a worker. */
export class Reader {
  importer: Importer | null = null;

  async loadImporter(): Promise<Importer> {
    this.importer ??= await import('./importer.ts');
    return this.importer;
  }

  readNow(text: string, frame: number): ParseResult | null {
    if (text.length > LONG_TEXT_CHARS) return null;
    return this.importer ? this.importer.analyse(text, frame) : parsePlain(text, frame);
  }

  /** An edit may be one of many, and so waits for a pause. Rejects if the signal aborts or a script fails to load. */
  async readLater(signal: AbortSignal, text: string, frame: number, isEdit: boolean): Promise<ParseResult> {
    const { analyse, readInWorker } = await this.loadImporter();
    return text.length > LONG_TEXT_CHARS ? readInWorker(signal, text, frame, isEdit) : analyse(text, frame);
  }
}
