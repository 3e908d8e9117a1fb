import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { ALWAYS_STRETCHED, canStretch, MOST_STRETCHED_BY_ZOOM } from '../../engine/paint/stretch-share.ts';
import { Button } from '../controls/button.tsx';
import { useStudio } from '../studio/studio.ts';

/** The controls for close views stay away until this magnification. */
const CLOSE_MAGNIFICATION = 1.5;

export function DiveTools(): JSX.Element | null {
  const { status, dive, detail, growth } = useStudio();
  const isClose = useComputed(() => status.value.magnification >= CLOSE_MAGNIFICATION).value;
  const isEmpty = useComputed(() => !status.value.measure?.bounds).value;
  const isDiving = dive.running.value;
  // A growth chooses the depth and steers the camera itself.
  if (growth.fullDepth.value > 0) return null;
  return (
    <fieldset class={isClose ? 'dive-tools close' : 'dive-tools'} aria-label="Deep zoom">
      <Button
        look="quiet"
        icon="dive"
        label="Dive"
        hint="Fly in along the figure until you stop it (Escape)"
        disabled={isEmpty}
        pressed={isDiving}
        onClick={() => (isDiving ? dive.stop() : dive.start())}
      />
      {isClose && (
        <Button
          look={detail.isOffered.value && !isDiving ? 'primary' : 'quiet'}
          icon="steps"
          label="Detail follows zoom"
          hint="Raise the depth as you zoom in, and lower it as you zoom out"
          pressed={detail.followsZoom.value}
          onClick={() => detail.setFollowsZoom(!detail.followsZoom.value)}
        />
      )}
      <StretchButton />
    </fieldset>
  );
}

function StretchButton(): JSX.Element | null {
  const { core, status, system } = useStudio();
  const style = system.value?.style;
  const isStretched = useComputed(() => status.value.stretch > 0).value;
  const isPinned = useComputed(() => status.value.stretch === ALWAYS_STRETCHED).value;
  // A choice that a link has made stays in sight, so that it can be taken back.
  if (!style || !(isPinned || (canStretch(style) && !system.value?.space))) return null;
  const toggle = (): void => {
    const most = style.paint === 'path' ? ALWAYS_STRETCHED : MOST_STRETCHED_BY_ZOOM;
    const wasStretched = core.viewer.status.stretch > 0;
    core.viewer.setStretch(wasStretched ? 0 : most, !wasStretched);
  };
  return (
    <Button
      look="quiet"
      icon="stretch"
      label="Stretch colours"
      hint="Spread the gradient over what is in view"
      pressed={isStretched}
      onClick={toggle}
    />
  );
}
