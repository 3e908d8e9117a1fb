import { expect, test, vi } from 'vitest';
import { fakeWorkers, suspendFor } from './testing/fake-worker.ts';
import { WatchedWorker } from './watched-worker.ts';

function watch() {
  fakeWorkers();
  const [worker, onDeath] = [new Worker(), vi.fn()];
  const watched = new WatchedWorker(worker, { firstMs: 5000, usualMs: 1000 }, onDeath);
  const ask = () => watched.call((service) => service.work()).catch((reason) => reason);
  return { worker, watched, onDeath, ask };
}

test.each([
  ['its first reply', 0, 5000],
  ['a later reply', 1, 1000],
])('a worker is given up when %s is overdue, and no sooner', async (_, earlierReplies, patienceMs) => {
  const { worker, watched, ask } = watch();
  if (earlierReplies) await Promise.all([ask(), worker.answer()]);
  const result = ask();
  vi.advanceTimersByTime(patienceMs);
  expect(watched.alive).toBe(true);
  vi.advanceTimersByTime(250);
  expect([watched.alive, worker.terminated]).toEqual([false, true]);
  expect(await result).toMatchObject({ kind: 'silence' });
});

test('silence counts only while a reply is owed, and from the last reply', async () => {
  const { worker, ask } = watch();
  vi.advanceTimersByTime(60_000);
  const results = [ask(), ask(), ask()];
  for (const value of [1, 2, 3]) {
    vi.advanceTimersByTime(1000);
    await worker.answer(value);
  }
  expect(await Promise.all(results)).toEqual([1, 2, 3]);
});

test('time spent suspended is not silence', async () => {
  const { worker, ask } = watch();
  const result = ask();
  suspendFor(3_600_000);
  await worker.answer('late');
  expect(await result).toBe('late');
});

test.each([
  ['crash', 'out of order', (worker) => worker.raise('error', 'out of order')],
  ['crash', 'its script did not load', (worker) => worker.raise('error')],
  ['crash', 'a message from it was unreadable', (worker) => worker.raise('messageerror')],
  ['failed call', 'no memory', (worker) => worker.calls[0].reject(new Error('no memory'))],
])('a %s (%s) settles every call, and is told once', async (kind, message, harm) => {
  const { worker, onDeath, ask } = watch();
  const waiting = [ask(), ask()];
  harm(worker);
  const results = [...(await Promise.all(waiting)), await ask()];
  worker.raise('error', 'again');
  expect(results).toMatchObject(Array(3).fill({ kind, message }));
  expect(onDeath.mock.calls).toEqual([[results[0]]]);
  expect([worker.terminated, vi.getTimerCount()]).toEqual([true, 0]);
});

test('stopping rejects with the reason given, is no death, and leaves no timer', async () => {
  const { worker, watched, onDeath, ask } = watch();
  const waiting = ask();
  watched.stop('enough');
  watched.stop('twice');
  await worker.answer('too late');
  expect([await waiting, await ask()]).toEqual(['enough', 'enough']);
  expect([worker.terminated, vi.getTimerCount(), onDeath.mock.calls]).toEqual([true, 0, []]);
});
