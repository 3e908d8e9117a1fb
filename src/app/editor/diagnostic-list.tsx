import type { JSX } from 'preact';
import type { TextRange } from '../../language/diagnostic.ts';
import { Button } from '../controls/button.tsx';
import { Prose } from '../controls/prose.tsx';
import { useStudio } from '../studio/studio.ts';

const MOST_SHOWN = 12;

/** Errors before notes, each with its place and, where one is likely, a button for the fix. */
export function DiagnosticList({ reveal }: { reveal: (at: TextRange) => void }): JSX.Element {
  const { diagnostics, editing, core } = useStudio();
  const all = diagnostics.value.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
  const shown = core.workbench.isAwaitingText ? [] : all.slice(0, MOST_SHOWN);
  return (
    <ul class="diagnostics" aria-label="Problems" aria-live="polite">
      {shown.map(({ severity, at, message, fix }, index) => (
        <li key={index} class={severity}>
          <button type="button" class="place" onClick={() => reveal(at)}>
            Line {at.line}, column {at.column}
          </button>
          <p>
            <Prose text={message} />
          </p>
          {fix && <Button label={fix.label.replaceAll('`', '')} onClick={() => editing.apply(fix.edit)} />}
        </li>
      ))}
      {all.length > MOST_SHOWN && <li>{all.length - MOST_SHOWN} more are marked in the text.</li>}
    </ul>
  );
}
