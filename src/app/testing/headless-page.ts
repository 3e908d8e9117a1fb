// The page without its user interface, in Node: the real core, over stand-ins for the browser and the viewer.

import { onTestFinished, vi } from 'vitest';
import { createEngine } from '../../engine/create-engine.ts';
import { finish } from '../../engine/task.ts';
import { createCore } from '../core/core.ts';
import * as importer from '../core/importer.ts';
import { memoryStore } from './memory-store.ts';

export function openPage(hash, { hasImporter = true, stored = new Map() } = {}) {
  const location = { hash };
  const history = {
    state: null,
    pushState() {},
    replaceState(state, _, nextHash) {
      history.state = state;
      location.hash = nextHash;
    },
  };
  let feed = null;
  class EventSource extends EventTarget {
    constructor() {
      super();
      feed = this;
    }

    close() {
      feed = null;
    }
  }
  const localStorage = memoryStore(stored);
  const globals = { location, history, localStorage, addEventListener() {}, EventSource };
  vi.useFakeTimers();
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  onTestFinished(() => {
    vi.useRealTimers();
    vi.unstubAllGlobals();
  });

  const shows = [];
  const status = { state: 'done', fitted: true, view: { x: 0, y: 0, scale: 1 }, stretch: 0 };
  const core = createCore({
    status,
    show(system, options) {
      shows.push({ system, ...options });
    },
    measure: async () => null,
    setStretch(stretch) {
      status.stretch = stretch;
    },
    subscribe() {},
    fit() {},
  });
  if (hasImporter) core.reader.importer = importer;
  core.navigation.start();
  return {
    ...core,
    /** Each system that the viewer was given, with its options. */
    shows,
    segments: () => finish(createEngine(shows.at(-1).system).figure()).measure.segments,
    /** What the command sends when the file that it serves is saved. */
    publish: (news) => feed.dispatchEvent(new MessageEvent('message', { data: JSON.stringify(news) })),
    settledHash() {
      vi.runAllTimers();
      return location.hash;
    },
  };
}
