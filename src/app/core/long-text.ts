import { type ReadingService, unpackingReading } from '../../../workers/reading/packed-reading.ts';
import type { ParseResult } from '../../language/parse-plain.ts';
import { type Patience, WatchedWorker } from '../../viewer/worker/watched-worker.ts';

const TYPING_PAUSE_MS = 250;
const SLICE_MS = 8;
const PATIENCE: Patience = { firstMs: 120_000, usualMs: 30_000 };

/** Reads a text in a worker of its own, which ends as soon as the text is out of date. */
export async function readInWorker(
  signal: AbortSignal,
  text: string,
  frame: number,
  isEdit: boolean,
): Promise<ParseResult> {
  if (isEdit) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
  signal.throwIfAborted();
  const worker = new WatchedWorker<ReadingService>(
    new Worker(new URL('../../../workers/reading.worker.ts', import.meta.url), { type: 'module' }),
    PATIENCE,
  );
  signal.addEventListener('abort', () => worker.stop());
  const packed = await worker.call((service) => service.read(text, frame)).finally(() => worker.stop());
  const unpacking = unpackingReading(packed);
  for (;;) {
    await nextTask();
    signal.throwIfAborted();
    for (const deadlineMs = performance.now() + SLICE_MS; performance.now() < deadlineMs; ) {
      const next = unpacking.next();
      if (next.done) return next.value;
    }
  }
}

/** A timer would be throttled in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
