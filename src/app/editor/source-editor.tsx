import { batch, useComputed, useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { TextRange } from '../../language/diagnostic.ts';
import { isFractintCollection } from '../../language/import/fractint/index.ts';
import { textDifference } from '../core/text-difference.ts';
import { PASTED_NAME } from '../input/listen.ts';
import { type Studio, useStudio } from '../studio/studio.ts';
import type { CodeEditor } from './code-editor.ts';
import { DiagnosticList } from './diagnostic-list.tsx';
import { ReadAs } from './read-as.tsx';

const HINT = 'Write an axiom and a rule, or paste a system from anywhere.';
/** More characters than this at once were not typed. */
const LONGEST_KEYSTROKE = 20;

let editorClass: typeof CodeEditor | undefined;

function type(studio: Studio, text: string): void {
  const { core, editing } = studio;
  const { from, insert } = textDifference(core.workbench.text, text);
  // Phone keyboards insert from the clipboard without a paste event.
  const isPasted = insert.length > LONGEST_KEYSTROKE;
  studio.setTypingAt(isPasted ? null : from + insert.length);
  if (isPasted && isFractintCollection(text)) core.navigation.openText(PASTED_NAME, text);
  else editing.change(() => text, { control: 'Source', live: false });
}

/** The source and its diagnostics. A plain field stands in until the drawing can spare the time for CodeMirror. */
export function SourceEditor(): JSX.Element {
  const studio = useStudio();
  const whole = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const standIn = useRef<HTMLTextAreaElement>(null);
  const editor = useSignal<CodeEditor | null>(null);
  const isReachedFor = useSignal(false);
  const isLoaded = useSignal(editorClass !== undefined);
  const hasTime = useComputed(() => !studio.isDrawing.value || isReachedFor.value);

  useSignalEffect(() => {
    if (!hasTime.value || editor.value) return;
    if (!isLoaded.value) {
      const remember = (module: { CodeEditor: typeof CodeEditor }): void => {
        editorClass = module.CodeEditor;
        isLoaded.value = true;
      };
      // If it cannot be fetched, the plain field goes on serving.
      import('./code-editor.ts').then(remember, () => undefined);
      return;
    }
    if (!editorClass || !host.current) return;
    const field = standIn.current;
    const { text } = studio.revision.peek();
    // As one change, or the editor would be shown the old text with the new messages.
    const onType = (typed: string): void => batch(() => type(studio, typed));
    const created = new editorClass(host.current, { text, hint: HINT, editing: studio.editing, onType });
    if (field && field === document.activeElement) created.select(field.selectionStart, field.selectionEnd);
    if (field) field.hidden = true;
    editor.value = created;
  });
  useEffect(() => {
    // At once, and not on the next frame, or a keystroke could land on a text that has been replaced.
    const show = (): void => editor.peek()?.show(studio.revision.peek(), studio.diagnostics.peek());
    const stops = [editor, studio.revision, studio.diagnostics].map((signal) => signal.subscribe(show));
    return () => {
      for (const stop of stops) stop();
      editor.peek()?.dispose();
    };
  }, [editor, studio]);
  useSignalEffect(() => {
    if (!studio.wantsSource.value) return;
    studio.wantsSource.value = false;
    whole.current?.scrollIntoView({ block: 'nearest' });
  });

  const reveal = ({ from, to }: TextRange): void => {
    editor.value?.select(from, to);
    standIn.current?.focus();
    standIn.current?.setSelectionRange(from, to);
  };
  return (
    <div ref={whole} class="source" onFocusOut={() => studio.setTypingAt(null)}>
      <div class="editor">
        <div ref={host} class="editor-host" />
        {!editor.value && (
          <textarea
            ref={standIn}
            aria-label="Source"
            placeholder={HINT}
            spellcheck={false}
            autocapitalize="off"
            value={studio.revision.value.text}
            onFocus={() => {
              isReachedFor.value = true;
            }}
            onInput={(event) => type(studio, event.currentTarget.value)}
          />
        )}
      </div>
      <ReadAs />
      <DiagnosticList reveal={reveal} />
    </div>
  );
}
