import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { setPen } from '../../../language/editing/set-pen.ts';
import type { Pen } from '../../../language/outline.ts';
import { Choice } from '../../controls/choice.tsx';
import { useStudio } from '../../studio/studio.ts';
import { reveal } from './reveal.ts';

const PENS: [Pen, string][] = [
  ['draw', 'Draw'],
  ['move', 'Move'],
  ['nothing', 'Nothing'],
];

/** What the turtle does at each letter. Tools differ in that, so it is open for a text from elsewhere. */
export function Letters(): JSX.Element | null {
  const { revision, editing, form, diagnostics } = useStudio();
  const { outline } = revision.value;
  // It stays open when a click has ended the doubt.
  const wasInDoubt = useRef(false);
  wasInDoubt.current ||=
    form.value !== null || diagnostics.value.some(({ fix }) => fix?.label.includes('draw:'));
  if (outline.letters.length === 0) return null;
  return (
    <details class="help letters" open={wasInDoubt.current} onToggle={(event) => reveal(event.currentTarget)}>
      <summary>Which letters draw</summary>
      {outline.letters.map(({ text: letter, pen }) => (
        <div key={letter} class="row">
          <code>{letter}</code>
          <Choice
            label={`Letter ${letter}`}
            options={PENS}
            value={pen}
            onChange={(chosen) => editing.change((text) => setPen(text, letter, chosen))}
          />
        </div>
      ))}
    </details>
  );
}
