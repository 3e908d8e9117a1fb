import type { Derivation } from '../../../workers/derivation/derivation.ts';
import { type Patience, WatchedWorker } from '../../viewer/worker/watched-worker.ts';

/** One call can take several seconds on a desktop and many more on a phone. */
const PATIENCE: Patience = { firstMs: 30_000, usualMs: 120_000 };

/** A worker for the words behind a picture. To cancel is to stop it. */
export function startDerivation(onDeath?: () => void): WatchedWorker<Derivation> {
  const worker = new Worker(new URL('../../../workers/derivation.worker.ts', import.meta.url), {
    type: 'module',
  });
  return new WatchedWorker(worker, PATIENCE, onDeath);
}
