import type { ExportOutcome, ExportService } from '../../../workers/export/protocol.ts';
import type { ExportRequest } from '../../export/request.ts';
import { type Patience, WatchedWorker, WorkerDeath } from '../../viewer/worker/watched-worker.ts';

export type { Crop, ExportRequest } from '../../export/request.ts';
export type { ExportOutcome };

const PATIENCE: Patience = { firstMs: 30_000, usualMs: 30_000 };
const IDLE_MS = 10_000;

function startWorker(): WatchedWorker<ExportService> {
  return new WatchedWorker(
    new Worker(new URL('../../../workers/export.worker.ts', import.meta.url), { type: 'module' }),
    PATIENCE,
  );
}

/** In words for the user. */
function explained(death: WorkerDeath): Error {
  if (death.kind === 'failed call') return death;
  return new Error(`The export stopped ${death.kind === 'silence' ? 'answering' : 'unexpectedly'}.`);
}

function unlessAborted<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/**
 * Makes a file in a worker of its own. Progress runs from 0 to 1.
 * Rejects at once with the signal's reason when aborted, and with an `Error` if the worker dies.
 */
export async function exportFile(
  signal: AbortSignal,
  request: ExportRequest,
  onProgress: (progress: number) => void,
): Promise<ExportOutcome> {
  signal.throwIfAborted();
  const worker = startWorker();
  const cancel = (): void => worker.stop(signal.reason);
  signal.addEventListener('abort', cancel);
  try {
    await worker.call((service) => service.start(request));
    for (;;) {
      const { progress, outcome } = await worker.call((service) => service.next());
      if (outcome) return outcome;
      onProgress(progress);
    }
  } catch (error) {
    throw error instanceof WorkerDeath ? explained(error) : error;
  } finally {
    signal.removeEventListener('abort', cancel);
    worker.stop();
  }
}

let thumbnailWorker: WatchedWorker<ExportService> | undefined;
let thumbnailQueue: Promise<unknown> = Promise.resolve();
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * A small picture of a system, or null if its source has an error. Thumbnails are made one at a time in
 * the order asked, and one that is aborted before its turn costs nothing. Rejects as `exportFile` does.
 */
export function renderThumbnail(
  signal: AbortSignal,
  source: string,
  widthPx: number,
  heightPx: number,
): Promise<ImageData | null> {
  const thumbnail = thumbnailQueue.then(async () => {
    signal.throwIfAborted();
    clearTimeout(idleTimer);
    const worker = thumbnailWorker?.alive ? thumbnailWorker : startWorker();
    thumbnailWorker = worker;
    try {
      const pixels = await worker.call((service) => service.thumbnail(source, widthPx, heightPx));
      return pixels && new ImageData(pixels, widthPx, heightPx);
    } finally {
      idleTimer = setTimeout(() => worker.stop(), IDLE_MS);
    }
  });
  thumbnailQueue = thumbnail.catch(() => undefined);
  return unlessAborted(signal, thumbnail);
}
