import { type Extension, RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Outline, Token } from '../../language/outline.ts';
import { cssColor } from '../studio/css-color.ts';

/** The parser's own reading of the text colours it, so the two can never disagree. */
export const setOutline = StateEffect.define<Outline>();

/** Null between a change and its outline, which arrives before the next paint. */
const outlineField = StateField.define<Outline | null>({
  create: () => null,
  update: (outline, { effects, docChanged }) =>
    effects.findLast((effect) => effect.is(setOutline))?.value ?? (docChanged ? null : outline),
});

function firstEndingAfter(tokens: Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens[middle].to <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function decorate(view: EditorView, { tokens, colors }: Outline): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  const swatches = new Map(
    colors.map(({ at, rgba }) => [at.from, `text-decoration-color: ${cssColor(rgba)}`]),
  );
  let next = 0;
  for (const visible of view.visibleRanges) {
    next = Math.max(next, firstEndingAfter(tokens, visible.from));
    for (; next < tokens.length && tokens[next].from < visible.to; next++) {
      const { from, to, kind } = tokens[next];
      const style = swatches.get(from);
      if (to > from)
        marks.add(from, to, Decoration.mark({ class: `token-${kind}`, attributes: style ? { style } : {} }));
    }
  }
  return marks.finish();
}

class Highlighter {
  decorations = Decoration.none;

  update({ view, state, startState, changes, viewportChanged }: ViewUpdate): void {
    const outline = state.field(outlineField);
    if (!outline) this.decorations = this.decorations.map(changes);
    else if (viewportChanged || outline !== startState.field(outlineField))
      this.decorations = decorate(view, outline);
  }
}

export const highlighting: Extension = [
  outlineField,
  ViewPlugin.fromClass(Highlighter, { decorations: ({ decorations }) => decorations }),
  EditorView.theme({
    '.token-comment': { color: '#8590a6', fontStyle: 'italic' },
    '.token-key, .token-arrow': { color: '#8fb4ff' },
    '.token-number': { color: '#f2cd7d' },
    '.token-command': { color: 'var(--accent)' },
    '.token-bracket': { color: '#e3a6f5' },
    '.token-operator': { color: 'var(--muted)' },
    '.token-name': { color: '#ffb08f' },
    '.token-colour': {
      textDecoration: 'underline 3px',
      textUnderlineOffset: '3px',
      textDecorationSkipInk: 'none',
    },
  }),
];
