import { type Remote, wrap } from 'comlink';
import type { ExportOutcome, ExportService } from '../../../workers/export/protocol.ts';
import type { ExportRequest } from '../../export/request.ts';

export type { ExportRequest, View } from '../../export/request.ts';
export type { ExportOutcome };

/** A worker that the browser has killed raises no event, so silence is the only sign. */
const SILENCE_MS = 30_000;
const IDLE_MS = 10_000;

/** One worker, whose every call settles. */
class ExportWorker {
  private readonly worker = new Worker(new URL('../../../workers/export.worker.ts', import.meta.url), {
    type: 'module',
  });
  private readonly service = wrap<ExportService>(this.worker);
  private readonly life = new AbortController();

  constructor() {
    for (const event of ['error', 'messageerror']) {
      this.worker.addEventListener(event, () => this.stop(new Error('The export stopped unexpectedly.')));
    }
  }

  get alive(): boolean {
    return !this.life.signal.aborted;
  }

  async call<Result>(ask: (service: Remote<ExportService>) => Promise<Result>): Promise<Result> {
    const watchdog = setTimeout(() => this.stop(new Error('The export stopped answering.')), SILENCE_MS);
    try {
      return await unlessAborted(this.life.signal, ask(this.service));
    } finally {
      clearTimeout(watchdog);
    }
  }

  stop(reason?: unknown): void {
    this.worker.terminate();
    this.life.abort(reason);
  }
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
  const worker = new ExportWorker();
  const cancel = (): void => worker.stop(signal.reason);
  signal.addEventListener('abort', cancel);
  try {
    await worker.call((service) => service.start(request));
    for (;;) {
      const { progress, outcome } = await worker.call((service) => service.next());
      if (outcome) return outcome;
      onProgress(progress);
    }
  } finally {
    signal.removeEventListener('abort', cancel);
    worker.stop();
  }
}

let thumbnailWorker: ExportWorker | undefined;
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
    const worker = thumbnailWorker?.alive ? thumbnailWorker : new ExportWorker();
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
