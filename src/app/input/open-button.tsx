import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { useStudio } from '../studio/studio.ts';
import { openFiles } from './open-file.ts';

export function OpenButton(): JSX.Element {
  const { core } = useStudio();
  const picker = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void openFiles(core, [...(currentTarget.files ?? [])]);
    // Otherwise choosing the same file again would go unnoticed.
    currentTarget.value = '';
  };
  return (
    <>
      <Button
        icon="folder"
        label="Open file"
        hint="A .lsys file, a Fractint or L-Py file, or a cpfg model with its view file"
        onClick={() => picker.current?.click()}
      />
      <input ref={picker} type="file" multiple hidden onChange={open} />
    </>
  );
}
