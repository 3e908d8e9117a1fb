// Jobs that draw nothing, and so need no scheduling.

import type { Measure } from '../../engine/measure.ts';
import { packSystem } from '../../engine/protocol/packed-system.ts';
import type { Answer, Question } from '../../engine/protocol/questions.ts';
import type { Job, Reply } from '../../engine/protocol/session.ts';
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
  const job: Job = { kind: 'open', system: packSystem(system), readAheadWork: LIVE_READ_AHEAD_WORK };
  return (await lastReply(link, job, () => !signal.aborted))?.measure ?? null;
}

/** Null if there is no answer, or if it stops being wanted. */
export async function askFigure(
  link: WorkerLink,
  figureId: number,
  question: Question,
  isWanted: () => boolean,
): Promise<Answer | null> {
  const reply = await lastReply(link, { kind: 'question', figureId, question }, isWanted);
  return isWanted() ? (reply?.answer ?? null) : null;
}

async function lastReply(link: WorkerLink, job: Job, isWanted: () => boolean): Promise<Reply | null> {
  const id = --lastJobId;
  link.start(id, job);
  let reply = await link.next(id);
  while (reply?.state === 'working' && isWanted()) reply = await link.next(id);
  link.drop(id);
  return reply;
}
