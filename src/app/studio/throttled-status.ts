import { type ReadonlySignal, signal } from '@preact/signals';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Viewer } from '../../viewer/viewer.ts';

const INTERVAL_MS = 150;

/** The viewer reports every frame, and text that changed so often would cost frames and be unreadable. */
export function throttledStatus(viewer: Viewer): ReadonlySignal<ViewerStatus> {
  const status = signal(viewer.status);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const publish = (): void => {
    clearTimeout(timer);
    timer = undefined;
    status.value = viewer.status;
  };
  viewer.subscribe(({ state, error }) => {
    const shown = status.peek();
    const isNews = error !== shown.error || (state === 'cancelled') !== (shown.state === 'cancelled');
    if (isNews) publish();
    else timer ??= setTimeout(publish, INTERVAL_MS);
  });
  return status;
}
