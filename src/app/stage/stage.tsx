import type { JSX } from 'preact';
import { Button } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import { DiveTools } from '../diving/dive-tools.tsx';
import { Turtle } from '../playback/turtle.tsx';
import { useStudio } from '../studio/studio.ts';
import { KeysDialog } from './keys-dialog.tsx';
import { OrbitTools } from './orbit-tools.tsx';
import { OverviewMap } from './overview-map.tsx';
import { StatusBar } from './status-bar.tsx';

const ZOOM_STEP = 2;

/** The small controls that lie over the picture. */
export function Stage(): JSX.Element {
  const studio = useStudio();
  const showPanel = (): void => {
    studio.isPanelOpen.value = true;
    // This button is about to go, and would take the focus with it.
    document.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  };
  return (
    <>
      {studio.replay.total.value > 0 && <Turtle />}
      {!studio.isPanelOpen.value && (
        <div class="card show-panel">
          <Button look="icon" icon="panel" label="Show panel" onClick={showPanel} />
        </div>
      )}
      <OverviewMap />
      <ViewTools />
      <div class="picture-tools">
        <OrbitTools />
        <DiveTools />
      </div>
      <StatusBar />
      <KeysDialog />
      <p class="drop-hint">
        <Icon name="folder" />
        Drop a .lsys file or another tool’s model to open it
      </p>
    </>
  );
}

function ViewTools(): JSX.Element {
  const { viewer } = useStudio().core;
  return (
    <fieldset class="card view-tools" aria-label="View">
      <Button
        look="icon"
        icon="plus"
        label="Zoom in"
        hint="Zoom in (+)"
        onClick={() => viewer.zoomBy(ZOOM_STEP)}
      />
      <Button
        look="icon"
        icon="minus"
        label="Zoom out"
        hint="Zoom out (−)"
        onClick={() => viewer.zoomBy(1 / ZOOM_STEP)}
      />
      <Button
        look="icon"
        icon="fit"
        label="Fit"
        hint="Fit the whole figure (F)"
        onClick={() => viewer.fit()}
      />
    </fieldset>
  );
}
