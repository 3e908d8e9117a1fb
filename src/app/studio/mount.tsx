import { effect } from '@preact/signals';
import { type JSX, render } from 'preact';
import type { Core } from '../core/core.ts';
import * as importer from '../core/importer.ts';
import { pageElement } from '../core/page.ts';
import { listenForInput } from '../input/listen.ts';
import { Panel } from '../panel/panel.tsx';
import { Stage } from '../stage/stage.tsx';
import '../styles/controls.css';
import '../styles/fields.css';
import '../styles/panel.css';
import '../styles/stage.css';
import '../styles/dock.css';
import '../styles/messages.css';
import { listenForShortcuts } from './shortcuts.ts';
import { Studio, StudioContext } from './studio.ts';

/** Puts the user interface on the page, and from then on shows or hides it as the address says. */
export function mountStudio(core: Core): void {
  core.reader.importer = importer;
  const studio = new Studio(core);
  let shown = new AbortController();
  const follow = (showsUi: boolean): void => {
    shown.abort();
    shown = new AbortController();
    if (showsUi) show(shown.signal, studio);
  };
  core.navigation.showsUi.subscribe(follow);
  follow(core.navigation.showsUi.value);
}

function show(signal: AbortSignal, studio: Studio): void {
  const mount = (id: 'stage' | 'panel', content: JSX.Element): void => {
    if (signal.aborted) return;
    render(<StudioContext.Provider value={studio}>{content}</StudioContext.Provider>, pageElement(id));
    signal.addEventListener('abort', () => render(null, pageElement(id)));
  };
  // In a frame each, so that neither holds up the drawing for long.
  setTimeout(() => {
    mount('stage', <Stage />);
    requestAnimationFrame(() => setTimeout(() => mount('panel', <Panel />)));
  });
  listenForShortcuts(signal, studio);
  listenForInput(signal, studio.core);
  const stopEffects = [
    effect(() => {
      document.body.dataset.panel = studio.isPanelOpen.value ? 'open' : 'closed';
    }),
    effect(() => {
      const name = studio.system.value?.name;
      document.title = name ? `${name} · Charnia` : 'Charnia';
    }),
  ];
  signal.addEventListener('abort', () => {
    for (const stop of stopEffects) stop();
    studio.animation.pause();
    studio.replay.close();
    studio.growth.close();
  });
}
