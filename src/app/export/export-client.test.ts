import { expect, test, vi } from 'vitest';
import { fakeWorkers, suspendFor } from '../../viewer/worker/testing/fake-worker.ts';
import { exportFile, renderThumbnail } from './export-client.ts';

async function startExport() {
  const [workers, running] = [fakeWorkers(), new AbortController()];
  const result = exportFile(running.signal, { format: 'csv' }, () => {}).catch((error) => error.message);
  await workers[0].answer();
  return { worker: workers[0], running, result };
}

test('an export outlasts a suspended tab', async () => {
  const { worker, result } = await startExport();
  suspendFor(600_000);
  await worker.answer({ progress: 1, outcome: { status: 'done' } });
  expect([await result, worker.terminated]).toEqual([{ status: 'done' }, true]);
});

test.each([
  ['The export stopped answering.', () => vi.advanceTimersByTime(31_000)],
  ['The export stopped unexpectedly.', ({ worker }) => worker.raise('error')],
  ['No memory.', ({ worker }) => worker.calls[0].reject(new Error('No memory.'))],
  ['Cancelled.', ({ running }) => running.abort(new Error('Cancelled.'))],
])('an export can end with “%s”', async (message, harm) => {
  const job = await startExport();
  harm(job);
  expect([await job.result, job.worker.terminated]).toEqual([message, true]);
});

test('thumbnails get a new worker after a death, outlast a suspended tab, and let an idle worker go', async () => {
  const workers = fakeWorkers();
  const ask = () => renderThumbnail(new AbortController().signal, 'F', 1, 1).catch(() => 'failed');
  const results = [ask(), ask()];
  await vi.advanceTimersByTimeAsync(0);
  workers[0].raise('error');
  await vi.advanceTimersByTimeAsync(0);
  suspendFor(600_000);
  await workers[1].answer(null);
  expect([await Promise.all(results), workers[1].terminated]).toEqual([['failed', null], false]);
  vi.advanceTimersByTime(10_000);
  expect(workers[1].terminated).toBe(true);
});
