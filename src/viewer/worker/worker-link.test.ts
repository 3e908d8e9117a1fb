import { expect, test, vi } from 'vitest';
import { fakeWorkers } from './testing/fake-worker.ts';
import { WorkerLink } from './worker-link.ts';

test('the calls of a dead worker give null, and only the next job starts another', async () => {
  const [workers, onDeath] = [fakeWorkers(), vi.fn()];
  const link = new WorkerLink(onDeath);
  const waiting = link.next(link.start({}));
  workers[0].raise('error', 'out of order');
  expect(onDeath.mock.calls).toEqual([['out of order']]);
  expect([await waiting, await link.segmentAt(1, 0), workers.length]).toEqual([null, null, 1]);

  const reply = link.next(link.start({}));
  workers[0].raise('error', 'from the grave');
  await workers[1].answer();
  await workers[1].answer('chunk');
  expect([await reply, onDeath.mock.calls.length]).toEqual(['chunk', 1]);
});

test('each silence doubles the patience for the next worker', async () => {
  const [workers, onDeath] = [fakeWorkers(), vi.fn()];
  const link = new WorkerLink(onDeath);
  for (const patienceMs of [2500, 5000, 10_000]) {
    void link.next(link.start({}));
    await workers.at(-1).answer();
    vi.advanceTimersByTime(patienceMs);
    expect(onDeath).not.toHaveBeenCalled();
    vi.advanceTimersByTime(250);
    expect(onDeath.mock.calls).toEqual([['it stopped answering']]);
    onDeath.mockClear();
  }
});

test('disposing settles the calls without a report of death', async () => {
  const [workers, onDeath] = [fakeWorkers(), vi.fn()];
  const link = new WorkerLink(onDeath);
  const waiting = link.next(link.start({}));
  link.dispose();
  expect(await waiting).toBeNull();
  expect([workers[0].terminated, vi.getTimerCount(), onDeath.mock.calls]).toEqual([true, 0, []]);
});
