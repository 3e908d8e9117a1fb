import type { Viewer } from '../../viewer/viewer.ts';

/** Whether typing goes to the element. */
export function isTextField(target: EventTarget | null): boolean {
  const selector =
    'textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=color])';
  return target instanceof Element && target.closest(selector) !== null;
}

/** Gives the viewer the keys that the focused control has no use for, and Escape always. */
export function sendKeysToViewer(viewer: Viewer): void {
  // In the capture phase, so that the editor cannot keep it.
  addEventListener('keydown', (event) => event.key === 'Escape' && viewer.handleKey(event), true);
  addEventListener('keydown', (event) => {
    const { target, key } = event;
    if (key === 'Escape' || event.defaultPrevented || isTextField(target)) return;
    if (target instanceof HTMLSelectElement) return;
    if (target instanceof HTMLInputElement && key.startsWith('Arrow')) return;
    if (viewer.handleKey(event)) event.preventDefault();
  });
}
