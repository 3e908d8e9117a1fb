import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { standardKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic as LintMark, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type Rect,
  tooltips,
} from '@codemirror/view';
import type { Diagnostic } from '../../language/diagnostic.ts';
import { replacesMost, textDifference } from '../core/text-difference.ts';
import type { Revision } from '../core/workbench.ts';
import type { Editing } from '../studio/editing.ts';
import { completionsAfter } from './completions.ts';
import { highlighting, setOutline } from './highlighting.ts';
import { theme } from './theme.ts';

/** Marks a change that came from the text's owner, and so must not be reported back. */
const fromOutside = Annotation.define<boolean>();

export interface CodeEditorOptions {
  text: string;
  hint: string;
  editing: Editing;
  onType: (text: string) => void;
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const found = pos - line.from < 200 ? completionsAfter(state.sliceDoc(line.from, pos), explicit) : null;
  return found && { from: pos - found.typed.length, options: found.options, filter: false };
}

/** The editor clips what leaves it, and on a phone its foot may be off the screen. A list there has to open upwards. */
function tooltipSpace({ dom }: EditorView): Rect {
  const { left, top, right, bottom } = dom.getBoundingClientRect();
  return { left, top, right, bottom: Math.min(bottom, innerHeight) };
}

function sameItems(a: Diagnostic[], b: Diagnostic[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** CodeMirror, as a view of a text that is kept elsewhere. */
export class CodeEditor {
  private readonly view: EditorView;
  private readonly editing: Editing;
  private readonly resizes = new ResizeObserver(() => this.keepCaretInView());
  private shown: { text: string; diagnostics: Diagnostic[] } | null = null;
  /** What the document holds, which is slow to ask of a long one. */
  private text: string;

  constructor(host: HTMLElement, { text, hint, editing, onType }: CodeEditorOptions) {
    this.editing = editing;
    this.text = text;
    // In a shadow root CodeMirror adopts its style sheets, where a strict policy would refuse a `<style>`.
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    const extensions = [
      theme,
      highlighting,
      lineNumbers(),
      highlightSpecialChars(),
      bracketMatching({ brackets: '()[]' }),
      autocompletion({ override: [complete], icons: false }),
      tooltips({ tooltipSpace }),
      placeholder(hint),
      keymap.of(standardKeymap),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Source', tabindex: '0' }),
      EditorView.domEventHandlers({
        beforeinput: ({ inputType }) => {
          if (inputType === 'historyUndo') editing.undo();
          if (inputType === 'historyRedo') editing.redo();
          return inputType.startsWith('history');
        },
      }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged) return;
        this.text = state.doc.toString();
        if (!transactions.some((change) => change.annotation(fromOutside))) onType(this.text);
      }),
    ];
    this.view = new EditorView({ root, parent: root, doc: text, extensions });
    this.resizes.observe(host);
  }

  show({ text, outline, cause, isPending }: Revision, diagnostics: Diagnostic[]): void {
    const { view, shown } = this;
    // The frames of an animation change neither.
    const isSame = shown?.text === text && sameItems(shown.diagnostics, diagnostics);
    if (isSame && cause !== 'reading') return;
    this.shown = { text, diagnostics };
    const before = this.text;
    const changes = before === text ? undefined : textDifference(before, text);
    const follows = changes && view.hasFocus;
    const marks = diagnostics.map((diagnostic) => this.markFor(diagnostic, text.length));
    view.dispatch(
      {
        changes,
        selection: follows ? { anchor: changes.from + changes.insert.length } : undefined,
        scrollIntoView: follows,
        annotations: fromOutside.of(true),
      },
      {
        effects: [
          setDiagnostics(view.state, marks).effects ?? [],
          isPending ? [] : setOutline.of(outline),
        ].flat(),
        sequential: true,
      },
    );
    // Another system is read from its top, but a served file that was saved keeps its place.
    if (cause === 'open' && replacesMost(before, text))
      view.dispatch({ selection: { anchor: 0 }, effects: EditorView.scrollIntoView(0, { y: 'nearest' }) });
  }

  select(anchor: number, head: number): void {
    const { length } = this.view.state.doc;
    const selection = { anchor: Math.min(anchor, length), head: Math.min(head, length) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }

  dispose(): void {
    this.resizes.disconnect();
    this.view.destroy();
  }

  /** Messages take their room from the foot of the editor, which is where most typing is done. */
  private keepCaretInView(): void {
    const { view } = this;
    if (view.hasFocus) view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  }

  private markFor({ at, severity, message, fix }: Diagnostic, length: number): LintMark {
    return {
      from: Math.min(at.from, length),
      to: Math.min(at.to, length),
      severity: severity === 'error' ? 'error' : 'info',
      message: message.replaceAll('`', ''),
      actions: fix && [{ name: fix.label.replaceAll('`', ''), apply: () => this.editing.apply(fix.edit) }],
    };
  }
}
