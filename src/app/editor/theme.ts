import { EditorView } from '@codemirror/view';

/** The measures match the plain field that stands in for the editor, so nothing moves when it arrives. */
export const theme = EditorView.theme(
  {
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { font: 'inherit', overflow: 'auto', scrollbarWidth: 'thin' },
    '.cm-content': { padding: '10px 0', caretColor: 'var(--text)' },
    '.cm-line': { padding: '0 10px 0 2px' },
    '.cm-placeholder': { color: 'var(--muted)' },
    '.cm-gutters': { background: 'none', border: 'none', color: '#7b869c' },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '34px', padding: '0 8px 0 4px' },
    '&.cm-focused .cm-matchingBracket': { background: 'var(--edge)', borderRadius: '2px' },
    '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
    '.cm-lintRange.cm-lintRange-error': {
      background: 'none',
      textDecoration: 'underline wavy var(--danger)',
    },
    '.cm-lintRange.cm-lintRange-info': {
      background: 'none',
      textDecoration: 'underline dotted var(--caution)',
    },
    '.cm-tooltip': {
      maxWidth: '300px',
      overflow: 'hidden',
      border: '1px solid var(--edge)',
      borderRadius: '6px',
      background: 'var(--raised)',
      font: 'var(--body) / 1.4 var(--sans)',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: 'var(--edge)' },
    '.cm-completionDetail': { color: '#b9c2d4', font: 'var(--small) var(--sans)' },
    '.cm-diagnostic': { padding: '8px 10px' },
    '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
    '.cm-diagnostic-info': { borderLeft: '3px solid var(--caution)' },
    '.cm-diagnosticAction': {
      display: 'block',
      margin: '6px 0 0',
      padding: '4px 10px',
      background: 'var(--accent)',
      color: 'var(--on-accent)',
    },
  },
  { dark: true },
);
