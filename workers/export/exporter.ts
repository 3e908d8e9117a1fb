import { NeedsVariants } from '../../src/engine/errors.ts';
import { fileNameFor } from '../../src/export/file-name.ts';
import { loadSystem } from '../../src/export/load.ts';
import { planPlot } from '../../src/export/plot/plot.ts';
import type { Tally } from '../../src/export/plot/tally.ts';
import { writePiece, writePreview } from '../../src/export/raster/preview.ts';
import { thumbnailOf } from '../../src/export/raster/thumbnail.ts';
import { Refusal } from '../../src/export/refusal.ts';
import type { ExportRequest, FileOptions } from '../../src/export/request.ts';
import type { FileTask } from '../../src/export/steps.ts';
import { writeFile } from '../../src/export/write-file.ts';
import { DiagnosticError } from '../../src/language/diagnostic.ts';
import type { System } from '../../src/language/system.ts';
import { previewPlot } from './plot-preview.ts';
import type { ExportJob, ExportOutcome, ExportReply, ExportService } from './protocol.ts';
import { makeVideo } from './video.ts';

/** How often the page hears of progress. */
const SLICE_MS = 50;
/** Bytes are handed to blobs as they gather, because the browser can keep those on disk. */
const BLOB_BYTES = 16_000_000;
const MEDIA_TYPES = {
  svg: 'image/svg+xml',
  png: 'image/png',
  csv: 'text/csv',
  glb: 'model/gltf-binary',
  obj: 'model/obj',
  stl: 'model/stl',
};

export class Exporter implements ExportService {
  private job: ExportJob | null = null;

  start(request: ExportRequest): void {
    this.job = request.format === 'video' ? makeVideo(request) : makeFile(request);
  }

  async next(): Promise<ExportReply> {
    if (!this.job) throw new Error('No export has been started.');
    const deadline = performance.now() + SLICE_MS;
    try {
      for (;;) {
        const next = await this.job.next();
        if (next.done) return { progress: 1, outcome: { status: 'done', ...next.value } };
        if (performance.now() > deadline) return { progress: next.value };
      }
    } catch (error) {
      return { progress: 1, outcome: refusalOf(error) };
    }
  }

  thumbnail(source: string, widthPx: number, heightPx: number): Uint8ClampedArray<ArrayBuffer> | null {
    try {
      return thumbnailOf(loadSystem(source), widthPx, heightPx);
    } catch (error) {
      if (error instanceof DiagnosticError) return null;
      throw error;
    }
  }
}

async function* makeFile(request: ExportRequest & FileOptions): ExportJob {
  const { format, previewPx } = request;
  const system = loadSystem(request.source, request);
  if (previewPx && format === 'plot') return yield* previewPlot(planPlot(system, request), previewPx);
  if (previewPx && format === 'png' && request.isPiece)
    return yield* gather(writePiece(system, request, previewPx), system, 'png');
  if (previewPx && (format === 'png' || format === 'svg'))
    return yield* gather(writePreview(system, request, previewPx), system, 'png');
  return yield* gather(writeFile(system, request, request), system, format === 'plot' ? 'svg' : format);
}

async function* gather(file: FileTask, { name }: System, extension: keyof typeof MEDIA_TYPES): ExportJob {
  const blobs: Blob[] = [];
  const pending: Uint8Array<ArrayBuffer>[] = [];
  let pendingBytes = 0;
  let lastTally: Tally | undefined;
  for (const { progress, bytes, tally } of file) {
    lastTally = tally ?? lastTally;
    if (bytes) pending.push(bytes);
    pendingBytes += bytes?.length ?? 0;
    if (pendingBytes > BLOB_BYTES) {
      blobs.push(new Blob(pending.splice(0)));
      pendingBytes = 0;
    }
    yield progress;
  }
  const blob = new Blob([...blobs, ...pending], { type: MEDIA_TYPES[extension] });
  return { blob, fileName: fileNameFor(name, extension), tally: lastTally };
}

/** An exception would lose its fields on the way to the page. */
function refusalOf(error: unknown): ExportOutcome {
  if (error instanceof Refusal) {
    return { status: 'refused', message: sentence(error.message), detailPx: error.detailPx };
  }
  if (!(error instanceof DiagnosticError)) throw error;
  const message = `Line ${error.diagnostic.at.line}: ${sentence(error.message)}`;
  return {
    status: 'refused',
    message,
    detailPx: null,
    ...(error instanceof NeedsVariants && { variants: error.variants }),
  };
}

function sentence(text: string): string {
  return text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.');
}
