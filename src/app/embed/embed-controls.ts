// Plain DOM, so that an embed does not fetch the studio's libraries.

import type { Core } from '../core/core.ts';
import { pageElement } from '../core/page.ts';
import { readAddress, writeAddress } from '../links/address.ts';
import './embed.css';

const HINT_MS = 1500;

/** Adds Fit, a link to the studio, and a hint on how to zoom. They show while the root has `data-embed`. */
export function mountEmbedControls({ viewer, navigation }: Core): void {
  const fit = element('button', { type: 'button', textContent: 'Fit', onclick: () => viewer.fit() });
  const link = element('a', { textContent: 'Open in Charnia', target: '_blank', rel: 'noopener' });
  const aim = (): void => {
    link.hash = writeAddress({ ...readAddress(location.hash).address, ui: true, embed: undefined });
  };
  link.href = location.href;
  aim();
  // The address lags behind the view, so it is brought up to date on the way to a click or a menu.
  for (const name of ['pointerdown', 'focus', 'click']) {
    link.addEventListener(name, () => {
      navigation.address.bar.update();
      aim();
    });
  }
  const bar = element('div', { className: 'embed-bar' });
  bar.append(fit, link);
  pageElement('stage').after(bar, zoomHint(pageElement('view')));
}

/** Shows for a moment when a gesture has gone to the host page. */
function zoomHint(canvas: HTMLElement): HTMLElement {
  const hint = element('p', { className: 'embed-hint', hidden: true });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const show = (text: string | null): void => {
    hint.hidden = text === null;
    hint.textContent = text ?? hint.textContent;
    clearTimeout(timer);
    if (text !== null) timer = setTimeout(() => show(null), HINT_MS);
  };
  const key = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
  const passive = { passive: true };
  canvas.addEventListener(
    'wheel',
    (event) => show(event.defaultPrevented ? null : `Hold ${key} and scroll to zoom`),
    passive,
  );
  canvas.addEventListener(
    'touchmove',
    ({ targetTouches }) => show(targetTouches.length > 1 ? null : 'Use two fingers to move and zoom'),
    passive,
  );
  return hint;
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}
