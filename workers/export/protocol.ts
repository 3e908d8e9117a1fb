import type { Tally } from '../../src/export/plot/tally.ts';
import type { ExportRequest } from '../../src/export/request.ts';

export interface ExportedFile {
  blob: Blob;
  fileName: string;
  /** Of a plot. */
  tally?: Tally;
}

export type ExportOutcome =
  | ({ status: 'done' } & ExportedFile)
  /**
   * A fault in the system, a limit, or a browser that cannot encode video; `message` is for the user.
   * If `detailPx` is a number, the same request as an SVG with that `detailPx` is worth offering.
   * So is the setting `variants`, if it is given.
   */
  | { status: 'refused'; message: string; detailPx: number | null; variants?: number };

export interface ExportReply {
  /** From 0 to 1. */
  progress: number;
  outcome?: ExportOutcome;
}

/** The caller pulls, so each reply is also a sign of life. */
export interface ExportService {
  start(request: ExportRequest): void;
  next(): Promise<ExportReply>;
  /** RGBA bytes with straight alpha, or null if the source has an error. */
  thumbnail(source: string, widthPx: number, heightPx: number): Uint8ClampedArray<ArrayBuffer> | null;
}

/** Yields its progress and returns the file. */
export type ExportJob = AsyncGenerator<number, ExportedFile, void>;
