const SLICE_MS = 8;

/** Timers are slowed when nested and in hidden tabs, and in Node a stream of messages starves them. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}

/** Runs a task's steps, and lets the event loop turn every few milliseconds. Throws once aborted. */
export async function* paced<Step, Result>(
  task: Generator<Step, Result, void>,
  signal?: AbortSignal,
): AsyncGenerator<Step, Result, void> {
  for (let deadline = performance.now() + SLICE_MS; ; ) {
    signal?.throwIfAborted();
    const next = task.next();
    if (next.done) return next.value;
    yield next.value;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
}

export async function resultOf<Result>(
  task: Generator<unknown, Result, void>,
  signal?: AbortSignal,
): Promise<Result> {
  const steps = paced(task, signal);
  for (;;) {
    const next = await steps.next();
    if (next.done) return next.value;
  }
}
