// The elements of index.html.

import { describeDiagnostic } from '../../language/diagnostic.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import type { Workbench } from './workbench.ts';

/** Where the style sheet makes the panel a sheet. */
export const PHONE = '(max-width: 640px)';

export function pageElement<Type extends HTMLElement>(id: 'view' | 'stage' | 'panel' | 'message'): Type {
  return document.getElementById(id) as Type;
}

/** The message that needs no UI. Null takes it away. */
export function showPlainMessage(text: string | null): void {
  const message = pageElement('message');
  if (message.textContent === (text ?? '')) return;
  message.textContent = text;
  message.hidden = text === null;
}

/** The first thing that keeps the text from being drawn. */
export function firstError({ fault, revision, viewer, isAwaitingText }: Workbench): string | null {
  if (fault.value || isAwaitingText) return fault.value;
  const error =
    revision.value.diagnostics.find(({ severity }) => severity === 'error') ?? viewer.status.error;
  return error && describeDiagnostic(error);
}

/** Tells the viewer how much of the canvas lies outside the stage or in its padding, which the style sheet decides. */
export function measureInsets(viewer: Viewer): void {
  const stage = pageElement('stage');
  const { left, top, right, bottom } = stage.getBoundingClientRect();
  const whole = pageElement('view').getBoundingClientRect();
  const { paddingTop, paddingBottom } = getComputedStyle(stage);
  viewer.setInsets({
    left,
    top: top + Number.parseFloat(paddingTop),
    right: whole.right - right,
    bottom: whole.bottom - bottom + Number.parseFloat(paddingBottom),
  });
}
