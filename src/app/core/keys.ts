import type { Viewer } from '../../viewer/viewer.ts';

const TEXT_FIELD =
  'textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=color], [type=file])';

/** The text field that the event is for, if any. The editor's lies in a shadow root. */
export function typingTarget(event: Event): Element | null {
  const [target] = event.composedPath();
  return target instanceof Element ? target.closest(TEXT_FIELD) : null;
}

/** Gives the viewer the keys that the focused control has no use for, and Escape always. */
export function sendKeysToViewer(viewer: Viewer): void {
  // In the capture phase, so that the editor cannot keep it.
  addEventListener('keydown', (event) => event.key === 'Escape' && viewer.handleKey(event), true);
  addEventListener('keydown', (event) => {
    const { target, key } = event;
    if (key === 'Escape' || event.defaultPrevented || typingTarget(event)) return;
    if (target instanceof HTMLSelectElement) return;
    if (target instanceof HTMLInputElement && key.startsWith('Arrow')) return;
    if (viewer.handleKey(event)) event.preventDefault();
  });
}
