import { isFractintCollection } from '../../language/import/fractint/entries.ts';
import type { Core } from '../core/core.ts';
import { typingTarget } from '../core/keys.ts';
import { openFiles } from './open-file.ts';

export const PASTED_NAME = 'Pasted text';

/** Opens what is dropped or pasted anywhere on the page, but leaves ordinary text to a field that it is meant for. */
export function listenForInput(signal: AbortSignal, core: Core): void {
  const options = { signal, capture: true };
  const showDropHint = (shown: boolean): boolean => document.body.toggleAttribute('data-dropping', shown);

  const receive = (event: Event, data: DataTransfer | null): void => {
    if (!data) return;
    const text = data.getData('text/plain');
    // Office programs put a picture of copied text on the clipboard beside the text.
    const files = event.type === 'paste' && text.includes('\n') ? [] : [...data.files];
    const field = typingTarget(event);
    const isForField = field instanceof HTMLInputElement || (field && !isFractintCollection(text));
    if (files.length === 0 && (isForField || text.trim() === '')) return;
    event.preventDefault();
    event.stopPropagation();
    if (files.length > 0) {
      void openFiles(core, files);
      return;
    }
    if (core.navigation.openText(PASTED_NAME, text)) core.drafts.save();
  };

  addEventListener('paste', (event) => receive(event, event.clipboardData), options);
  addEventListener(
    'drop',
    (event) => {
      showDropHint(false);
      receive(event, event.dataTransfer);
    },
    options,
  );
  addEventListener(
    'dragover',
    (event) => {
      const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
      if (hasFiles || !typingTarget(event)) event.preventDefault();
      showDropHint(hasFiles);
    },
    options,
  );
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showDropHint(false), options);
}
