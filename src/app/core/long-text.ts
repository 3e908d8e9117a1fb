import type { LongReading } from '../../../workers/reading/long-reading.ts';
import { Assembly } from '../../../workers/reading/parcels.ts';
import type { ParseResult } from '../../language/parse-plain.ts';
import { type Patience, WatchedWorker } from '../../viewer/worker/watched-worker.ts';

const TYPING_PAUSE_MS = 250;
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
  const worker = new WatchedWorker<LongReading>(
    new Worker(new URL('../../../workers/reading.worker.ts', import.meta.url), { type: 'module' }),
    PATIENCE,
  );
  signal.addEventListener('abort', () => worker.stop());
  try {
    const assembly = new Assembly(await worker.call((reading) => reading.read(text, frame)));
    while (assembly.add(await worker.call((reading) => reading.nextParcel())));
    return assembly.result;
  } finally {
    worker.stop();
  }
}
