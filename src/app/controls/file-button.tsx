import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from './button.tsx';

interface FileButtonProps {
  label: string;
  hint?: string;
  accept?: string;
  multiple?: boolean;
  onChoose: (files: File[]) => void;
}

/** Opens the browser's file picker. */
export function FileButton({ label, hint, accept, multiple, onChoose }: FileButtonProps): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise choosing the same file again would go unnoticed.
    currentTarget.value = '';
    if (files.length > 0) onChoose(files);
  };
  return (
    <>
      <Button icon="folder" label={label} hint={hint} onClick={() => picker.current?.click()} />
      <input ref={picker} type="file" accept={accept} multiple={multiple} hidden onChange={take} />
    </>
  );
}
