import { typingTarget } from '../core/keys.ts';
import type { Studio } from './studio.ts';

/** The keys that are the studio's; the viewer has its own. */
export function listenForShortcuts(signal: AbortSignal, studio: Studio): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') studio.stop();
    if (event.key === '?' && !typingTarget(event)) studio.showsKeys.value = !studio.showsKeys.value;
    // A search box or a name has an undo of its own.
    if (!(event.ctrlKey || event.metaKey) || event.altKey || typingTarget(event) instanceof HTMLInputElement)
      return;
    const key = event.key.toLowerCase();
    if (key === 'z' && !event.shiftKey) studio.editing.undo();
    else if (key === 'z' || (key === 'y' && event.ctrlKey)) studio.editing.redo();
    else return;
    event.preventDefault();
  };
  addEventListener('keydown', onKey, { signal, capture: true });
}
