import { NoWebGl2Error } from '../viewer/gl/surface.ts';
import { Viewer } from '../viewer/viewer.ts';
import { type Core, createCore } from './core/core.ts';
import { sendKeysToViewer } from './core/keys.ts';
import { firstError, measureInsets, PHONE, pageElement, showPlainMessage } from './core/page.ts';

/** `?debug` hands the viewer to tests and the benchmark, and its value may force a kind of geometry. */
function createViewer(): Viewer {
  const debug = new URLSearchParams(location.search).get('debug');
  const viewer = new Viewer(pageElement('view'), debug === 'whole' || debug === 'view' ? debug : 'auto');
  if (debug !== null) Object.assign(window, { charniaViewer: viewer });
  return viewer;
}

function followEmbedding(core: Core): void {
  let hasControls = false;
  core.navigation.isEmbedded.subscribe((isEmbedded) => {
    document.documentElement.toggleAttribute('data-embed', isEmbedded);
    core.viewer.shareScrolling(isEmbedded);
    if (!isEmbedded || hasControls) return;
    hasControls = true;
    // The picture and its gestures work without them, so a failure is not worth a message.
    import('./embed/embed-controls.ts').then(
      (module) => module.mountEmbedControls(core),
      () => undefined,
    );
  });
}

function start(core: Core): void {
  const { viewer, workbench, navigation } = core;
  const { dataset } = document.body;
  let studio: 'absent' | 'loading' | 'mounted' = 'absent';
  const report = (): void =>
    showPlainMessage(studio === 'mounted' && navigation.showsUi.value ? null : firstError(workbench));
  const loadStudio = async (): Promise<void> => {
    studio = 'loading';
    const module = await import('./studio/mount.tsx').catch(() => null);
    module?.mountStudio(core);
    studio = module ? 'mounted' : 'absent';
    if (module) report();
    else showPlainMessage('The controls did not load. Check the connection, and reload the page.');
  };
  const layOut = (showsUi: boolean): void => {
    // A phone leads with the picture.
    if (showsUi) dataset.panel ??= matchMedia(PHONE).matches ? 'closed' : 'open';
    else delete dataset.panel;
    measureInsets(viewer);
    report();
    if (showsUi && studio === 'absent') void loadStudio();
  };
  workbench.state.subscribe((state) => {
    dataset.state = state;
    report();
  });
  workbench.fault.subscribe(report);
  workbench.revision.subscribe(report);
  navigation.showsUi.subscribe(layOut);
  layOut(navigation.showsUi.value);
  new ResizeObserver(() => measureInsets(viewer)).observe(pageElement('stage'));
  followEmbedding(core);
  sendKeysToViewer(viewer);
  navigation.start();
}

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Loading this script, opening a GL context and reading the first source each get a task of their own. */
async function launch(): Promise<void> {
  try {
    await nextTask();
    const viewer = createViewer();
    await nextTask();
    start(createCore(viewer));
  } catch (error) {
    document.body.dataset.state = 'error';
    showPlainMessage(error instanceof NoWebGl2Error ? error.message : `Charnia could not start. ${error}`);
    if (!(error instanceof NoWebGl2Error)) throw error;
  }
}

void launch();
