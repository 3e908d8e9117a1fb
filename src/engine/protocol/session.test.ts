import { expect, test } from 'vitest';
import { LOADED_PARTS } from '../create-engine.ts';
import { BUSH, DRAGON, systemOf } from '../testing/run.ts';
import { OnDemand } from './on-demand.ts';
import { packSystem, unpackSystem } from './packed-system.ts';
import { Session } from './session.ts';

function pull(session, id) {
  const replies = [session.next(id)];
  while (replies.at(-1).state === 'working') replies.push(session.next(id));
  return replies;
}

function open(session, id, text) {
  session.start(id, { kind: 'open', system: structuredClone(packSystem(systemOf(text))) });
  return pull(session, id).at(-1);
}

const segmentsIn = (replies) => replies.reduce((sum, { chunk }) => sum + (chunk?.count ?? 0), 0);

test('the count is known before the first chunk, and the chunks add up to it', () => {
  const session = new Session(LOADED_PARTS);
  expect(open(session, 1, `${DRAGON}depth: 17`).measure.exactSegments).toBe('131072');
  session.start(2, { kind: 'whole', figureId: 1 });
  expect(segmentsIn(pull(session, 2))).toBe(131072);
});

test('a dropped job gives nothing more', () => {
  const session = new Session(LOADED_PARTS);
  open(session, 1, `${DRAGON}depth: 20`);
  session.start(2, { kind: 'whole', figureId: 1 });
  expect(session.next(2).chunk.pathStart).toBe(0);
  session.drop(2);
  expect(session.next(2)).toEqual({ state: 'done', progress: 1, workerMs: 0 });
});

test('a fault comes back as data, and leaves the last figure open', () => {
  const session = new Session(LOADED_PARTS);
  open(session, 1, `${DRAGON}depth: 2`);
  expect(open(session, 2, 'axiom: F\nF -> F]').error).toMatchObject({ severity: 'error', at: { line: 2 } });
  expect(session.segmentAt(1, 0)).toEqual([0, 0, 0, 1]);
});

test('a job pauses at its work budget, and goes on from there when asked', () => {
  const session = new Session(LOADED_PARTS, 1_000_000);
  open(session, 1, `${BUSH}depth: 10`);
  session.start(2, { kind: 'whole', figureId: 1 });
  const replies = pull(session, 2);
  expect(replies.at(-1).state).toBe('overBudget');
  while (replies.at(-1).state !== 'done') replies.push(...pull(session, 2));
  expect(String(segmentsIn(replies))).toBe(replies.at(-1).measure.exactSegments);
});

test('a system crosses to the worker unchanged', () => {
  const system = systemOf('axiom: A(1)F\nangle: 30\nF < A(x) : x > 0 -> F(x)[+A(x/2)] : 2\nB ->');
  expect(unpackSystem(structuredClone(packSystem(system)))).toEqual(system);
});

test('a job waits for the part of the engine that it needs, and says so if that does not come', async () => {
  const loads = [Promise.reject(new Error('offline')), import('../extras.ts')];
  const extras = new OnDemand(() => loads.shift());
  const session = new Session({ extras: () => extras.get() });
  const lastReply = async (id, text) => {
    session.start(id, { kind: 'open', system: packSystem(systemOf(text)) });
    for (;;) {
      const reply = session.next(id);
      if (reply.state === 'done') return reply;
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
  loads[0].catch(() => {});
  expect((await lastReply(1, `${DRAGON}depth: 9`)).measure.segments).toBe(512);
  expect(loads).toHaveLength(2);
  expect((await lastReply(2, `${BUSH}depth: 3`)).error.message).toMatch(/did not load/);
  expect((await lastReply(3, `${BUSH}depth: 3`)).measure.segments).toBeGreaterThan(8);
});
