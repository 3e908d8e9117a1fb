import type { Measure } from '../../engine/figure.ts';
import { packSystem } from '../../engine/protocol/packed-system.ts';
import type { System } from '../../language/system.ts';
import { LIVE_READ_AHEAD_WORK } from '../schedule/lifecycle.ts';
import type { WorkerLink } from './worker-link.ts';

/** The scheduler's jobs count up from 1, and these count down. */
let lastJobId = 0;

/** Measures a system without drawing it. Null if it has a fault or is too much work. */
export async function measureSystem(
  signal: AbortSignal,
  link: WorkerLink,
  system: System,
): Promise<Measure | null> {
  const id = --lastJobId;
  link.start(id, { kind: 'open', system: packSystem(system), readAheadWork: LIVE_READ_AHEAD_WORK });
  let reply = await link.next(id);
  while (reply?.state === 'working' && !signal.aborted) reply = await link.next(id);
  link.drop(id);
  return reply?.measure ?? null;
}
