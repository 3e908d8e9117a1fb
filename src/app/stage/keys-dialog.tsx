import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { Glossary, type GlossaryLine } from '../controls/glossary.tsx';
import { useStudio } from '../studio/studio.ts';

const KEYS: GlossaryLine[] = [
  ['+ −', 'zoom in, out'],
  ['F or 0', 'fit the whole figure'],
  ['Arrows', 'move the view, or turn a solid figure'],
  ['Shift+Arrows', 'move a solid figure'],
  ['1 2 3', 'see a solid figure from the front, side, top'],
  ['T', 'start or stop its turntable'],
  ['Escape', 'stop drawing, diving or playing'],
  ['Ctrl+Z', 'undo; with Shift, redo (⌘ on a Mac)'],
  ['Ctrl+Space', 'in the source, complete a key, palette or action'],
  ['?', 'show these keys'],
];

export function KeysDialog(): JSX.Element {
  const { showsKeys } = useStudio();
  const dialog = useRef<HTMLDialogElement>(null);
  useSignalEffect(() => (showsKeys.value ? dialog.current?.showModal() : dialog.current?.close()));
  const close = (): void => {
    showsKeys.value = false;
  };
  return (
    <dialog ref={dialog} class="card keys-dialog" aria-label="Keys" onClose={close}>
      <div class="row">
        <h2 class="grow">Keys</h2>
        <Button look="icon" icon="close" label="Close" onClick={close} />
      </div>
      <Glossary lines={KEYS} />
    </dialog>
  );
}
