import { expose } from 'comlink';
import { onTestFinished, vi } from 'vitest';

/** Speaks Comlink as a worker does, but answers a call only when the test says so. */
export class FakeWorker extends EventTarget {
  terminated = false;
  /** The calls that wait for an answer, oldest first. */
  calls = [];
  inside = new EventTarget();

  constructor() {
    super();
    const methodNamed = (name) => () =>
      new Promise((resolve, reject) => this.calls.push({ name, resolve, reject }));
    expose(new Proxy({}, { get: (_, name) => methodNamed(name) }), {
      addEventListener: (...args) => this.inside.addEventListener(...args),
      postMessage: (data) => this.dispatchEvent(new MessageEvent('message', { data })),
    });
  }

  postMessage(data) {
    this.inside.dispatchEvent(new MessageEvent('message', { data }));
  }

  terminate() {
    this.terminated = true;
  }

  async answer(value) {
    this.calls.shift().resolve(value);
    await vi.advanceTimersByTimeAsync(0);
  }

  raise(type, message) {
    this.dispatchEvent(Object.assign(new Event(type), { message }));
  }
}

/** Fakes timers and `Worker` for one test. The list gains each worker that is started. */
export function fakeWorkers() {
  const workers = [];
  vi.useFakeTimers();
  vi.stubGlobal(
    'Worker',
    class extends FakeWorker {
      constructor() {
        super();
        workers.push(this);
      }
    },
  );
  onTestFinished(() => {
    vi.useRealTimers();
    vi.unstubAllGlobals();
  });
  return workers;
}

/** As in a suspended tab: the clock runs on, and each timer that came due fires just once on waking. */
export function suspendFor(durationMs) {
  setTimeout.clock.jump(durationMs);
}
