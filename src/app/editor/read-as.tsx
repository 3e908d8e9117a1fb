import type { JSX } from 'preact';
import { NO_PLAIN_FORM, tidy } from '../../language/editing/tidy.ts';
import { Button } from '../controls/button.tsx';
import { useStudio } from '../studio/studio.ts';

/** Says whose notation the text was taken for. The notes below it say what was assumed and skipped. */
export function ReadAs(): JSX.Element | null {
  const { revision, editing, core, form } = useStudio();
  const { system, text } = revision.value;
  if (!form.value) return null;
  const replace = (): void => {
    const plain = tidy(text);
    if (plain === null) core.notices.tell(NO_PLAIN_FORM);
    else editing.change(() => plain);
  };
  return (
    <div class="row read-as">
      <p class="grow">Read as {form}.</p>
      {system && (
        <Button
          label="Tidy"
          hint="Replace the text by its plain form. Undo brings it back"
          onClick={replace}
        />
      )}
    </div>
  );
}
